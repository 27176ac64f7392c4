"""The equations of LibreOffice and of web pages."""

from assignments.documents.formats.equations import linear
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.package import Element, tag
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.text import join_runs

_DOTS = {"˙": 1, "\u0307": 1, "¨": 2, "\u0308": 2}
_LARGE_OPERATORS = ("∑", "∏", "∫")


def mathml_text(math: Element) -> str:
    return linear.finished(_text(math))


def _text(element: Element) -> str:
    return join_runs(_runs(element))


def _runs(element: Element) -> Runs:
    name = tag(element)
    if name in ("annotation", "annotation-xml", "mphantom") or "strike" in element.get("notation", ""):
        return []
    if not len(element):
        return [("base", " " if name == "mspace" else in_font(element.text or ""))]
    parts = [_text(child) for child in element]
    first, second, third = [*parts, "", ""][:3]
    match name:
        case "msub" | "msubsup" if first not in _LARGE_OPERATORS:
            return [("base", first), *linear.scripts(second, third)]
        case "msup":
            return [("base", first), *linear.scripts("", second)]
        case "mover" if second in _DOTS:
            line = linear.dotted(first, _DOTS[second])
        case "msub" | "msubsup" | "mover" | "munder" | "munderover":
            line = first
        case "mfrac":
            line = linear.fraction(first, second)
        case "msqrt":
            line = linear.root("".join(parts))
        case "mroot":
            line = linear.root(first, second)
        case "mfenced":
            line = element.get("open", "(") + ",".join(parts) + element.get("close", ")")
        case _:
            line = {"mtable": "\n", "mtr": " "}.get(name, "").join(parts)
    return [("base", line)]
