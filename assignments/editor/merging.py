"""Joins the edits that two instructors made to one task at the same time."""

from typing import Any

from assignments.catalogue import Task
from assignments.editor.assumptions import origin_of_row, origins

_ABSENT: Any = object()


def merge(base: Task, mine: Task, theirs: Task) -> Task:
    """Both sets of changes to `base`. Where they clash, `mine` stands."""
    content = _merged(*map(_by_variant, (base, mine, theirs)))
    for row in content["data"].values():
        cells = row.pop("cells")
        row["values"] = [cells.get(n, (None,))[0] for n in range(content["variants"])]
        row["origin"] = origin_of_row(
            [cells.get(n, (None, "confirmed"))[1] for n in range(content["variants"])]
        )
    return Task.model_validate(content)


def _by_variant(task: Task) -> dict[str, Any]:
    """With each value beside its origin and under its variant, so that an added variant disturbs no other."""
    content = task.model_dump()
    for key, row in task.data.items():
        dumped = content["data"][key]
        del dumped["values"], dumped["origin"]
        dumped["cells"] = dict(enumerate(zip(row.values, origins(row), strict=True)))
    return content


def _merged(base: Any, mine: Any, theirs: Any) -> Any:
    if mine == base:
        return theirs
    sides = base, mine, theirs
    if all(isinstance(side, dict) for side in sides) and mine.get("kind") == theirs.get("kind"):
        merged = {key: _merged(*(side.get(key, _ABSENT) for side in sides)) for key in mine | theirs}
        return {key: value for key, value in merged.items() if value is not _ABSENT}
    if (
        all(isinstance(side, list) for side in sides)
        and _is_aligned(base, mine)
        and _is_aligned(base, theirs)
    ):
        return [_merged(*items) for items in zip(*sides, strict=True)]
    return mine


def _is_aligned(base: list[Any], edited: list[Any]) -> bool:
    """No row was added, removed or moved, so that a place in one list means the same in the other."""
    return len(base) == len(edited) and not any(
        isinstance(new, dict | list) and new != old and new in base
        for old, new in zip(base, edited, strict=True)
    )
