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


def names_under(problem: Problem, part: object, *fields: str) -> set[str]:
    """Those in the fields of these names, at any depth."""
    if isinstance(part, list):
        return {name for inner in part for name in names_under(problem, inner, *fields)}
    if not isinstance(part, dict):
        return set()
    own = names_in(problem, [part.get(field) for field in fields])
    return own | names_under(problem, list(part.values()), *fields)


def _words(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield from re.findall(r"\w+", part)
    elif isinstance(part, dict | list | tuple):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _words(inner)
