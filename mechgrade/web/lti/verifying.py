"""The two halves of a launch: we ask the platform who is there, and check its signed answer."""

import secrets
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.core import signing
from django.db import IntegrityError, transaction
from django.utils import timezone
from pydantic import ValidationError

from assignments.text import Text, UserError
from assignments.throttle import throttle
from mechgrade.web.lti.addresses import origin
from mechgrade.web.lti.calls import call
from mechgrade.web.lti.claims import Message, Shape
from mechgrade.web.lti.keys import digest
from mechgrade.web.lti.models import Launch, Platform, Registration
from mechgrade.web.lti.problems import PlatformError, Problem

STATE_LIFE = timedelta(minutes=10)
# Longer than a state's, or a nonce could be used again.
_LAUNCH_LIFE = timedelta(hours=1)
_KEYS_LIFE = timedelta(hours=1)
_CLOCK_LEEWAY = timedelta(minutes=1)
_SALT = "mechgrade.web.lti.state"

_UNKNOWN = Text(
    "Адміністратор цього сайту не схвалив платформу, з якої ви прийшли.",
    "This site’s administrator has not approved the platform that you came from.",
)
_NOT_APPROVED = Text(
    "Цей запис інструмента (ID клієнта {client}) чекає, доки його схвалить адміністратор mechgrade.",
    "This entry for the tool (client ID {client}) is waiting for mechgrade’s administrator to approve it.",
)
_SPENT = Text(
    "Цей запуск застарів або вже використаний. Відкрийте діяльність на платформі ще раз.",
    "This launch is out of date, or has been used. Open the activity on the platform again.",
)
_MISTIMED = Text(
    "Термін дії запуску минув або ще не настав. Якщо це повторюється, годинники серверів розходяться.",
    "The launch has expired, or is not valid yet. If this happens again, the servers’ clocks disagree.",
)
_FORGED = Text(
    "Запуск не підписано цією платформою для цього сайту.",
    "The launch was not signed by this platform for this site.",
)
_INCOMPLETE = Text(
    "У запуску бракує даних, або вони хибні: {claims}.",
    "The launch lacks these, or has them wrong: {claims}.",
)


class KeySet(Shape):
    keys: list[dict[str, Any]]


@dataclass(frozen=True)
class Question:
    """What we send the browser to the platform with. The state is signed, so nothing is stored for strangers."""

    platform: Platform
    client_id: str
    nonce: str

    @property
    def state(self) -> str:
        return signing.dumps([self.platform.pk, self.client_id, self.nonce], salt=_SALT)


@dataclass(frozen=True)
class Visit:
    """A verified launch on its way through our pages."""

    launch: Launch
    ticket: str
    message: Message

    @property
    def registration(self) -> Registration:
        return self.launch.registration

    def end(self) -> None:
        if not Launch.objects.filter(pk=self.launch.pk, claims__isnull=False).update(claims=None):
            raise UserError(_SPENT)


def ask(issuer: str, client_id: str) -> Question:
    known = Registration.objects.filter(is_approved=True, platform__issuer=issuer)
    first = known.select_related("platform").first() if (issuer + client_id).isprintable() else None
    if first is None or len(client_id) > 255:
        raise UserError(_UNKNOWN)
    return Question(first.platform, client_id or first.client_id, secrets.token_hex(16))


def verify(state: str, token: str) -> Visit:
    question = _question_of(state)
    claims = _signed_claims(question, token)
    message = _message_of(claims, question.platform)
    registration, _ = question.platform.registrations.get_or_create(
        client_id=question.client_id,
        deployment_id=message.deployment_id,
        defaults={"seen_in": message.context_title},
    )
    if not registration.is_approved:
        raise UserError(_NOT_APPROVED.format(client=question.client_id))
    ticket = secrets.token_urlsafe(32)
    try:
        with transaction.atomic():
            launch = Launch.objects.create(
                nonce=question.nonce,
                ticket_digest=digest(ticket),
                registration=registration,
                claims=message.model_dump(),
                expires_at=timezone.now() + _LAUNCH_LIFE,
            )
    except IntegrityError as error:
        raise UserError(_SPENT) from error
    return Visit(launch, ticket, message)


def resume(ticket: str) -> Visit:
    live = Launch.objects.filter(expires_at__gt=timezone.now(), registration__is_approved=True)
    launch = live.filter(ticket_digest=digest(ticket)).select_related("registration__platform").first()
    if launch is None or launch.claims is None:
        raise UserError(_SPENT)
    return Visit(launch, ticket, Message.model_validate(launch.claims, by_alias=False, by_name=True))


def _question_of(state: str) -> Question:
    try:
        platform_id, client_id, nonce = signing.loads(state, salt=_SALT, max_age=STATE_LIFE)
    except signing.BadSignature as error:
        raise UserError(_SPENT) from error
    platform = Platform.objects.filter(pk=platform_id).first()
    if platform is None or not platform.is_approved:
        raise UserError(_UNKNOWN)
    return Question(platform, client_id, nonce)


def _signed_claims(question: Question, token: str) -> dict[str, Any]:
    import jwt

    try:
        key = _public_key(question.platform, jwt.get_unverified_header(token).get("kid"))
        claims = jwt.decode(
            token,
            jwt.PyJWK(key, "RS256").key,
            ["RS256"],
            audience=question.client_id,
            issuer=question.platform.issuer,
            leeway=_CLOCK_LEEWAY,
            options={"require": ["exp", "iat", "nonce"]},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        raise UserError(_MISTIMED) from error
    except (jwt.PyJWTError, ValueError) as error:
        raise UserError(_FORGED) from error
    # A token for several audiences must name the one that asked for it.
    is_shared = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    asked_by = claims.get("azp", None if is_shared else question.client_id)
    if claims["nonce"] != question.nonce or asked_by != question.client_id:
        raise UserError(_FORGED)
    return claims


def _public_key(platform: Platform, key_id: str | None) -> dict[str, Any]:
    def named() -> list[dict[str, Any]]:
        return [key for key in platform.keys if key.get("kid") == key_id]

    is_fresh = platform.keys_fetched_at and platform.keys_fetched_at > timezone.now() - _KEYS_LIFE
    if not (is_fresh and named()):
        if is_fresh:
            # Anyone can name an unknown key, and must not make us flood the platform.
            throttle("lti-keys", platform.pk, 10, timedelta(minutes=1))
        platform.keys = call(platform.origins, "GET", platform.keys_url).read(KeySet).keys
        platform.keys_fetched_at = timezone.now()
        platform.save(update_fields=["keys", "keys_fetched_at"])
    if not named():
        raise UserError(_FORGED)
    return named()[0]


def _message_of(claims: dict[str, Any], platform: Platform) -> Message:
    try:
        message = Message.model_validate(claims)
    except ValidationError as error:
        names = sorted({str(fault["loc"][0]).rpartition("/")[2] for fault in error.errors()})
        raise UserError(_INCOMPLETE.format(claims=", ".join(names))) from error
    if message.is_picking and origin(message.return_url) not in platform.origins:
        raise PlatformError(Problem.FOREIGN, message.return_url)
    if not message.is_picking and not message.link_key:
        raise UserError(_INCOMPLETE.format(claims="resource_link"))
    return message
