"""Dynamic registration: a platform that an administrator has invited tells us its addresses, and we ours."""

import secrets
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.db import transaction
from django.utils import timezone
from pydantic import AliasPath, Field

from assignments.text import Text, UserError
from mechgrade.web.lti import client
from mechgrade.web.lti.addresses import origin
from mechgrade.web.lti.calls import call
from mechgrade.web.lti.claims import Key, Shape
from mechgrade.web.lti.keys import digest
from mechgrade.web.lti.models import Invitation, Platform, Registration
from mechgrade.web.lti.problems import PlatformError, Problem

_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_INVITATION_LIFE = timedelta(days=7)
_NOT_INVITED = Text(
    "Ця адреса реєстрації застаріла або вже використана. Нову видає адміністратор mechgrade.",
    "This registration address is out of date, or has been used. mechgrade’s administrator can make another.",
)
_NOT_FROM_PLATFORM = Text(
    "Цю адресу не відкривають у браузері: її вставляє адміністратор платформи на сторінці інструментів.",
    "This address is not for a browser: the platform’s administrator pastes it into the page of tools.",
)
_OTHER_ISSUER = Text(
    "Запрошено {invited}, а платформа називає себе {named}.",
    "The invitation is for {invited}, but the platform calls itself {named}.",
)


@dataclass(frozen=True)
class OurAddresses:
    login: str
    launch: str
    keys: str


class Configuration(Shape):
    issuer: Key
    authorization_endpoint: str = Field(max_length=500)
    token_endpoint: str = Field(max_length=500)
    jwks_uri: str = Field(max_length=500)
    registration_endpoint: str


class Registered(Shape):
    client_id: Key
    # Where a platform names none, its first launch does, and the administrator approves that.
    deployment_id: Key = Field("—", validation_alias=AliasPath(_TOOL, "deployment_id"))


def invite(issuer: str) -> str:
    secret = secrets.token_hex(20)
    Invitation.objects.create(
        issuer=issuer, digest=digest(secret), expires_at=timezone.now() + _INVITATION_LIFE
    )
    return secret


def register(secret: str, configuration_url: str, token: str, ours: OurAddresses) -> Registration:
    invitation = Invitation.objects.filter(digest=digest(secret), expires_at__gt=timezone.now()).first()
    if invitation is None:
        raise UserError(_NOT_INVITED)
    if not configuration_url or not (token.isascii() and token.isprintable()):
        raise UserError(_NOT_FROM_PLATFORM)
    invited = list(filter(None, [origin(invitation.issuer)]))
    theirs = call(invited, "GET", configuration_url).read(Configuration)
    if theirs.issuer.rstrip("/") != invitation.issuer.rstrip("/"):
        raise UserError(_OTHER_ISSUER.format(invited=invitation.issuer, named=theirs.issuer))
    addresses = {
        "auth_url": theirs.authorization_endpoint,
        "token_url": theirs.token_endpoint,
        "keys_url": theirs.jwks_uri,
    }
    for address in addresses.values():
        if origin(address) not in invited:
            raise PlatformError(Problem.FOREIGN, address)
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    reply = call(invited, "POST", theirs.registration_endpoint, headers=headers, json=_description(ours))
    registered = reply.read(Registered)
    with transaction.atomic():
        if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
            raise UserError(_NOT_INVITED)
        # A platform that is known keeps the addresses that the administrator has seen.
        name = urlsplit(invitation.issuer).netloc[:100]
        platform, _ = Platform.objects.get_or_create(
            issuer=theirs.issuer, defaults={"name": name, **addresses}
        )
        return platform.registrations.update_or_create(
            client_id=registered.client_id,
            deployment_id=registered.deployment_id,
            defaults={"is_approved": True},
        )[0]


def _description(ours: OurAddresses) -> dict[str, Any]:
    return {
        "application_type": "web",
        "client_name": "mechgrade",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "initiate_login_uri": ours.login,
        "redirect_uris": [ours.launch],
        "jwks_uri": ours.keys,
        "token_endpoint_auth_method": "private_key_jwt",
        "scope": " ".join([client.SEND_GRADES, client.READ_GRADES, client.READ_COLUMNS, client.READ_ROSTER]),
        _TOOL: {
            "domain": urlsplit(ours.launch).netloc,
            "target_link_uri": ours.launch,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [{"type": "LtiDeepLinkingRequest", "target_link_uri": ours.launch}],
        },
    }
