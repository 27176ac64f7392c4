"""Filters that every template has, for the things that gettext does not cover."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from assignments.language import current_language
from assignments.text import Text
from assignments.typesetting.notation import to_html
from grading.rounding import shown_score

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
    return "—" if points is None else shown_score(points, current_language())
