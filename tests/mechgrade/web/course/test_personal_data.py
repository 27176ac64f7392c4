import io
import random

import pytest
from pypdf import PdfReader

from assignments.models import Allocation, dealing
from assignments.services import dealing as service
from assignments.worksheets import worksheet_for
from grading.jobs.sweeper import sweep
from tests import factories
from tests.mechgrade.web.course.visiting import at, set_assignment, words


@pytest.fixture(autouse=True)
def three_on_one_variant(course, monkeypatch):
    monkeypatch.setattr(dealing, "_chance", random.Random(1))
    for book in ("111", "211", "311"):
        factories.make_enrolment(course, book, language="en")


def test_what_a_request_has_no_time_for_is_dealt_on_first_sight_or_by_the_sweeper(
    client, instructor, course, monkeypatch
):
    with monkeypatch.context() as patch:
        patch.setattr(service, "SHIFT_SECONDS", 0)
        first, later = (set_assignment(client, course, personal="on") for _ in range(2))
    assert "Students left: 3" in words(client.get(at("assignment", first)))
    allocation = later.allocations.earliest("pk")
    client.force_login(allocation.enrolment.student)
    assert "The data are personal" in words(client.get(at("task-sheet", allocation)))
    seen = Allocation.objects.get(pk=allocation.pk).personal
    assert first.allocations.get(enrolment=allocation.enrolment).personal == seen != {}

    monkeypatch.setattr(service, "SHIFT_SECONDS", 60)
    sweep()
    assert not Allocation.objects.filter(awaits_data=True).exists()
    # This copy was loaded before it was dealt to.
    assert allocation.problem.personal == seen
    assert len({str(x.personal) for x in Allocation.objects.all()}) == 3


def test_a_stage_set_while_the_earlier_one_was_being_dealt_gets_the_same_data(client, instructor, course):
    earlier = set_assignment(client, course, personal="on").allocations.earliest("pk")
    later = factories.make_assignment(course, personal=True)
    waiting = factories.make_allocation(later, earlier.enrolment, awaits_data=True)
    assert earlier.problem.personal == waiting.problem.personal != {}


def test_a_newcomer_is_checked_against_the_course_and_changes_nobodys_data(
    client, instructor, course, monkeypatch
):
    assignment = set_assignment(client, course, personal="on")
    before = [x.problem.personal for x in assignment.allocations.order_by("pk")]
    compared, deal = [], dealing.deal

    def watched(table, chance, given, keep):
        compared.extend(problem.personal for problem in given)
        return deal(table, chance, given, keep)

    monkeypatch.setattr(dealing, "deal", watched)
    assert factories.make_allocation(assignment, awaits_data=True).problem.personal not in [{}, *before]
    assert compared == before == [x.personal for x in assignment.allocations.order_by("pk")[:3]]


def test_the_lecturer_is_warned_only_where_the_asked_sections_cannot_separate(client, instructor, course):
    whole = set_assignment(client, course, personal="on")
    assert "too few data" not in words(client.get(at("assignment", whole)))
    others = ("velocities", "accelerations", "forces", "flywheel", "gears", "cam")
    structure = set_assignment(client, course, **{f"ask_{key}": None for key in others})
    assert "by variant: 1-1 (3)" in words(client.get(at("assignment", structure)))


def test_only_staff_see_whose_data_a_work_fits(client, instructor, course):
    assignment = set_assignment(client, course, personal="on")
    source, honest, copier = assignment.allocations.order_by("pk")
    theirs, own = worksheet_for(source.problem), worksheet_for(copier.problem)
    values = {
        cell: theirs.reference[other]
        for key, quantity in own.quantities.items()
        for cell, other in zip(quantity.cells, theirs.quantities[key].cells, strict=True)
    }
    copy = factories.make_submission(copier, values)
    factories.make_submission(honest, {"omega_1": 1.0})
    fits = f"The numbers fit the personal data of {source.enrolment}"
    assert fits in words(client.get(at("result", copy)))
    insight = client.get(at("insight", assignment))
    assert fits in words(insight)
    assert [author.enrolment for author, _ in insight.context["copies"]] == [copier.enrolment]

    client.force_login(copier.enrolment.student)
    pdf = PdfReader(io.BytesIO(client.get(at("report", copy)).content))
    for shown in (client.get(at("result", copy)).text, *(page.extract_text() for page in pdf.pages)):
        assert source.enrolment.student.full_name not in shown
