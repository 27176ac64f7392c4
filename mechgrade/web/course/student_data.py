"""One student's data: a copy of them, or their erasure."""

from tempfile import TemporaryFile

from axes.utils import reset
from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from assignments.models import Enrolment, User
from assignments.rosters.entries import plain_key
from grading.services.student_data import erase_student, export_student, is_only_course
from mechgrade.web import kept_work
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.pages import form_page, posted


class EraseForm(forms.Form):
    record_book = forms.CharField(
        label=gettext_lazy("To confirm, type the student’s record book"), max_length=40
    )


@allow(Who.INSTRUCTOR, Enrolment, "course", "student", in_archive=True)
@require_POST
def export(request: Request, enrolment: Enrolment) -> FileResponse:
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    export_student(enrolment, file, request.user)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{enrolment.student.username}.zip")


@allow(Who.INSTRUCTOR, Enrolment, "course", "student", in_archive=True)
def erase(request: Request, enrolment: Enrolment) -> HttpResponse:
    form, student, loses_account = EraseForm(posted(request)), enrolment.student, is_only_course(enrolment)
    if form.is_valid():
        if plain_key(form.cleaned_data["record_book"]) == plain_key(student.record_book or student.username):
            _erase(enrolment, request.user)
            messages.success(request, _("The student’s data have been erased."))
            return redirect("students", enrolment.course_id)
        form.add_error("record_book", _("That is not this student’s record book."))
    warning = _(
        "Their work, files, marks and notices in this course go for good. Earlier backups still hold them."
    )
    intro = (
        _("The account goes too.") if loses_account else _("The account stays, as it is in another course.")
    )
    title = _("Erase all data: %(name)s") % {"name": f"{student} ({student.record_book or student.username})"}
    back = reverse("student", args=[enrolment.pk])
    return form_page(
        request,
        enrolment.course,
        title,
        _("Erase"),
        back,
        form=form,
        warning=warning,
        intro=intro,
        danger=True,
    )


def _erase(enrolment: Enrolment, by: User) -> None:
    """Also what no foreign key leads to: work that was set aside, and the record of failed sign-ins."""
    for allocation in enrolment.allocations.all():
        kept_work.discard(allocation, *kept_work.KINDS)
    erase_student(enrolment, by)
    reset(username=enrolment.student.username)
