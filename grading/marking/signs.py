"""A slider's velocity or acceleration is asked as a size, but may be written with a sign along its guide."""

from collections.abc import Mapping

from assignments.worksheets import Value, Worksheet, split_cell
from assignments.worksheets.model import Quantity


def senses(worksheet: Worksheet, given: Mapping[str, Value]) -> dict[str, int]:
    """For each cell of a row that is written with signs, the sign that it should have.

    Either way along the guide may be the positive one, so the row's own majority decides.
    """
    found: dict[str, int] = {}
    for quantity in worksheet.quantities.values():
        row = {cell: x for cell in quantity.cells if isinstance(x := given.get(cell), float)}
        if quantity.sense and any(value < 0 for value in row.values()):
            forward = {cell: _sense(worksheet, quantity, cell) for cell in quantity.cells}
            agreeing = sum(forward[cell] * (1 if value > 0 else -1) for cell, value in row.items() if value)
            found |= {cell: sense if agreeing >= 0 else -sense for cell, sense in forward.items()}
    return found


def _sense(worksheet: Worksheet, quantity: Quantity, cell: str) -> int:
    assert quantity.sense
    return -1 if worksheet.exact.apply(quantity.sense, split_cell(cell)[1])[0] < 0 else 1


def as_sizes(worksheet: Worksheet, given: Mapping[str, Value], signs: Mapping[str, int]) -> dict[str, Value]:
    """The signs are taken off. One that is the only fault of its row is left as a minus, and so marked wrong."""
    sizes = dict(given)
    for key in {split_cell(cell)[0] for cell in signs}:
        cells = [cell for cell in worksheet.quantities[key].cells if cell in given]
        sizes |= {cell: abs(float(given[cell])) for cell in cells}
        # In another mechanism, or with the crank turned the other way, the signs rightly differ.
        near = [cell for cell in cells if _is_near(worksheet, cell, abs(float(given[cell])))]
        if 2 * len(near) > len(cells):
            sizes |= {cell: float(given[cell]) * signs[cell] for cell in near}
    return sizes


def _is_near(worksheet: Worksheet, cell: str, size: float) -> bool:
    tolerance = worksheet.quantity_of(cell).tolerance
    right = float(worksheet.reference[cell])
    floor = tolerance.floor * worksheet.scales[cell]
    return right > 2 * floor and abs(size - right) <= max(tolerance.relative * right, floor)
