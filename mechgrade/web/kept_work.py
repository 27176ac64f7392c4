"""Keeps work that is sent from a page whose session or CSRF token has lapsed.

The student's forms carry a signed *ticket* that names the allocation, so a stranger or another site can have
nothing kept. The sender is still unknown: the work is only set aside, until its owner signs in and takes it.
Each allocation has room for one file, one set of typed values and one sending of drawings, for a day. They are
stored as sessions of their own, which every host can read, the sweeper clears away, and backups leave out.
"""

import base64
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core import signing
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from assignments.documents import limits
from assignments.models import Allocation
from assignments.text import Text, UserError
from assignments.throttle import Throttled, throttle
from grading.attachments.files import MAX_FILES
from mechgrade.web.student.answer_grid import typed_cells

KINDS = FILE, FORM, ATTACHMENTS = "file", "form", "attachments"
KEPT_FOR = timedelta(days=1)
_TICKET_LIFE = timedelta(days=30)
_SALT = "kept work"
# How many of each kind one allocation may send in the window. The web form saves itself as one types.
_LIMITS = {FILE: 10, FORM: 120, ATTACHMENTS: 10}
_WINDOW = timedelta(minutes=10)
_KINDS_BY_ROUTE = {"upload": FILE, "form": FORM, "form-autosave": FORM, "attach": ATTACHMENTS}
_TOO_MUCH = Text(
    "Ваш сеанс завершився, а зберегти до входу можна щонайбільше {count} файлів, разом до {limit} МБ. "
    "Увійдіть і додайте їх знову.",
    "Your session had ended, and at most {count} files, of {limit} MB in all, can be kept until you sign in. "
    "Sign in and attach them again.",
)


@dataclass(frozen=True)
class Kept:
    kind: str
    arrived_at: datetime
    filename: str = ""
    content: bytes = b""
    typed: dict[str, str] = field(default_factory=dict)
    # Attachments, as names and contents, and the id of their part.
    files: tuple[tuple[str, bytes], ...] = ()
    part: str = ""


def ticket_for(allocation: Allocation) -> str:
    return signing.dumps([allocation.pk, allocation.owner_id], salt=_SALT)


def keep_work(request: HttpRequest) -> HttpResponse | None:
    """The reply to a request that is about to be refused; `None` if it brings no work with a ticket."""
    route = request.resolver_match
    kind = _KINDS_BY_ROUTE.get(route.url_name or "") if route and request.method == "POST" else None
    allocation = _ticketed(request, route.kwargs["pk"]) if route and kind else None
    if not (route and kind and allocation):
        return None
    try:
        throttle(f"keep {kind}", allocation.pk, _LIMITS[kind], _WINDOW)
        if not (content := _sent_in(request, allocation, kind)):
            return None
    except UserError as error:
        status = 429 if isinstance(error, Throttled) else 400
        return render(request, "refused.html", {"reason": error.text}, status=status)
    arrived_at = request.META.get("mechgrade.arrived_at") or timezone.now()
    stored = SessionStore().encode(content | {"arrived_at": arrived_at.isoformat()})
    Session.objects.update_or_create(
        pk=_key(allocation, kind), defaults={"session_data": stored, "expire_date": arrived_at + KEPT_FOR}
    )
    told = _(
        "Your session had ended. What you sent is kept for a day, but is not handed in. Sign in to go on."
    )
    if route.url_name == "form-autosave":
        return JsonResponse({"message": told}, status=403)
    address = reverse("kept-work", args=[allocation.pk])
    if request.user.pk == allocation.owner_id:
        return redirect(address)
    messages.warning(request, told)
    return redirect_to_login(address)


def has_kept(allocation: Allocation) -> bool:
    return _slots(allocation, *KINDS).exists()


def kept_for(allocation: Allocation, kind: str) -> Kept | None:
    slot = _slots(allocation, kind).first()
    # It is empty if the site's secret key has changed.
    if not (stored := slot.get_decoded() if slot else {}):
        return None
    return Kept(
        kind,
        datetime.fromisoformat(stored["arrived_at"]),
        stored.get("filename", ""),
        base64.b64decode(stored.get("content", "")),
        stored.get("typed", {}),
        tuple((name, base64.b64decode(content)) for name, content in stored.get("files", [])),
        stored.get("part", ""),
    )


def discard(allocation: Allocation, *kinds: str) -> None:
    Session.objects.filter(pk__in=[_key(allocation, kind) for kind in kinds]).delete()


def _ticketed(request: HttpRequest, pk: int) -> Allocation | None:
    try:
        ticket = signing.loads(request.POST.get("ticket", ""), salt=_SALT, max_age=_TICKET_LIFE)
    except signing.BadSignature:
        return None
    allocation = Allocation.objects.filter(pk=pk).first()
    return allocation if allocation and ticket == [allocation.pk, allocation.owner_id] else None


def _sent_in(request: HttpRequest, allocation: Allocation, kind: str) -> dict[str, object]:
    if kind == FORM:
        return _typed_in(request, allocation)
    return _file_in(request) if kind == FILE else _attachments_in(request)


def _attachments_in(request: HttpRequest) -> dict[str, object]:
    chosen = request.FILES.getlist("files")
    if len(chosen) > MAX_FILES or sum(file.size or 0 for file in chosen) > limits.MAX_FILE_BYTES:
        raise UserError(_TOO_MUCH.format(count=MAX_FILES, limit=limits.MAX_FILE_BYTES // limits.MEGABYTE))
    files = [(file.name or "", base64.b64encode(file.read()).decode()) for file in chosen]
    return {"files": files, "part": request.POST.get("part", "")[:20]} if files else {}


def _file_in(request: HttpRequest) -> dict[str, object]:
    if pasted := request.POST.get("pasted"):
        name, content = _("pasted.txt"), pasted.encode("utf-8-sig", errors="replace")
    elif file := request.FILES.get("file"):
        limits.check_size(file.size or 0)
        name, content = file.name or "", file.read()
    else:
        return {}
    return {"filename": name, "content": base64.b64encode(content).decode()}


def _typed_in(request: HttpRequest, allocation: Allocation) -> dict[str, object]:
    typed = typed_cells(allocation, request.POST)
    return {"typed": typed} if any(typed.values()) else {}


def _slots(allocation: Allocation, *kinds: str) -> QuerySet[Session]:
    keys = [_key(allocation, kind) for kind in kinds]
    return Session.objects.filter(pk__in=keys, expire_date__gt=timezone.now())


def _key(allocation: Allocation, kind: str) -> str:
    return salted_hmac(_SALT, f"{allocation.pk}:{allocation.owner_id}:{kind}").hexdigest()
