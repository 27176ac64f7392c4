"""Formulas in task files, such as `a + 0.8*BC*sin(alpha)`. They are parsed and walked, never executed."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import Any

from assignments.text import Text, UserError

Expression = float | str

_LONGEST = 200
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_OF_NUMBERS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    # Halves go up, as they do on paper.
    "round": lambda x: math.floor(x + 0.5),
}
_OF_ANGLES: dict[str, Callable[..., float]] = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_TO_ANGLES: dict[str, Callable[..., float]] = {
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "atan2": math.atan2,
}
_SPELLINGS = {"tg": "tan", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan"}
# "30°" is parsed as a call of this function.
DEGREES = "_degrees"
_WITH_DEGREE_SIGN = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?) ?°")
_FUNCTIONS = {*_OF_NUMBERS, *_OF_ANGLES, *_TO_ANGLES, DEGREES}

_FAULTY = Text("Вираз «{expression}»: {why}.", "The expression “{expression}”: {why}.")
_UNKNOWN = Text("у таблиці немає величини {name}", "the table has no value named {name}")
_NOT_ARITHMETIC = Text(
    "дозволено лише числа з десятковою крапкою, назви з таблиці, дужки, + − * / **, sqrt, abs, round, sin, "
    "cos, tan, asin, acos, atan і atan2",
    "only numbers with a decimal point, names from the table, brackets, + − * / **, sqrt, abs, round, "
    "sin, cos, tan, asin, acos, atan and atan2 are allowed",
)
_MALFORMED = Text(
    "бракує знака дії, дужки чи числа, або є зайвий знак",
    "an operator, bracket or number is missing, or there is a stray sign",
)
_NO_VALUE = Text("його неможливо обчислити", "it cannot be computed")


class Names:
    """What the names in formulas stand for.

    A formula is worked out in SI, but an angle in degrees, as people write it. The argument of sin, cos and
    tan is always an angle. So each name has two values: in SI, and within an angle, where `pi` is 180.

    >>> names = Names({"pi": math.pi, "alpha": math.radians(20)}, angles=["alpha"])
    >>> [round(names.value(x), 6) for x in ("sin(30)", "sin(alpha + 10)", "sin(pi/6)")]
    [0.5, 0.5, 0.5]
    >>> round(names.degrees("90 - asin(0.5)"), 6)
    60.0
    """

    def __init__(self, numbers: Mapping[str, float], angles: Collection[str] = ()) -> None:
        self.si = dict(numbers)
        self.angles = set(angles)
        self._in_angles = {key: math.degrees(x) if key in angles else x for key, x in numbers.items()}
        if self.si.get("pi") == math.pi:
            self._in_angles["pi"] = 180.0

    def value(self, expression: Expression) -> float:
        """In SI."""
        return self._evaluate(expression, in_angle=False)

    def degrees(self, expression: Expression) -> float:
        """An angle. A formula that has none in it, such as `x*180/pi`, is a plain number of degrees."""
        return self._evaluate(expression, in_angle=self._has_angle(expression))

    def put(self, name: str, value: float, is_angle: bool = False) -> None:
        """`value` is in SI."""
        self.si[name], self._in_angles[name] = value, math.degrees(value) if is_angle else value
        if is_angle:
            self.angles.add(name)

    def define(self, name: str, expression: Expression, is_angle: bool = False) -> None:
        """Unless it is declared an angle, the name acts as its formula would in its place."""
        if is_angle:
            self.put(name, math.radians(self._evaluate(expression, in_angle=True)), is_angle=True)
            return
        value = self.value(expression)
        try:
            in_angle = self._evaluate(expression, in_angle=True)
        except UserError:
            # Such a formula is no angle.
            in_angle = value
        if self._has_angle(expression):
            self.angles.add(name)
        self.si[name], self._in_angles[name] = value, in_angle

    def _has_angle(self, expression: Expression) -> bool:
        if not isinstance(expression, str):
            return False
        words = {node.id for node in ast.walk(parse(expression)) if isinstance(node, ast.Name)}
        return not words.isdisjoint({*self.angles, *_TO_ANGLES, DEGREES})

    def _evaluate(self, expression: Expression, in_angle: bool) -> float:
        if not isinstance(expression, str):
            return float(expression)
        check_names(expression, self.si)
        try:
            result = float(self._walk(parse(expression), in_angle))
        except (ArithmeticError, ValueError):
            raise _fault(expression, _NO_VALUE) from None
        if not math.isfinite(result):
            raise _fault(expression, _NO_VALUE)
        return result

    def _walk(self, node: Any, in_angle: bool) -> float:
        match node:
            case ast.Name(id=name):
                return (self._in_angles if in_angle else self.si)[name]
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](self._walk(left, in_angle), self._walk(right, in_angle))
            case ast.UnaryOp(op, operand):
                return _OPERATORS[type(op)](self._walk(operand, in_angle))
            case ast.Call(ast.Name(id=name), arguments):
                return self._call(name, arguments, in_angle)
        return float(node.value)

    def _call(self, name: str, arguments: list[ast.expr], in_angle: bool) -> float:
        if name in _OF_NUMBERS:
            return _OF_NUMBERS[name](self._walk(arguments[0], in_angle))
        if name in _OF_ANGLES:
            return _OF_ANGLES[name](math.radians(self._walk(arguments[0], in_angle=True)))
        numbers = [self._walk(argument, in_angle=False) for argument in arguments]
        if name == DEGREES:
            return numbers[0] if in_angle else math.radians(numbers[0])
        radians = _TO_ANGLES[name](*numbers)
        return math.degrees(radians) if in_angle else radians


def evaluate(expression: Expression, names: Mapping[str, float]) -> float:
    """For names that are not angles.

    >>> evaluate("a + 0.5*BC", {"a": 1, "BC": 4})
    3.0
    """
    return Names(names).value(expression)


def check_names(expression: Expression, known: Collection[str]) -> None:
    """Raises `UserError` if the formula is malformed, or uses any other name."""
    for name in names_in(expression):
        if name not in known:
            raise _fault(expression, _UNKNOWN.format(name=name))


@lru_cache(maxsize=1024)
def names_in(expression: Expression) -> tuple[str, ...]:
    """
    >>> names_in("a*sin(alpha) + a")
    ('a', 'alpha')
    """
    if not isinstance(expression, str):
        return ()
    nodes = list(ast.walk(parse(expression)))
    functions = [node.func for node in nodes if isinstance(node, ast.Call)]
    return tuple(dict.fromkeys(x.id for x in nodes if isinstance(x, ast.Name) and x not in functions))


@lru_cache(maxsize=1024)
def parse(expression: str) -> ast.expr:
    """A tree of nothing but numbers, names, arithmetic and the known functions, each in one spelling."""
    if len(expression) > _LONGEST:
        raise _fault(expression, _NOT_ARITHMETIC)
    text = _WITH_DEGREE_SIGN.sub(rf"{DEGREES}(\1)", expression.strip().replace("−", "-"))
    text = re.sub(r"\w+(?= *\()", lambda name: _SPELLINGS.get(name[0], name[0]), text)
    try:
        tree = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError):
        raise _fault(expression, _MALFORMED) from None
    if not _is_arithmetic(tree):
        raise _fault(expression, _NOT_ARITHMETIC)
    return tree


def _is_arithmetic(node: ast.expr) -> bool:
    match node:
        case ast.Constant(value=number):
            return type(number) in (int, float)
        case ast.BinOp(left, op, right):
            return type(op) in _OPERATORS and _is_arithmetic(left) and _is_arithmetic(right)
        case ast.UnaryOp(op, operand):
            return type(op) in _OPERATORS and _is_arithmetic(operand)
        case ast.Call(ast.Name(id=name), arguments, []) if name in _FUNCTIONS:
            return len(arguments) == (2 if name == "atan2" else 1) and all(map(_is_arithmetic, arguments))
    return isinstance(node, ast.Name)


def _fault(expression: Expression, why: Text) -> UserError:
    return UserError(_FAULTY.format(expression=str(expression)[:_LONGEST], why=why))
