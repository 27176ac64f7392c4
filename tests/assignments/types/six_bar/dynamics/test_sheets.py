"""Every kind of load has a task sheet and a worked solution that can be drawn and read."""

import re

import pytest

from assignments.drawing import Drawing
from assignments.sheets import Figure, Table, task_sheet, to_html, worked_solution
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
