"""Parts, their rubrics, and the screen on which they are marked."""

import io
from datetime import timedelta

import pytest
from django.utils import timezone
from pypdf import PdfReader

from assignments.services.allocating import reallocate
from grading.models import CriterionMark, HandPart
from grading.services.attaching import attach
from grading.services.hand_marking import add_comment, give_points
from grading.standings import standing_of
from tests import factories
from tests.browser import sign_in
from tests.mechgrade.test_accessibility import faults_of
from tests.mechgrade.web.course.visiting import at, fill, submit, words
from tests.sample_files import coloured_pdf


def points(part, *typed):
    return {f"criterion-{x.pk}": text for x, text in zip(part.criteria.all(), typed, strict=False)}


def test_a_usual_part_is_added_and_every_task_sheet_lists_it(staff, own, allocation):
    assignment = allocation.assignment
    fill(
        staff,
        at("part-new", assignment, like="defence"),
        {"text-new-3": "Knows <v_{B}>", "points-new-3": "2"},
    )
    assert [x.points for x in HandPart.objects.get().criteria.all()] == [5, 5, 2]
    pdf = PdfReader(io.BytesIO(staff.get(at("allocation-sheets", assignment)).content))
    for text in (words(own.get(at("task-sheet", allocation))), "".join(x.extract_text() for x in pdf.pages)):
        assert "gives 75 % of the grade" in text
        assert "Defence: 25 % of the grade" in text
        assert "Knows <v_{B}> (points: 2)" in text.replace("\N{ZERO WIDTH SPACE}", "")


def test_the_grade_is_the_mean_of_what_is_marked_until_all_is(staff, own, allocation, drawings):
    def grade():
        standing = standing_of(allocation)
        return standing.score, standing.is_complete

    assert grade() == (None, False)
    fill(staff, at("marking", allocation), points(drawings, "4,5"))
    assert grade() == (None, False)
    fill(staff, at("marking", allocation), points(drawings, "4,5", "3"))
    assert grade() == (75, False)
    assert "75 / 100 so far" in words(own.get(at("work", allocation)))
    allocation.assignment.deadline = timezone.now() - timedelta(hours=1)
    allocation.assignment.save()
    assert grade() == (30, True)
    factories.make_submission(allocation)
    assert grade() == (90, True)
    fill(staff, at("marking", allocation), points(drawings, ""))
    assert grade() == (100, False)


def test_too_many_points_are_refused_and_nothing_typed_is_lost(staff, allocation, drawings):
    # A browser sends empty hidden fields too.
    typed = {f"initial-{name}": "" for name in points(drawings, "", "")} | {"comment": "Neat."}
    refused = fill(staff, at("marking", allocation), typed | points(drawings, "7", "2"))
    assert "less than or equal to 6" in words(refused)
    assert not CriterionMark.objects.exists()
    submit(staff, refused, points(drawings, "6"))
    assert (standing_of(allocation).score, allocation.comments.get().text) == (80, "Neat.")


def test_an_old_page_does_not_undo_a_colleagues_marks(staff, instructor, allocation, drawings):
    opened = staff.get(at("marking", allocation))
    give_points(allocation, {drawings.criteria.last(): 4}, instructor)
    submit(staff, opened, points(drawings, "3"))
    assert standing_of(allocation).score == 70


def test_a_rubric_in_use_keeps_its_marks(staff, instructor, allocation, drawings):
    plans, scales = drawings.criteria.all()
    give_points(allocation, {plans: 5, scales: 0}, instructor)
    address = at("part", drawings)
    for change, refusal in (
        ({f"text-{plans.pk}": ""}, "cannot be removed"),
        ({f"points-{plans.pk}": "4"}, "more than 4 points"),
        ({f"points-{plans.pk}": ""}, "required"),
        ({f"text-{plans.pk}": "", f"text-{scales.pk}": ""}, "at least one"),
    ):
        assert refusal in words(fill(staff, address, change | {"weight": "10"}))
    assert "give it weight 0" in words(staff.post(at("part-delete", drawings)))
    another = at("part-new", allocation.assignment, like="note")
    assert "60 % is left" in words(fill(staff, another, {"weight": "61"}))
    assert "this title already" in words(fill(staff, another, {"title": "drawings"}))
    assert (HandPart.objects.get().weight, standing_of(allocation).score) == (40, 50)
    fill(staff, address, {f"text-{plans.pk}": "Velocity plans", f"points-{plans.pk}": "16"})
    assert standing_of(allocation).score == 25


@pytest.mark.parametrize("begun_by", ["a file", "a mark", "nothing"])
def test_a_student_with_a_drawing_or_a_mark_keeps_their_variant(instructor, assignment, drawings, begun_by):
    allocation = factories.make_allocation(assignment, variant=5)
    if begun_by == "a file":
        attach(allocation, drawings, b"AC1032", "sheet.dwg", instructor)
    if begun_by == "a mark":
        give_points(allocation, {drawings.criteria.first(): 1}, instructor)
    reallocate(assignment, instructor)
    allocation.refresh_from_db()
    assert (allocation.variant.number == 5) == (begun_by != "nothing")


def test_marking_a_group_by_keyboard(page, live_server, instructor, assignment, drawings):
    first, second = (factories.make_allocation(assignment) for _ in range(2))
    attach(first, drawings, coloured_pdf("red", "blue"), "sheets.pdf", instructor)
    add_comment(second, "State the scale.", instructor, keep=True)
    sign_in(page, live_server.url, instructor.username, factories.PASSWORD)
    page.goto(live_server.url + at("marking", first))
    own, solved = (page.locator(".viewer img").nth(index) for index in (0, 1))
    assert all(image.evaluate("x => x.decode().then(() => x.naturalWidth)") for image in (own, solved))
    assert own.bounding_box()["y"] == pytest.approx(solved.bounding_box()["y"], abs=2)
    assert faults_of(page) == []

    for key in ("6", "Tab", "2"):
        page.keyboard.press(key)
    page.click("[data-turn]")
    assert own.evaluate("x => x.decode().then(() => x.naturalHeight / x.naturalWidth)") == 2
    page.click("[data-say]")
    for key, target in (("Alt+KeyN", second), ("Alt+KeyP", first)):
        with page.expect_navigation():
            page.keyboard.press(key)
        assert page.url.endswith(at("marking", target))
    assert (standing_of(first).score, first.comments.get().text) == (80, "State the scale.")
