"""Pages that a platform may show in a frame, where we have no cookie."""

import logging
from collections.abc import Collection
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt

from assignments.text import UserError
from mechgrade.web.access import View
from mechgrade.web.lti.problems import PlatformError

logger = logging.getLogger(__name__)


def is_framed(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def frame_page(
    request: HttpRequest, template: str, origins: Collection[str], status: int = 200, **context: Any
) -> HttpResponse:
    """Only those servers may frame it, and only they and we may receive its forms."""
    response = render(request, f"lti/{template}.html", context, status=status)
    servers = " ".join(sorted(origins))
    response["Content-Security-Policy"] = (
        f"default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self' {servers}; "
        f"frame-ancestors {servers}"
    )
    return response


def refusal(request: HttpRequest, error: UserError | PlatformError) -> HttpResponse:
    """It has nothing to press, so anyone may frame it: we may not know yet who is asking."""
    logger.info("%s was refused: %s", request.path, error)
    reason = error.text if isinstance(error, UserError) else error.words
    return frame_page(request, "refused", ["*"], status=400, reason=reason)


def from_platform(view: View) -> View:
    """For a request that another site sends. A signature, ticket or invitation takes the CSRF token's place."""

    @wraps(view)
    def explained(request: HttpRequest) -> HttpResponseBase:
        if request.method == "GET" and not request.GET:
            reason = _("This address is for Moodle to use. Open the activity in your course there.")
            return frame_page(request, "refused", ["*"], reason=reason)
        try:
            return view(request)
        except (UserError, PlatformError) as error:
            return refusal(request, error)

    return csrf_exempt(xframe_options_exempt(explained))
