"""Staff hand in a file for a student, such as one that came by mail."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from assignments.documents import limits
from assignments.models import Allocation
from assignments.text import Text, UserError
from grading.models import Upload
from grading.services import uploading
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.marking.forms import StaffUploadForm
from mechgrade.web.pages import posted
from mechgrade.web.student.answer_grid import AnswerGrid

_RELATED = ("assignment__course", "enrolment__student", "variant__task")
_NO_UPLOAD = Text("Спершу завантажте файл.", "Upload the file first.")


@allow(Who.STAFF, Allocation, *_RELATED)
def upload(request: Request, allocation: Allocation) -> HttpResponse:
    """As for a student, what was read is shown before an attempt is made of it."""
    form = StaffUploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        file, at = form.cleaned_data["file"], form.cleaned_data["at"]
        with refusal_on(form):
            limits.check_size(file.size)
            received = uploading.receive(allocation, file.read(), file.name, at, request.user)
            return redirect(reverse("staff-upload", args=[allocation.pk], query={"upload": received.pk}))
    context = {"allocation": allocation, "form": form, "closed": uploading.why_closed(allocation)}
    if read := _named_upload(allocation, request.GET.get("upload", "")):
        context |= {
            "upload": read,
            "grid": AnswerGrid(allocation, read.answers, {}, {}),
            "is_late": bool(allocation.terms.days_late(read.changed_at)),
        }
    return render(request, "marking/staff_upload.html", context)


@allow(Who.STAFF, Allocation, *_RELATED)
@require_POST
def confirm(request: Request, allocation: Allocation) -> HttpResponse:
    read = _named_upload(allocation, request.POST.get("upload", ""))
    if read is None:
        raise UserError(_NO_UPLOAD)
    return redirect("result", uploading.confirm(read, request.user).pk)


def _named_upload(allocation: Allocation, pk: str) -> Upload | None:
    """Never one of the student's own: only they decide whether to hand those in."""
    return allocation.uploads.exclude(staff=None).filter(pk=pk).first() if pk.isdecimal() else None
