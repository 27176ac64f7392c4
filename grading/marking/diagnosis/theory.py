"""All that has been concluded about a work so far, and what that predicts for each cell."""

import math
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from assignments.worksheets import Value, split_cell
from assignments.worksheets.data import also_key, meets_key
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Rule
from grading.marking.attempt import Work
from grading.marking.comparison import Target, target_from
from grading.marking.diagnosis.hypothesis import Hypothesis
from grading.marking.diagnosis.rows import Row

_NOTHING = Target(math.nan)


class Theory:
    """The worksheet's rules with some mistakes made. It predicts a cell in two ways.

    *Locally*, from the student's own earlier numbers, which follows their drawing errors and any mistake that
    is not yet understood. And *afresh*, from their free choices alone, which needs no guess at the directions
    of their vectors and is free of their rounding.
    """

    def __init__(self, work: Work, parent: "Theory | None" = None, added: Hypothesis | None = None) -> None:
        self.work, self._parent = work, parent
        # The misread data; and the rules of all other mistakes, which lie over those that the data give.
        self.data: Mapping[str, Value] = {}
        self.slips: Mapping[str, Rule] = {}
        self.new_rules: Mapping[str, Rule] = {}
        self.reached: Collection[str] = ()
        self._unaffected: Collection[str] = ()
        self._downstream: dict[frozenset[str], tuple[set[str], set[str]]] = {}
        self._targets: dict[tuple[str, bool], Target] = {}
        if parent and added:
            self._downstream = parent._downstream
            self.reached, self._unaffected = parent.downstream(added.changed_keys)
            self.data, self.slips = {**parent.data, **added.data}, parent.slips
            self.new_rules = {**added.rules, **parent.slips} if added.data else added.rules
            if not added.data:
                self.slips = {**parent.slips, **added.rules}

    def adding(self, hypothesis: Hypothesis) -> "Theory":
        return Theory(self.work, self, hypothesis)

    def downstream(self, keys: Collection[str]) -> tuple[set[str], set[str]]:
        """The keys that a change to these can reach, and those that it is known to leave alone."""
        asked = frozenset(keys)
        if asked not in self._downstream:
            reached = self.work.worksheet.downstream(asked)
            self._downstream[asked] = reached, self.work.worksheet.readers.keys() - reached
        return self._downstream[asked]

    @cached_property
    def local(self) -> Evaluation:
        if self._parent is None:
            return self.work.from_usable[0]
        return self._parent.local.variation(self.new_rules, self._unaffected, self.work.usable)

    @cached_property
    def afresh(self) -> Evaluation:
        if self._parent is None:
            return self.work.from_designed
        return self._parent.afresh.variation(self.new_rules, self._unaffected, self.work.designed)

    def rule(self, key: str) -> Rule:
        return self.local.rulebook.rules[key]

    def also(self, row: Row) -> Rule | None:
        """The row's further right answers. A mistake that replaces its rule must bring its own."""
        if self._parent is None:
            return row.quantity.also
        return self.new_rules.get(also_key(row.key)) if row.key in self.new_rules else self._parent.also(row)

    def target(self, row: Row, cell: str, afresh: bool = False) -> Target:
        found = self._targets.get((cell, afresh))
        if found is None:
            evaluation = self.afresh if afresh else self.local
            try:
                found = target_from(evaluation, cell, self.also(row))
            except (TypeError, LookupError):
                # A made-up mistake can hand a rule what no student's number would, such as a complex root.
                found = _NOTHING
            self._targets[cell, afresh] = found
        return found

    def admits(self, row: Row, cell: str) -> bool | None:
        """Whether a free choice meets its conditions; `None` where the mistake dictates its value instead."""
        meets = self.new_rules.get(meets_key(row.key))
        if not meets and row.key in self.new_rules:
            return None
        conditions = [meets] if meets else [each.holds for each in row.quantity.choice if not each.warning]
        own = Evaluation(self.local.rulebook, {**self.work.usable, cell: row.given[cell]})
        try:
            return all(_is_true(own.apply(holds, split_cell(cell)[1])[0]) for holds in conditions)
        except (TypeError, LookupError):
            return False


def _is_true(outcome: Any) -> bool:
    """A condition that cannot be computed comes back as NaN."""
    return not isinstance(outcome, float) and bool(outcome)
