"""One batch: its progress, who is who, its results and their files."""

import tempfile

from django.db.models import Q
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.text import Text, UserError
from grading.batch.results import grade_table
from grading.batch.sources import Source
from grading.gradebook.batch_results import Line, lines_of, scores_by_participant, write_reports
from grading.models import Batch, BatchWork, Job, Submission
from grading.services.batches import confirm_batch, is_busy, worksheet_of_batch
from grading.services.exporting import active_allocations
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.batches.forms import WhoIsWhoForm
from mechgrade.web.downloads import XLSX, download
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, posted

_RELATED = ("assignment__course", "errand__job")
_NOT_READY = Text("Ці роботи ще не перевірено.", "These works have not been marked yet.")


@allow(Who.STAFF, Batch, *_RELATED)
def page(request: Request, batch: Batch) -> HttpResponse:
    context: dict[str, object] = {
        "batch": batch,
        "assignment": batch.assignment,
        "progress": _progress(batch),
    }
    if "HX-Request" in request.headers:
        if context["progress"]:
            return render(request, "batches/progress.html", context)
        return HttpResponse(headers={"HX-Refresh": "true"})
    if not context["progress"] and not batch.confirmed_at and batch.works.exists():
        return redirect("batch-check", batch.pk)
    if not context["progress"]:
        lines = lines_of(batch)
        marked = sum(line.result.score is not None for line in lines)
        context |= {"lines": lines, "marked": marked, "unmarked": len(lines) - marked}
    return render(request, "batches/batch.html", context)


def _progress(batch: Batch) -> dict[str, object] | None:
    if batch.errand and is_busy(batch):
        return {"title": batch.errand.title, "done": batch.errand.done, "total": batch.errand.total}
    own = Submission.objects.filter(pk__in=batch.works.values("submission"))
    unfinished = Q(
        jobs__kind__in=[Job.Kind.MARK, Job.Kind.REPORT],
        jobs__state__in=[Job.State.WAITING, Job.State.RUNNING],
    )
    if left := own.filter(unfinished).distinct().count():
        return {"title": _("Being marked"), "done": own.count() - left, "total": own.count()}
    return None


@allow(Who.STAFF, Batch, *_RELATED)
def who_is_who(request: Request, batch: Batch) -> HttpResponse:
    rows = list(batch.works.filter(submission=None))
    if is_busy(batch) or not rows:
        return redirect("batch", batch.pk)
    # What needs a decision comes first.
    rows.sort(key=lambda row: (bool(row.allocation_id), not (row.findings.warnings or row.findings.reason)))
    allocations = active_allocations(batch.assignment)
    form = WhoIsWhoForm(posted(request), rows, allocations)
    if form.is_valid():
        with refusal_on(form):
            confirm_batch(batch, form.owners, request.user)
            return redirect("batch", batch.pk)
    owners = set(batch.works.values_list("allocation", flat=True))
    context = {
        "batch": batch,
        "assignment": batch.assignment,
        "form": form,
        "rows": [(row, form[str(row.pk)]) for row in rows],
        "unmatched": sum(not row.allocation_id for row in rows),
        "absent": [label for label, each in form.students.items() if each.pk not in owners],
    }
    return render(request, "batches/who_is_who.html", context)


@allow(Who.STAFF, BatchWork, "batch__assignment")
def original(request: Request, row: BatchWork, index: int) -> HttpResponse:
    if index >= len(row.work.entries):
        raise Http404
    entry = row.work.entries[index]
    with row.batch.source.open("rb") as file:
        return download(Source(file).read(entry), entry.name)


@allow(Who.STAFF, Batch, *_RELATED)
def grades(request: Request, batch: Batch) -> HttpResponse:
    return download(
        grade_table([line.result for line in _final(batch)], current_language()), "grades.xlsx", XLSX
    )


@allow(Who.STAFF, Batch, *_RELATED)
def worksheet(request: Request, batch: Batch) -> HttpResponse:
    own = worksheet_of_batch(batch)
    if own is None:
        raise Http404
    return download(
        own.filled(scores_by_participant(_final(batch))), "worksheet.csv", "text/csv; charset=utf-8"
    )


@allow(Who.STAFF, Batch, *_RELATED)
def reports(request: Request, batch: Batch, for_moodle: bool = False) -> FileResponse:
    lines = _final(batch)
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    write_reports(lines, file, for_moodle)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename="feedback.zip" if for_moodle else "reports.zip")


def _final(batch: Batch) -> list[Line]:
    if not batch.confirmed_at or _progress(batch):
        raise UserError(_NOT_READY)
    return lines_of(batch)


@allow(Who.STAFF, Batch, *_RELATED)
def delete(request: Request, batch: Batch) -> HttpResponse:
    if request.method == "POST":
        batch.delete()
        return redirect("files", batch.assignment_id)
    intro = _("The zip and this page are deleted. The attempts that were made of it, and their grades, stay.")
    back = reverse("batch", args=[batch.pk])
    return form_page(
        request, batch.assignment.course, _("Delete these files"), _("Delete"), back, intro=intro
    )
