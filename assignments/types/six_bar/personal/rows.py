"""Which rows of the table a part of the scheme uses."""

import re
from collections.abc import Iterator

from assignments.catalogue import Problem


def rows_in(problem: Problem, *blocks: str) -> list[str]:
    """The rows with a number other than 0 that these blocks name, directly or through derived names."""
    named = names_in(problem, [problem.scheme.get(block) for block in blocks])
    return [
        key for key, x in problem.data.items() if key in named and not isinstance(x.shown, str) and x.shown
    ]


def names_in(problem: Problem, part: object) -> set[str]:
    names = set(_words(part))
    # A derived name stands only on those before it, so one pass backwards reaches them all.
    for name, expression in reversed(problem.scheme.get("derived", {}).items()):
        if name in names:
            names.update(_words(expression))
    return names


def _words(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield from re.findall(r"\w+", part)
    elif isinstance(part, dict | list | tuple):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _words(inner)
