"""Turns the explanations into verdicts: one mistake is charged once, and foreign work earns nothing."""

from dataclasses import dataclass, field, replace

import numpy as np

from assignments.text import Text
from assignments.worksheets import split_cell
from assignments.worksheets.model import Mistake
from assignments.worksheets.other_variant import other_variant
from grading.marking.attempt import Finding, Work
from grading.marking.diagnosis.lone_section import lone_foreign_section
from grading.marking.diagnosis.rows import Row
from grading.marking.diagnosis.search import Explanation, Search
from grading.marking.diagnosis.theory import Theory

# In work that is known to be foreign, a section goes with it when this share of it is wrong for no known reason.
_UNEXPLAINED_SHARE = 0.25

_GUESSED_CELLS, _BEYOND_CHANCE, _FEW_CELLS = 20, 8, 2

_EITHER = Text("{one}; або ж: {other}", "{one}; or else: {other}")
_SAME_NUMBERS = Text(
    "Такі числа виходять у кожному з цих випадків, тож перевірте всі.",
    "Each of these gives such numbers, so check them all.",
)


@dataclass
class Diagnosis:
    # For each explained cell, the mistake behind it. There are two where two meet in one row.
    mistakes: dict[str, tuple[Mistake, ...]] = field(default_factory=dict)
    foreign_sections: tuple[str, ...] = ()


def diagnose(work: Work) -> Diagnosis:
    """Also sets the diagnosis of each explained finding, and changes its verdict where that follows."""
    if all(finding.verdict != "wrong" for finding in work.findings.values()):
        return Diagnosis()
    search = Search(work)
    # Made-up mistakes overflow and divide by zero, and then simply match nothing.
    with np.errstate(all="ignore"):
        search.run()
        if not search.is_foreign and (lone := lone_foreign_section(search)):
            search.found.append(lone)
    if not search.is_foreign and len(search.scales.open) > max(_GUESSED_CELLS, len(work.findings) / 2):
        # Among so many numbers that follow from nothing, a few fit some slip by chance.
        search.found = [each for each in search.found if _is_beyond_chance(each, search)]
    if not search.is_foreign:
        search.found = [each for each in search.found if not _is_lost_in_its_section(each, search)]
    diagnosis = Diagnosis(_mistakes(search.found))
    if search.is_foreign:
        _disown(search, diagnosis)
    _charge_once(work, diagnosis, search.found)
    return diagnosis


def _is_beyond_chance(explanation: Explanation, search: Search) -> bool:
    """A real mistake accounts for its rows. Chance picks a cell or two from each of many."""
    cells = set(explanation.cells)
    rows = (row for row in search.scales.rows if not cells.isdisjoint(row.given))
    return len(cells) >= max(_BEYOND_CHANCE, sum(len(search.scales.open_in(row)) for row in rows))


def _is_lost_in_its_section(explanation: Explanation, search: Search) -> bool:
    """Where much of a section is wrong for no known reason, that reason may lie behind a cell or two more."""
    if explanation.hypothesis.family == "method" or len(explanation.cells) > _FEW_CELLS:
        return False
    rows = search.scales.sections[search.work.worksheet.quantity_of(explanation.cells[0]).section]
    unexplained = sum(len(search.scales.open_in(row)) for row in rows)
    is_much = unexplained >= max(_BEYOND_CHANCE, _UNEXPLAINED_SHARE * sum(len(row.given) for row in rows))
    return is_much or _is_on_a_faulty_plan(explanation, rows, search)


def _is_on_a_faulty_plan(explanation: Explanation, rows: list[Row], search: Search) -> bool:
    """Whether it shows only on one position's drawing, and leaves other cells of that drawing unexplained."""
    drawn = {cell: at for row in rows if row.is_drawn for cell, at in row.positions.items()}
    position, *others = {drawn.get(cell) for cell in explanation.cells}
    if position is None or others:
        return False
    return any(at == position and cell in search.scales.open for cell, at in drawn.items())


def _mistakes(explanations: list[Explanation]) -> dict[str, tuple[Mistake, ...]]:
    """A habit is told in the words of the first row that shows it."""
    habits: dict[object, tuple[Mistake, ...]] = {}
    found: dict[str, tuple[Mistake, ...]] = {}
    for each in explanations:
        habit = each.hypothesis.habit or each.hypothesis
        if habit not in habits:
            habits[habit] = _with_rivals(each)
        found |= dict.fromkeys(each.cells, habits[habit])
    return {cell: mistakes for cell, mistakes in found.items() if mistakes}


