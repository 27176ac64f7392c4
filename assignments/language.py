"""The language of the request being served."""

from django.utils.translation import get_language

from assignments.text import Language


def current_language() -> Language:
    return "en" if get_language() == "en" else "uk"
