"""Reads a quantity's printed formula as arithmetic, so that slips can be made in it.

>>> tree = parse("[r] + [m]·([x] − 1.25)")
>>> compute(tree, {"r": 40, "m": 4, "x": 0.25}.get), written(tree)
(36.0, '[r] + [m]·([x] − 1.25)')
>>> parse("from the table, by φ") is None
True
"""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple

from mechanisms.gears.steps import inverse_involute, involute


class Node(NamedTuple):
    """A term that is subtracted is wrapped in "minus", and a factor that divides in "over"."""

    kind: Literal["number", "name", "sum", "product", "minus", "over", "power", "call"]
    text: str = ""
    parts: tuple["Node", ...] = ()


FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "inv": involute,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "inv^{−1}": inverse_involute,
    "√": math.sqrt,
    "∛": math.cbrt,
    "round": lambda x: math.floor(x + 0.5),
    "|": abs,
    # Not printed: an angle that goes in as its number of degrees.
    "°": math.degrees,
}
_RAISED = {"²": "2", "³": "3", "⁴": "4"}
_TOKEN = re.compile(r"\[[\w.]+\]|\d+(?:\.\d+)?°?|inv\^\{−1\}|[a-z]+|\^\{|\S")


@lru_cache(maxsize=2048)
def parse(formula: str) -> Node | None:
    """`None` for a formula that is words, a condition or anything else but arithmetic."""
    parser = _Parser(_TOKEN.findall(formula.replace("-", "−").removeprefix("±")))
    try:
        tree = parser.sum()
    except SyntaxError:
        return None
    return None if parser.tokens else tree


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens

    def take(self, *expected: str) -> str:
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in expected else ""

    def sum(self, closing: str = "") -> Node:
        terms, sign = [], self.take("−") or "+"
        while sign:
            term = self.product()
            terms.append(Node("minus", parts=(term,)) if sign == "−" else term)
            sign = self.take("+", "−")
        if closing and not self.take(closing):
            raise SyntaxError(closing)
        return Node("sum", parts=tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Node:
        factors = [self.raised(self.atom())]
        while (sign := self.take("·", "/")) or self.tokens[:1] == ["π"]:
            factor = self.raised(self.atom())
            factors.append(Node("over", parts=(factor,)) if sign == "/" else factor)
        return Node("product", parts=tuple(factors)) if len(factors) > 1 else factors[0]

    def raised(self, base: Node) -> Node:
        if mark := self.take(*_RAISED):
            return Node("power", parts=(base, Node("number", _RAISED[mark])))
        return Node("power", parts=(base, self.sum("}"))) if self.take("^{") else base

    def atom(self) -> Node:
        token = self.tokens.pop(0) if self.tokens else " "
        if token == "(":
            return self.sum(")")
        if token == "|":
            return Node("call", "|", (self.sum("|"),))
        if token in FUNCTIONS:
            mark = self.take(*_RAISED)
            call = Node("call", token, (self.atom(),))
            return Node("power", parts=(call, Node("number", _RAISED[mark]))) if mark else call
        if token[0] == "[" and len(token) > 1:
            return Node("name", token[1:-1])
        if token[0] in "0123456789π":
            return Node("number", token)
        raise SyntaxError(token)


def compute(node: Node, value_of: Callable[[str], float]) -> float:
    """Raises `ArithmeticError` or `ValueError` where the arithmetic fails."""
    if node.kind == "name":
        return float(value_of(node.text))
    if node.kind == "number":
        if node.text.endswith("°"):
            return math.radians(float(node.text[:-1]))
        return math.pi if node.text == "π" else float(node.text)
    values = [compute(part, value_of) for part in node.parts]
    match node.kind:
        case "sum":
            return sum(values)
        case "product":
            return math.prod(values)
        case "minus":
            return -values[0]
        case "over":
            return 1 / values[0]
        case "power":
            return math.pow(*values)
    return float(FUNCTIONS[node.text](values[0]))


def written(node: Node) -> str:
    """As a formula again, with `[key]` for each name."""
    match node.kind:
        case "name":
            return f"[{node.text}]"
        case "number":
            return node.text
        case "sum":
            return " + ".join(map(written, node.parts)).replace("+ −", "− ")
        case "product":
            factors = (_bracketed(part, "sum", "minus") for part in node.parts)
            return "·".join(factors).replace("·1/", "/")
        case "minus":
            return "−" + _bracketed(node.parts[0], "sum", "minus")
        case "over":
            return "1/" + _bracketed(node.parts[0], "sum", "minus", "product", "over")
        case "power":
            base = _bracketed(node.parts[0], "sum", "minus", "product", "over", "call", "power")
            return f"{base}^{{{written(node.parts[1])}}}"
    inner = written(node.parts[0])
    return {"|": f"|{inner}|", "°": f"{inner}°"}.get(node.text, f"{node.text}({inner})")


def _bracketed(node: Node, *kinds: str) -> str:
    return f"({written(node)})" if node.kind in kinds else written(node)


def names_in(node: Node) -> list[str]:
    return [node.text] if node.kind == "name" else [name for part in node.parts for name in names_in(part)]
