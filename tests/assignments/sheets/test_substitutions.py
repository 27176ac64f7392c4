"""Whoever keys a worked solution's printed numbers into a calculator gets its printed results."""

import math
import re

import numpy as np
import pytest

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.catalogue.gallery import gallery_tasks
from assignments.sheets import Figure, Table, Working, task_sheet, worked_solution
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.typesetting.notation import runs
from assignments.worksheets import worksheet_for
from tests.assignments.sheets.arithmetic import NUMBER, calculated, rounding_of, with_its_error
from tests.assignments.sheets.schemes import UNUSUAL
from tests.assignments.types.six_bar.courses import bundled_with
from tests.assignments.types.six_bar.dynamics.machines import MACHINES

TASKS = bundled_tasks() | gallery_tasks()
PROBLEMS = {code: task.problem(min(2, task.variants)) for code, task in TASKS.items()} | UNUSUAL
PROBLEMS["by a moment"] = bundled_with("1", 1, {"balancing": "moment"}, force_angles=[47])
PROBLEMS["every kind of load"] = MACHINES["mixed"]
_READ_OFF = re.compile(r"[FMp]\((.*)\)")


def lines_of(document):
    return [line for block in document.blocks if isinstance(block, Working) for line in block.lines]


def printed(result):
    """Its value, with degrees in radians, and its rounding."""
    number = NUMBER.search(result.replace("−", "-"))
    # An angle that is laid off with a protractor is given to three digits.
    unit, digits = (math.pi / 180, 3) if result.endswith("°") else (1, 4)
    return float(number[0]) * unit * (-1 if result.startswith("−") else 1), rounding_of(
        number[0], digits
    ) * unit


def readings(problem, share):
    """What the load's diagrams hold near this share of the stroke, each as its least and greatest value."""
    near = np.clip([share - 1e-3, share, share + 1e-3], 0, 1)
    for duty in machine_of(problem).duties:
        for diagram in duty.output.diagrams:
            values = diagram.force(near) * duty.read_factor / (1e6 if duty.bore else 1)
            yield values.min(), values.max()


def holds(problem, line):
    numbers = line.substitution
    if line.result in ("yes", "no"):
        return calculated(re.sub(r" = ", " == ", numbers)) == (line.result == "yes") or balances(line)
    result, rounding = printed(line.result)
    if read_off := _READ_OFF.fullmatch(numbers):
        return any(
            low - rounding <= result <= high + rounding
            for low, high in readings(problem, calculated(read_off[1]))
        )
    if " ≤ " in numbers:
        # A free choice between two bounds, each of which may be worked out in the line.
        low, _, high = (side.split(" = ") for side in numbers.split(" ≤ "))
        return calculated(low[-1]) <= result <= calculated(high[-1]) and all(map(are_equal, (low, high)))
    # A length that is worked out in metres says so, since its result is in millimetres.
    value, error = with_its_error(re.sub(r"^(.*)\sm$", r"(\1)*1000", numbers))
    value, result = (abs(x) if "±" in numbers else x for x in (value, result))
    return abs(value - result) <= 1.01 * (error + rounding) + 1e-9


def are_equal(sides):
    (first, first_error), (last, last_error) = with_its_error(sides[0]), with_its_error(sides[-1])
    return abs(first - last) <= 1.01 * (first_error + last_error) + 1e-9


def balances(line):
    """A check that two sums are equal holds as far as their printed digits go."""
    sides = [equation.split(" = ") for equation in line.substitution.split("; ")]
    return line.result == "yes" and all(len(pair) == 2 and are_equal(pair) for pair in sides)


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_substitution_gives_its_printed_result(name):
    problem = worksheet_for(PROBLEMS[name]).whole.problem
    lines = [line for line in lines_of(worked_solution(problem, "en")) if line.substitution]
    assert lines
    faults = []
    for line in lines:
        try:
            faults += [] if holds(problem, line) else [(line.formula, line.substitution, line.result)]
        except (SyntaxError, NameError, TypeError, ValueError) as error:
            faults.append((line.formula, line.substitution, line.result, error))
    assert faults == []


@pytest.mark.parametrize("code", ["1", "4", "7"])
def test_a_moment_equation_holds_with_the_signed_values_printed_above_it(code):
    known, checked = {}, 0
    for line in lines_of(worked_solution(bundled_task(code).problem(2), "en", ["forces"])):
        symbol, _, right_side = line.formula.partition(" = ")
        known[symbol] = printed(line.result)[0]
        # An inertia couple's term, with the sign before it, in the symbols and in the numbers.
        terms = zip(
            *(re.findall(r"(?:^\(|[+−] ?)[^ )]+", x) for x in (right_side, line.substitution or "")),
            strict=False,
        )
        for written, put_in in terms if symbol.startswith("R^{τ}") else ():
            if couple := re.search(r"M_\{i\d\}", written):
                as_written = written.lstrip("(").replace(couple[0], f"({known[couple[0]]})")
                assert calculated(as_written) == pytest.approx(calculated(put_in.lstrip("(")))
                checked += 1
    assert checked


def texts_of(block):
    if isinstance(block, Table):
        return [block.caption, *block.header, *(text for row in block.rows for text in row)]
    if isinstance(block, Working):
        return [text for line in block.lines for text in (line.name, line.lead, line.result)]
    return [block.caption] if isinstance(block, Figure) else getattr(block, "items", None) or [block.text]


@pytest.mark.parametrize("code", TASKS)
def test_no_markup_is_printed_raw(code):
    problem = worksheet_for(PROBLEMS[code]).whole.problem
    blocks = [*task_sheet(problem, "uk").blocks, *worked_solution(problem, "uk").blocks]
    shown = ["".join(piece for _, piece in runs(text)) for block in blocks for text in texts_of(block)]
    assert [text for text in shown if re.search(r"[_^]\{|\[[a-zA-Z][\w.]*_\w+\]", text)] == []
