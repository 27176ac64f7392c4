"""The first page after signing in."""

from django.http import HttpResponse
from django.shortcuts import render

from assignments.models import Allocation, Course
from grading.standings import standings
from mechgrade.web.access import Request, Who, allow


@allow(Who.SIGNED_IN)
def home(request: Request) -> HttpResponse:
    own = Allocation.objects.filter(enrolment__student=request.user, enrolment__is_active=True)
    standing = standings(own)
    listed = own.select_related("assignment__course", "variant").order_by(
        "-assignment__course", "assignment__created_at"
    )
    context = {
        "work": [(allocation, standing[allocation.pk]) for allocation in listed],
        "courses": Course.objects.filter(staff__user=request.user).prefetch_related("assignments"),
    }
    return render(request, "home.html", context)
