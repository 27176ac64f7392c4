"""Carries a student's own lengths into the later sections.

The linkage's rules hold the mechanism's geometry, so no rule can simply read another length: a crank that is
10 % too long gives another mechanism. That mechanism is therefore solved too. Each later rule first asks for
the rules that go with the student's lengths, and then applies the one of its own key.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

from assignments.catalogue import Problem
from assignments.text import UserError
from assignments.types.six_bar.scheme.sizes import Sizes, with_values
from assignments.worksheets.evaluation import Rulebook
from assignments.worksheets.model import Part, Rule, Step, Values

Build = Callable[[Problem], Part]


def carrying(problem: Problem, build: Build, *blocks: str) -> Part:
    """What `build` makes, following those asked values that these blocks of the scheme use."""
    part, sizes = build(problem), Sizes(problem)
    keys = sizes.asked_behind([problem.scheme.get(block) for block in blocks])
    if not keys:
        return part
    rules, step = _rules_of(part), f"rules.{blocks[0]}"
    reference = {key: sizes.names[key] for key in keys}

    def own_rules(v: Values) -> Mapping[str, Rule]:
        values = {key: float(v[key]) for key in keys}
        if values == reference:
            return rules
        found = _rules_with(problem, build, tuple(values.items()))
        if found is None or found.keys() != rules.keys():
            raise ValueError("these values give no mechanism of the same build")
        return found

    def following(key: str) -> Rule:
        return lambda v: v[step][key](v)

    steps = {given.key: False for given in part.givens} | {x.key: x.per_position for x in part.steps}
    return replace(
        part,
        quantities=tuple(
            replace(x, rule=following(x.key), also=x.also and following(f"also.{x.key}"))
            for x in part.quantities
        ),
        steps=(Step(step, own_rules), *(Step(key, following(key), is_row) for key, is_row in steps.items())),
    )


def _rules_of(part: Part) -> dict[str, Rule]:
    further = {f"also.{quantity.key}": quantity.also for quantity in part.quantities if quantity.also}
    return {**Rulebook.of(part).rules, **further}


@lru_cache(maxsize=16)
def _rules_with(
    problem: Problem, build: Build, values: tuple[tuple[str, float], ...]
) -> dict[str, Rule] | None:
    """`None` if the mechanism does not assemble with these values."""
    try:
        return _rules_of(build(with_values(problem, dict(values))))
    except UserError:
        return None
