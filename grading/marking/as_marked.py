"""The worksheet to draw stored marks with, whatever has become of their rows since.

Marks outlive releases. Say a run has verdicts on `v_B` and `stroke`, and the worksheet has since lost `stroke`
and gained `M_bal`. The worksheet *as marked* lists `v_B` as it is today, a stand-in for `stroke` and no
`M_bal`. Pages and reports can thus rely on a mark for every cell, and on a quantity for every mark.
"""

from dataclasses import replace
from itertools import accumulate

from assignments.text import Text
from assignments.worksheets import Quantity, Section, Worksheet, split_cell
from assignments.worksheets.evaluation import constant
from grading.marking.marks import Marks

_FORMER_ROW = Text("{key}, в одиницях СІ", "{key}, in SI units")
_NO_FORMULA = Text("у цій версії програми формули немає", "this version of the program has no formula for it")


def as_marked(worksheet: Worksheet, marks: Marks) -> Worksheet:
    """For drawing only. `marks` must not be concealed, since their points say which section a row was in."""
    sections = [score.key for score in marks.sections]
    listed = [(x.key, q) for x in worksheet.chosen_sections(sections) for q in worksheet.in_section(x.key)]
    has_same_sections = list(dict.fromkeys(section for section, _ in listed)) == sections
    if has_same_sections and [cell for _, quantity in listed for cell in quantity.cells] == list(marks.cells):
        return worksheet

    rows: dict[str, list[str]] = {}
    for cell in marks.cells:
        rows.setdefault(split_cell(cell)[0], []).append(cell)
    quantities, points_before = [], 0.0
    for key, cells in rows.items():
        points = sum(marks.cells[cell].points or 0 for cell in cells)
        quantity = _row(worksheet.whole, key, cells)
        if quantity.section not in sections:
            quantity = replace(quantity, section=_section_at(marks, points_before + points / 2))
        quantities.append(quantity)
        points_before += points
    known = {section.key: section for section in worksheet.whole.sections}
    return worksheet.with_rows(
        [known.get(key) or Section(key, Text.same(key), weight=0) for key in sections], quantities
    )


def _row(worksheet: Worksheet, key: str, cells: list[str]) -> Quantity:
    positions = tuple(position for _, position in map(split_cell, cells) if position is not None)
    present = worksheet.quantities.get(key)
    if present is None:
        return Quantity(
            key=key,
            section="",
            name=_FORMER_ROW.format(key=key),
            symbol=Text.same(key),
            positions=positions,
            rule=constant(None),
            formula=_NO_FORMULA,
        )
    if set(cells) <= set(present.cells):
        return replace(present, positions=positions)
    # Today's rule may not be defined at the positions that were marked.
    return replace(present, positions=positions, formula=_NO_FORMULA, substitution=None)


def _section_at(marks: Marks, points: float) -> str:
    """Cells are stored section by section, so the points up to a row tell which section it was in."""
    # Each section's total was rounded to a hundredth.
    ends = accumulate(score.possible + 0.005 for score in marks.sections)
    reaching = (score.key for score, end in zip(marks.sections, ends, strict=True) if points <= end)
    return next(reaching, marks.sections[-1].key)
