"""The first page after signing in."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from assignments.models import Allocation, Course, User
from assignments.services.notices import notices_of
from grading.standings import standings
from mechgrade.web import waiting
from mechgrade.web.access import Request, Who, allow

_NOTICES_SHOWN = 5


@allow(Who.SIGNED_IN)
def home(request: Request) -> HttpResponse:
    return render(request, "home.html", _as_student(request.user) | _as_staff(request.user))


def _as_student(user: User) -> dict[str, Any]:
    own = Allocation.objects.filter(enrolment__student=user, enrolment__is_active=True)
    standing = standings(own)
    listed = own.select_related("assignment__course", "enrolment", "variant").order_by(
        "-assignment__course", "assignment__created_at"
    )
    shown = [each for each in listed if each.assignment.is_shown]
    current = [
        each for each in listed if not (each.assignment.course.archived_at or each.assignment.is_draft)
    ]
    return {
        "work": [(x, standing[x.pk], waiting.for_student(x, standing[x.pk])) for x in current if x in shown],
        "coming": [each.assignment for each in current if each not in shown],
        "past_work": [each for each in shown if each not in current],
        "notices": notices_of(user).filter(read_at=None).select_related("enrolment__course")[:_NOTICES_SHOWN],
    }


def _as_staff(user: User) -> dict[str, Any]:
    courses = Course.objects.filter(staff__user=user)
    current = courses.filter(archived_at=None).prefetch_related("assignments")
    waits = waiting.for_staff(user, current) if current else {}
    return {
        "courses": [(course, [(x, waits.get(x.pk)) for x in course.assignments.all()]) for course in current],
        "past_courses": courses.exclude(archived_at=None),
    }
