"""The whole way: file → grids → entries → answers."""

from collections.abc import Mapping
from dataclasses import replace

from assignments.documents.formats import read_grids
from assignments.documents.grid import Grid, tidy
from assignments.text import Text, UserError
from assignments.workbook import stamped_variant
from assignments.worksheets import Worksheet
from grading.reading.collecting import collect
from grading.reading.labels import vocabulary_of
from grading.reading.layout import find_entries
from grading.reading.numbers import quoted
from grading.reading.result import Reading

_OTHER_VARIANT = Text(
    "Це бланк варіанта {stamped}, а ваш варіант — {own}.",
    "This is the workbook of variant {stamped}, and yours is {own}.",
)
NO_ANSWERS = Text(
    "Ми не знайшли жодної відповіді. Кожне число має стояти в рядку чи стовпці з назвою або позначенням "
    "величини, як у бланку.",
    "We found no answers. Each number must stand in a row or column that bears the quantity's name or "
    "symbol, as in the blank workbook.",
)


def read(data: bytes, worksheet: Worksheet, filename: str = "") -> Reading:
    """Raises `UserError` if the file cannot be read or holds no answers. `filename` only words that error."""
    try:
        reading = interpret(read_grids(data), worksheet)
        if not reading.answers:
            raise UserError(Text.join(" ", [NO_ANSWERS, *reading.notes[:3]]))
    except UserError as error:
        if not filename:
            raise
        raise UserError(Text.join(": ", [Text.same(quoted(tidy(filename))), error.text])) from error
    return reading


def read_text(text: str, worksheet: Worksheet) -> Reading:
    """A table pasted into the page."""
    return read(text.encode("utf-8-sig", errors="replace"), worksheet)


def interpret(grids: list[Grid], worksheet: Worksheet, assigned: Mapping[str, str] | None = None) -> Reading:
    """`assigned` gives a quantity's or a cell's key for each `PassedOver.line` that the student has named."""
    vocabulary = vocabulary_of(worksheet)
    reading = collect(find_entries(grids, vocabulary), vocabulary, assigned or {})
    reading = replace(reading, is_xlsx=any(grid.in_xlsx for grid in grids))
    cells = (cell for grid in grids for row in grid.rows.values() for cell in row.values())
    stamped = next(filter(None, (stamped_variant(cell.text) for cell in cells)), None)
    if stamped in (None, worksheet.problem.label):
        return reading
    warning = _OTHER_VARIANT.format(stamped=stamped, own=worksheet.problem.label)
    return replace(reading, other_variant=warning, notes=(warning, *reading.notes))
