import io
import json
import math

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from assignments.worksheets.key_results import suggested_key_results
from grading.acceptance import acceptance
from grading.gradebook.book import Filters, load_gradebook
from grading.models import GradingRun
from grading.services import reviewing
from grading.standings import standing_of
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, words

FAULTS = {"omega_1": [], "v_B": ["v_B@3"], "P_bal": ["P_bal@1", "P_bal@6"]}
# Task 1, variant 1 turns at 80 rpm.
HALVED = {"omega_1": math.pi * 80 / 60}


@pytest.mark.parametrize(
    ("keys", "overrides", "is_accepted", "to_correct"),
    [
        (["omega_1"], {}, True, ()),
        (["omega_1", "P_bal", "not_asked"], {}, False, ("P_bal@1", "P_bal@6")),
        (["P_bal"], {"P_bal@1": 100}, False, ("P_bal@6",)),
        (["P_bal"], {"P_bal@1": 100, "P_bal@6": 100, "v_B@1": 0}, True, ()),
        (["v_B"], {"v_B@3": 50}, False, ("v_B@3",)),
        (["omega_1"], {"omega_1": 0}, False, ("omega_1",)),
        (["P_bal"], {"": 60}, True, ()),
        (["omega_1"], {"": 0}, False, ()),
    ],
)
def test_key_results_and_overrides_decide(keys, overrides, is_accepted, to_correct):
    found = acceptance(keys, FAULTS, overrides)
    assert (found.is_accepted, found.to_correct) == (is_accepted, to_correct)


@pytest.mark.parametrize("keys", [[], ["not_asked"]])
def test_work_that_is_asked_for_no_key_result_has_no_state(keys):
    assert acceptance(keys, FAULTS, {"": 90}) is None


@pytest.mark.parametrize("code", bundled_tasks())
def test_every_section_of_every_task_has_a_suggestion(code):
    worksheet = worksheet_for(bundled_task(code).problem(1))
    covered = {worksheet.quantities[key].section for key in suggested_key_results(worksheet)}
    assert covered == {section.key for section in worksheet.sections}


@pytest.fixture
def allocation(course):
    assignment = factories.make_assignment(course, key_results=["omega_1", "P_bal"])
    return factories.make_allocation(assignment, factories.make_enrolment(course, language="en"))


@pytest.fixture
def instructor(course):
    return factories.make_staff(course, language="en")


def test_a_high_score_is_returned_on_the_page_in_the_pdf_and_in_the_gradebook(client, allocation, instructor):
    submission = factories.make_submission(allocation, HALVED)
    assert submission.run.score > 90
    client.force_login(allocation.enrolment.student)
    assert "must be right before" in words(client.get(at("work", allocation)))
    pdf = PdfReader(io.BytesIO(client.get(at("report", submission)).content)).pages[0].extract_text()
    name = worksheet_for(allocation.problem).quantities["omega_1"].name.en
    for shown in (words(client.get(at("result", submission))), " ".join(pdf.split())):
        assert f"Returned for correction. Whatever the score, these key results must be right: {name}" in (
            shown.replace("• ", "")
        )
    client.force_login(instructor)
    course = allocation.assignment.course
    assert "Returned for correction" in words(client.get(at("gradebook", course)))
    header, row = (x.split(",") for x in client.get(at("gradebook-csv", course)).text.splitlines())
    assert row[header.index("State")] == "Returned for correction"
    assert len(load_gradebook(course, Filters(show="returned")).rows) == 1


def test_an_accepted_appeal_gets_the_work_accepted(allocation, instructor):
    submission = factories.make_submission(allocation, HALVED)
    reviewing.answer_appeal(reviewing.lodge_appeal(submission, "omega_1", "Why?"), True, "A typo", instructor)
    assert standing_of(allocation).counted.attempt.acceptance.is_accepted


def test_a_corrected_attempt_counts_before_a_returned_one_with_more_points(allocation):
    returned = factories.make_submission(allocation, HALVED)
    corrected = factories.make_submission(allocation, {"J_flywheel": 1e4, "W": 2, "n": 9})
    assert corrected.run.score < returned.run.score
    assert standing_of(allocation).counted.attempt.submission_id == corrected.pk


def test_key_results_reach_work_that_was_marked_before_they_existed(client, assignment, instructor):
    allocation = factories.make_allocation(assignment)
    factories.make_submission(allocation, HALVED)
    GradingRun.objects.update(faults=None)
    client.force_login(instructor)
    fill(client, at("assignment-settings", assignment))
    assert "State" not in client.get(at("gradebook-csv", assignment.course)).text
    fill(client, at("assignment-settings", assignment), {"key_results": ["omega_1"]})
    (row,) = load_gradebook(assignment.course).rows
    assert row.grades[0].attempt.acceptance.to_correct == ("omega_1",)
    assert "omega_1" not in words(client.get(at("audit", assignment.course)))


def test_a_new_assignment_suggests_key_results(client, assignment, instructor):
    client.force_login(instructor)
    page = client.get(at("assignment-new", assignment.course, type="six-bar")).text
    for key in ("omega_1", "F_res", "P_bal", "J_flywheel"):
        assert f'value="{key}" checked' in page
    assert 'value="v_B">' in page


def test_the_grade_command_says_what_to_correct(tmp_path):
    worksheet = worksheet_for(bundled_task("1").problem(1))
    path = tmp_path / "work.xlsx"
    values = {cell: worksheet.reference[cell] for cell in worksheet.cells} | HALVED
    path.write_bytes(blank_workbook(worksheet, "uk", None, values))

    def graded(*flags):
        call_command("grade", "1", "1", str(path), *flags, stdout=(output := io.StringIO()))
        return output.getvalue()

    assert "Returned for correction" in graded()
    assert json.loads(graded("--json"))["to_correct"] == ["omega_1"]
    assert json.loads(graded("--json", "--key-results", "W,stroke"))["accepted"] is True
    assert json.loads(graded("--json", "--key-results", "none"))["accepted"] is None
    with pytest.raises(CommandError, match="does not ask for omega"):
        graded("--key-results", "omega")