def _with_rivals(explanation: Explanation) -> tuple[Mistake, ...]:
    told = explanation.hypothesis.told()
    rivals = [mistake for rival in explanation.rivals for mistake in rival.told()]
    if not rivals:
        return tuple(told)
    title = told[-1].title
    for rival in rivals:
        title = _EITHER.format(one=title, other=rival.title)
    last = replace(
        told[-1],
        title=title,
        explanation=Text.join(" ", [told[-1].explanation, _SAME_NUMBERS]),
    )
    return (*told[:-1], last)


def _disown(search: Search, diagnosis: Diagnosis) -> None:
    """Every cell of a foreign section is wrong, even one that happens to agree with the student's own data."""
    work = search.work
    on_data = [each for each in search.found if each.hypothesis.family in ("foreign", "datum")]
    foreign = search.cells_on_other_data
    by_method = {cell for each in search.found if each.hypothesis.family == "method" for cell in each.cells}
    with_data = work.worksheet.downstream({key for datum in search.model.values for key in datum.enters})
    known = (mistake for each in on_data for mistake in each.hypothesis.told() if not mistake.carries)
    told = (next(known, other_variant(tuple)),)
    for section, rows in search.scales.sections.items():
        cells = [cell for row in rows for cell in row.given]
        findings = [work.findings[cell] for cell in cells]
        wrong = {cell for cell, x in zip(cells, findings, strict=True) if x.verdict == "wrong"} - by_method
        is_touched = not foreign.isdisjoint([*cells, *(root for x in findings for root in x.follows_from)])
        is_touched = is_touched or _builds_on(search, rows, foreign)
        has_data = any(row.key in with_data for row in rows)
        if is_touched or (has_data and len(wrong) >= _UNEXPLAINED_SHARE * len(cells)):
            foreign.update(cells)
            diagnosis.foreign_sections += (section,)
            diagnosis.mistakes |= dict.fromkeys(cells, told)


def _builds_on(search: Search, rows: list[Row], foreign: set[str]) -> bool:
    """Whether a section that looks right is nearer to what the foreign numbers give than to the reference.

    A faster crank and a shorter one may well give the same accelerations.
    """
    plain, votes = Theory(search.work), []
    for row in (row for row in rows if row.is_measure):
        for cell in row.numbers:
            theirs, own = plain.target(row, cell), plain.target(row, cell, afresh=True)
            if not foreign.isdisjoint(theirs.sources):
                convention = search.scales.convention(row)
                votes.append(row.miss(cell, theirs, convention).share < row.miss(cell, own, convention).share)
    return 2 * sum(votes) > len(votes)


def _charge_once(work: Work, diagnosis: Diagnosis, explanations: list[Explanation]) -> None:
    """Work that repeats a mistake faithfully is carried from where the mistake starts."""
    starts = _starts_of_misread_data(explanations)
    for cell, finding in work.findings.items():
        mistakes = diagnosis.mistakes.get(cell)
        if mistakes and not mistakes[0].carries:
            work.findings[cell] = Finding("wrong", finding.value, diagnosis=mistakes[0].key)
        elif mistakes:
            earlier = work.roots(work.from_written.derive(cell)[1])
            roots = tuple(root for root in earlier if diagnosis.mistakes.get(root) is mistakes)
            # A zero is never carried: it takes no work to write.
            roots = (roots or starts.get(cell, ())) if finding.value != 0 else ()
            # Nor is anything carried from an absurd number.
            roots = tuple(root for root in roots if root in work.usable or not work.given[root])
            work.findings[cell] = finding._replace(
                verdict="carried" if roots else "wrong", follows_from=roots, diagnosis=mistakes[0].key
            )
        elif finding.verdict == "carried":
            roots = work.roots(finding.follows_from)
            key = next(filter(None, (work.findings[root].diagnosis for root in roots)), None)
            work.findings[cell] = finding._replace(follows_from=roots, diagnosis=key)


def _starts_of_misread_data(explanations: list[Explanation]) -> dict[str, tuple[str, ...]]:
    """A misread datum is charged in the first row that shows it. Other rows follow from that one."""
    starts: dict[str, tuple[str, ...]] = {}
    for each in explanations:
        if each.hypothesis.data:
            first_row = split_cell(each.cells[0])[0]
            first = tuple(cell for cell in each.cells if split_cell(cell)[0] == first_row)
            starts |= {cell: first for cell in each.cells if cell not in first}
    return starts
