"""The slips that a hand makes in a formula, derived from the formula itself.

>>> from grading.marking.diagnosis.formulas import parse
>>> [written(each.result) for each in mutations(parse("[a] − [b]")) if each.slip.startswith("term")]
['−[b]', '−[a] − [b]', '[a]', '[a] + [b]']
"""

from collections.abc import Iterator
from typing import NamedTuple

from grading.marking.diagnosis.formulas import Node, written

_LOOK_ALIKES = {
    "sin": ("cos", "tan"),
    "cos": ("sin", "tan"),
    "tan": ("sin", "cos", "inv"),
    "inv": ("tan",),
    "arccos": ("arcsin", "arctan"),
    "arcsin": ("arccos", "arctan"),
    "arctan": ("arcsin", "arccos"),
    "√": ("∛",),
    "∛": ("√",),
}
_TWO = Node("number", "2")


class Mutation(NamedTuple):
    # A key of `wording.SLIPS`.
    slip: str
    result: Node
    # The piece that was mishandled, and what took its place, as formulas.
    piece: str
    other: str = ""


def mutations(node: Node) -> Iterator[Mutation]:
    """Every formula that is one slip away."""
    if node.kind in _BY_KIND:
        yield from _BY_KIND[node.kind](node)
    # An exponent's slips are the power's own.
    for place, part in enumerate(node.parts[:1] if node.kind == "power" else node.parts):
        for inner in mutations(part):
            yield inner._replace(result=_with(node, place, inner.result))


def renamings(node: Node, old: str, new: Node) -> Iterator[Node]:
    """The formula with one mention of a name replaced, for each mention."""
    if node == Node("name", old):
        yield new
    for place, part in enumerate(node.parts):
        for inner in renamings(part, old, new):
            yield _with(node, place, inner)


def _with(node: Node, place: int, *parts: Node) -> Node:
    return node._replace(parts=(*node.parts[:place], *parts, *node.parts[place + 1 :]))


def _bare(node: Node) -> Node:
    return node.parts[0] if node.kind in ("minus", "over") else node


def _in_a_sum(node: Node) -> Iterator[Mutation]:
    for place, term in enumerate(node.parts):
        piece = written(_bare(term))
        opposite = term.parts[0] if term.kind == "minus" else Node("minus", parts=(term,))
        yield Mutation("term_left_out", _with(node, place), piece)
        yield Mutation("term_reversed", _with(node, place, opposite), piece)
        if _bare(term).kind != "number":
            for two in (_TWO, Node("over", parts=(_TWO,))):
                yield Mutation("factor_of_two", _with(node, place, Node("product", parts=(term, two))), piece)


def _in_a_product(node: Node) -> Iterator[Mutation]:
    for place, factor in enumerate(node.parts):
        piece = written(_bare(factor))
        inverse = factor.parts[0] if factor.kind == "over" else Node("over", parts=(factor,))
        yield Mutation("factor_left_out", _with(node, place), piece)
        yield Mutation("factor_inverted", _with(node, place, inverse), piece)
        if _bare(factor).kind == "name":
            yield Mutation("extra_square", _with(node, place, factor, factor), piece)
        if factor.kind == "sum":
            first, *rest = factor.parts
            yield Mutation("brackets_lost", Node("sum", parts=(_with(node, place, first), *rest)), piece)
        if factor.kind == "over" and _bare(factor).kind == "product":
            first, *rest = _bare(factor).parts
            yield Mutation("brackets_lost", _with(node, place, Node("over", parts=(first,)), *rest), piece)
    if any(factor.kind == "over" for factor in node.parts):
        yield Mutation("fraction_inverted", Node("over", parts=(node,)), written(node))


def _in_a_power(node: Node) -> Iterator[Mutation]:
    base, exponent = node.parts
    yield Mutation("power_forgotten", base, written(base))
    others = [Node("number", digit) for digit in "234"] if exponent.kind == "number" else []
    if exponent.kind == "product":
        others = [Node("over", parts=(Node("number", digit),)) for digit in "234"]
    if exponent.kind == "name":
        others = [Node("minus", parts=(exponent,))]
    for other in others:
        if other != exponent:
            yield Mutation(
                "wrong_symbol", _with(node, 1, other), written(node), written(_with(node, 1, other))
            )


def _in_a_call(node: Node) -> Iterator[Mutation]:
    for name in _LOOK_ALIKES.get(node.text, ()):
        other = node._replace(text=name)
        yield Mutation("wrong_symbol", other, written(node), written(other))
    if node.text in ("√", "∛"):
        yield Mutation("root_forgotten", node.parts[0], written(node.parts[0]))
    if node.text in ("sin", "cos", "tan", "inv"):
        in_degrees = Node("call", "°", node.parts)
        yield Mutation("degrees_as_radians", _with(node, 0, in_degrees), written(node))


def _in_a_number(node: Node) -> Iterator[Mutation]:
    """π·n/60 for π·n/30, 1 for 1.25, and 3 for π."""
    if node.text == "π":
        yield Mutation("wrong_symbol", Node("number", "3"), "π", "3")
    if node.text.replace(".", "").isdigit():
        value = float(node.text)
        for other in dict.fromkeys((2 * value, value / 2, float(round(value)))):
            if other and other != value and (other % 1 == 0 or value % 1):
                yield Mutation("wrong_symbol", Node("number", f"{other:g}"), node.text, f"{other:g}")


_BY_KIND = {
    "sum": _in_a_sum,
    "product": _in_a_product,
    "power": _in_a_power,
    "call": _in_a_call,
    "number": _in_a_number,
}
