"""A course's students."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Course, Enrolment
from assignments.rosters.doubts import unprintable_warning
from assignments.rosters.entries import RosterEntry
from assignments.services import enrolling
from assignments.services.activation import valid_codes
from grading.standings import standings
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import GroupFilter, PeopleFilter
from mechgrade.web.course.forms.people import StudentForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, page_of, posted


@allow(Who.STAFF, Course)
def students(request: Request, course: Course) -> HttpResponse:
    form = PeopleFilter(request.GET, course)
    context = {
        "course": course,
        "filter": form,
        "page": page_of(request, form.enrolments()),
        "with_code": set(
            valid_codes().filter(user__enrolments__course=course).values_list("user", flat=True)
        ),
    }
    return render(request, "course/students.html", context)


@allow(Who.INSTRUCTOR, Course)
@require_POST
def change_many(request: Request, course: Course) -> HttpResponse:
    ticked, action = set(request.POST.getlist("student")), request.POST.get("action")
    chosen = [x for x in course.enrolments.select_related("student", "group") if str(x.pk) in ticked]
    target = GroupFilter(request.POST, course)
    if not chosen or not target.is_valid() or action not in ("move", "leave", "return"):
        messages.warning(request, _("Tick the students first."))
    else:
        if action == "move":
            enrolling.move_students(
                chosen, course.groups.filter(pk=target.chosen("group")).first(), request.user
            )
        else:
            enrolling.set_active(chosen, action == "return", request.user)
        messages.success(request, _("Saved."))
    return redirect(reverse("students", args=[course.pk], query=request.GET))


@allow(Who.INSTRUCTOR, Course)
def add(request: Request, course: Course) -> HttpResponse:
    form, back = StudentForm(posted(request), course), reverse("students", args=[course.pk])
    if form.is_valid():
        with refusal_on(form):
            enrolment = enrolling.add_student(course, form.entry, request.user)
            _warn_of_unprintable(request, form.entry)
            return redirect("student", enrolment.pk)
    return form_page(request, course, _("Add a student"), _("Add"), back, form=form)


@allow(Who.STAFF, Enrolment, "course", "student", "group")
def student(request: Request, enrolment: Enrolment) -> HttpResponse:
    allocations = enrolment.allocations.select_related("assignment", "variant").order_by("assignment")
    listed, standing = list(allocations), standings(allocations)
    context = {
        "course": enrolment.course,
        "enrolment": enrolment,
        "work": [(allocation, standing[allocation.pk]) for allocation in listed],
        "with_code": set(valid_codes().filter(user=enrolment.student).values_list("user", flat=True)),
    }
    return render(request, "course/student.html", context)


@allow(Who.INSTRUCTOR, Enrolment, "course", "student", "group")
def edit(request: Request, enrolment: Enrolment) -> HttpResponse:
    user, back = enrolment.student, reverse("student", args=[enrolment.pk])
    initial = {
        "name": user.full_name,
        "record_book": user.record_book,
        "group": enrolment.group,
        "email": user.listed_email,
    }
    form = StudentForm(posted(request), enrolment.course, initial=initial)
    if form.is_valid():
        with refusal_on(form):
            enrolling.edit_student(enrolment, form.entry, form.cleaned_data["group"], request.user)
            messages.success(request, _("Saved."))
            _warn_of_unprintable(request, form.entry)
            return redirect(back)
    intro = _("The login and the variant stay as they are, even if the record book changes.")
    return form_page(request, enrolment.course, str(user), _("Save"), back, form=form, intro=intro)


def _warn_of_unprintable(request: Request, entry: RosterEntry) -> None:
    if warning := unprintable_warning(entry.name, entry.record_book):
        messages.warning(request, warning[current_language()])
