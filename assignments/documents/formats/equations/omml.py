"""The equations of Word 2007 and later."""

from collections.abc import Callable

from assignments.documents.formats.equations import linear
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.package import Element, attribute, tag
from assignments.documents.text import join_runs

STRUCTURES = frozenset(
    {"sSub", "sSup", "sSubSup", "f", "rad", "d", "nary", "acc", "func", "eqArr", "m", "oMathPara", "phant"}
    | {"limLow", "limUpp"}
)
_DOTS = {"\u0307": 1, "\u0308": 2}


def structure(element: Element, runs_of: Callable[[Element], Runs]) -> Runs:
    """One of the `STRUCTURES`. `runs_of` reads its parts, which hold ordinary text and further structures."""
    name = tag(element)

    def texts(part: str, parent: Element = element) -> list[str]:
        return [join_runs(runs_of(child)) for child in parent if tag(child) == part]

    def text(part: str) -> str:
        return "".join(texts(part))

    def setting(key: str, default: str = "") -> str:
        return attribute(element.find(f"{{*}}{name}Pr/{{*}}{key}"), "val", default)

    match name:
        case "sSub" | "sSup" | "sSubSup":
            return [("base", text("e")), *linear.scripts(text("sub"), text("sup"))]
        case "f":
            line = linear.fraction(text("num"), text("den"))
        case "rad":
            line = linear.root(text("e"), text("deg"))
        case "d":
            line = setting("begChr", "(") + setting("sepChr", "|").join(texts("e")) + setting("endChr", ")")
        case "nary":
            line = linear.large_operator(setting("chr", "∫"), text("e"))
        case "acc" if setting("chr") in _DOTS:
            line = linear.dotted(text("e"), _DOTS[setting("chr")])
        case "func":
            line = text("fName") + linear.GAP + text("e")
        case "eqArr":
            line = "\n".join(texts("e")).replace("&", "")
        case "oMathPara":
            line = "\n".join(texts("oMath"))
        case "m":
            line = "\n".join("; ".join(texts("e", row)) for row in element.iterchildren("{*}mr"))
        case "phant" if setting("show") in ("0", "off", "false"):
            line = ""
        case _:
            line = text("e")
    return [("base", line)]
