"""Running text and nested tables, laid out flat: the one rule for docx, odt and HTML.

A table in a report may hold results, or only arrange the page: a frame with a title block, or an equation
with its number beside it. A row arranges when one of its cells holds a page's worth (a table of its own, or
many lines), or when it is a numbered equation. Its cells are then read in order, as if no table were there.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypeAlias

from assignments.documents.formats.package import Element
from assignments.documents.formats.roles import role_of
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import Budget
from assignments.documents.model import UNREAD_SIGN, Block, Cell, Paragraph, Role, Unread, UnreadKind
from assignments.documents.text import address, tidy

# A cell with more is a frame round running text.
MAX_CELL_LINES = 8

_EQUATION_NUMBER = re.compile(r"\s*\(\d+(\.\d+)*\)\s*")


@dataclass(slots=True)
class Passage:
    """A paragraph as the file has it. Its text may hold tabs and line breaks."""

    text: str
    role: Role = "text"
    level: int = 0
    is_bold: bool = False
    unread: list[UnreadKind] = field(default_factory=list)
    # What is struck out of it.
    struck: str = ""
    element: Element | None = None


@dataclass(slots=True)
class Slot:
    """A table's cell as the file has it."""

    row: int
    column: int
    items: list["Item"]
    width: int = 1
    height: int = 1


Item: TypeAlias = Passage | list[Slot]


class Flow:
    def __init__(self, items: list[Item], budget: Budget) -> None:
        self.blocks: list[Block] = []
        # The paragraphs that each source was read from, and their text.
        self.passages: dict[str, list[Passage]] = {}
        self._budget = budget
        self._tables = self._lines = 0
        self._add(items)

    def _add(self, items: list[Item]) -> None:
        for item in items:
            if isinstance(item, Passage):
                self._add_passage(item)
            else:
                self._add_table(item)

    def _add_passage(self, passage: Passage) -> None:
        self._budget.spend_text(len(passage.text))
        for line in passage.text.splitlines():
            text = tidy(line)
            if not text.strip(f"{UNREAD_SIGN} "):
                continue
            self._lines += 1
            source = f"¶{self._lines}"
            role, level = passage.role, passage.level
            if role == "text" or "=" in text:
                role, level = role_of(text, stands_out=passage.is_bold)
            # Tabs lay out a table by hand, but also only indent and number an equation or a heading.
            is_row = "\t" in line and "=" not in line and passage.role == "text"
            pieces = [piece for piece in map(tidy, line.split("\t")) if piece] if is_row else []
            columns = tuple(
                Cell(piece, f"{source}.{n}") for n, piece in enumerate(pieces, 1) if len(pieces) > 1
            )
            self._budget.spend_cells(len(columns) or 1)
            self.blocks.append(
                Paragraph(text, source, *(("text", 0) if len(columns) > 2 else (role, level)), columns)
            )
            for place in (source, *(cell.source for cell in columns)):
                self.passages[place] = [passage]
        self.blocks += [Unread(kind, f"¶{max(self._lines, 1)}") for kind in dict.fromkeys(passage.unread)]

    def _add_table(self, slots: list[Slot]) -> None:
        rows = [list(row) for _, row in groupby(slots, key=lambda slot: slot.row)]
        is_box = len(_filled(slots)) <= 1
        arranging = [is_box or _arranges(row) for row in rows]
        kept = [slot for row, arranges in zip(rows, arranging, strict=True) if not arranges for slot in row]
        for row, arranges in zip(rows, arranging, strict=True):
            if arranges:
                self._add([item for slot in row if not _is_equation_number(slot) for item in slot.items])
            elif kept:
                self._add_cells(kept)
                kept = []

    def _add_cells(self, slots: list[Slot]) -> None:
        self._tables += 1
        self._budget.spend_cells(1)
        table = TableBuilder(f"T{self._tables}", self._budget)
        unread = []
        for slot in slots:
            passages = list(passages_in(slot.items))
            text = " ".join(passage.text for passage in passages).strip()
            struck = "" if text else " ".join(passage.struck for passage in passages).strip()
            kinds = dict.fromkeys(kind for passage in passages for kind in passage.unread)
            source = address(table.name, slot.row, slot.column)
            table.merge(slot.row, slot.column, slot.width, slot.height)
            shown = text or struck or UNREAD_SIGN * bool(kinds)
            table.put(slot.row, slot.column, shown, concealed="struck" if struck else None, source=source)
            self.passages[source] = passages
            unread += [Unread(kind, source) for kind in kinds]
        self.blocks += [table.finish(), *unread]


def passages_in(items: list[Item]) -> Iterator[Passage]:
    for item in items:
        if isinstance(item, Passage):
            yield item
        else:
            for slot in item:
                yield from passages_in(slot.items)


def _lines(slot: Slot) -> list[str]:
    return [passage.text for passage in passages_in(slot.items) if passage.text.strip()]


def _filled(slots: list[Slot]) -> list[Slot]:
    return [
        slot for slot in slots if any(p.text.strip() or p.unread or p.struck for p in passages_in(slot.items))
    ]


def _is_equation_number(slot: Slot) -> bool:
    return bool(_EQUATION_NUMBER.fullmatch("".join(_lines(slot))))


def _holds_a_page(slot: Slot) -> bool:
    if len(slot.items) == 1 and isinstance(slot.items[0], Passage):
        return False
    tables = (item for item in slot.items if not isinstance(item, Passage))
    return len(_lines(slot)) > MAX_CELL_LINES or any(
        len(_filled(table)) > 1 or any(map(_holds_a_page, table)) for table in tables
    )


def _arranges(row: list[Slot]) -> bool:
    return any(map(_holds_a_page, row)) or (_is_equation_number(row[-1]) and len(_filled(row)) <= 2)
