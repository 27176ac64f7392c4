"""Finds free choices that meet every condition of a worksheet: the design that the worked solution shows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from assignments.text import Text, UserError
from assignments.typesetting.notation import to_plain
from assignments.worksheets.evaluation import Evaluation, Rulebook
from assignments.worksheets.model import Condition, Part, Quantity, Rule, Value, Values

# The values to try for one choice, the best first.
Options = Callable[[Values], Iterable[Value]]

_MOST_TRIALS = 4000
_NO_DESIGN = Text(
    "Варіант {variant}: з такими даними й таблицями не знайдено рішення, що задовольняє всі умови. "
    "Не вдається забезпечити «{name}» ({key}): {demand}.",
    "Variant {variant}: with these data and tables, no design was found that meets every condition. "
    "It fails at “{name}” ({key}): {demand}.",
)


def find_design(
    part: Part, options: Mapping[str, Options], preferred: Mapping[str, Value], variant: int
) -> dict[str, Value]:
    """Preferred values come first and may draw a warning; others may only if there is no design without."""
    for heed_warnings in (True, False):
        search = _Search(part, options, preferred, heed_warnings)
        if search.extend(0) is None:
            return search.taken
    quantity = search.stages[search.furthest]
    demands = Text.join("; ", [c.text for c in (*quantity.choice, *quantity.limits) if not c.warning])
    message = _NO_DESIGN.format(variant=variant, name=quantity.name, key=quantity.key, demand=demands)
    raise UserError(Text(to_plain(message.uk), to_plain(message.en)))


class _Search:
    """Depth first. A failure names the choices that it rests on, and the search jumps back to the last."""

    def __init__(
        self, part: Part, options: Mapping[str, Options], preferred: Mapping[str, Value], heed_warnings: bool
    ) -> None:
        self.stages = [quantity for quantity in part.quantities if quantity.choice or quantity.limits]
        self.taken: dict[str, Value] = {}
        self.furthest = 0
        self._rulebook = Rulebook.of(part)
        self._options, self._preferred, self._heed_warnings = options, preferred, heed_warnings
        self._trials = 0

    def extend(self, index: int) -> frozenset[str] | None:
        """Completes the design from this stage on, or returns the earlier choices that prevent it."""
        if index == len(self.stages):
            return None
        self.furthest = max(self.furthest, index)
        quantity = self.stages[index]
        if not quantity.choice:
            return self._after(index, quantity.limits, self._heed_warnings)
        key = quantity.key
        listed, blame = Evaluation(self._rulebook, self.taken).apply(lambda v: list(self._options[key](v)))
        first = [self._preferred[key]] if key in self._preferred else []
        for option in dict.fromkeys([*first, *(listed if isinstance(listed, list) else [])]):
            self.taken[key] = option
            conflict = self._after(index, quantity.choice, self._heed_warnings and option not in first)
            if conflict is None:
                return None
            del self.taken[key]
            if key not in conflict:
                return conflict
            blame |= conflict - {key}
        return blame

    def _after(
        self, index: int, conditions: Sequence[Condition], heed_warnings: bool
    ) -> frozenset[str] | None:
        self._trials += 1
        if self._trials > _MOST_TRIALS:
            return frozenset()
        evaluation = Evaluation(self._rulebook, self.taken)
        for condition in conditions:
            if heed_warnings or not condition.warning:
                holds, used = evaluation.apply(condition.holds)
                if isinstance(holds, float) or not holds:
                    return used
        return self.extend(index + 1)


def default_rule(quantity: Quantity, found: Value, options: Options) -> Rule:
    """What stands for a choice left blank: the found one or, if the student's other numbers rule it out, the
    first that they admit.
    """

    def admits(v: Values, option: Value) -> bool:
        trial = _Trying(v, quantity.key, option)
        return all(condition.warning or condition.holds(trial) for condition in quantity.choice)

    def rule(v: Values) -> Value:
        with suppress(ArithmeticError, ValueError):
            if not admits(v, found):
                return next((option for option in options(v) if admits(v, option)), found)
        return found

    return rule


class _Trying:
    def __init__(self, values: Values, key: str, option: Value) -> None:
        self._values, self._key, self._option = values, key, option
        self.position = values.position

    @property
    def index(self) -> int:
        return self._values.index

    def __getitem__(self, key: str) -> Any:
        return self._option if key == self._key else self._values[key]
