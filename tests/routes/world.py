from functools import cached_property

from django.urls import reverse
from django.utils import timezone

from tests import factories
from tests.routes.listing import all_audiences, all_routes


class World:
    """A course with one record of every kind that a route can name, all about one student's work."""

    def __init__(self, allocation, values=None):
        self.allocation, self.values = allocation, values
        self.assignment = allocation.assignment
        self.course = self.assignment.course
        self.student = allocation.enrolment.student
        self.instructor = factories.make_staff(self.course)
        self.assistant = factories.make_staff(self.course, "assistant")
        self.submission = factories.make_submission(allocation, values)
        # What `pk` stands for, by the model in the view's rule.
        self.records = {}
        # Every other argument of a route, by its name.
        self.arguments = {}
        self.add(self.course, self.assignment, allocation.enrolment, allocation, self.submission)
        for audience in all_audiences():
            if hasattr(audience, "furnish"):
                audience.furnish(self)

    def add(self, *records):
        self.records |= {type(record): record for record in records}

    def people(self):
        """One person for each name in `roles`. The outsiders are made by this call."""
        return {
            "anonymous": None,
            "owner": self.student,
            "classmate": factories.make_allocation(self.assignment).enrolment.student,
            "assistant": self.assistant,
            "instructor": self.instructor,
            "other instructor": factories.make_staff(factories.make_course()),
            "operator": factories.make_user("Operator", is_superuser=True),
        }

    def address(self, route):
        try:
            values = {
                name: self.records[route.view.access.model].pk if name == "pk" else self.arguments[name]
                for name in route.arguments
            }
        except KeyError as missing:
            raise LookupError(f"{route.name} needs {missing}: add it in its audience's `furnish`") from None
        return reverse(route.name, kwargs=values)

    @cached_property
    def addresses(self):
        return {route.name: self.address(route) for route in all_routes()}

    def release(self):
        self.assignment.release_at = timezone.now()
        self.assignment.save()
