"""Every kind of load has a task sheet and a worked solution that can be drawn and read."""

import json
import re

import numpy as np
import pytest
from lxml import html

from assignments.drawing import Drawing
from assignments.sheets import Figure, Table, Working, task_sheet, to_html, worked_solution
from tests.assignments.types.six_bar.dynamics.machines import MACHINES, ROCKER, task

OWN_FIGURES = ("scheme", "positions", "load", "indicator", "moments", "energy", "mertsalov", "law of motion")


def words_of(document):
    return " ".join(repr(block) for block in document.blocks if not isinstance(block, Figure))


@pytest.mark.parametrize("name", MACHINES)
def test_the_figures_are_legible_and_no_key_is_printed_raw(name):
    documents = task_sheet(MACHINES[name], "uk"), worked_solution(MACHINES[name], "uk")
    figures = {x.name: x for document in documents for x in document.blocks if isinstance(x, Figure)}
    for figure in (x for x in figures.values() if x.name.startswith(OWN_FIGURES)):
        figure.draw(drawing := Drawing("uk"))
        assert drawing.layout().faults() == [], figure.name
    assert not re.findall(r"\[[A-Za-z][\w.]*\]", " ".join(map(words_of, documents)))


def test_the_sheet_states_all_that_the_answers_depend_on():
    words = words_of(task_sheet(MACHINES["mixed"], "en"))
    for stated in (
        "link 3 is clockwise",
        "point E of link 2 moves downwards",
        "at 210°",
        "M_{1} = 15",
        "u_{d1} = 15",
        "D = 0.8 m",
        "real motion",
    ):
        assert stated in words
    assert "left out of the reduced inertia" not in words


def test_the_law_of_motion_is_worked_only_where_it_is_asked():
    assert "Law of motion" not in words_of(worked_solution(task(ROCKER), "en"))
    assert "Law of motion" in words_of(worked_solution(task(ROCKER, asks=["eps_real"]), "en"))


def test_mertsalovs_method_may_be_ticked_beside_wittenbauers():
    def figures(problem):
        return {x.name for x in worked_solution(problem, "en").blocks if isinstance(x, Figure)}

    both = task(ROCKER, asks=["J_I", "J_flywheel"])
    assert {"mertsalov", "wittenbauer"} <= figures(both)
    assert "group II" in words_of(task_sheet(both, "en"))
    assert "mertsalov" not in figures(task(ROCKER))


def test_the_results_of_two_turns_are_tabled_a_turn_at_a_time():
    blocks = worked_solution(MACHINES["engine"], "en", ["motion"]).blocks
    headers = [list(x.header[1:]) for x in blocks if isinstance(x, Table) and x.header[0] == "Position"]
    assert headers[:2] == [list(map(str, range(12))), list(map(str, range(12, 24)))]


@pytest.mark.parametrize("name", ["rocker", "engine"])
def test_the_page_animates_one_turn(name):
    assert 'min="0" max="11"' in to_html(task_sheet(MACHINES[name], "en"))


def scheme_of(problem):
    return next(x for x in task_sheet(problem, "en").figures if x.motion)


def test_point_coupler_and_constant_loads_are_drawn_on_the_scheme():
    scheme_of(MACHINES["mixed"]).draw(drawing := Drawing("en"))
    labels = {label.text: label for label in drawing.labels}
    assert {"F_{res2}", "M_{res2.2}", "F_{3}", "M_{1}"} <= labels.keys()

    def angle(symbol, point):
        return np.angle(labels[symbol].anchors[0] - labels[point].anchors[0], deg=True) % 360

    # E works downwards, so its resistance points up.
    assert (angle("F_{res2}", "E"), angle("F_{3}", "B")) == pytest.approx((90, 210))


def test_a_load_travels_with_its_point_and_does_not_turn():
    loaded = task(ROCKER | {"constant_loads": [{"link": 3, "point": "B", "force": 200, "angle": 210}]})
    root = html.fromstring(scheme_of(loaded).motion())
    frames = np.array(json.loads(root.get("data-frames")))
    assert (root.get("data-links"), len(root.xpath("//*[@data-link='3']"))) == ("4", 1)
    pin, pivot, arrow = (frames[:, n] + 1j * frames[:, n + 1] for n in (3, 6, 9))
    # AB is 0.3 m and BC is 0.2 m.
    assert abs(arrow - pin) / abs(arrow - pivot) == pytest.approx(1.5, abs=0.02)
    assert not frames[:, 11].any()


@pytest.mark.parametrize("asks", [None, "full", ["fly_psi_min", "J_flywheel"]])
def test_wittenbauers_angles_are_worked_once_and_after_his_diagram(asks):
    blocks = worked_solution(task(ROCKER, asks=asks), "en", ["flywheel"]).blocks
    diagram = next(n for n, x in enumerate(blocks) if isinstance(x, Figure) and x.name == "wittenbauer")
    lines = [(n, line) for n, x in enumerate(blocks) if isinstance(x, Working) for line in x.lines]
    angles = [(line.formula[:7], n > diagram) for n, line in lines if line.formula.startswith("ψ")]
    assert sorted(angles) == [("ψ_{max}", True), ("ψ_{min}", True)]
