"""Grids → entries: gives each value the label, position and unit that its table puts around it.

There is one rule for every layout. Reading down the page, text with no values beside it becomes a caption or
the header of its column; a value then takes what it needs from its row, its column and its caption.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from assignments.documents.grid import Cell, Grid
from assignments.documents.position_words import Position, mentions
from assignments.text import Text
from grading.reading.entries import Entry
from grading.reading.equations import statements
from grading.reading.header_rows import axis_of, lower_header, numbers_the_columns
from grading.reading.headers import Captions, Head, Heads
from grading.reading.labels import Label, Vocabulary
from grading.reading.lists import unlisted
from grading.reading.numbers import is_blank
from grading.reading.pages import Pages
from grading.reading.parts import Parts
from grading.reading.segments import Segment, split_lead, split_row
from grading.reading.strips import rejoin_strips
from grading.reading.titles import complete_from_titles
from grading.reading.tokens import Meaning, Token

_SPLIT_AT_COMMA = Text(
    "у рядку більше чисел, ніж стовпців: мабуть, десяткова кома розірвала число; збережіть файл із крапкою "
    "з комою як роздільником",
    "the row has more numbers than columns: a decimal comma has probably cut a number in two; save the file "
    "with semicolons as separators",
)
_NAMELESS = Label("", "", {})
_EQUATES = re.compile("[=≈:].")


def find_entries(grids: Iterable[Grid], vocabulary: Vocabulary) -> list[Entry]:
    scanner = _Scanner(vocabulary)
    for grid in grids:
        scanner.scan(grid)
    return complete_from_titles(rejoin_strips(scanner.entries), vocabulary)


class _Scanner:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.entries: list[Entry] = []
        self._vocabulary = vocabulary
        self._meanings: dict[str, Meaning] = {}
        self._joined: dict[tuple[str, ...], Label] = {}
        self._heads = Heads()
        self._captions = Captions()
        self._pages = Pages()
        self._parts = Parts(vocabulary.worksheet)
        self._table = 0
        self._announced = False
        self._comma_separated = False
        self._last_names: list[Token] = []
        self._last_position: Position | None = None

    def scan(self, grid: Grid) -> None:
        if not grid.continues:
            self._heads, self._captions = Heads(), Captions()
            self._captions.add(0, grid.name, "")
        self._heads.interrupt()
        self._comma_separated = grid.comma_separated
        self._table += 1
        kept = dict(self._pages.rows(grid))
        rows = [self._tokens(cells) for cells in kept.values()]
        for index, (row, tokens) in enumerate(zip(kept, rows, strict=True)):
            if row - 1 not in grid.rows:
                self._heads.interrupt()
            start = len(self.entries)
            self._scan_row(tokens, rows[index + 1 : index + 5])
            self.entries[start:] = self._parts.weighed(tokens, self.entries[start:])

    def _tokens(self, cells: dict[int, Cell]) -> list[Token]:
        tokens = []
        end = 0
        for column, cell in cells.items():
            if cell.fault or not is_blank(cell.text.strip("=")):
                if cell.text not in self._meanings:
                    self._meanings[cell.text] = Meaning(cell.text, self._vocabulary)
                tokens.append(Token(column, cell, self._meanings[cell.text], after_gap=column > end))
            end = column + cell.width
        return tokens

    def _scan_row(self, tokens: list[Token], below: list[list[Token]]) -> None:
        is_alone = len(tokens) == 1
        tokens = [token for token in tokens if not self._read_equations(token, tokens)]
        if numbers_the_columns(tokens, self._heads):
            return
        if (positions := lower_header(tokens, self._heads)) is not None:
            self._add_headers(tokens, positions)
            return
        if is_alone and tokens and tokens[0].meaning.position and not tokens[0].is_number:
            self._add_caption(0, tokens[0])
            return
        segments = split_row(tokens, self._heads, self._vocabulary.worksheet) if tokens else []
        announced, self._announced = self._announced, False
        for segment in segments:
            if axis := axis_of(segment, self._heads, announced=announced):
                self._add_headers(segment.lead + segment.values, axis)
            elif segment.values and self._lists_indices(segment):
                self._add_headers(segment.lead + segment.values, {})
            elif segment.values:
                self._read_values(segment)
            elif segment.lead and not segment.position:
                self._read_text(segment.lead, below, is_alone=is_alone)

    @staticmethod
    def _lists_indices(segment: Segment) -> bool:
        """A header such as "Ланка | 2 | 3 | 4"."""
        return any(token.meaning.role == "index" for token in segment.lead)

    def _read_equations(self, token: Token, row: list[Token]) -> bool:
        text = token.cell.text
        is_alone = len(row) == 1
        if token.is_number or not (is_alone or _EQUATES.search(text)) or token.meaning.position:
            return False
        found = list(statements(token.cell, self._vocabulary, is_alone=is_alone))
        if token.meaning.label.position and token.meaning.label.matches and ":" in text and "=" not in text:
            found = [statement for statement in found if statement[0].position]
        if not any(label.matches for label, _ in found) and (len(row) > 1 or not found):
            return False
        if mentions(text):
            self._captions.add(0 if len(row) == 1 else token.column, text, "")
        head, caption = self._heads.get(token.column), self._captions.at(token.column)
        for index, (label, cell) in enumerate(found):
            position = label.position or (head.position if head and not head.stale else None)
            line = f"{cell.source}#{index}"
            self.entries.append(Entry(cell, label, line, position, label.unit, caption, self._table))
        self._captions.use()
        return True

    def _read_text(self, tokens: list[Token], below: list[list[Token]], *, is_alone: bool) -> None:
        first = tokens[0]
        head = self._heads.get(first.column)
        names_row = any(token.meaning.label.matches for token in tokens)
        if (
            head
            and head.role in ("name", "position")
            and not head.stale
            and names_row
            and not first.meaning.role
        ):
            spills = (self._heads.get(token.column) for token in tokens[1:])
            if not any(other and other.holds_values for other in spills) and first.cell.width == 1:
                # A row that was left blank.
                self._heads.use(first.column)
                return
        if len(tokens) == 1 and not self._is_lone_header(first, below):
            self._announced = first.meaning.role in ("position", "angle")
            self._add_caption(0 if is_alone else first.column, first)
            return
        positions = {token.column: token.meaning.position for token in tokens if token.meaning.position}
        if first.column in positions and not self._has_labels_left_of(first, below):
            for token in tokens:
                self._add_caption(token.column, token)
            return
        self._add_headers(tokens + self._unnamed_position_column(first, below), positions)

    def _is_lone_header(self, token: Token, below: list[list[Token]]) -> bool:
        if "=" in token.cell.text:
            return False
        if not (token.meaning.label.matches or token.meaning.unit or token.meaning.role == "value"):
            return False
        under = [other for other in (below[0] if below else []) if other.column in token.columns]
        quantities = self._vocabulary.worksheet.quantities
        if any(t.role == "asked" and quantities[t.key].kind == "text" for t in token.meaning.label.best):
            return len(below[0] if below else []) == len(under) == 1 and not under[0].meaning.label.matches
        return bool(under) and all(other.is_number or other.meaning.unit for other in under)

    @staticmethod
    def _has_labels_left_of(token: Token, below: list[list[Token]]) -> bool:
        return any(row[0].column < token.column for row in below[:1] if row)

    def _unnamed_position_column(self, first: Token, below: list[list[Token]]) -> list[Token]:
        """A column under an empty corner that counts 0, 1, 2 holds positions."""
        column = first.column - 1
        texts = [token.cell.text for row in below for token in row[:1] if token.column == column]
        if texts[:3] not in (["0", "1", "2"], ["1", "2", "3"], ["0°", "30°", "60°"], ["0", "30", "60"]):
            return []
        return [Token(column, replace(first.cell, text="№", width=1), Meaning("№", self._vocabulary))]

    def _add_caption(self, column: int, token: Token) -> None:
        self._captions.add(column, token.cell.text, token.meaning.label.unit)
        self._heads.interrupt()
        self._table += 1

    def _add_headers(self, tokens: list[Token], positions: dict[int, Position]) -> None:
        self._heads.add_row(sorted(tokens, key=lambda token: token.column), positions)
        self._last_names, self._last_position = [], None
        self._table += 1

    def _read_values(self, segment: Segment) -> None:
        names, unit = split_lead(segment, self._heads)
        heads = self._heads_over(segment)
        is_list = any(head.role == "value" for head in heads.values())
        if is_list and not names and segment.position and not segment.only_numbered:
            # A long list may write each name once, as if merged downwards.
            names = self._last_names
        elif unit and not names and not segment.position:
            # The same quantity again in another unit: drawn, and then true.
            names = self._last_names
        self._last_names = names
        row = self._label(names)
        position, values = segment.position, segment.values
        if segment.only_numbered and row.matches:
            position = None
        if is_list and names and self._heads.role(names[0].column - 1) == "position":
            position = self._last_position = position or self._last_position
        if not heads and not position and self._starts_with_position(row, values):
            position, values = values[0].meaning.position, values[1:]
        spills = self._comma_separated and heads and not self._heads.get(values[-1].column)
        for token in values:
            head = heads.get(token.column)
            if head and head.role in ("aside", "name", "index") and len(values) > 1:
                continue
            cell = replace(token.cell, fault=_SPLIT_AT_COMMA) if spills else token.cell
            entry = self._entry(cell, token.column, names, row, head)
            entry.line += unit
            entry.position = entry.label.position or (head and head.position) or position or entry.position
            entry.unit = segment.units.get(token.column) or unit or entry.unit
            self.entries += unlisted(entry, names, self._vocabulary)
            for column in token.columns[1:]:
                if (covered := self._heads.get(column)) and covered.position and head:
                    self.entries.append(replace(entry, position=covered.position))
            self._heads.use(token.column)
        self._captions.use()

    def _heads_over(self, segment: Segment) -> dict[int, Head]:
        """After a break, the old headers hold only for rows that look like the old table's."""
        heads = {token.column: head for token in segment.values if (head := self._heads.get(token.column))}
        first = next(iter(heads.values()), None)
        if first and first.stale and first.role != "value" and not segment.position:
            several = len(heads) > 1 and first.position is not None
            if not several or (len(heads) == 2 and self._heads.width(first) > 6):
                return {}
        return heads

    def _starts_with_position(self, row: Label, values: list[Token]) -> bool:
        """A list with no header: "v_B, 3, 1.18"."""
        position = values[0].meaning.position
        if len(values) != 2 or not position or row.position:
            return False
        quantities = self._vocabulary.worksheet.quantities
        return any(target.role != "asked" or quantities[target.key].positions for target in row.best)

    def _entry(self, cell: Cell, column: int, names: list[Token], row: Label, head: Head | None) -> Entry:
        above = (
            [token for token in head.tokens if not token.meaning.role or token.meaning.unit] if head else []
        )
        units = [token.cell.text for token in above[1:] if token.meaning.unit]
        above = [token for token in above if token.cell.text not in units]
        top = self._label(above)
        label = self._crossed(row, top)
        tokens = above if label == top or not names else names
        # The header over the rows' names speaks for the whole table: "Сили, кН", "У положенні 3".
        corner = self._heads.get(names[0].column) if names and head else None
        over = [
            own
            for each in (corner, head)
            if each and head and each.table == head.table
            for own in each.tokens
        ]
        around = [
            row,
            *(
                token.meaning.label
                for token in reversed(over)
                if token in above or not token.meaning.label.is_certain
            ),
        ]
        line = tokens[-1].cell.source if tokens else f"{self._table}:{column}"
        return Entry(
            cell,
            label,
            line=line + (f"/{top.text}" if label not in (row, top) else "") + "".join(units),
            position=next((each.position for each in around if each.position), None),
            unit=units[-1] if units else label.unit,
            caption=self._captions.at(column),
            table=self._table,
            headers=top.text if label != top else row.text,
            group_unit=next((each.unit for each in around if each.unit), ""),
            is_named_above=label == top,
        )

    def _label(self, tokens: list[Token]) -> Label:
        if len(tokens) < 2:
            return tokens[0].meaning.label if tokens else _NAMELESS
        texts = tuple(token.cell.text for token in tokens)
        if texts not in self._joined:
            labels = [token.meaning.label for token in tokens]
            label = self._vocabulary.combine(labels)
            if (crossed := self._crossed(labels[-2], labels[-1])) not in labels:
                label = crossed
            self._joined[texts] = label
        return self._joined[texts]

    def _crossed(self, first: Label, second: Label) -> Label:
        """What two labels name together, or else the one that says more."""
        if not (first.text and second.text):
            return first if first.text else second
        texts = ("", first.text, second.text)
        if texts not in self._joined:
            self._joined[texts] = self._vocabulary.cross(first, second)
        return self._joined[texts]
