"""An xlsx upload, given back with its cells marked."""

from django.http import Http404, HttpResponse

from assignments.language import current_language
from grading.models import Submission
from grading.reports.marked_workbook import marked_workbook
from grading.services.reporting import marked_run
from grading.services.uploading import original_of
from grading.services.worksheets import worksheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import XLSX, download


@allow(Who.OWNER_OR_STAFF, Submission, "upload", "allocation__enrolment", "allocation__assignment")
def marked(request: Request, submission: Submission) -> HttpResponse:
    """Staff get the student's edition, which is safe to pass on."""
    upload = submission.upload
    if not upload.remarks.is_xlsx:
        raise Http404
    run = marked_run(submission)
    marks = run.marks if submission.allocation.terms.is_released() else run.marks.concealed()
    content = marked_workbook(original_of(upload), worksheet_of(run), marks, current_language())
    # The format was told by content, so the name may not say it.
    is_named = upload.filename.lower().endswith((".xlsx", ".xlsm"))
    return download(content, upload.filename if is_named else f"{upload.filename}.xlsx", XLSX)
