import io

from django.urls import reverse
from pypdf import PdfReader

from assignments.models import Group
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.models import Errand
from grading.services.defending import defence_sheet_of, weak_points
from tests import factories


def pages_of(response):
    return [page.extract_text() for page in PdfReader(io.BytesIO(response.getvalue())).pages]


def test_a_worker_prints_a_groups_sheets_in_the_lists_order(client, course, instructor, allocation):
    group = Group.objects.create(course=course, name="МТ-21")
    for name in ("Студент Іван", "Студент Андрій"):
        factories.make_allocation(
            allocation.assignment, factories.make_enrolment(course, group=group, full_name=name)
        )
    client.force_login(instructor)
    address = reverse("defence-group", args=[allocation.assignment_id], query={"group": group.pk})
    for button, answers in (({}, 0), ({"answers": ""}, 5)):
        client.post(address, button)
        errand = Errand.objects.latest("pk")
        assert not errand.file
        run_jobs()
        first, second = pages_of(client.get(reverse("errand-file", args=[errand.pk])))
        assert ("Студент Андрій" in first, "Студент Іван" in second) == (True, True)
        assert first.count("Відповідь:") == answers
        # They have the same variant.
        assert first.partition("Запитання")[2] != second.partition("Запитання")[2]


def test_weak_points_follow_the_attempts_and_the_questions_stay(course):
    allocation = factories.make_allocation(
        factories.make_assignment(course, policy={"sections": ["velocities"]})
    )
    questions = defence_sheet_of(allocation, "en").questions
    assert weak_points(allocation, "en") == ["No attempt has been marked."]
    wrong = {"v_B@4": 1.7 * worksheet_for(allocation.problem).reference["v_B@4"]}
    factories.make_submission(allocation, wrong)
    assert "v_{B}\u00a0(4)" in weak_points(allocation, "en")[0]
    factories.make_submission(allocation)
    assert [x.partition(":")[0] for x in weak_points(allocation, "en")] == ["In other attempts"]
    assert defence_sheet_of(allocation, "en").questions == questions


def test_the_code_alone_does_not_tell_a_student_their_questions(allocation, settings):
    questions = defence_sheet_of(allocation, "en").questions
    settings.SECRET_KEY = "another site's"
    assert defence_sheet_of(allocation, "en").questions != questions
