"""Arithmetic in task files, such as `a + 0.8*BC`. It is parsed and walked, never executed."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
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
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    # Halves go up, as they do on paper.
    "round": lambda x: math.floor(x + 0.5),
}

_FAULTY = Text("Вираз «{expression}»: {why}.", "The expression “{expression}”: {why}.")
_UNKNOWN = Text("у таблиці немає величини {name}", "the table has no value named {name}")
_NOT_ARITHMETIC = Text(
    "дозволено лише числа з десятковою крапкою, назви з таблиці, дужки, + − * / **, sqrt, abs і round",
    "only numbers with a decimal point, names from the table, brackets, + − * / **, sqrt, abs and round are "
    "allowed",
)
_MALFORMED = Text(
    "бракує знака дії, дужки чи числа, або є зайвий знак",
    "an operator, bracket or number is missing, or there is a stray sign",
)
_NO_VALUE = Text("його неможливо обчислити", "it cannot be computed")


def evaluate(expression: Expression, names: Mapping[str, float]) -> float:
    """
    >>> evaluate("a + 0.5*BC", {"a": 1, "BC": 4})
    3.0
    """
    if not isinstance(expression, str):
        return float(expression)

    def fault(why: Text) -> UserError:
        return UserError(_FAULTY.format(expression=str(expression)[:_LONGEST], why=why))

    def walk(node: Any) -> float:
        match node:
            case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
                return float(number)
            case ast.Name(id=name):
                if name not in names:
                    raise fault(_UNKNOWN.format(name=name))
                return names[name]
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](walk(left), walk(right))
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](walk(operand))
            case ast.Call(ast.Name(id=name), [argument], []) if name in _FUNCTIONS:
                return _FUNCTIONS[name](walk(argument))
        raise fault(_NOT_ARITHMETIC)

    if len(expression) > _LONGEST:
        raise fault(_NOT_ARITHMETIC)
    try:
        result = float(walk(ast.parse(expression.strip().replace("−", "-"), mode="eval").body))
    except SyntaxError:
        raise fault(_MALFORMED) from None
    except (ArithmeticError, ValueError):
        raise fault(_NO_VALUE) from None
    if not math.isfinite(result):
        raise fault(_NO_VALUE)
    return result
