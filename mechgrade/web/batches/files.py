"""An assignment's page of files: works coming in, sheets going out, and the assignment's own file."""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any
from zipfile import ZipFile

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.documents import MAX_FILE_BYTES
from assignments.documents.formats.encodings import decode
from assignments.language import current_language
from assignments.models import Allocation, Assignment
from assignments.text import Text, UserError
from grading.batch.matching import participants_by_place
from grading.batch.moodle import GradingWorksheet
from grading.jobs import errands
from grading.services.batches import HAND_OUT_TITLE, check_has_students, upload_batch
from grading.services.exporting import active_allocations, assignment_file
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.batches.forms import BatchForm, HandOutForm
from mechgrade.web.downloads import download
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import posted

_NOBODY = Text("У цій групі немає студентів із варіантами.", "Nobody in this group has a variant.")
_NOBODY_IN_MOODLE = Text(
    "Жодного із цих студентів не знайдено в листі оцінювання Moodle.",
    "None of these students is in Moodle’s worksheet.",
)
_STILL_DEALING = Text(
    "Індивідуальні дані ще добираються. Спробуйте за хвилину.",
    "Personal data are still being drawn. Try again in a minute.",
)


@allow(Who.STAFF, Assignment, "course")
def overview(request: Request, assignment: Assignment) -> HttpResponse:
    form = BatchForm(posted(request), request.FILES or None)
    if form.is_valid():
        given = form.cleaned_data
        with refusal_on(form), _as_one_zip(given["works"]) as archive:
            batch = upload_batch(
                assignment,
                archive,
                given["works"][0].name + (" …" if given["works"][1:] else ""),
                worksheet=given["worksheet"] and given["worksheet"].read(MAX_FILE_BYTES + 1),
                handed_in_at=given["handed_in_at"],
                by=request.user,
            )
            return redirect("batch", batch.pk)
    return _page(request, assignment, form, HandOutForm(assignment.course))


@contextmanager
def _as_one_zip(files: Sequence[Any]) -> Iterator[IO[bytes]]:
    if len(files) == 1 and files[0].name.lower().endswith(".zip"):
        yield files[0]
        return
    with tempfile.TemporaryFile() as packed:
        with ZipFile(packed, "w") as archive:
            for file in files:
                with archive.open(file.name, "w") as member:
                    shutil.copyfileobj(file, member)
        yield packed


@allow(Who.STAFF, Assignment, "course")
@require_POST
def hand_out(request: Request, assignment: Assignment) -> HttpResponse:
    form = HandOutForm(assignment.course, request.POST, request.FILES)
    if form.is_valid():
        with refusal_on(form):
            check_has_students(assignment)
            group, file = form.cleaned_data["group"], form.cleaned_data["worksheet"]
            chosen = [
                x for x in active_allocations(assignment) if not group or x.enrolment.group_id == group.pk
            ]
            if not chosen:
                raise UserError(_NOBODY)
            worksheet = file.read(MAX_FILE_BYTES + 1) if file else b""
            if worksheet:
                _warn_of_the_missing(request, assignment, chosen, GradingWorksheet(worksheet))
            arguments = {
                "assignment": assignment.pk,
                "allocations": [each.pk for each in chosen],
                "worksheet": decode(worksheet),
                "language": current_language(),
            }
            errand = errands.start(
                "hand-out", arguments, title=HAND_OUT_TITLE, course=assignment.course, by=request.user
            )
            return redirect("errand", errand.pk)
    return _page(request, assignment, BatchForm(), form)


def _warn_of_the_missing(
    request: Request, assignment: Assignment, chosen: list[Allocation], worksheet: GradingWorksheet
) -> None:
    file = assignment_file(assignment, chosen)
    found = participants_by_place(file, worksheet.participants.values())
    if not found:
        raise UserError(_NOBODY_IN_MOODLE)
    if missing := [str(student) for place, student in enumerate(file.students) if place not in found]:
        words = _(
            "These students get nothing, since they are not in Moodle’s worksheet or cannot be told from namesakes. "
            "Give them their Moodle emails here:"
        )
        messages.warning(request, f"{words} {', '.join(missing)}")


@allow(Who.STAFF, Assignment, "course")
def export(request: Request, assignment: Assignment) -> HttpResponse:
    allocations = active_allocations(assignment)
    if any(each.awaits_data for each in allocations):
        raise UserError(_STILL_DEALING)
    content = assignment_file(assignment, allocations).dump()
    return download(content, f"assignment-{assignment.pk}.json", "application/json")


def _page(request: Request, assignment: Assignment, form: BatchForm, out_form: HandOutForm) -> HttpResponse:
    batches = assignment.batches.select_related("uploaded_by")
    context = {"assignment": assignment, "form": form, "out_form": out_form, "batches": batches}
    return render(request, "batches/files.html", context)
