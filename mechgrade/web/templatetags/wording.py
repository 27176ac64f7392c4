"""Filters that every template has, for the things that gettext does not cover."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from assignments.language import current_language
from assignments.text import Text
from assignments.typesetting.notation import format_number, to_html

register = template.Library()


@register.filter
def local(text: Text | str | None) -> str:
    """A `Text` in the page's language."""
    return text[current_language()] if isinstance(text, Text) else text or ""


@register.filter
def notation(markup: Text | str | None) -> SafeString:
    """A symbol or formula, with its subscripts and superscripts."""
    return mark_safe(to_html(local(markup)))


@register.filter
def score(points: float | None) -> str:
    """Points to one decimal place. Work with an error in it never rounds up to 100."""
    if points is None:
        return "—"
    rounded = 99.9 if 99.9 < points < 100 else round(points, 1)
    return format_number(rounded, current_language())
