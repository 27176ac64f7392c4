import re

import pytest

from assignments.catalogue import bundled_task
from assignments.sheets import Figure, Table, Working, WorkingLine, worked_solution
from assignments.types.six_bar.figures.plans import plan_of
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets import worksheet_for
from tests.assignments.sheets.schemes import UNUSUAL
from tests.variants import ONE_OF_EACH_TASK


def lines_of(document):
    return [line for block in document.blocks if isinstance(block, Working) for line in block.lines]


@pytest.mark.parametrize("problem", ONE_OF_EACH_TASK, ids=lambda problem: problem.label)
def test_every_asked_value_is_worked_out_and_every_row_is_tabled(problem):
    document, quantities = worked_solution(problem, "uk"), worksheet_for(problem).quantities.values()
    substituted = {line.name for line in lines_of(document) if line.substitution}
    counted = {"n", "p5", "p4", "class", "formula", "planets"}
    assert {x.key for x in quantities if x.name.uk not in substituted} <= counted
    assert {x.name.uk for x in quantities} <= {line.name for line in lines_of(document)}
    rows = {
        row[0].split(",\u00a0")[0]: row for x in document.blocks if isinstance(x, Table) for row in x.rows
    }
    assert all(x.symbol.uk in rows for x in quantities if x.positions)


def test_a_plan_stands_before_what_is_measured_on_it_and_at_the_same_scale():
    blocks = list(worked_solution(bundled_task("1").problem(1), "en", ["velocities"]).blocks)
    index = next(i for i, x in enumerate(blocks) if isinstance(x, Figure) and x.name == "velocity 1")
    assert blocks[index + 1].lines[0] == WorkingLine(
        "Velocity of point B", "v_{B} = (pb)·μ_{v}", "27.19·0.025", "0.6797\u00a0m/s"
    )
    assert "0.025" in "".join(run.text for run in blocks[index].picture("en").pdf_text)


def test_the_solution_has_every_drawing_of_the_course():
    names = [figure.name for figure in worked_solution(bundled_task("1").problem(1), "uk").figures]
    assert len(names) == len(set(names))
    kinds = {re.sub(r" I.*| \d+", "", name) for name in names}
    assert kinds >= {"positions", "velocity", "acceleration", "forces", "lever", "moments", "energy"}
    assert kinds >= {"wittenbauer", "gear-mesh", "cam-diagrams", "cam-radius", "cam-profile"}


def test_a_stage_holds_its_own_sections_only():
    document = worked_solution(bundled_task("1").problem(1), "en", ["structure", "cam"])
    assert all(x.name in ("scheme", "groups") or x.name.startswith("cam") for x in document.figures)
    assert not any("Velocity of" in line.name for line in lines_of(document))


def test_a_speed_that_the_table_lacks_is_worked_out():
    (line,) = (
        x for x in lines_of(worked_solution(bundled_task("7").problem(1), "en")) if x.name == "Crank speed"
    )
    assert line.substitution == "950/(24/14)/(1 + 21·66/(30·15))"


@pytest.mark.parametrize("name", ["yoke on a rocker", "two blocks on one pin"])
def test_a_measured_segment_joins_two_points_of_its_plan(name):
    machine = machine_of(UNUSUAL[name])
    nodes = plan_of(machine.linkage, machine.motions[0], "velocity").nodes
    lines = lines_of(worked_solution(UNUSUAL[name], "en", ["velocities"]))
    segments = {found[1] for line in lines if (found := re.search(r"= \((.*)\)·μ", line.formula))}
    assert segments
    assert segments <= {first + second for first in nodes for second in nodes}
