"""The OpenID providers that the environment sets up. The settings read this, so it imports no library."""

import re
from dataclasses import dataclass, field

from django.core.exceptions import ImproperlyConfigured

from mechgrade.server import environment as env

GOOGLE, MICROSOFT = "google", "microsoft"
_GUID = r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_DOMAIN = r"[a-z0-9-]+(\.[a-z0-9-]+)+"


@dataclass(frozen=True)
class Provider:
    key: str
    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
    # An email must end in exactly one of these. A subdomain is listed by itself.
    domains: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.key.title()


def configured_providers() -> dict[str, Provider]:
    """By key. One that is half set up stops the program, with the name of what is missing."""
    return {
        key: Provider(
            key=key,
            issuer=_issuer(key),
            client_id=_required(f"{key.upper()}_CLIENT_ID", key),
            client_secret=_required(f"{key.upper()}_CLIENT_SECRET", key),
            domains=_domains(key),
        )
        for key in (GOOGLE, MICROSOFT)
        if env.text(f"{key.upper()}_CLIENT_ID") or env.text(f"{key.upper()}_CLIENT_SECRET")
    }


def _issuer(key: str) -> str:
    if key == GOOGLE:
        return "https://accounts.google.com"
    # With "common", any organisation's directory could speak for our students.
    tenant = _required("MICROSOFT_TENANT", key).lower()
    if not re.fullmatch(_GUID, tenant):
        raise ImproperlyConfigured(
            f"MECHGRADE_MICROSOFT_TENANT must be the directory (tenant) ID, which is a GUID, not {tenant!r}."
        )
    return f"https://login.microsoftonline.com/{tenant}/v2.0"


def _domains(key: str) -> tuple[str, ...]:
    name = f"{key.upper()}_DOMAINS"
    domains = tuple(each.lstrip("@") for each in re.findall(r"[^,\s]+", _required(name, key).lower()))
    if not domains or not all(re.fullmatch(_DOMAIN, each) for each in domains):
        raise ImproperlyConfigured(f"MECHGRADE_{name} must look like uni.example,students.uni.example.")
    return domains


def _required(name: str, key: str) -> str:
    if not env.text(name):
        raise ImproperlyConfigured(f"Signing in with {key.title()} also needs MECHGRADE_{name}.")
    return env.text(name)
