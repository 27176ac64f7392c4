"""The few things to fix, in the order to fix them, and the notes on a piece of work."""

from collections.abc import Mapping

from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Worksheet, split_cell
from assignments.worksheets.model import Mistake
from assignments.worksheets.working import formula
from grading.marking.attempt import Work
from grading.marking.marks import Cause, CellMark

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
_BLANK = Text("Розділ «{name}» не заповнено", "The section “{name}” is blank")
_BLANK_SECTIONS = Text("Не заповнено розділи: {names}", "These sections are blank: {names}")
_NOTHING_THERE = Text(
    "У роботі не знайдено жодного з цих значень. Якщо ви їх обчислили, перевірте, чи їх правильно підписано.",
    "None of these values was found in your work. If you did work them out, check how they are labelled.",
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
    worksheet: Worksheet, cells: Mapping[str, CellMark], mistakes: Mapping[str, tuple[Mistake, ...]]
) -> tuple[Cause, ...]:
    """`mistakes` are those that the diagnosis found, by cell."""
    order = [cell for quantity in worksheet.working_order for cell in quantity.cells if cell in cells]
    wrong = [cell for cell in order if cells[cell].verdict == "wrong"]
    explained: dict[tuple[Mistake, ...], list[str]] = {}
    for cell in wrong:
        if cell in mistakes:
            explained.setdefault(mistakes[cell], []).append(cell)
    causes = [
        Cause(each.title, each.explanation, each.formula, tuple(starts), _spoiled(cells, starts), each.key)
        for together, starts in explained.items()
        for each in together
    ]
    strays = _grouped(worksheet, [cell for cell in wrong if cell not in mistakes], cells)
    # Beside a real mistake, a stray cell that costs nothing is no thing to fix first.
    costly = [starts for starts in strays if not causes or any(cells[cell].points for cell in starts)]
    causes += [_unexplained(worksheet, cells, starts) for starts in costly]
    blank, left_for_later = _blank_sections(worksheet, cells)
    causes = sorted([*causes, *blank], key=lambda cause: order.index(cause.cells[0]))
    causes = [*_few(causes, cells), *left_for_later]
    if unreadable := tuple(cell for cell, mark in cells.items() if mark.verdict == "unreadable"):
        causes.insert(0, Cause(*_UNREADABLE, None, unreadable))
    return tuple(causes)


def _few(causes: list[Cause], cells: Mapping[str, CellMark]) -> list[Cause]:
    """The least important go together, at the end. A blank section is never among those."""
    if len(causes) <= _MOST_CAUSES:
        return causes

    def importance(cause: Cause) -> tuple[bool, bool, float]:
        points = sum(cells[cell].points or 0 for cell in (*cause.cells, *cause.spoiled))
        return cells[cause.cells[0]].verdict == "missing", cause.mistake is not None, points

    leading = sorted(causes, key=importance, reverse=True)[: _MOST_CAUSES - 1]
    rest = list(dict.fromkeys(cell for cause in causes if cause not in leading for cell in cause.cells))
    return [*(x for x in causes if x in leading), Cause(*_THE_REST, None, tuple(rest), _spoiled(cells, rest))]


def _blank_sections(worksheet: Worksheet, cells: Mapping[str, CellMark]) -> tuple[list[Cause], list[Cause]]:
    """A cause for each. But where most of the work is still to come, they make one, which goes last."""
    asked = {
        section: [cell for row in worksheet.in_section(section.key) for cell in row.cells if cell in cells]
        for section in worksheet.sections
    }
    asked = {section: own for section, own in asked.items() if own}
    blank = {
        section: own for section, own in asked.items() if all(cells[x].verdict == "missing" for x in own)
    }
    if len(blank) > 1 and 2 * len(blank) > len(asked):
        names = Text.join(", ", [section.name for section in blank])
        every_cell = tuple(cell for own in blank.values() for cell in own)
        return [], [Cause(_BLANK_SECTIONS.format(names=names), _NOTHING_THERE, None, every_cell)]
    causes = (Cause(_BLANK.format(name=x.name), _NOTHING_THERE, None, tuple(own)) for x, own in blank.items())
    return list(causes), []


def _grouped(worksheet: Worksheet, strays: list[str], cells: Mapping[str, CellMark]) -> list[list[str]]:
    """Unexplained cells, by the step where they went wrong.

    One faulty plan spoils several rows that are read off it, at the same positions. So a row joins an earlier
    one that is wrong at its positions, if it follows from that row or comes out of the same working.
    """
    rows: dict[str, list[str]] = {}
    for cell in strays:
        rows.setdefault(split_cell(cell)[0], []).append(cell)
    groups: list[list[str]] = []
    for key, wrong in rows.items():
        # A failed condition has something of its own to say.
        has_message = any(cells[cell].message for cell in wrong) and not worksheet.quantities[key].positions
        joined = next((x for x in groups if not has_message and _goes_with(worksheet, x, key, wrong)), None)
        if joined is None:
            groups.append(list(wrong))
        else:
            joined += wrong
    return groups


def _goes_with(worksheet: Worksheet, group: list[str], key: str, wrong: list[str]) -> bool:
    keys, positions = ({split_cell(cell)[part] for cell in group} for part in (0, 1))
    if worksheet.quantity_of(group[0]).section != worksheet.quantities[key].section:
        return False
    shared = sum(split_cell(cell)[1] in positions for cell in wrong)
    if 2 * shared < len(wrong) or not worksheet.quantities[key].positions:
        return False
    own = worksheet.follows_from[key]
    return any(other in own or (own and worksheet.follows_from[str(other)] <= own) for other in keys)


def _spoiled(cells: Mapping[str, CellMark], wrong: list[str]) -> tuple[str, ...]:
    roots = set(wrong)
    return tuple(cell for cell, mark in cells.items() if not roots.isdisjoint(mark.follows_from))


def _unexplained(worksheet: Worksheet, cells: Mapping[str, CellMark], wrong: list[str]) -> Cause:
    """It says where the error starts, and no more."""
    quantity = worksheet.quantity_of(wrong[0])
    first_row = (cell for cell in wrong if cell in quantity.cells)
    messages = dict.fromkeys(filter(None, (cells[cell].message for cell in first_row)))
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
