"""What cannot be deleted, so that pages need not offer it."""

from django.db.models import PROTECT, QuerySet

from assignments.models import Allocation


def holds_work(allocations: QuerySet[Allocation]) -> bool:
    """Whether any has a record that protects it, such as an upload or a mark."""
    names = [x.name for x in Allocation._meta.related_objects if x.on_delete is PROTECT]
    return any(allocations.filter(**{f"{name}__isnull": False}).exists() for name in names)
