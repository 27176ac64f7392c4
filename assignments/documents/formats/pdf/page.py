"""A page as a person holds it to read: turned so that its text runs across, without what does not show."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from assignments.documents.model import UNREAD_SIGN

# Left, top, right and bottom, measured down the page; or, before turning, the page's own corners.
Box = tuple[float, float, float, float]

# The way that text runs on the page, for each quarter turn.
DIRECTIONS = ((1, 0), (0, 1), (-1, 0), (0, -1))
# In points: a picture of this size stands in its line as a formula would.
_FORMULA_HEIGHTS, _FORMULA_WIDTH = (6, 45), 15


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    # Measured down the page.
    baseline: float
    size: float
    is_bold: bool = False
    turn: int = 0

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.baseline - 0.3 * self.size


@dataclass
class Ink:
    """What was drawn on a page. Boxes are in the page's own coordinates."""

    number: int
    glyphs: list[Glyph] = field(default_factory=list)
    # Each is horizontal or vertical.
    rules: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    # White patches, each with the number of glyphs that were drawn before it.
    patches: list[tuple[Box, int]] = field(default_factory=list)
    has_curves: bool = False


@dataclass
class View:
    """The text that runs one way, with the rules and pictures turned to match."""

    turn: int
    glyphs: list[Glyph]
    rules: list[Box]
    pictures: list[Box]


def turned(x: float, y: float, turn: int) -> tuple[float, float]:
    """From the page's own coordinates to across and down, and equally back again."""
    across, up = DIRECTIONS[turn]
    return x * across + y * up, x * up - y * across


def turned_box(box: Box, turn: int) -> Box:
    (x0, y0), (x1, y1) = turned(box[0], box[1], turn), turned(box[2], box[3], turn)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def views_of(ink: Ink) -> list[View]:
    """The one with the most text comes first."""
    views = []
    for turn in {glyph.turn for glyph in ink.glyphs}:
        rules = [turned_box(rule, turn) for rule in dict.fromkeys(ink.rules)]
        pictures = [turned_box(picture, turn) for picture in ink.pictures]
        views.append(View(turn, _showing(ink, turn, rules), rules, pictures))
    views.sort(key=lambda view: (-len(view.glyphs), view.turn))
    for view in views[:1]:
        view.glyphs += _signs_for(view.pictures, view.turn)
    return views


def _showing(ink: Ink, turn: int, rules: list[Box]) -> list[Glyph]:
    placed = sorted(
        (g.baseline - 0.3 * g.size, index) for index, g in enumerate(ink.glyphs) if g.turn == turn
    )
    heights = [height for height, _ in placed]

    def within(left: float, top: float, right: float, bottom: float) -> list[int]:
        band = placed[bisect_left(heights, top) : bisect_right(heights, bottom)]
        return [
            index
            for _, index in band
            if left < (ink.glyphs[index].left + ink.glyphs[index].right) / 2 < right
        ]

    gone: set[int] = set()
    for patch, earlier in ink.patches:
        gone.update(index for index in within(*turned_box(patch, turn)) if index < earlier)
    for left, top, right, bottom in rules:
        if right - left > bottom - top:
            crossed = within(left, top - 1.5, right, top + 1.5)
            if crossed and _strikes_out(left, right, [ink.glyphs[index] for index in crossed]):
                gone.update(crossed)
    return [glyph for index, glyph in enumerate(ink.glyphs) if glyph.turn == turn and index not in gone]


def _strikes_out(left: float, right: float, glyphs: list[Glyph]) -> bool:
    """Such a line starts and ends with its text, unlike a frame that text has run into."""
    slack = 0.3 * glyphs[0].size
    return (
        abs(min(g.left for g in glyphs) - left) < slack and abs(max(g.right for g in glyphs) - right) < slack
    )


def _signs_for(pictures: list[Box], turn: int) -> Iterator[Glyph]:
    for left, top, right, bottom in pictures:
        if _FORMULA_HEIGHTS[0] < bottom - top < _FORMULA_HEIGHTS[1] and right - left > _FORMULA_WIDTH:
            yield Glyph(UNREAD_SIGN, left, right, (top + bottom) / 2 + 2.5, 8, turn=turn)
