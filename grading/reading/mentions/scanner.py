"""Reads down a document, and sorts each row into running text, a header, or values.

There is one rule for every layout. Text with no values beside it becomes a passage or the header of its column.
A value then takes what it needs from its row and its column, and the next stage gives it what the passages say.
"""

import re
from dataclasses import replace
from itertools import zip_longest

from assignments.documents.model import Cell, Document, Table
from assignments.documents.position_words import Position
from grading.reading.mentions.cells import CellReader
from grading.reading.mentions.header_rows import axis_of, lower_header, numbers_the_columns
from grading.reading.mentions.headers import Heads
from grading.reading.mentions.model import Found, Mention, Passage
from grading.reading.mentions.pages import Row, rows_of
from grading.reading.mentions.prose import Prose
from grading.reading.mentions.segments import Segment, split_row
from grading.reading.mentions.strips import rejoin_strips
from grading.reading.mentions.tokens import Meaning, Token
from grading.reading.numbers import is_blank
from grading.reading.symbols.vocabulary import Vocabulary

_MAY_STATE = re.compile("[=≈:].")
_FEW_WORDS = re.compile(r"[^\W\d]+(?: [^\W\d]+)?[.:]?")
_DIGIT = re.compile(r"[\d=]|I")
# No label is as long as this, so such a line can only be prose.
_PROSE_LENGTH = 100
_ROWS_AHEAD = 4
_COUNTING = [["1", "2", "3"], *(["0", str(step), str(2 * step)] for step in (1, 10, 15, 30, 45))]


def find_mentions(document: Document, vocabulary: Vocabulary) -> Found:
    found = _Scanner(rows_of(document), vocabulary).scan()
    rejoin_strips([item for item in found if isinstance(item, Mention)])
    return found


