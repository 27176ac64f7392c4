"""The few things to fix, in the order to fix them, and the notes on a piece of work."""

from collections.abc import Mapping

from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Worksheet, split_cell
from assignments.worksheets.working import formula
from grading.marking.attempt import Work
from grading.marking.marks import Cause, CellMark
from grading.marking.suspects import Suspect

_MOST_CAUSES = 6

_ROW_TITLE = Text.same("{name}, {symbol}")
_STARTS_HERE = Text(
    "Це не збігається з розв’язком і не випливає з ваших попередніх чисел.",
    "This neither matches the solution nor follows from your earlier numbers.",
)
_UNREADABLE = (
    Text("Деякі клітинки не вдалося прочитати", "Some cells could not be read"),
    Text(
        "У них немає числа, яке можна перевірити. Причину вказано для кожної клітинки.",
        "They hold no number that can be checked. The reason is given for each cell.",
    ),
)
_THE_REST = (
    Text("Інші помилки", "Further errors"),
    Text(
        "Спершу виправте названі вище: частина цих може зникнути разом із ними.",
        "Fix those above first: some of these may go with them.",
    ),
)
_CONVENTION_NOTES = {
    "magnitude": Text(
        "Перевірено за модулем, бо знаків немає: {rows}. Додатний напрям — проти годинникової стрілки, а для "
        "зрівноважувальної сили — за рухом.",
        "Marked by magnitude, as there are no signs: {rows}. Positive is counter-clockwise, and for a "
        "balancing force, driving.",
    ),
    "opposite": Text(
        "Прийнято з протилежним правилом знаків у всьому рядку: {rows}.",
        "Accepted with the opposite sign convention throughout the row: {rows}.",
    ),
}


def root_causes(
    worksheet: Worksheet, cells: Mapping[str, CellMark], named: Mapping[str, Suspect]
) -> tuple[Cause, ...]:
    starts: dict[tuple[bool, str], list[str]] = {}
    for quantity in worksheet.working_order:
        for cell in quantity.cells:
            if cell in cells and cells[cell].verdict == "wrong":
                starts.setdefault((cell in named, cells[cell].diagnosis or quantity.key), []).append(cell)
    causes = [_cause(worksheet, cells, wrong, named.get(wrong[0])) for wrong in starts.values()]

    def importance(cause: Cause) -> tuple[bool, float]:
        return cause.mistake is not None, sum(
            cells[cell].points or 0 for cell in (*cause.cells, *cause.spoiled)
        )

    # Where the data are another variant's, a row's formula is not what needs another look.
    foreign = {
        worksheet.quantity_of(c).section for c, suspect in named.items() if not suspect.mistake.carries
    }
    telling = [c for c in causes if c.mistake or worksheet.quantity_of(c.cells[0]).section not in foreign]
    if len(causes) > _MOST_CAUSES or len(telling) < len(causes):
        leading = sorted(telling, key=importance, reverse=True)[: _MOST_CAUSES - 1]
        rest = [cell for cause in causes if cause not in leading for cell in cause.cells]
        causes = [cause for cause in causes if cause in leading]
        causes.append(Cause(*_THE_REST, None, tuple(rest), _spoiled(cells, rest)))
    if unreadable := tuple(cell for cell, mark in cells.items() if mark.verdict == "unreadable"):
        causes.insert(0, Cause(*_UNREADABLE, None, unreadable))
    return tuple(causes)


def _spoiled(cells: Mapping[str, CellMark], wrong: list[str]) -> tuple[str, ...]:
    roots = set(wrong)
    return tuple(cell for cell, mark in cells.items() if not roots.isdisjoint(mark.follows_from))


def _cause(
    worksheet: Worksheet, cells: Mapping[str, CellMark], wrong: list[str], suspect: Suspect | None
) -> Cause:
    if suspect:
        mistake = suspect.mistake
        explanation = Text.join(" ", filter(None, (mistake.explanation, suspect.way.detail)))
        return Cause(
            mistake.title, explanation, mistake.formula, tuple(wrong), _spoiled(cells, wrong), mistake.key
        )
    quantity = worksheet.quantity_of(wrong[0])
    messages = dict.fromkeys(filter(None, (cells[cell].message for cell in wrong)))
    title = (
        quantity.name
        if quantity.kind == "text"
        else _ROW_TITLE.format(name=quantity.name, symbol=quantity.symbol)
    )
    explanation = Text.join(" ", messages) if messages else _STARTS_HERE
    return Cause(title, explanation, formula(worksheet, quantity), tuple(wrong), _spoiled(cells, wrong))


def convention_notes(work: Work, cells: Mapping[str, CellMark]) -> list[Text]:
    notes = []
    for convention, note in _CONVENTION_NOTES.items():
        rows = [
            Text(f"«{to_plain(quantity.name.uk)}»", f"“{to_plain(quantity.name.en)}”")
            for quantity in work.worksheet.quantities.values()
            if work.conventions.get(quantity.key) == convention
            and quantity.sign != "magnitude"
            and quantity.cells[0] in cells
        ]
        if rows:
            notes.append(note.format(rows=Text.join(", ", rows)))
    return notes


def remarks(work: Work, cells: Mapping[str, CellMark], for_instructor: bool) -> list[Text]:
    given = {name for cell in work.findings if cell in cells for name in (cell, split_cell(cell)[0])}
    made = []
    for remark in work.worksheet.remarks:
        if remark.for_instructor == for_instructor and not given.isdisjoint(remark.about):
            applies = work.from_written.apply(remark.applies)[0]
            if applies and not isinstance(applies, float):
                made.append(remark.text)
    return made
