"""The values of one row of a table → mentions, each labelled from its row and its column."""

from dataclasses import replace

from assignments.documents.position_words import Position
from assignments.text import Text
from grading.reading.mentions.headers import Head, Heads
from grading.reading.mentions.lists import unlisted
from grading.reading.mentions.model import Mention
from grading.reading.mentions.segments import Segment, split_lead
from grading.reading.mentions.tokens import Token
from grading.reading.symbols.crossing import combine, cross
from grading.reading.symbols.labels import NAMELESS, Label
from grading.reading.symbols.vocabulary import Vocabulary

_SPLIT_AT_COMMA = Text(
    "у рядку більше чисел, ніж стовпців: мабуть, десяткова кома розірвала число; збережіть файл із крапкою "
    "з комою як роздільником",
    "the row has more numbers than columns: a decimal comma has probably cut a number in two; save the file "
    "with semicolons as separators",
)
# Under a table that is wider than this, two values after a break are a list and not its next row.
_WIDE = 6


class CellReader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.comma_separated = False
        self._vocabulary = vocabulary
        self._joined: dict[tuple[str, ...], Label] = {}
        self._last_names: list[Token] = []
        self._last_position: Position | None = None

    def start_table(self) -> None:
        self._last_names, self._last_position = [], None

    def read(self, segment: Segment, heads: Heads, table: int) -> list[Mention]:
        over = _heads_over(segment, heads)
        is_list = any(head.role == "value" for head in over.values())
        names, unit = self._names(segment, heads, is_list=is_list)
        position, values = self._row_position(segment, names, heads, is_list=is_list), segment.values
        if not over and not position and self._starts_with_position(self._label(names), values):
            position, values = values[0].meaning.position, values[1:]
        spills = self.comma_separated and over and not heads.get(values[-1].column)
        corner = heads.get(names[0].column) if names else None
        found = []
        for token in values:
            head = over.get(token.column)
            if head and head.role in ("aside", "name", "index") and len(values) > 1:
                continue
            mention = self._mention(token, names, head, corner, table)
            mention.cell = replace(token.cell, fault=_SPLIT_AT_COMMA) if spills else token.cell
            mention.line += unit
            mention.position = (
                mention.label.position or (head and head.position) or position or mention.position
            )
            mention.unit = segment.units.get(token.column) or unit or mention.unit
            found += unlisted(mention, names, self._vocabulary)
            # A value that is merged across several positions stands at each.
            covered = (heads.get(column) for column in token.columns[1:] if head)
            found += [replace(mention, position=each.position) for each in covered if each and each.position]
            heads.use(token.column)
        return found

    def _names(self, segment: Segment, heads: Heads, *, is_list: bool) -> tuple[list[Token], str]:
        names, unit = split_lead(segment, heads)
        # A long list may write each name once, and a quantity may come again in another unit: drawn, then true.
        is_listed_on = is_list and segment.position and not segment.only_numbered
        if not names and (is_listed_on or (unit and not segment.position)):
            names = self._last_names
        self._last_names = names
        return names, unit

    def _row_position(
        self, segment: Segment, names: list[Token], heads: Heads, *, is_list: bool
    ) -> Position | None:
        # Under "№", a row that has a name of its own is only being counted.
        is_counted = segment.only_numbered and names and (is_list or self._label(names).matches)
        position = None if is_counted else segment.position
        if is_list and names and heads.role(names[0].column - 1) == "position":
            position = self._last_position = position or self._last_position
        return position

    def _starts_with_position(self, row: Label, values: list[Token]) -> bool:
        """A list with no header: "v_B, 3, 1.18"."""
        if len(values) != 2 or not values[0].meaning.position or row.position:
            return False
        quantities = self._vocabulary.worksheet.quantities
        return any(target.role != "asked" or quantities[target.key].positions for target in row.best)

    def _mention(
        self, token: Token, names: list[Token], head: Head | None, corner: Head | None, table: int
    ) -> Mention:
        above = [own for own in head.tokens if not own.meaning.role or own.meaning.unit] if head else []
        units = [own.cell.text for own in above[1:] if own.meaning.unit]
        above = [own for own in above if own.cell.text not in units]
        row, top = self._label(names), self._label(above)
        label = self._crossed(row, top)
        naming = above if label is top or not names else names
        line = naming[-1].cell.source if naming else f"{table}:{token.column}"
        around = [row, *_speaking_for(head, corner, above)]
        return Mention(
            token.cell,
            label,
            line=line + ("" if label is row or label is top else f"/{top.text}") + "".join(units),
            position=next((each.position for each in around if each.position), None),
            unit=units[-1] if units else top.unit if _holds_no_values_of(label, top) else label.unit,
            table=table,
            column=token.column,
            headers=row.text if label is top else top.text or _value_header(head),
            group_unit=next((each.unit for each in around if each.unit), ""),
            is_named_above=label is top,
        )

    def _label(self, tokens: list[Token]) -> Label:
        if len(tokens) < 2:
            return tokens[0].meaning.label if tokens else NAMELESS
        texts = tuple(token.cell.text for token in tokens)
        if texts not in self._joined:
            labels = [token.meaning.label for token in tokens]
            crossed = self._crossed(labels[-2], labels[-1])
            # Two labels for one quantity, such as its symbol and its key, do not make a third.
            are_alike = any(target in labels[-2].matches for target in labels[-1].best)
            self._joined[texts] = combine(labels) if are_alike or crossed in labels else crossed
        return self._joined[texts]

    def _crossed(self, first: Label, second: Label) -> Label:
        """What two labels name together, or else the one that says more."""
        if not (first.text and second.text):
            return first if first.text else second
        texts = ("", first.text, second.text)
        if texts not in self._joined:
            self._joined[texts] = cross(first, second, self._vocabulary)
        crossed = self._joined[texts]
        return next((own for own in (first, second) if own.text == crossed.text), crossed)


def _holds_no_values_of(label: Label, column: Label) -> bool:
    """A column of percentages compares a row's values, and one of millimetres draws a force or a velocity."""
    if column.unit != "мм":
        return column.unit == "%"
    dimensions = {target.unit.dimension for target in label.best if target.unit}
    return bool(dimensions) and not dimensions & {"length", "number", "angle"}


def _heads_over(segment: Segment, heads: Heads) -> dict[int, Head]:
    """After a break, the old headers hold only for rows that look like the old table's."""
    over = {token.column: head for token in segment.values if (head := heads.get(token.column))}
    first = next(iter(over.values()), None)
    if first and first.stale and first.role != "value" and not segment.position:
        several = len(over) > 1 and first.position is not None
        if not several or (len(over) == 2 and heads.width(first) > _WIDE):
            return {}
    return over


def _speaking_for(head: Head | None, corner: Head | None, above: list[Token]) -> list[Label]:
    """The header over the rows' names speaks for the whole table: "Сили, кН", "У положенні 3"."""
    if head is None:
        return []
    tokens = [*(corner.tokens if corner and corner.table == head.table else ()), *head.tokens]
    return [own.meaning.label for own in reversed(tokens) if own in above or not own.meaning.label.is_certain]


def _value_header(head: Head | None) -> str:
    """ "Значення, прийняте" says more than that the column holds values."""
    return head.tokens[-1].cell.text if head and head.role == "value" and head.tokens else ""
