"""Work that arrived after the session had ended. Its owner takes it or throws it away."""

from django.contrib import messages
from django.core.files.base import ContentFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assignments.models import Allocation
from assignments.text import Text, UserError
from grading.services import attaching, uploading
from grading.services.correcting import save_draft
from mechgrade.web import kept_work
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.kept_work import ATTACHMENTS, FILE, KINDS, Kept
from mechgrade.web.marking.attachments import attach_all


@allow(Who.OWNER, Allocation, "assignment", "enrolment", "variant__task")
def kept(request: Request, allocation: Allocation) -> HttpResponse:
    found = [each for kind in KINDS if (each := kept_work.kept_for(allocation, kind))]
    # The time tells what the page showed from what may have replaced it since.
    chosen = next((x for x in found if x.arrived_at.isoformat() == request.POST.get(x.kind)), None)
    refusal = None
    if chosen and "discard" in request.POST:
        kept_work.discard(allocation, chosen.kind)
        return redirect("work", allocation.pk)
    if chosen:
        try:
            return _take(request, allocation, chosen)
        except UserError as error:
            refusal = error.text
    context = {
        "allocation": allocation,
        "kept": [(each, _why_closed(allocation, each)) for each in found],
        "refusal": refusal,
    }
    return render(request, "student/kept.html", context, status=400 if refusal else 200)


def _why_closed(allocation: Allocation, work: Kept) -> Text | None:
    if work.kind == ATTACHMENTS:
        return attaching.why_closed(allocation, work.arrived_at)
    return uploading.why_closed(allocation, work.arrived_at if work.kind == FILE else None)


def _take(request: Request, allocation: Allocation, work: Kept) -> HttpResponse:
    """A file goes to the preview, and drawings to their part, with the time at which they came.

    Typed values go into the draft.
    """
    if work.kind == FILE:
        upload = uploading.receive(allocation, work.content, work.filename, work.arrived_at)
        response = redirect("preview", upload.pk)
    elif work.kind == ATTACHMENTS:
        files = [ContentFile(content, name) for name, content in work.files]
        attach_all(request, allocation, work.part, files, work.arrived_at)
        response = redirect("work", allocation.pk)
    else:
        save_draft(allocation, work.typed)
        messages.success(request, _("The draft is saved."))
        response = redirect("form", allocation.pk)
    kept_work.discard(allocation, work.kind)
    return response
