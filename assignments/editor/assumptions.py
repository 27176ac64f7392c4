"""What in a task is assumed, and not yet confirmed by an instructor."""

from assignments.catalogue import Task
from assignments.catalogue.problem import DataRow, Origin
from assignments.catalogue.tables import tables_of
from assignments.text import Text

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
            name = Text.join(", ", [row.name, Text.same(key)]) if row.name else Text.same(key)
            in_all = len(numbers) == task.variants
            found.append(name if in_all else _IN_VARIANTS.format(name=name, numbers=", ".join(numbers)))
    return found + [table.title for table in tables_of(task.scheme).values() if table.origin == "assumed"]
