"""An upload, given back with its values marked."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect

from assignments.language import current_language
from assignments.text import UserError
from grading.models import Submission, Upload
from grading.reports.marked_file import can_be_marked, marked_file
from grading.services.reporting import marked_run
from grading.services.uploading import original_of
from grading.services.worksheets import worksheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import DOCX, PDF, XLSX, download

_CONTENT_TYPES = {"xlsx": XLSX, "docx": DOCX, "pdf": PDF}


def has_marked_file(upload: Upload) -> bool:
    if not upload.original:
        return False
    try:
        return upload.remarks.is_xlsx or can_be_marked(original_of(upload))
    except OSError:
        # The result must show even when the file's storage is out of reach.
        return False


@allow(Who.OWNER_OR_STAFF, Submission, "upload", "allocation__enrolment", "allocation__assignment")
def marked(request: Request, submission: Submission, only_xlsx: bool = False) -> HttpResponse:
    """Staff get the student's edition, which is safe to pass on."""
    upload, language = submission.upload, current_language()
    if not has_marked_file(upload) or (only_xlsx and not upload.remarks.is_xlsx):
        raise Http404
    run = marked_run(submission)
    marks = run.marks if submission.allocation.terms.is_released() else run.marks.concealed()
    try:
        file = marked_file(original_of(upload), worksheet_of(run), marks, language)
    except UserError as error:
        messages.error(request, error.text[language])
        return redirect("result", submission.pk)
    return download(file.content, file.name_for(upload.filename), _CONTENT_TYPES[file.extension])
