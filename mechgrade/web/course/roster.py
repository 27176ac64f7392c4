"""Importing a group list: read, previewed, and only then written."""

from dataclasses import astuple

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Course
from assignments.rosters import read_roster
from assignments.rosters.entries import RosterEntry
from assignments.services.enrolling import import_roster, plan_import
from grading.reading import MAX_FILE_BYTES
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.people import RosterForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import posted
from mechgrade.web.signed_forms import read_signed, sign


@allow(Who.INSTRUCTOR, Course)
def preview(request: Request, course: Course) -> HttpResponse:
    form = RosterForm(posted(request), request.FILES or None)
    context = {"course": course, "form": form}
    if form.is_valid():
        given = form.cleaned_data
        data = given["file"].read(MAX_FILE_BYTES + 1) if given["file"] else given["text"].encode()
        with refusal_on(form):
            roster = read_roster(data, given["group"])
            plan = plan_import(course, roster.entries)
            problems = roster.problems + plan.problems
            errors = [problem for problem in problems if problem.is_error]
            context |= {
                "plan": plan,
                "counts": {outcome: plan.count(outcome) for outcome in ("new", "changed", "same")},
                "errors": errors,
                "warnings": [problem for problem in problems if not problem.is_error],
                "sealed": ""
                if errors
                else sign(request, "roster", course, list(map(astuple, roster.entries))),
            }
    return render(request, "course/roster.html", context)


@allow(Who.INSTRUCTOR, Course)
@require_POST
def confirm(request: Request, course: Course) -> HttpResponse:
    entries = [RosterEntry(*fields) for fields in read_signed(request, "roster", course)]
    plan = import_roster(course, entries, request.user)
    counts = {"new": plan.count("new"), "changed": plan.count("changed")}
    messages.success(request, _("Students added: %(new)s. Changed: %(changed)s.") % counts)
    return redirect("students", course.pk)
