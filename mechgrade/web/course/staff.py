"""A course's instructors and assistants."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assignments.models import Course, StaffMember, User
from assignments.services import courses
from assignments.services.activation import issue_codes
from assignments.text import Text, UserError
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.codes import codes_page, reset_page
from mechgrade.web.course.forms.people import RoleForm, StaffForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, posted

_NO_ACCOUNT = Text(
    "Облікового запису «{login}» немає. Щоб створити його, вкажіть ім’я.",
    "There is no account “{login}”. To create it, give the full name.",
)
_NOT_YOURS = Text(
    "Цей обліковий запис відкриває не лише ваш курс, тому його пароль скидає адміністратор або сам власник поштою.",
    "This account opens more than your course, so its password is reset by the administrator, or by mail.",
)


@allow(Who.INSTRUCTOR, Course)
def staff(request: Request, course: Course) -> HttpResponse:
    form = StaffForm(posted(request), request.user)
    if form.is_valid():
        with refusal_on(form), transaction.atomic():
            return _add(request, course, form.cleaned_data)
    members = course.staff.select_related("user").order_by("-role", "pk")
    listed = [(member, courses.may_reset(member, request.user)) for member in members]
    return render(request, "course/staff.html", {"course": course, "form": form, "members": listed})


@allow(Who.INSTRUCTOR, StaffMember, "course", "user")
def change_role(request: Request, member: StaffMember) -> HttpResponse:
    form = RoleForm(posted(request), initial={"role": member.role})
    back = reverse("course-staff", args=[member.course_id])
    if form.is_valid():
        role = form.cleaned_data["role"]
        with refusal_on(form):
            courses.set_role(member.course, member.user, None if role == "none" else role, request.user)
            messages.success(request, _("Saved."))
            return redirect("home" if member.user == request.user else back)
    return form_page(request, member.course, str(member.user), _("Save"), back, form=form)


@allow(Who.INSTRUCTOR, StaffMember, "course", "user")
def reset_password(request: Request, member: StaffMember) -> HttpResponse:
    if not courses.may_reset(member, request.user):
        raise UserError(_NOT_YOURS)
    return reset_page(request, member.course, member.user, reverse("course-staff", args=[member.course_id]))


def _add(request: Request, course: Course, given: dict[str, Any]) -> HttpResponse:
    """A name asks for a new account, so that a login which happens to be taken lets no stranger in."""
    login, back = given["login"], reverse("course-staff", args=[course.pk])
    if given["name"]:
        may_create = given.get("may_create_courses", False)
        new = courses.create_staff_account(
            login, given["name"], given["email"], may_create_courses=may_create
        )
        courses.set_role(course, new, given["role"], request.user)
        return codes_page(request, course, issue_codes([new], request.user, course), back)
    user = User.objects.filter(username=login).first()
    if user is None:
        raise UserError(_NO_ACCOUNT.format(login=login))
    courses.set_role(course, user, given["role"], request.user)
    messages.success(request, _("%(name)s is on the course’s staff.") % {"name": user})
    return redirect(back)