class _Scanner:
    def __init__(self, rows: list[Row], vocabulary: Vocabulary) -> None:
        self._rows = rows
        self._vocabulary = vocabulary
        self._found: Found = []
        self._meanings: dict[str, Meaning] = {}
        self._prose = Prose(vocabulary)
        self._cells = CellReader(vocabulary)
        self._heads = Heads()
        self._table = 0
        self._index = 0
        # Whether a word such as "Положення" stood alone just above.
        self._announced = False

    def scan(self) -> Found:
        for index, row in enumerate(self._rows):
            self._index = index
            if row.opens:
                self._open(row.opens)
            if row.after_gap:
                self._heads.interrupt()
            if len(row.lone_text) > _PROSE_LENGTH and not self._heads.is_open(min(row.cells)):
                self._read_paragraph(row)
            else:
                self._read_row(row)
        return self._found

    def _open(self, table: Table) -> None:
        if table.is_sheet:
            self._heads = Heads()
            self._found.append(Passage(table.name, opens_sheet=True))
        self._cells.comma_separated = table.comma_separated
        self._table += 1

    def _tokens(self, row: Row) -> list[Token]:
        tokens = []
        end = 0
        for column, cell in row.cells.items():
            if cell.fault or not is_blank(cell.text.strip("=")):
                if cell.text not in self._meanings:
                    self._meanings[cell.text] = Meaning(cell.text, self._vocabulary)
                tokens.append(Token(column, cell, self._meanings[cell.text], after_gap=column > end))
            end = column + cell.width
        return tokens

    def _rows_below(self, count: int) -> list[list[Token]]:
        following = self._rows[self._index + 1 : self._index + 1 + count]
        ends = next((index for index, row in enumerate(following) if row.opens), len(following))
        return [self._tokens(row) for row in following[:ends] if len(row.lone_text) <= _PROSE_LENGTH]

    def _read_paragraph(self, row: Row) -> None:
        [cell] = row.cells.values()
        if not (_DIGIT.search(cell.text) and self._add_prose(self._prose.read(cell, is_alone=True), 0)):
            self._add_passage(0, cell)

    def _read_row(self, row: Row) -> None:
        tokens = self._tokens(row)
        is_alone = len(tokens) == 1
        tokens = self._without_statements(tokens)
        if not tokens or numbers_the_columns(tokens, self._heads):
            return
        if (positions := lower_header(tokens, self._heads)) is not None:
            self._add_headers(tokens, positions)
        elif is_alone and tokens[0].meaning.position and not tokens[0].is_number:
            self._add_passage(0, tokens[0].cell)
        else:
            announced, self._announced = self._announced, False
            for segment in split_row(tokens, self._heads, self._vocabulary.worksheet):
                self._read_segment(segment, is_alone=is_alone, announced=announced)

    def _read_segment(self, segment: Segment, *, is_alone: bool, announced: bool) -> None:
        if axis := axis_of(segment, self._heads, announced=announced):
            self._add_headers(segment.lead + segment.values, axis)
        elif segment.values and any(token.meaning.role == "index" for token in segment.lead):
            # A header such as "Ланка | 2 | 3 | 4".
            self._add_headers(segment.lead + segment.values, {})
        elif segment.values:
            self._found += self._cells.read(segment, self._heads, self._table)
        elif segment.lead and not segment.position:
            self._read_text(segment.lead, is_alone=is_alone)

    def _without_statements(self, tokens: list[Token]) -> list[Token]:
        """Reads the cells that hold equations. If no number is left, the words before them were their names."""
        is_alone, has_numbers = len(tokens) == 1, any(token.is_number for token in tokens)
        rest: list[Token] = []
        for token, following in zip_longest(tokens, tokens[1:]):
            found = self._statements_in(token, is_alone=is_alone)
            mentions = [item for item in found if isinstance(item, Mention)]
            is_labelled = any(mention.label.matches for mention in mentions)
            if not mentions or (has_numbers and not is_labelled):
                rest.append(token)
                continue
            rest_named = bool(rest) and not has_numbers
            if rest_named:
                self._name_from_the_left(mentions, rest)
                rest = []
            if following and following.meaning.unit:
                mentions[-1].unit = mentions[-1].unit or following.cell.text
            if rest_named and isinstance(found[0], Passage) and not found[0].text:
                del found[0]
            self._add_prose(found, 0 if is_alone else token.column)
        is_only_units = len(rest) < len(tokens) and all(token.meaning.unit for token in rest)
        return [] if is_only_units else rest

    def _statements_in(self, token: Token, *, is_alone: bool) -> Found:
        text = token.cell.text
        if not (is_alone or _MAY_STATE.search(text)) or token.is_number or token.meaning.position:
            return []
        return self._prose.read(token.cell, is_alone=is_alone)

    def _name_from_the_left(self, mentions: list[Mention], names: list[Token]) -> None:
        for token in names:
            self._found.append(Passage(token.cell.text, names[0].column, is_inline=True))
        words = " ".join(token.meaning.label.words for token in names[-2:]).strip()
        unit = next((token.meaning.label.unit for token in names[-2:] if token.meaning.label.unit), "")
        for mention in mentions:
            mention.label = replace(mention.label, words=mention.label.words or words)
            mention.group_unit = unit

    def _add_prose(self, found: Found, column: int) -> bool:
        head = self._heads.get(column)
        for item in found:
            item.column = column
            if isinstance(item, Mention):
                item.table = self._table
                item.position = item.position or (head.position if head and not head.stale else None)
        self._found += found
        return bool(found)

    def _read_text(self, tokens: list[Token], *, is_alone: bool) -> None:
        first = tokens[0]
        if self._is_blank_row(tokens):
            self._heads.use(first.column)
        elif len(tokens) == 1 and not self._is_lone_header(first):
            self._announced = first.meaning.role in ("position", "angle")
            self._add_passage(0 if is_alone else first.column, first.cell)
        elif first.meaning.position and not self._has_labels_left_of(first):
            for token in tokens:
                self._add_passage(token.column, token.cell)
        else:
            positions = {token.column: token.meaning.position for token in tokens if token.meaning.position}
            self._add_headers(self._with_position_column(tokens), positions)

    def _is_blank_row(self, tokens: list[Token]) -> bool:
        """A row of a table that has its name, and no values yet."""
        first, head = tokens[0], self._heads.get(tokens[0].column)
        if not head or head.stale or head.role not in ("name", "position") or first.meaning.role:
            return False
        spills = any((other := self._heads.get(token.column)) and other.holds_values for token in tokens[1:])
        return not spills and first.cell.width == 1 and any(token.meaning.label.matches for token in tokens)

    def _is_lone_header(self, token: Token) -> bool:
        """A name with its value on the next line."""
        below = next(iter(self._rows_below(1)), [])
        under = [other for other in below if other.column in token.columns]
        if not under or "=" in token.cell.text or "=" in under[0].cell.text[1:]:
            return False
        quantities = self._vocabulary.worksheet.quantities
        if all(other.is_number or other.meaning.unit for other in under):
            # A word such as "Обрано" may head just one column of a table.
            is_over_a_row = below[0].column < token.column and bool(below[0].meaning.label.matches)
            is_remark = is_over_a_row and _FEW_WORDS.fullmatch(token.cell.text) and not token.meaning.role
            is_name = token.meaning.label.matches or (token.after_gap and token.meaning.label.unit)
            return bool(is_name or token.meaning.unit or token.meaning.role == "value" or is_remark)
        is_text = any(
            t.role == "asked" and quantities[t.key].kind == "text" for t in token.meaning.label.best
        )
        return is_text and len(below) == 1 and not under[0].meaning.label.matches

    def _has_labels_left_of(self, token: Token) -> bool:
        return any(row[0].column < token.column for row in self._rows_below(1) if row)

    def _with_position_column(self, tokens: list[Token]) -> list[Token]:
        """A first column that counts 0, 1, 2 holds positions, under an empty corner or a name that we lack."""
        first = tokens[0]
        starts = [row[0] for row in self._rows_below(_ROWS_AHEAD) if row and row[0].is_number][:3]
        if [token.cell.text.rstrip("°") for token in starts] not in _COUNTING:
            return tokens
        column = starts[0].column
        is_named = any(token.meaning.role in ("position", "angle", "number") for token in tokens)
        is_unknown = not (first.meaning.role or first.meaning.label.is_certain or self._heads.is_open(column))
        if column != first.column - 1 and not (column == first.column and is_unknown and not is_named):
            return tokens
        counter = Token(column, replace(first.cell, text="№", width=1), Meaning("№", self._vocabulary))
        return [counter, *(token for token in tokens if token.column != column)]

    def _add_passage(self, column: int, cell: Cell) -> None:
        row = self._rows[self._index]
        self._found.append(Passage(cell.text, column, row.role, row.level))
        self._heads.interrupt()
        self._table += 1

    def _add_headers(self, tokens: list[Token], positions: dict[int, Position]) -> None:
        self._heads.add_row(sorted(tokens, key=lambda token: token.column), positions)
        self._cells.start_table()
        self._table += 1
