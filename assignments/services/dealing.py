"""Deals personal data to those who await them, and says where they fail to separate students."""

import time
from collections import Counter
from collections.abc import Mapping

from django.db.models import QuerySet

from assignments.models import Allocation, Assignment
from assignments.models.dealing import deal_to
from assignments.personal.likeness import COPY_LIMIT, share_of

# As long as a request may be held. The rest is left to the sweeper.
SHIFT_SECONDS = 2.0


def deal_waiting(allocations: QuerySet[Allocation]) -> None:
    """For `SHIFT_SECONDS` at most, but for the student in hand."""
    end = time.monotonic() + SHIFT_SECONDS
    # Variant by variant, so that the classmates' answers are still in the cache.
    waiting = allocations.filter(awaits_data=True).order_by("variant", "pk")
    while time.monotonic() < end and (allocation := waiting.first()):
        deal_to(allocation)


def unseparated(assignment: Assignment, weights: Mapping[str, float]) -> dict[str, int]:
    """By variant, how many students have data under which another's answers would earn `COPY_LIMIT` or more.

    `weights` are those of the sections that are asked.
    """
    rows = assignment.allocations.filter(enrolment__is_active=True, awaits_data=False).order_by("variant")
    return dict(
        Counter(
            label
            for label, shared in rows.values_list("variant__label", "shared_sections")
            if share_of(shared, weights) >= COPY_LIMIT
        )
    )
