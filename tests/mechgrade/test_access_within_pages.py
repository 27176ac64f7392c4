"""What staff see and the student does not, at routes that are open to both."""

import html
import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from assignments.worksheets import worksheet_for
from grading.models import Job
from tests import factories
from tests.routes import World

as_each_role = pytest.mark.parametrize(
    ("person", "is_staff"), [("student", False), ("assistant", True), ("instructor", True)]
)


def world_of(course, section, values=None):
    assignment = factories.make_assignment(course, policy={"sections": [section]})
    return World(factories.make_allocation(assignment), values)


@as_each_role
def test_before_release_only_staff_get_the_solution(client, course, person, is_staff):
    world = world_of(course, "structure")
    client.force_login(getattr(world, person))
    for name in ("solution", "solution-pdf"):
        assert client.get(reverse(name, args=[world.allocation.pk])).status_code == (200 if is_staff else 403)
    work = client.get(reverse("work", args=[world.allocation.pk])).text
    assert (reverse("solution", args=[world.allocation.pk]) in work) == is_staff


@as_each_role
def test_before_release_only_staff_see_reference_values(client, course, person, is_staff):
    world = world_of(course, "velocities", {"omega_1": 1.0})
    answer = f"{abs(worksheet_for(world.allocation.problem).reference['omega_1']):.4g}".replace(".", ",")
    client.force_login(getattr(world, person))

    def report(query):
        response = client.get(reverse("report", args=[world.submission.pk]) + query)
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.getvalue())).pages)

    assert (answer in client.get(reverse("result", args=[world.submission.pk])).text) == is_staff
    assert (answer in report("?answers")) == is_staff
    # Unless they ask, staff get the edition that is safe to pass on.
    assert answer not in report("")


@as_each_role
def test_only_staff_see_failures_and_notes_for_the_instructor(client, course, person, is_staff):
    # Two balancing forces that agree to the last digit earn a note, which release does not show to the student.
    world = world_of(course, "forces")
    world.release()
    world.submission.jobs.update(state=Job.State.FAILED, error="The disk is full")
    client.force_login(getattr(world, person))
    page = html.unescape(client.get(reverse("result", args=[world.submission.pk])).text)
    assert ("The disk is full" in page) == is_staff
    assert (world.submission.run.marks.instructor_notes[0].uk in page) == is_staff
