"""Tells pages what the administrator has switched on."""

from django import template
from django.conf import settings

from mechgrade.server.sign_in_providers import Provider

register = template.Library()


@register.simple_tag
def sign_in_providers() -> list[Provider]:
    return list(settings.SIGN_IN_PROVIDERS.values())


@register.simple_tag
def api_is_enabled() -> bool:
    return settings.API_ENABLED
