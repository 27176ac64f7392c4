"""The numbers that a scheme's expressions stand for, in one variant."""

import math

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression, evaluate
from assignments.types.six_bar.scheme.fields import scheme_of
from mechanisms.linkage.model import GRAVITY


class Sizes:
    """Evaluates in SI. It knows the variant's table, the scheme's `derived` names, `g` and `pi`."""

    def __init__(self, problem: Problem) -> None:
        self.names = {"g": GRAVITY, "pi": math.pi, **problem.numbers}
        for name, expression in scheme_of(problem).derived.items():
            self.names[name] = self(expression)
        angles = [key for key in problem.numbers if problem.data[key].unit.dimension == "angle"]
        self._in_degrees = self.names | {key: math.degrees(self.names[key]) for key in angles}

    def __call__(self, expression: Expression) -> float:
        return evaluate(expression, self.names)

    def angle(self, expression: Expression) -> float:
        """In radians, from an expression in which plain numbers are degrees, as people write them."""
        return math.radians(evaluate(expression, self._in_degrees))
