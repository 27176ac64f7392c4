"""An assignment that asks for the full working."""

from grading.services.configuring import outdated
from grading.services.worksheets import worksheet_of
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, set_assignment, words


def test_the_full_working_is_asked_marked_and_kept_by_its_runs(client, instructor, course):
    factories.make_enrolment(course)
    assignment = set_assignment(client, course, full_working="on")
    allocation = assignment.allocations.get()
    assert {"Rt_12", "M_bal", "a_BA", "F_red", "y", "v_B"} <= worksheet_of(allocation).quantities.keys()
    assert "Tangential part of the reaction" in words(client.get(at("task-sheet", allocation)))
    run = factories.make_submission(allocation).run
    assert run.score == 100
    assert outdated(assignment) == 0

    fill(client, at("assignment-settings", assignment), {"full_working": None})
    assignment.refresh_from_db()
    assert "Rt_12" not in worksheet_of(assignment.allocations.get()).quantities
    assert "Rt_12" in worksheet_of(run).quantities
    assert outdated(assignment) == 1
