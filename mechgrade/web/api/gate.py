"""Lets a request into the API: by its token, and then by the same rule as guards the pages.

django-ninja is imported only after that, so commands and sites that do not use the API never load it.
"""

from functools import wraps
from typing import Any

from django.conf import settings
from django.core.exceptions import BadRequest, PermissionDenied, SuspiciousOperation
from django.db.models import Model
from django.http import Http404, HttpResponseBase, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.urls import URLPattern, path
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from assignments.language import current_language
from assignments.services.tokens import owner_of
from assignments.text import UserError
from assignments.throttle import Throttled
from mechgrade.web.access import Request, View, Who, allow

PREFIX = "api/v1/"


def endpoint(method: str, address: str, name: str, who: Who, model: type[Model] | None = None) -> URLPattern:
    """The route to the operation whose `url_name` is `name`."""

    def operate(request: Request, subject: Model | None = None) -> HttpResponseBase:
        from mechgrade.web.api.operations import VIEWS

        return VIEWS[name](request, pk=subject.pk) if subject else VIEWS[name](request)

    view = _by_token(allow(who, model)(operate), method)
    view.method = method  # type: ignore[attr-defined]
    return path(PREFIX + address, view, name=name)


def when_enabled(view: View) -> View:
    @wraps(view)
    def checked(request: Request, **arguments: Any) -> HttpResponseBase:
        if not settings.API_ENABLED:
            raise Http404
        return view(request, **arguments)

    return checked


def error(status: int, detail: str, headers: dict[str, str] | None = None) -> JsonResponse:
    return JsonResponse(
        {"detail": detail}, status=status, headers=headers, json_dumps_params={"ensure_ascii": False}
    )


@csrf_exempt
@allow(Who.ANYONE)
def unknown(request: Request, rest: str) -> JsonResponse:
    """So that a program gets JSON, and not a page."""
    return error(404, _("There is no such thing, or it is not yours."))


def _by_token(view: View, method: str) -> View:
    """A session never counts here, so another site cannot borrow one, and no CSRF token is needed."""

    @csrf_exempt
    @wraps(view)
    def admitted(request: Request, **arguments: Any) -> HttpResponseBase:
        if not settings.API_ENABLED:
            return error(404, _("The API is switched off on this site."))
        if request.method != method:
            return error(
                405, _("This address takes only %(method)s.") % {"method": method}, {"Allow": method}
            )
        scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
        user = owner_of(token.strip()) if scheme.lower() == "bearer" else None
        if user is None:
            reason = _("The token is missing, wrong, revoked or out of date.")
            return error(401, reason, {"WWW-Authenticate": "Bearer"})
        request.user = user
        with translation.override(user.language):
            response = _with_errors_as_json(view, request, arguments)
        response["Content-Language"] = user.language
        return response

    return admitted


def _with_errors_as_json(view: View, request: Request, arguments: dict[str, Any]) -> HttpResponseBase:
    try:
        return view(request, **arguments)
    except (BadRequest, MultiPartParserError, SuspiciousOperation):
        return error(400, _("The request’s body could not be read."))
    except PermissionDenied:
        return error(403, _("Your role in the course does not allow this."))
    except Http404:
        return error(404, _("There is no such thing, or it is not yours."))
    except UserError as refusal:
        return error(429 if isinstance(refusal, Throttled) else 409, refusal.text[current_language()])
