import pytest
from django.urls import reverse
from lxml import html

from assignments.catalogue.gallery import gallery_tasks
from assignments.models import Assignment
from grading.marking import Policy
from grading.services.configuring import change_assignment, create_assignment
from tests import factories
from tests.mechgrade.web.editor.forms import Form, current

pytestmark = pytest.mark.usefixtures("undrawn")


def take(editor, course, code="slider-crank"):
    return html.fromstring(editor.post(reverse("gallery-take", args=[course.pk, code]), follow=True).text)


def set_assignment(editor, address, **typed):
    form = html.fromstring(editor.get(address).text).xpath("//main//form[@method='post']")[0]
    fields = {}
    for name, value in form.form_values():
        fields.setdefault(name, []).append(value)
    return editor.post(address, fields | typed)


def codes(assignment):
    return {task.code for task in assignment.tasks.all()}


def test_the_page_pictures_every_machine(editor, course):
    page = html.fromstring(editor.get(reverse("gallery", args=[course.pk])).text)
    pictures = page.xpath("//main//img/@src")
    assert len(pictures) == len(gallery_tasks())
    assert "made up" in page.text_content()
    assert b"<svg" in editor.get(pictures[0]).content
    assert editor.get(reverse("gallery-picture", args=[course.pk, "perpetuum"])).status_code == 404


def test_a_taken_task_is_set_by_itself_and_reached_by_record_book(editor, course, instructor):
    student = factories.make_enrolment(course, record_book="КВ-0047")
    earlier = create_assignment(course, "six-bar", {"title": "Before"}, Policy(), instructor)
    (address,) = take(editor, course).xpath("//a[.='Set an assignment on this task']/@href")
    later = create_assignment(course, "six-bar", {"title": "After"}, Policy(), instructor)
    assert codes(earlier) == codes(later) == {"1", "10"}

    assert set_assignment(editor, address).status_code == 302
    assignment = Assignment.objects.last()
    assert (assignment.title, codes(assignment)) == ("Slider-crank of a press", {"slider-crank"})
    assert assignment.allocations.get(enrolment=student).variant.label == "slider-crank-7"
    change_assignment(assignment, {"record_book_rule": "task_variant"}, Policy(), instructor)
    assert assignment.allocations.get(enrolment=student).variant.label == "slider-crank-4"

    Form(editor, editor.get(reverse("new-task", args=[course.pk]), {"like": "1"})).save()
    assert (codes(assignment), codes(earlier)) == ({"slider-crank"}, {"1", "10", "11"})


def test_an_edit_reaches_its_assignment_and_survives_a_second_taking(editor, course):
    (address,) = take(editor, course).xpath("//a[.='Set an assignment on this task']/@href")
    set_assignment(editor, address)
    form = Form.of(editor, course, "slider-crank")
    form.save({form.datum("OA", 1): "0.09"})
    take(editor, course)
    row = current(course, "slider-crank").data["OA"]
    assert (row.values[0], row.origin[:2]) == (0.09, ["confirmed", "made-up"])
    assert Assignment.objects.last().tasks.get().number == 2


def test_every_chosen_task_must_have_something_to_hand_in(editor, course):
    take(editor, course)
    address = reverse("assignment-new", args=[course.pk]) + "?type=six-bar&task=1&task=slider-crank"
    others = ("structure", "velocities", "accelerations", "forces", "flywheel")
    response = set_assignment(editor, address, **{f"ask_{key}": [] for key in others})
    assert "Task slider-crank has none of the chosen sections." in response.text
