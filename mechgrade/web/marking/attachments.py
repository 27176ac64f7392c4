"""Files for the parts that are marked by hand. None is ever served as something that a browser would run."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django.contrib import messages
from django.core.files.base import File
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Allocation
from assignments.text import Text, UserError
from assignments.throttle import throttle
from grading.attachments.files import check_file
from grading.models import Attachment
from grading.services import attaching
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import download

# Each may start a process. The limits are for one person.
FILE_LIMIT, PAGE_LIMIT, STAFF_LIMIT = 60, 60, 1000
_WINDOW = timedelta(minutes=10)
_INERT = "default-src 'none'; sandbox"
_NO_FILE = Text("Виберіть файл.", "Choose a file.")


@allow(Who.OWNER_OR_STAFF, Allocation, "assignment", "enrolment")
@require_POST
def attach(request: Request, allocation: Allocation) -> HttpResponse:
    arrived = request.META.get("mechgrade.arrived_at") or timezone.now()
    attach_all(request, allocation, request.POST.get("part", ""), request.FILES.getlist("files"), arrived)
    return redirect("work", allocation.pk)


def attach_all(
    request: Request, allocation: Allocation, part_id: str, chosen: Sequence["File[bytes]"], arrived: datetime
) -> None:
    """Says what became of each. One bad file does not stop the others."""
    parts = {str(part.pk): part for part in allocation.assignment.hand_parts.all()}
    part = parts.get(part_id)
    if not (part and chosen):
        raise UserError(_NO_FILE)
    for file in chosen:
        name = file.name or ""
        try:
            _throttle(request, "attach", FILE_LIMIT)
            check_file(name, file.size or 0)
            attaching.attach(allocation, part, file.read(), name, request.user, arrived)
        except UserError as error:
            refusal = _("“%(name)s” is not attached.") % {"name": name}
            messages.error(request, f"{refusal} {error.text[current_language()]}")
        else:
            messages.success(request, _("“%(name)s” is attached.") % {"name": name})


@allow(Who.OWNER_OR_STAFF, Attachment, "allocation__enrolment")
def original(request: Request, attachment: Attachment) -> HttpResponse:
    response = download(attaching.original_of(attachment), attachment.filename)
    response["Content-Security-Policy"] = _INERT
    return response


@allow(Who.OWNER_OR_STAFF, Attachment, "allocation__enrolment")
def page(request: Request, attachment: Attachment) -> HttpResponse:
    number = request.GET.get("number", "1")
    if number not in map(str, attachment.page_numbers):
        raise Http404
    if number != "1":
        _throttle(request, "draw", PAGE_LIMIT)
    jpeg = attaching.page_as_jpeg(attachment, int(number))
    return HttpResponse(jpeg, "image/jpeg", headers={"Content-Security-Policy": _INERT})


@allow(Who.OWNER_OR_STAFF, Attachment, "allocation__enrolment")
@require_POST
def remove(request: Request, attachment: Attachment) -> HttpResponse:
    attaching.remove(attachment, request.user)
    messages.success(request, _("“%(name)s” is removed.") % {"name": attachment.filename})
    return redirect("work", attachment.allocation_id)


def _throttle(request: Request, action: str, limit: int) -> None:
    throttle(action, request.user.pk, limit if request.role == "owner" else STAFF_LIMIT, _WINDOW)
