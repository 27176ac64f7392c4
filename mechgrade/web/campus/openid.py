"""The exchange with a provider, which Authlib carries out. It is imported only when someone signs in this way."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.http import HttpRequest, HttpResponse
from joserfc.errors import JoseError

from assignments.text import Text, UserError
from mechgrade.server.sign_in_providers import GOOGLE, Provider

logger = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 10
_UNREACHABLE = Text(
    "{provider} не відповідає. Спробуйте пізніше або увійдіть із паролем.",
    "{provider} does not answer. Try later, or sign in with your password.",
)
_FAILED = Text(
    "Вхід через {provider} не завершено: його скасовано, сторінка застаріла або відповідь не пройшла перевірки. "
    "Спробуйте ще раз; якщо не допоможе, скажіть адміністраторові сайту.",
    "Signing in with {provider} was not completed: it was cancelled, the page was out of date, or the answer "
    "failed our checks. Try again, and if that does not help, tell the site’s administrator.",
)


def send_to(provider: Provider, request: HttpRequest, return_address: str) -> HttpResponse:
    with _explained(provider):
        # Computer rooms are shared, so the provider must ask whose account it is.
        response: HttpResponse = _client(provider).authorize_redirect(
            request, return_address, prompt="select_account"
        )
    return response


def claims_from(provider: Provider, request: HttpRequest) -> Mapping[str, Any]:
    """Those of the ID token, once the state and its signature, issuer, audience, nonce and times are checked."""
    # Google may name itself without the scheme.
    issuers = [provider.issuer, *(["accounts.google.com"] if provider.key == GOOGLE else [])]
    expected = {
        "iss": {"essential": True, "values": issuers},
        "aud": {"essential": True, "values": [provider.client_id]},
    }
    with _explained(provider):
        token = _client(provider).authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise AuthlibBaseError("no ID token was given")
    claims: Mapping[str, Any] = token["userinfo"]
    return claims


@cache
def _client(provider: Provider) -> Any:
    """It keeps the provider's addresses and keys, and fetches the keys again on meeting a new one."""
    return OAuth().register(
        provider.key,
        client_id=provider.client_id,
        client_secret=provider.client_secret,
        server_metadata_url=f"{provider.issuer}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email",
            "code_challenge_method": "S256",
            "default_timeout": _TIMEOUT_SECONDS,
        },
    )


@contextmanager
def _explained(provider: Provider) -> Iterator[None]:
    """The person gets plain words, and the administrator's log gets the cause."""
    try:
        yield
    except (AuthlibBaseError, JoseError, OSError) as fault:
        logger.warning("signing in with %s failed: %r", provider.title, str(fault)[:500])
        if isinstance(fault, OSError):
            raise UserError(_UNREACHABLE.format(provider=provider.title)) from fault
        raise UserError(_FAILED.format(provider=provider.title)) from fault
