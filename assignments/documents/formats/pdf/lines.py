"""Loose characters → lines → the pieces of text that wide gaps separate."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise

from assignments.documents.formats.equations import linear
from assignments.documents.formats.pdf.page import Glyph
from assignments.documents.model import UNREAD_SIGN
from assignments.documents.text import join_runs
from assignments.typesetting.notation import Level

# All as shares of the font's size.
_SAME_LINE = 0.25
_SCRIPT_REACH = 0.65
_SCRIPT_SIZE = 0.85
_SPACE = 0.18
_COLUMN_GAP = 0.75
# Numbers in narrow columns may be no further apart than words are.
_NUMBER_GAP = 0.3

# They are set larger than their line and off its baseline.
LARGE_SIGNS = frozenset("∑∏∫√")
_NEVER_SCRIPTS = LARGE_SIGNS | {UNREAD_SIGN}


@dataclass
class TextLine:
    baseline: float
    size: float
    glyphs: list[Glyph]


@dataclass
class Piece:
    text: str
    left: float
    right: float
    glyphs: list[Glyph]


def lines_of(glyphs: list[Glyph]) -> list[TextLine]:
    """Top to bottom. Smaller characters just above or below a line are its scripts."""
    lines: list[TextLine] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.baseline):
        if (
            not lines
            or glyph.baseline - lines[-1].baseline > _SAME_LINE * min(glyph.size, lines[-1].size) / 2
        ):
            lines.append(TextLine(glyph.baseline, glyph.size, []))
        lines[-1].glyphs.append(glyph)
        lines[-1].size = max(lines[-1].size, glyph.size)
    kept: list[TextLine] = []
    for line in sorted(lines, key=lambda line: (-round(line.size), -len(line.glyphs))):
        index = bisect_left(kept, line.baseline, key=lambda other: other.baseline)
        near = kept[max(0, index - 1) : index + 1]
        host = min(near, key=lambda other: abs(other.baseline - line.baseline), default=None)
        reach = _SCRIPT_REACH if host and line.size < 0.9 * host.size else 1.5 * _SAME_LINE
        if host and abs(host.baseline - line.baseline) < reach * host.size:
            host.glyphs += line.glyphs
        else:
            kept.insert(index, line)
    for line in kept:
        # Bold is sometimes made by printing each character twice.
        unique = {(glyph.text, round(glyph.left), round(glyph.baseline)): glyph for glyph in line.glyphs}
        line.glyphs = sorted(unique.values(), key=lambda glyph: glyph.left)
    return [line for line in kept if any(glyph.text.strip() for glyph in line.glyphs)]


def text_of(glyphs: list[Glyph]) -> str:
    """Of characters that stand in one line."""
    runs: list[tuple[Level, str]] = []
    scripts: list[tuple[Level, str]] = []
    base = _measure(glyphs)
    end = glyphs[0].left
    for glyph in glyphs:
        shift = (glyph.baseline - base.baseline) / base.size if glyph.size < _SCRIPT_SIZE * base.size else 0
        shift *= glyph.text not in _NEVER_SCRIPTS
        level: Level = "sub" if shift > 0.04 else "sup" if shift < -0.15 else "base"
        is_spaced = glyph.left - end > (_SPACE if level == "base" else 2 * _SPACE) * base.size
        if level == "base" or is_spaced:
            # Stacked scripts interleave from left to right.
            runs += sorted(scripts, key=lambda run: run[0] != scripts[0][0])
            runs += [("base", " ")] * is_spaced
            scripts = []
        if level == "base" or glyph.text.strip():
            (runs if level == "base" else scripts).append((level, glyph.text))
            end = max(end, glyph.right)
    return linear.finished(join_runs(runs + sorted(scripts, key=lambda run: run[0] != scripts[0][0])))


def _measure(glyphs: list[Glyph]) -> Glyph:
    """What scripts are judged against. An equation is often set a little smaller than its sentence, and lower."""
    largest = max(glyphs, key=lambda glyph: round(glyph.size))
    signs = (
        glyph
        for glyph in glyphs
        if glyph.text == "=" and 0.7 * largest.size < glyph.size < 0.95 * largest.size
    )
    return next(signs, largest)


def pieces_of(line: TextLine) -> list[Piece]:
    inked = [glyph for glyph in line.glyphs if glyph.text.strip()]
    spaces = [glyph.left for glyph in line.glyphs if not glyph.text.strip()]
    groups = [[inked[0]]]
    is_equation = any(glyph.text == "=" for glyph in inked)
    for before, glyph in pairwise(inked):
        gap = (glyph.left - before.right) / line.size
        next_space = bisect_left(spaces, before.left + 0.01)
        is_typed_space = next_space < len(spaces) and spaces[next_space] < glyph.left
        between_numbers = before.text.isdigit() and re.match(r"[-−–\d]", glyph.text) and not is_typed_space
        # Justified text stretches its spaces.
        limit = _COLUMN_GAP * (2 if is_typed_space and spaces[next_space + 1 : next_space + 2] else 1)
        is_padded = bisect_left(spaces, glyph.left) - next_space > 1
        if not is_equation and (
            gap > (_NUMBER_GAP if between_numbers else limit) or (is_padded and gap > 0.9)
        ):
            groups.append([])
        groups[-1].append(glyph)
    return [Piece(text_of(group), group[0].left, group[-1].right, group) for group in groups]
