"""The addresses that a platform is given."""

from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse

from assignments.text import Text, UserError
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.lti import keys, registering, verifying
from mechgrade.web.lti.models import Invitation, Platform
from mechgrade.web.lti.views.framing import frame_page, from_platform, is_framed
from mechgrade.web.lti.views.steps import next_step

_DECLINED = Text(
    "Платформа не підтвердила, хто ви ({error}). Відкрийте діяльність на ній ще раз.",
    "The platform did not say who you are ({error}). Open the activity there again.",
)
_OTHER_BROWSER = Text(
    "Запуск почався не в цьому вікні, або браузер не зберіг cookie. Відкрийте діяльність ще раз. "
    "Якщо це повторюється, попросіть викладача задати для неї запуск у новому вікні.",
    "The launch did not begin in this window, or the browser kept no cookie. Open the activity again. "
    "If this happens again, ask your teacher to have it launch in a new window.",
)


def our_addresses(request: HttpRequest) -> registering.OurAddresses:
    names = ("lti-login", "lti-launch", "lti-keys")
    return registering.OurAddresses(*(request.build_absolute_uri(reverse(name)) for name in names))


@allow(Who.ANYONE)
@from_platform
def login(request: Request) -> HttpResponse:
    given = request.POST or request.GET
    question = verifying.ask(given.get("iss", ""), given.get("client_id", ""))
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": question.client_id,
        "redirect_uri": our_addresses(request).launch,
        "state": question.state,
        "nonce": question.nonce,
        **{name: given[name] for name in ("login_hint", "lti_message_hint") if name in given},
    }
    address = question.platform.auth_url
    response = HttpResponseRedirect(address + ("&" if "?" in address else "?") + urlencode(query))
    _set_cookie(response, f"lti-login-{question.nonce}", "1")
    return response


@allow(Who.ANYONE)
@from_platform
def launch(request: Request) -> HttpResponse:
    if "id_token" not in request.POST:
        raise UserError(_DECLINED.format(error=request.POST.get("error", "—")[:60]))
    visit = verifying.verify(request.POST.get("state", ""), request.POST["id_token"])
    # Over plain http a browser does not say what it is filling, but a picker is always a frame.
    if is_framed(request) or (visit.message.is_picking and "Sec-Fetch-Dest" not in request.headers):
        return next_step(request, visit)
    # A browser keeps our cookies from another site's post, and sends them with the page that follows.
    response = HttpResponseRedirect(f"{reverse('lti-enter')}?launch={visit.launch.nonce}", status=303)
    _set_cookie(response, f"lti-ticket-{visit.launch.nonce}", visit.ticket)
    return response


@allow(Who.ANYONE)
@from_platform
def enter(request: Request) -> HttpResponse:
    """Nobody can be handed another's launch: it needs the cookie of its login, or a form of our own page."""
    if request.method == "POST":
        is_own = request.headers.get("Origin") == request.build_absolute_uri("/").rstrip("/")
        ticket = request.POST.get("ticket", "")
    else:
        nonce = request.GET.get("launch", "")
        is_own, ticket = (
            f"lti-login-{nonce}" in request.COOKIES,
            request.COOKIES.get(f"lti-ticket-{nonce}", ""),
        )
    if not is_own:
        raise UserError(_OTHER_BROWSER)
    return next_step(request, verifying.resume(ticket))


@allow(Who.ANYONE)
def public_keys(request: Request) -> HttpResponse:
    is_in_use = Platform.objects.exists() or Invitation.objects.exists()
    return JsonResponse({"keys": [keys.public_jwk()] if is_in_use else []})


@allow(Who.ANYONE)
@from_platform
def register(request: Request) -> HttpResponse:
    names = ("invitation", "openid_configuration", "registration_token")
    secret, configuration_url, token = (request.GET.get(name, "") for name in names)
    platform = registering.register(secret, configuration_url, token, our_addresses(request)).platform
    return frame_page(request, "registered", platform.origins, public_key=keys.public_pem())


def _set_cookie(response: HttpResponse, name: str, value: str) -> None:
    response.set_cookie(
        name,
        value,
        max_age=verifying.STATE_LIFE,
        path=reverse("lti-enter"),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
