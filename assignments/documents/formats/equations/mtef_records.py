"""The bytes of MTEF, the format of Equation 3.0 (version 3) and MathType (version 5), as a tree.

Both versions are a stream of records, each of which opens with its type and options. Lines, templates, piles
and matrices hold further records, up to an end record. The layout is that of Design Science's MTEF papers.
"""

from dataclasses import dataclass, field
from typing import Literal

_END, _LINE, _CHARACTER, _TEMPLATE, _PILE, _MATRIX, _EMBELLISHMENT, _RULER, _FONT, _SIZE, _FULL = range(11)
_LAST_SIZE, _COLOUR, _COLOUR_DEFINITION, _FONT_DEFINITION, _PREFERENCES, _ENCODING = range(14, 20)
_FIRST_FUTURE = 100
# Options.
_EMPTY_LINE, _HAS_RULER, _HAS_SPACING, _NUDGED = 1, 2, 4, 8
_HAS_BYTE_CODE, _HAS_WORD_CODE, _NO_UNICODE = 0x04, 0x10, 0x20
_MAX_DEPTH = 60


class DamagedEquation(ValueError):
    pass


@dataclass(slots=True)
class Node:
    kind: Literal["line", "character", "template", "pile", "matrix", "embellishment"]
    # A character's code, a template's or an embellishment's number, or a matrix's count of columns.
    code: int = 0
    children: list["Node"] = field(default_factory=list)
    typeface: int = 0
    # How far a small character was moved up by hand, in 1/32 of a point.
    raised: int = 0


def parse(data: bytes) -> tuple[int, list[Node]]:
    """The version and the records. Raises `DamagedEquation` rather than give a part of an equation."""
    parser = _Parser(data)
    return parser.version, parser.records(0)


class _Parser:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, 0
        self._is_small = False
        self.version = self._byte()
        if self.version not in (3, 5):
            raise DamagedEquation(f"version {self.version}")
        self._skip(4)
        if self.version == 5:
            self._skip_name()
            self._skip(1)

    def records(self, depth: int) -> list[Node]:
        if depth > _MAX_DEPTH:
            raise DamagedEquation("nested too deeply")
        nodes: list[Node] = []
        while depth or self._at < len(self._data):
            kind = self._byte()
            options, kind = divmod(kind, 16) if self.version == 3 else (0, kind)
            if kind == _END:
                break
            if kind <= _EMBELLISHMENT:
                nodes.append(self._node(kind, options if self.version == 3 else self._byte(), depth + 1))
            else:
                self._skip_setting(kind)
        return nodes

    def _node(self, kind: int, options: int, depth: int) -> Node:
        raised = self._nudge() if options & _NUDGED else 0
        if kind == _CHARACTER:
            return self._character(options, raised if self._is_small else 0, depth)
        if kind == _EMBELLISHMENT:
            return Node("embellishment", self._byte())
        if kind == _TEMPLATE:
            selector, variation = self._byte(), self._byte()
            self._skip(2 if self.version == 5 and variation & 0x80 else 1)
            return Node("template", selector, self.records(depth))
        if kind == _MATRIX:
            self._skip(3)
            rows, columns = self._byte(), self._byte()
            # Two bits for each line between and around the rows, and likewise the columns.
            self._skip((rows + 4) // 4 + (columns + 4) // 4)
            return Node("matrix", columns, self.records(depth))
        self._skip(2 if kind == _PILE or options & _HAS_SPACING else 0)
        if options & _HAS_RULER:
            self._skip(self._data[self._at : self._at + 1] == bytes([_RULER]))
            self._skip_setting(_RULER)
        if kind == _PILE:
            return Node("pile", children=self.records(depth))
        return Node("line", children=[] if options & _EMPTY_LINE else self.records(depth))

    def _character(self, options: int, raised: int, depth: int) -> Node:
        typeface = self._byte() - 128
        if self.version == 3:
            code, is_embellished = self._word(), options & 2
        else:
            self._skip(2 * (typeface == 127))
            code, is_embellished = 0xFFFD if options & _NO_UNICODE else self._word(), options & 1
            self._skip(bool(options & _HAS_BYTE_CODE) + 2 * bool(options & _HAS_WORD_CODE))
        return Node("character", code, self.records(depth) if is_embellished else [], typeface, raised)

    def _nudge(self) -> int:
        across, down = self._byte(), self._byte()
        if (across, down) != (128, 128):
            return 128 - down
        self._skip(2)
        down = self._word()
        return 0x10000 - down if down & 0x8000 else -down

    def _skip_setting(self, kind: int) -> None:
        """Sizes, fonts and colours, which say nothing of what is written."""
        if _FULL <= kind <= _LAST_SIZE:
            self._is_small = kind != _FULL
        elif kind == _SIZE:
            self._skip({100: 3, 101: 2}.get(self._byte(), 1))
        elif kind == _RULER:
            self._skip(3 * self._byte())
        elif kind == _FONT and self.version == 3:
            self._skip(2)
            self._skip_name()
        elif self.version == 5:
            self._skip_definition(kind)
        else:
            raise DamagedEquation(f"record {kind}")

    def _skip_definition(self, kind: int) -> None:
        if kind in (_FONT, _COLOUR, _FONT_DEFINITION):
            self._count()
            self._skip(kind == _FONT)
            if kind == _FONT_DEFINITION:
                self._skip_name()
        elif kind == _COLOUR_DEFINITION:
            options = self._byte()
            self._skip(8 if options & 1 else 6)
            if options & 4:
                self._skip_name()
        elif kind == _PREFERENCES:
            self._skip(1)
            self._skip_dimensions()
            self._skip_dimensions()
            for _ in range(self._byte()):
                self._skip(bool(self._count()))
        elif kind == _ENCODING:
            self._skip_name()
        elif kind >= _FIRST_FUTURE:
            self._skip(self._count())
        else:
            raise DamagedEquation(f"record {kind}")

    def _skip_dimensions(self) -> None:
        """Each is written in half-bytes, and ends with the half-byte 15."""
        left = self._byte()
        while left > 0:
            left -= divmod(self._byte(), 16).count(15)

    def _skip_name(self) -> None:
        while self._byte():
            pass

    def _skip(self, count: int) -> None:
        self._at += count
        if self._at > len(self._data):
            raise DamagedEquation("cut short")

    def _byte(self) -> int:
        if self._at >= len(self._data):
            raise DamagedEquation("cut short")
        self._at += 1
        return self._data[self._at - 1]

    def _word(self) -> int:
        return self._byte() | self._byte() << 8

    def _count(self) -> int:
        small = self._byte()
        return small if small < 255 else self._word()
