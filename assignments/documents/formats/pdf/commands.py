"""A page's drawing commands. pdfminer's own parser goes a byte at a time, which is most of the cost of a PDF."""

import re
from typing import Any

from pdfminer.psparser import LIT

Command = tuple[str, list[Any]]

_TOKEN = re.compile(
    rb"([-+]?(?:\d+\.?\d*|\.\d+))|(<<|\[)|(>>|\])|<([\dA-Fa-f\s]*)>|\(((?:[^()\\]|\\.)*+)\)"
    rb"|/([^\s\0/\[\]()<>%#]*)|([A-Za-z'\"][A-Za-z*01]*)|%[^\r\n]*|[^\s\0]",
    re.DOTALL,
)
_NUMBER, _OPENING, _CLOSING, _HEX, _STRING, _NAME, _OPERATOR = range(1, 8)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {
    b"n": b"\n",
    b"r": b"\r",
    b"t": b"\t",
    b"b": b"\b",
    b"f": b"\f",
    b"\n": b"",
    b"\r": b"",
    b"\r\n": b"",
}
# Longer streams are drawings, and pdfminer reads them without holding all their commands at once.
_MAX_BYTES = 1_000_000


def plain_commands(content: bytes) -> list[Command] | None:
    """Each operator with its operands; `None` if there is anything rare, such as a picture among them.

    >>> plain_commands(b"1 0.5 Td [(a) -20 <62>] TJ")
    [('Td', [1, 0.5]), ('TJ', [[b'a', -20, b'b']])]
    """
    if len(content) > _MAX_BYTES:
        return None
    commands: list[Command] = []
    # The operands so far, and then each array or dictionary that is open among them.
    open_lists: list[list[Any]] = [[]]
    for token in _TOKEN.finditer(content):
        kind = token.lastindex
        if kind in (_NUMBER, _HEX, _STRING, _NAME):
            open_lists[-1].append(_operand(kind, token[kind]))
        elif kind == _OPENING:
            open_lists.append([])
        elif kind == _CLOSING and len(open_lists) > 1:
            closed = open_lists.pop()
            open_lists[-1].append(closed if token[0] == b"]" else {})
        elif kind == _OPERATOR and token[0] != b"BI":
            if len(open_lists) == 1:
                commands.append((token[0].decode(), open_lists[0]))
                open_lists = [[]]
        elif not token[0].startswith(b"%"):
            return None
    return commands


def _operand(kind: int, text: bytes) -> Any:
    if kind == _NUMBER:
        return float(text) if b"." in text or len(text) > 9 else int(text)
    if kind == _HEX:
        digits = b"".join(text.split()).decode()
        return bytes.fromhex(digits + "0" * (len(digits) % 2))
    return _ESCAPE.sub(_unescaped, text) if kind == _STRING else LIT(text.decode(errors="replace"))


def _unescaped(escape: re.Match[bytes]) -> bytes:
    code = escape[1]
    return bytes([int(code, 8) % 256]) if code[:1] in b"01234567" else _ESCAPED.get(code, code)
