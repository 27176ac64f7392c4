"""Finds records by following the models' foreign keys, so that a new model or field needs no list updated."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from django.apps import apps
from django.db.models import ForeignKey, Model, QuerySet

Table = type[Model]
# Primary keys, by model.
Records = dict[Table, set[int]]

# Well within the number of parameters that any database takes.
_BATCH = 900


def foreign_keys(table: Table) -> list["ForeignKey[Any, Any]"]:
    return [field for field in table._meta.fields if isinstance(field, ForeignKey)]


def hanging_on(record: Model, skipped: Collection[Table] = ()) -> Records:
    """The record, those that point at it, those that point at them, and so on, but for `skipped` models."""
    tables = [table for table in apps.get_models(include_auto_created=True) if table not in skipped]
    keys = [key for table in tables for key in foreign_keys(table)]
    found: Records = defaultdict(set, {type(record): {record.pk}})
    fresh = [(type(record), {record.pk})]
    while fresh:
        parent, ids = fresh.pop(0)
        for key in (key for key in keys if key.related_model is parent):
            pointing = {
                pk for rows in among(key.model, ids, key.name) for pk in rows.values_list("pk", flat=True)
            }
            if new := pointing - found[key.model]:
                found[key.model] |= new
                fresh.append((key.model, new))
    return {table: ids for table, ids in found.items() if ids}


def among(table: Table, ids: Collection[int], field: str = "pk") -> Iterator[QuerySet[Any]]:
    """In batches, and in order."""
    ordered = sorted(ids)
    for start in range(0, len(ordered), _BATCH):
        yield table._base_manager.filter(**{f"{field}__in": ordered[start : start + _BATCH]}).order_by("pk")


def rows_of(table: Table, ids: Collection[int]) -> Iterator[Any]:
    for rows in among(table, ids):
        yield from rows
