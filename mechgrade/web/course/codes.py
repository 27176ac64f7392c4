"""Activation codes: issued, shown once, and printed on slips."""

from collections.abc import Sequence
from dataclasses import astuple
from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Course, Enrolment, User
from assignments.rosters.slips import Slip, slips_pdf
from assignments.services.activation import IssuedCode, issue_codes, valid_codes, without_password
from grading.gradebook.book import in_list_order
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.accounts.activation import activation_address
from mechgrade.web.course.forms.filters import GroupFilter
from mechgrade.web.downloads import PDF, download
from mechgrade.web.pages import form_page
from mechgrade.web.signed_forms import read_signed, sign


@allow(Who.INSTRUCTOR, Course)
def issue(request: Request, course: Course) -> HttpResponse:
    """Only for those who have no password, so nobody is locked out by it."""
    form = GroupFilter(request.POST, course)
    waiting = without_password(course.enrolments.filter(is_active=True))
    codeless = waiting.exclude(student__in=valid_codes().values("user"))
    if request.method != "POST":
        context = {"course": course, "form": form, "waiting": waiting.count(), "codeless": codeless.count()}
        return render(request, "course/issue_codes.html", context)
    chosen = waiting if "replace" in request.POST else codeless
    chosen = chosen.filter(group=group) if (group := form.chosen("group")) else chosen
    students = [x.student for x in in_list_order(list(chosen.select_related("student", "group")))]
    if not students:
        messages.warning(request, _("All of them already have a password or a valid code."))
        return redirect("codes", course.pk)
    back = reverse("students", args=[course.pk])
    return codes_page(request, course, issue_codes(students, request.user, course), back)


@allow(Who.INSTRUCTOR, Course)
@require_POST
def slips(request: Request, course: Course) -> HttpResponse:
    listed = [Slip(*fields) for fields in read_signed(request, "slips", course)]
    pdf = slips_pdf(listed, course.title, activation_address(request), current_language())
    return download(pdf, "activation-slips.pdf", PDF)


@allow(Who.INSTRUCTOR, Enrolment, "course", "student")
def reset_student(request: Request, enrolment: Enrolment) -> HttpResponse:
    return reset_page(request, enrolment.course, enrolment.student, reverse("student", args=[enrolment.pk]))


def reset_page(request: Request, course: Course, user: User, back: str) -> HttpResponse:
    if request.method == "POST":
        return codes_page(request, course, issue_codes([user], request.user, course), back)
    intro = _(
        "The present password and earlier codes stop working. With the new code they choose a new password."
    )
    title = _("Reset the password: %(name)s") % {"name": user}
    return form_page(request, course, title, _("Issue a new code"), back, intro=intro)


def codes_page(request: Request, course: Course, issued: Sequence[IssuedCode], back: str) -> HttpResponse:
    """The database keeps no code, so the page itself carries them on to the PDF."""
    groups = dict(course.enrolments.values_list("student", "group__name"))
    listed = [
        Slip(
            name=str(each.user),
            details=" · ".join(filter(None, [groups.get(each.user.pk), each.user.record_book])),
            login=each.user.username,
            code=each.code,
            expires=f"{timezone.localtime(each.expires_at):%d.%m.%Y}",
        )
        for each in issued
    ]
    address = activation_address(request)
    context = {
        "course": course,
        "slips": listed,
        "sealed": sign(request, "slips", course, [astuple(slip) for slip in listed]),
        "address": address,
        "is_local": urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"),
        "back": back,
    }
    return render(request, "course/codes.html", context)
