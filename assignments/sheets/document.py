"""A document as a list of blocks. Every string is notation markup in one language, never HTML."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from assignments.catalogue import Problem
from assignments.drawing import Drawing, Picture, picture
from assignments.text import Text

_WORD = re.compile(r"[^\W\d_]{4,}")
_WORDS = re.compile(r"[^\W\d_]{2,} (?!arc)[^\W\d_]{4,}|;[^)]* = ")


@dataclass(frozen=True)
class Heading:
    """Level 1 opens a section, level 2 a part of one, and level 3 a step of that part."""

    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """The first column names the rows. The first `text_columns` are set flush left, the rest centred.

    A long, narrow table may `fold`: where there is room, its second half then stands beside the first.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    text_columns: int = 1
    fold: bool = False


@dataclass(frozen=True)
class Figure:
    """`draw` runs only when the figure is shown and not cached, so the costly work belongs inside it.

    `name` is unique among the problem's figures. `description` is for those who cannot see the picture.
    `motion` gives a moving version for the page, from `assignments.types.six_bar.figures.animation`.
    """

    problem: Problem
    name: str
    caption: str
    draw: Callable[[Drawing], None]
    description: str = ""
    motion: Callable[[], str] | None = None

    def picture(self, language: str) -> Picture:
        return picture(self.problem, language, self.name, self.draw)

    def numbered_caption(self, number: int, language: str) -> str:
        return f"{Text('Рис.', 'Fig.')[language]} {number}. {self.caption}"


@dataclass(frozen=True)
class WorkingLine:
    """`formula` is `symbol = expression`, or `symbol: how it is found`. `result` ends with the unit."""

    name: str
    formula: str
    substitution: str | None
    result: str
    # Its result is "yes" or "no", which follows from a condition and equals no symbol.
    is_check: bool = False
    # The key of a row that works out the same value. Where that row is shown, this line is not.
    stands_in_for: str = ""

    @property
    def lead(self) -> str:
        """All that stands before the result. Numbers never follow words with an equals sign."""
        symbol, joint, rest = [*re.split("(: | = )", self.formula, maxsplit=1), "", ""][:3]
        if joint == ": " and self.substitution and re.search("[≤≥<>=]", self.substitution):
            return f"{rest} ⇒ {self.substitution} ⇒ "
        if self.is_check:
            return "".join(f"{part} ⇒ " for part in (rest, self.substitution) if part)
        if joint == ": " and _WORD.fullmatch(symbol) and not self.substitution:
            return f"{rest} ⇒ "
        if joint == ": ":
            opening = f"{rest} ⇒ {symbol}"
        else:
            opening = f"{self.formula} ⇒ {symbol}" if _WORDS.search(rest) else self.formula
        repeats = self.substitution == self.result.partition("\u00a0")[0]
        return f"{opening} = {self.substitution} = " if self.substitution and not repeats else f"{opening} = "


@dataclass(frozen=True)
class Working:
    lines: Sequence[WorkingLine]


Block = Heading | Paragraph | Bullets | Table | Figure | Working


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    language: str
    blocks: Sequence[Block]
    addressee: str = ""

    def addressed_to(self, addressee: str) -> "Document":
        """The same document with a line that says whose it is. The line is plain text."""
        return replace(self, addressee=addressee)

    @property
    def figures(self) -> list[Figure]:
        return [block for block in self.blocks if isinstance(block, Figure)]
