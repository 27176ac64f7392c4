"""What stands above a value: the headers of its column."""

from dataclasses import dataclass, field

from assignments.documents.position_words import Position, together
from grading.reading.mentions.tokens import Token

_MAX_LEVELS = 4


@dataclass
class Head:
    """The header cells of one column, from the top down."""

    table: int
    tokens: list[Token] = field(default_factory=list)
    position: Position | None = None
    # Whether any row has been read under it, so that the next header starts a new table.
    used: bool = False
    # Whether a caption or a page break has come since. The table may go on, or a list may have begun.
    stale: bool = False
    # Positions run to its right, so "Положення" here speaks of the row, and names stand below.
    is_corner: bool = False
    # Every value asks for it several times, so it is kept; `Heads.add_row` renews it.
    role: str | None = None

    def find_role(self) -> str | None:
        if self.position:
            return None
        # Under a name, "N" is newtons and not a number sign.
        tokens = self.tokens[:1] + [token for token in self.tokens[1:] if not token.meaning.unit]
        role = next((token.meaning.role for token in reversed(tokens) if token.meaning.role), None)
        return "name" if self.is_corner and role in ("position", "angle") else role

    @property
    def holds_values(self) -> bool:
        named = self.role is None and any(token.meaning.label.matches for token in self.tokens)
        return self.position is not None or self.role == "value" or named


class Heads:
    """The headers in force, by column. Tables side by side begin and end independently."""

    def __init__(self) -> None:
        self._columns: dict[int, Head] = {}
        self._tables: dict[int, list[int]] = {}
        self._count = 0
        self._fresh: list[Head] = []

    def get(self, column: int) -> Head | None:
        return self._columns.get(column)

    def role(self, column: int) -> str | None:
        head = self._columns.get(column)
        return head.role if head else None

    def is_open(self, column: int) -> bool:
        """Whether the column has a header, and no values under it yet."""
        head = self._columns.get(column)
        return head is not None and not head.used

    def repeats(self, token: Token) -> bool:
        """Whether the cell is only its column's header again, merged down beside a second row of headers."""
        head = self._columns.get(token.column)
        return head is not None and not head.used and any(token.cell == own.cell for own in head.tokens)

    def width(self, head: Head) -> int:
        return len(self._tables[head.table])

    def names_from_the_right(self, column: int, value_column: int) -> bool:
        """Whether a column holds the names of values that stand before it."""
        head, value = self.get(column), self.get(value_column)
        if not (head and value and head.role == "name" and head.table == value.table):
            return False
        return not any(self.role(own) == "name" for own in self._tables[head.table] if own < value_column)

    def use(self, column: int) -> None:
        head = self.get(column)
        if head and not head.used:
            for own in self._tables[head.table]:
                self._columns[own].used = True

    def interrupt(self) -> None:
        for head in self._fresh:
            head.stale = head.used
        self._fresh = [head for head in self._fresh if not head.stale][-100:]

    def add_row(self, tokens: list[Token], positions: dict[int, Position]) -> None:
        """`positions` gives the position that the cell starting at each column stands for, if any."""
        columns = [column for token in tokens for column in token.columns]
        for column in columns:
            if (old := self.get(column)) and old.used:
                for own in self._tables.pop(old.table):
                    del self._columns[own]
        unfinished = next((head.table for column in columns if (head := self.get(column))), None)
        self._count += 1
        table = self._count if unfinished is None else unfinished
        above_left: Head | None = None
        for token in tokens:
            for column in token.columns:
                head = self.get(column) or self._open(column, table, above_left)
                above_left = Head(table, head.tokens[-_MAX_LEVELS:], head.position)
                head.is_corner = bool(positions) and token.column < min(positions)
                if token.column in positions:
                    head.position = together(head.position, positions[token.column])
                elif token.cell not in [above.cell for above in head.tokens]:
                    head.tokens = [*head.tokens[-_MAX_LEVELS:], token]
                head.role = head.find_role()

    def _open(self, column: int, table: int, above_left: Head | None) -> Head:
        # A merged header saved as text keeps only its first cell; the columns after it share that one.
        head = Head(table, list(above_left.tokens), above_left.position) if above_left else Head(table)
        self._columns[column] = head
        self._tables.setdefault(table, []).append(column)
        self._fresh.append(head)
        return head
