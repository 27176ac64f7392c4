"""What in a task is assumed, and not yet confirmed by an instructor."""

from assignments.catalogue import Task
from assignments.catalogue.problem import DataRow, Origin
from assignments.catalogue.tables import tables_of
from assignments.text import Text
from assignments.worksheets.registry import type_named

_IN_VARIANTS = Text("{name} (варіанти: {numbers})", "{name} (variants: {numbers})")


def origins(row: DataRow) -> list[Origin]:
    return row.origin if isinstance(row.origin, list) else [row.origin] * len(row.values)


def origin_of_row(each: list[Origin]) -> Origin | list[Origin]:
    return each[0] if len(set(each)) == 1 else each


def assumptions(task: Task) -> list[Text]:
    """One for each part of the scheme, row of data and standard table."""
    found = [part.note for part in task.provenance if part.origin == "assumed"]
    for key, row in task.data.items():
        if numbers := [str(n) for n, origin in enumerate(origins(row), 1) if origin == "assumed"]:
            # A short key, such as "G2", serves as a symbol.
            symbol = row.symbol or ("" if row.name and "_" in key else key)
            name = Text.join(", ", list(filter(None, [row.name, Text.same(symbol) if symbol else None])))
            in_all = len(numbers) == task.variants
            found.append(name if in_all else _IN_VARIANTS.format(name=name, numbers=", ".join(numbers)))
    return found + [table.title for table in tables_of(task.scheme).values() if table.origin == "assumed"]


def as_own_task(task: Task, code: str) -> Task:
    """A copy to build a new task on. Nothing in it is the manual's any more, and its scheme is its author's.

    Assumed and made-up values stay so: to copy one is not to check it.
    """
    # The notes of a type with a drawn scheme are about the manual's figure and table.
    keeps_notes = not type_named(task.type).scheme_editor.panels
    data = {}
    for key, row in task.data.items():
        each: list[Origin] = ["confirmed" if origin == "printed" else origin for origin in origins(row)]
        note = row.note if keeps_notes else None
        data[key] = row.model_copy(update={"origin": origin_of_row(each), "note": note})
    provenance = task.provenance if keeps_notes else []
    return task.model_copy(update={"code": code, "provenance": provenance, "data": data})
