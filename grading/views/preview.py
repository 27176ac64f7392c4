"""What we read: the step between an upload and an attempt. It shows no verdicts."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from assignments.access import Request, Who, allow
from assignments.language import current_language
from assignments.worksheets import split_cell, worksheet_for
from assignments.worksheets.working import shown_value
from grading.models import Submission, Upload
from grading.services import uploading

_RELATED = ("allocation__assignment", "allocation__enrolment", "allocation__variant__task")


@allow(Who.OWNER, Upload, *_RELATED)
def preview(request: Request, upload: Upload) -> HttpResponse:
    if submission := Submission.objects.filter(upload=upload).first():
        return redirect("result", submission.pk)
    worksheet, answers = worksheet_for(upload.allocation.problem), upload.answers
    rows = []
    for cell in worksheet.cells:
        if answer := answers.get(cell):
            quantity = worksheet.quantity_of(cell)
            shown = (
                answer.raw
                if answer.value is None
                else shown_value(quantity, answer.value, current_language(), 6)
            )
            rows.append((quantity, split_cell(cell)[1], shown, answer))
    notes = uploading.reading_of(upload).notes if upload.original else ()
    return render(request, "student/preview.html", {"upload": upload, "rows": rows, "notes": notes})


@allow(Who.OWNER, Upload, *_RELATED)
@require_POST
def confirm(request: Request, upload: Upload) -> HttpResponse:
    return redirect("result", uploading.confirm(upload).pk)
