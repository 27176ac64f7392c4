"""One student's assignment: its page, its workbook, and the upload."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.templatetags.static import static
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.documents import limits
from assignments.language import current_language
from assignments.models import Allocation
from assignments.services.key_results import key_results_among
from assignments.services.versions import note_start
from assignments.sheets import Figure, task_sheet
from assignments.text import Text, UserError
from assignments.throttle import Throttled, throttle
from assignments.workbook import blank_workbook
from grading.services import uploading
from grading.services.worksheets import present_worksheet, worksheet_of
from grading.standings import standing_of
from mechgrade.web import kept_work
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import XLSX, download

UPLOAD_LIMIT = 30
UPLOAD_WINDOW = timedelta(minutes=10)
_RELATED = ("assignment", "enrolment", "variant__task")


@allow(Who.OWNER_OR_STAFF, Allocation, "assignment__course", *_RELATED)
def work(request: Request, allocation: Allocation) -> HttpResponse:
    return _page(request, allocation)


@allow(Who.OWNER_OR_STAFF, Allocation, *_RELATED)
def figure(request: Request, allocation: Allocation) -> HttpResponse:
    """The task sheet's first figure. It is fetched apart, so that the page never waits for drawing."""
    language = current_language()
    for block in task_sheet(allocation.problem, language, allocation.assignment.sections).blocks:
        if isinstance(block, Figure):
            # The drawing is styled from within.
            policy = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
            return HttpResponse(block.picture(language).svg, "image/svg+xml", headers=policy)
    return redirect(static("linkage.svg"))


@allow(Who.OWNER_OR_STAFF, Allocation, *_RELATED)
def workbook(request: Request, allocation: Allocation) -> HttpResponse:
    if request.role == "owner":
        note_start(allocation)
    problem = allocation.problem
    content = blank_workbook(worksheet_of(allocation), current_language(), allocation.assignment.sections)
    return download(content, f"workbook-{problem.label}.xlsx", XLSX)


@allow(Who.OWNER, Allocation, *_RELATED)
@require_POST
def upload(request: Request, allocation: Allocation) -> HttpResponse:
    # The time spent waiting for a free thread is the server's, not the student's.
    arrived = request.META.get("mechgrade.arrived_at") or timezone.now()
    try:
        throttle("upload", request.user.pk, UPLOAD_LIMIT, UPLOAD_WINDOW)
        file = request.FILES.get("file")
        if pasted := request.POST.get("pasted"):
            file = SimpleUploadedFile(_("pasted.txt"), pasted.encode("utf-8-sig", errors="replace"))
        if file is None:
            raise UserError(Text("Виберіть файл із результатами.", "Choose the file with your results."))
        limits.check_size(file.size or 0)
        received = uploading.receive(allocation, file.read(), file.name or "", arrived)
    except UserError as error:
        return _page(request, allocation, error.text, 429 if isinstance(error, Throttled) else 400)
    return redirect("preview", received.pk)


def _page(
    request: Request, allocation: Allocation, refusal: Text | None = None, status: int = 200
) -> HttpResponse:
    standing, unconfirmed = standing_of(allocation), uploading.unconfirmed(allocation)
    quantities = present_worksheet(allocation.problem).quantities.values()
    context = {
        "allocation": allocation,
        "assignment": allocation.assignment,
        "problem": allocation.problem,
        "key_results": key_results_among(quantities, allocation.assignment),
        "standing": standing,
        "terms": standing.terms,
        "is_late": bool(standing.terms.days_late(timezone.now())),
        "attempts": [
            (each, standing.grade_of(each.pk)) for each in allocation.submissions.order_by("-number")
        ],
        "unconfirmed": unconfirmed,
        "too_late_to_confirm": unconfirmed and uploading.why_unconfirmable(unconfirmed),
        "closed": uploading.why_closed(allocation),
        "refusal": refusal,
        "ticket": kept_work.ticket_for(allocation),
        "has_kept": request.role == "owner" and kept_work.has_kept(allocation),
        "megabytes": limits.MAX_FILE_BYTES // limits.MEGABYTE,
    }
    return render(request, "student/work.html", context, status=status)
