"""What a page tells a student unasked."""

from typing import Any

from django import template

from assignments.models import Notice
from assignments.services.notices import mark_read, notices_of
from grading.models import Upload
from grading.standings import standing_of

register = template.Library()


@register.simple_tag(takes_context=True)
def news(context: template.Context) -> dict[str, Any]:
    """The unread notices about this very page, which are now read, and the number of the others."""
    request = context.get("request")
    if not (request and request.user.is_authenticated and request.user.record_book):
        return {}
    unread = list(notices_of(request.user).filter(read_at=None))
    here = [notice for notice in unread if notice.path == request.path]
    mark_read(here)
    # A result's page speaks for itself.
    shown = [notice for notice in reversed(here) if notice.kind != Notice.Kind.RESULT]
    return {"is_student": True, "here": shown, "unread": len(unread) - len(here)}


@register.inclusion_tag("parts/late_warning.html")
def late_warning(upload: Upload) -> dict[str, Any]:
    """For the preview of answers that are late."""
    standing = standing_of(upload.allocation)
    ceiling, counted = 100 - standing.terms.penalty(upload.changed_at), standing.counted
    if counted is None or ceiling == 100 or standing.final_mark is not None:
        return {}
    return {
        "ceiling": ceiling,
        "present": counted.final,
        "is_lower": ceiling < counted.final,
        # An accepted attempt displaces a returned one, even with a lower score.
        "may_displace": not standing.terms.counts_best or counted.attempt.is_returned,
        "counts_best": standing.terms.counts_best,
    }
