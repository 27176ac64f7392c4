"""Whole reports in several textbooks' styles. They are simulated: a model wrote them, and none is a student's.

A report is a text file whose first line gives its task and variant. A line with "|" is a table's row, one that
starts with "#" is a heading, and any other is a paragraph. Its numbers are the solver's, so it stays true:

    <v_B@3>          the cell's value in the worksheet's unit, which must be read
    <r_1 m>          the same in another unit, and <r_1 x2> doubled, as a diameter
    <v_B@0..12>      a cell of a row for each position; in "<v_B@*>" a line is repeated for each of "<0..12>"
    <~v_B@3 x50>     a number that is derived from the cell, and must not be read as it
"""

import re
from itertools import groupby
from pathlib import Path

from assignments.catalogue import bundled_task
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import UNITS
from assignments.worksheets import worksheet_for

NAMES = sorted(path.stem for path in Path(__file__).parent.glob("*.txt"))
_VALUE = re.compile(r"<(~?)(\w+)(?:@(\d+))?((?: [^<> ]+)*)>")
_ACROSS = re.compile(r"<(~?\w+)@(\d+)\.\.(\d+)([^<>]*)>")
_DOWN = re.compile(r"<(\d+)\.\.(\d+)(?: x(\d+))?>")


class Report:
    def __init__(self, name):
        first, *lines = Path(__file__).with_name(f"{name}.txt").read_text(encoding="utf-8").splitlines()
        task, variant = first.split()
        self.sheet = worksheet_for(bundled_task(task).problem(int(variant)))
        # By cell, in SI.
        self.stated = {}
        lines = [_VALUE.sub(self._value, each) for line in lines for each in _expanded(line)]
        self.headings = {line.lstrip("# "): line.count("#", 0, 3) for line in lines if line.startswith("#")}
        self.blocks = []
        for is_table, group in groupby((line.lstrip("# ") for line in lines), key=lambda line: "|" in line):
            rows = [line.split("|") for line in group if line]
            self.blocks += [rows] if is_table else [text for [text] in rows]

    def _value(self, found):
        is_derived, key, position, options = found.groups()
        quantity = self.sheet.whole.quantities[key]
        number = position and int(position) % (12 if quantity.crank else 100)
        cell = f"{key}@{number}" if position else quantity.cells[0]
        value = self.sheet.whole.reference[cell]
        if isinstance(value, str):
            self.stated[cell] = value
            return value
        unit, factor, digits = quantity.unit, 1.0, 4
        for option in options.split():
            if re.fullmatch(r"x-?[\d.]+", option):
                factor = float(option[1:])
            elif option.isdigit():
                digits = int(option)
            else:
                unit = UNITS[option]
        value = 0.0 if abs(value) < 1e-9 else value
        if not is_derived:
            self.stated.setdefault(cell, value * (-1 if factor < 0 else 1))
        return format_number(unit.from_si(value) * factor, "uk", digits)

    def tally(self, reading):
        """The stated cells that were not read, and the cells that got a wrong number."""
        given = {cell: answer.value for cell, answer in reading.answers.items() if answer.value is not None}
        wrong = {cell: value for cell, value in given.items() if not self._is_right(cell, value)}
        return sorted(self.stated.keys() - given.keys()), wrong

    def _is_right(self, cell, value):
        quantity = self.sheet.quantity_of(cell)
        others = [self.stated[own] for own in quantity.cells if own in self.stated and quantity.constant]
        stated = self.stated.get(cell, others[0] if others else None)
        if isinstance(stated, str):
            return quantity.canonical(stated) == quantity.canonical(value)
        return stated is not None and abs(value - stated) <= 0.005 * abs(stated) + 1e-9


def _expanded(line):
    def across(found):
        return "|".join(f"<{found[1]}@{i}{found[4]}>" for i in range(int(found[2]), int(found[3]) + 1))

    line = _ACROSS.sub(across, line)
    down = _DOWN.search(line)
    if not down:
        return [line]
    return [
        _DOWN.sub(lambda found, i=i: str(i * int(found[3] or 1)), line).replace("@*", f"@{i}")
        for i in range(int(down[1]), int(down[2]) + 1)
    ]
