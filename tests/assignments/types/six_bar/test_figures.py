"""The drawings are true constructions, and not only tidy ones."""

import pytest

from assignments.drawing import Drawing
from assignments.types.six_bar.figures.dimensioned_scheme import kinematic_scheme
from assignments.types.six_bar.figures.lever import Lever
from assignments.types.six_bar.figures.loading import Loading
from assignments.types.six_bar.figures.plans import plan_of
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets import worksheet_for
from tests.assignments.sheets.schemes import UNUSUAL
from tests.variants import ONE_OF_EACH_TASK

PROBLEMS = {problem.label: problem for problem in ONE_OF_EACH_TASK} | UNUSUAL
pytestmark = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)


def test_each_vector_of_a_plan_ends_at_its_node(problem):
    machine = machine_of(problem)
    for motion in machine.motions:
        for kind in ("velocity", "acceleration"):
            plan = plan_of(machine.linkage, motion, kind)
            assert len(plan.edges) >= 2 * len(machine.linkage.groups)
            for edge in plan.edges:
                assert plan.nodes[edge.start] + edge.vector == pytest.approx(plan.nodes[edge.end], abs=1e-8)


def test_force_plans_close_and_the_lever_gives_the_balancing_force(problem):
    for position in range(12):
        loading = Loading(machine_of(problem).cycle.positions, position, "en")
        for body in loading.free_bodies():
            assert sum(force.vector for force in body.polygon) == pytest.approx(0, abs=1e-4)
            for first, last, chord in body.chords:
                between = sum(x.vector for x in body.polygon[:last]) - sum(
                    x.vector for x in body.polygon[:first]
                )
                assert between == pytest.approx(chord.vector, abs=1e-4)
            for equation in body.equations:
                solved = abs(worksheet_for(problem).reference[f"{equation.key}@{position}"])
                assert abs(equation.moment) / equation.length == pytest.approx(solved, abs=1e-4)
            if body.block:
                assert sum(force.vector for force in body.block.polygon) == pytest.approx(0, abs=1e-4)
        assert Lever(loading).balancing_force == pytest.approx(loading.balancing_force, abs=1e-4)


def test_the_scheme_is_at_its_stated_scale(problem):
    drawing, linkage = Drawing("en"), machine_of(problem).linkage
    kinematic_scheme(problem, "en").draw(drawing)
    scale = float(drawing.labels[-1].text.removeprefix("μ_{l} = ").removesuffix(" m/mm"))
    at = {label.text.split(",")[0]: label.anchors[0] for label in drawing.labels if len(label.anchors)}
    assert abs(at["A"] - at["O"]) * scale == pytest.approx(linkage.crank.length)
    assert {name: at[name] * scale for name in linkage.pivots} == pytest.approx(linkage.pivots)
    assert {*map(str, linkage.links), "A_{0}", "ω_{1}"} <= at.keys()
