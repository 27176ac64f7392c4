"""A task file's formula as it is printed."""

import ast
from collections.abc import Callable
from typing import Any

from assignments.catalogue.expressions import DEGREES, Expression, parse

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {
    ast.Add: (" + ", _SUM),
    ast.Sub: (" − ", _SUM),
    ast.Mult: ("·", _PRODUCT),
    ast.Div: (" / ", _PRODUCT),
}
_CALLS = {
    "sqrt": "√({})",
    "abs": "|{}|",
    "asin": "arcsin({})",
    "acos": "arccos({})",
    "atan": "arctan({})",
    DEGREES: "{}°",
}


def formula_text(expression: Expression, symbol: Callable[[str], str]) -> str:
    """As notation markup, in English. `symbol` writes each name.

    >>> formula_text("sqrt(a**2 - (b - 1))/(2*sin(30°))", str.upper)
    '√(A^{2} − (B − 1)) / (2·sin(30°))'
    """

    def written(node: Any, least: int = _SUM) -> str:
        text, binding = bare(node)
        return text if binding >= least else f"({text})"

    def bare(node: Any) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return symbol(name), _ATOM
            case ast.BinOp(left, ast.Pow(), right):
                return f"{written(left, _ATOM)}^{{{written(right)}}}", _POWER
            case ast.BinOp(left, op, right):
                sign, binding = _SIGNS[type(op)]
                return written(left, binding) + sign + written(right, binding + 1), binding
            case ast.UnaryOp(op, operand):
                return ("−" if isinstance(op, ast.USub) else "") + written(operand, _PRODUCT), _SUM
            case ast.Call(ast.Name(id=name), arguments):
                return _CALLS.get(name, name + "({})").format("; ".join(map(written, arguments))), _ATOM
        return f"{node.value:.10g}", _ATOM

    return written(parse(str(expression)))
