"""Every route of the site, made into real addresses within one small course."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from assignments.models import Extension, Group
from assignments.task_store import store_task
from grading.models import Appeal, Override, Regrade
from tests import factories


@dataclass(frozen=True)
class Route:
    name: str
    view: object
    arguments: tuple[str, ...]


def all_routes(patterns=None, inherited=()):
    routes = []
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            routes += all_routes(entry.url_patterns, arguments)
        else:
            routes.append(Route(entry.name, entry.callback, arguments))
    return routes


class World:
    """A course with one record of every kind that a route can name, all about one student's work."""

    def __init__(self, allocation, values=None):
        assignment, enrolment = allocation.assignment, allocation.enrolment
        course = assignment.course
        self.allocation, self.student = allocation, enrolment.student
        self.instructor = factories.make_staff(course)
        self.assistant = factories.make_staff(course, "assistant")
        self.submission = factories.make_submission(allocation, values)
        cell = next(iter(self.submission.run.marks.cells))
        by = self.instructor
        records = [
            course,
            assignment,
            enrolment,
            allocation,
            self.submission,
            self.submission.jobs.first(),
            factories.make_upload(allocation, values),
            course.staff.get(user=self.assistant),
            store_task(allocation.problem.task, course),
            Group.objects.create(course=course, name="Group 1"),
            Extension.objects.create(allocation=allocation, extra_attempts=1, granted_by=by),
            Override.objects.create(
                submission=self.submission, cell=cell, value=50, reason="Half", made_by=by
            ),
            Appeal.objects.create(submission=self.submission, cell=cell, message="Please look again."),
            Regrade.objects.create(assignment=assignment, started_by=by),
        ]
        # What `pk` stands for, by the model in the view's rule.
        self.records = {type(record): record for record in records}
        # Every other argument of a route.
        self.arguments = {
            "variant_id": allocation.variant_id,
            "cell": cell,
            "code": allocation.problem.task.code,
            "uidb64": "MA",
            "token": "not-a-token",
        }

    def address(self, route):
        values = {
            name: self.records[route.view.access.model].pk if name == "pk" else self.arguments[name]
            for name in route.arguments
        }
        return reverse(route.name, kwargs=values)

    def release(self):
        self.allocation.assignment.release_at = timezone.now()
        self.allocation.assignment.save()
