"""Equation 3.0 and MathType objects. An object is told by what it holds, since its declared name may be wrong."""

import io

from olefile import OleFileIO

from assignments.documents.formats.equations import linear
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.equations.mtef_records import DamagedEquation, Node, parse
from assignments.documents.formats.package import Package
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.limits import MAX_EQUATION_BYTES
from assignments.documents.text import join_runs

_STREAM = "Equation Native"
# What each template does, by version and number. Any other only decorates its first part.
_TEMPLATES = {
    3: {
        **dict.fromkeys(range(13), "fence"),
        **dict.fromkeys([*range(21, 27), *range(29, 39), 42, 43], "operator"),
        **{13: "root", 14: "fraction", 41: "fraction", 15: "scripts", 44: "scripts"},
    },
    5: {
        **dict.fromkeys(range(10), "fence"),
        **dict.fromkeys(range(15, 23), "operator"),
        **{10: "root", 11: "fraction", 27: "scripts", 28: "scripts", 29: "scripts", 36: "struck"},
    },
}
_PRIMES = {5: "′", 6: "″", 18: "‴"}
_DOTS = {2: 1, 3: 2}
_SYMBOL_TYPEFACE = 6
# The editors' own characters: spaces with no width, the other spaces, and some brackets.
_PRIVATE = {
    **dict.fromkeys([*range(0xEB02, 0xEB09), *range(0xEF02, 0xEF09)], " "),
    **dict.fromkeys([0xEB00, 0xEB01, 0xEF00, 0xEF01], ""),
    **dict(zip([*range(0xEC07, 0xEC0B), 0xF8EE, 0xF8F9, 0xF8F0, 0xF8FB], "||‖‖⌈⌉⌊⌋", strict=True)),
}
# Cyrillic typed into these editors is often kept as cp1251, so that "м/с" would read "ì/ñ".
_CYRILLIC = {
    code: bytes([code]).decode("cp1251") for code in (0xAA, 0xAF, 0xB3, 0xBA, 0xBF, *range(0xC0, 0x100))
}
_SCRIPT_NUDGE = 48


def embedded_equation(package: Package, path: str) -> str | None:
    """The text of the object in this part; `None` if it is no equation, or is damaged."""
    if path not in package or package.size(path) > MAX_EQUATION_BYTES:
        return None
    package.budget.spend_equation()
    native = _native_stream(package.read(path))
    package.budget.spend_elements(len(native) // 2)
    try:
        return mtef_text(native[int.from_bytes(native[:2], "little") :])
    except DamagedEquation:
        return None


def _native_stream(data: bytes) -> bytes:
    # The header gives a sector's size as a power of two, and the counts of sectors in three tables.
    sizes, counts = data[30:34], (int.from_bytes(data[at : at + 4], "little") for at in (44, 64, 72))
    if sizes not in (b"\x09\0\x06\0", b"\x0c\0\x06\0") or max(counts) > len(data) // 512:
        return b""
    try:
        storage = OleFileIO(io.BytesIO(data))
        # olefile follows a chain that loops for as long as the declared size lasts.
        is_sound = max(storage.get_size(_STREAM), storage.root.size) <= len(data)
        return bytes(storage.openstream(_STREAM).read()) if is_sound else b""
    except Exception:
        # olefile fails on damage with errors of many kinds. One bad object must not lose the document.
        return b""


def mtef_text(data: bytes) -> str:
    """Raises `DamagedEquation`."""
    version, nodes = parse(data)
    return linear.finished(_text(Node("line", children=nodes), _TEMPLATES[version]))


def _text(node: Node, templates: dict[int, str]) -> str:
    if node.kind in ("pile", "matrix"):
        cells, across = [_text(child, templates) for child in node.children], max(node.code, 1)
        return "\n".join("; ".join(cells[at : at + across]) for at in range(0, len(cells), across))
    runs: Runs = []
    for child in node.children:
        if child.kind == "character":
            is_script = abs(child.raised) >= _SCRIPT_NUDGE
            runs.append((("sup" if child.raised > 0 else "sub") if is_script else "base", _character(child)))
        elif child.kind == "template":
            runs += _template(child, templates)
        else:
            runs.append(("base", _text(child, templates)))
    return join_runs(runs)


def _template(node: Node, templates: dict[int, str]) -> Runs:
    first, second, *_ = [_text(child, templates) for child in node.children if child.kind != "character"] + [
        "",
        "",
    ]
    signs = [_character(child) for child in node.children if child.kind == "character"]
    match templates.get(node.code):
        case "scripts":
            return linear.scripts(first, second)
        case "fraction":
            line = linear.fraction(first, second)
        case "root":
            line = linear.root(first, second)
        case "operator":
            line = linear.large_operator("".join(signs), first)
        case "fence":
            # A lone brace only gathers a system of equations.
            line = f"{signs[0]}{first}{signs[1]}" if len(signs) == 2 else first
        case "struck":
            line = ""
        case _:
            line = first
    return [("base", line)]


def _character(node: Node) -> str:
    if node.code in _CYRILLIC and node.typeface != _SYMBOL_TYPEFACE:
        text = _CYRILLIC[node.code]
    else:
        text = in_font(_PRIVATE.get(node.code, chr(node.code)))
    for embellishment in node.children:
        if embellishment.code in _DOTS:
            text = linear.dotted(text, _DOTS[embellishment.code])
        text += _PRIMES.get(embellishment.code, "")
    return text
