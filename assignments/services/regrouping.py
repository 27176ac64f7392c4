"""A student who changes group may get another deadline, and with it another penalty."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import cast

from django.db.models import QuerySet
from django.dispatch import Signal

from assignments.models import Allocation
from assignments.services.notices import deadlines_of, tell_of_new_deadlines

# Grades are kept by a package above this one. A receiver gets `allocations`, and returns a context manager
# that is held around the change.
about_to_regroup = Signal()


@contextmanager
def regrouping(allocations: QuerySet[Allocation]) -> Iterator[None]:
    """Whatever moves these students between groups does it in here."""
    with ExitStack() as watchers:
        for _, watcher in about_to_regroup.send(Allocation, allocations=allocations):
            watchers.enter_context(cast(AbstractContextManager[None], watcher))
        deadlines = deadlines_of(allocations)
        yield
        tell_of_new_deadlines(allocations, deadlines)
