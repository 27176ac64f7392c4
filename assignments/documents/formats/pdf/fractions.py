"""Stacked formulas. Read line by line, their parts would pass for names and values."""

from bisect import bisect_left, bisect_right, insort
from operator import attrgetter

from assignments.documents.formats.equations import linear
from assignments.documents.formats.pdf.lines import LARGE_SIGNS, TextLine, lines_of, pieces_of, text_of
from assignments.documents.formats.pdf.page import Box, Glyph

# All as shares of the font's size. How far a half's baseline lies from the bar, and an index's beyond that:
_ABOVE, _BELOW, _INDEX = (0.17, 0.8), (0.55, 1.3), 0.6
# A bar is level with a minus sign.
_AXIS = 0.27
# The halves of a fraction stand closer to their equation than lines of text do.
_REACH = 1.0
# In points.
_TOUCH, _LARGEST_FONT = 1.5, 20
_MAX_BARS, _MAX_SUMS = 300, 30

_SUMS = LARGE_SIGNS - {"√"}
_baseline = attrgetter("baseline")


def with_fractions_in_line(glyphs: list[Glyph], rules: list[Box]) -> list[Glyph]:
    """Each bar with text centred over and under it becomes one glyph, "a/b". Inner fractions go first."""
    bars = _free_bars(rules)
    if not bars:
        return glyphs
    glyphs = sorted(glyphs, key=_baseline)
    for left, level, right, _ in sorted(bars, key=lambda bar: bar[2] - bar[0])[:_MAX_BARS]:
        start = bisect_left(glyphs, level - 2 * _LARGEST_FONT, key=_baseline)
        end = bisect_right(glyphs, level + 2 * _LARGEST_FONT, key=_baseline)
        near = [g for g in glyphs[start:end] if left < (g.left + g.right) / 2 < right]
        upper = _half([g for g in near if g.baseline < level], level, _ABOVE)
        lower = _half([g for g in near if g.baseline > level], level, _BELOW)
        if upper and lower and _are_halves(upper, lower, left, right):
            halves = (" ".join(text_of(line.glyphs) for line in lines_of(half)) for half in (upper, lower))
            model = max(upper + lower, key=attrgetter("size"))
            taken = set(upper + lower)
            glyphs[start:end] = [glyph for glyph in glyphs[start:end] if glyph not in taken]
            whole = Glyph(
                linear.fraction(*halves), left, right, level + _AXIS * model.size, model.size, turn=model.turn
            )
            insort(glyphs, whole, key=_baseline)
    return glyphs


def without_limits(glyphs: list[Glyph]) -> list[Glyph]:
    """The small print over and under a sum, where "i = 1" states no result."""
    for sign in [glyph for glyph in glyphs if glyph.text in _SUMS][:_MAX_SUMS]:
        glyphs = [
            glyph
            for glyph in glyphs
            if not sign.left - _TOUCH < (glyph.left + glyph.right) / 2 < sign.right + _TOUCH
            or glyph.size > 0.85 * sign.size
            or abs(glyph.baseline - sign.baseline) > 2 * sign.size
        ]
    return glyphs


def _free_bars(rules: list[Box]) -> list[Box]:
    """Horizontal lines whose ends meet no other rule, as a table's do."""
    across = sorted(
        (rule for rule in rules if rule[2] - rule[0] > rule[3] - rule[1]), key=lambda rule: rule[1]
    )
    upright = [rule for rule in rules if rule[2] - rule[0] <= rule[3] - rule[1]]
    if len(across) * len(upright) > 1_000_000:
        return []
    levels = [rule[1] for rule in across]
    bars: list[Box] = []
    for bar in across:
        left, level, right, _ = bar
        beside = across[bisect_left(levels, level - _TOUCH) : bisect_right(levels, level + _TOUCH)][:100]
        if any(abs(other[0] - right) < 0.6 or abs(other[2] - left) < 0.6 for other in beside):
            continue
        crossing = (x for x, top, _, bottom in upright if top - _TOUCH < level < bottom + _TOUCH)
        if not any(left - _TOUCH < x < right + _TOUCH for x in crossing):
            bars.append(bar)
    return bars


def _half(glyphs: list[Glyph], level: float, reach: tuple[float, float]) -> list[Glyph]:
    """The line of these glyphs that lies next to the bar, with its indices."""

    def is_next_to_bar(glyph: Glyph) -> bool:
        further = _INDEX if linear.GAP in glyph.text else 0
        return reach[0] < abs(glyph.baseline - level) / glyph.size < reach[1] + further

    main = max(filter(is_next_to_bar, glyphs), key=lambda g: (bool(g.text.strip()), g.size), default=None)
    if main is None or not main.text.strip():
        return []
    return [
        glyph
        for glyph in glyphs
        if abs(glyph.baseline - main.baseline) < (_INDEX if glyph.size < 0.9 * main.size else 0.3) * main.size
    ]


def _are_halves(upper: list[Glyph], lower: list[Glyph], left: float, right: float) -> bool:
    """Both are centred, and the wider fills the bar. Neither is so of the text round an underline."""
    margins = []
    for half in (upper, lower):
        inked = [glyph for glyph in half if glyph.text.strip()]
        size = max(glyph.size for glyph in inked)
        before, after = min(g.left for g in inked) - left, right - max(g.right for g in inked)
        if abs(before - after) > size or min(before, after) < -0.2 * size:
            return False
        margins.append((before + after) / size)
    return min(margins) < 1


def without_loose_halves(lines: list[TextLine]) -> list[TextLine]:
    """For fractions whose bar was not found. A sign stays in each one's place."""
    halves = set()
    for index, line in enumerate(lines):
        equals = next((glyph for glyph in line.glyphs if glyph.text == "="), None)
        for other in (index - 1, index + 1) if equals else ():
            half = lines[other] if 0 <= other < len(lines) else None
            if not (equals and half) or abs(half.baseline - line.baseline) > _REACH * line.size:
                continue
            pieces = pieces_of(half)
            if pieces[0].left > equals.left and not any("=" in piece.text for piece in pieces):
                halves.add(other)
                signs = [equals._replace(text="/", left=piece.left, right=piece.right) for piece in pieces]
                line.glyphs = sorted(line.glyphs + signs, key=lambda glyph: glyph.left)
    return [line for index, line in enumerate(lines) if index not in halves]


def with_formulas_in_their_sentences(lines: list[TextLine]) -> list[TextLine]:
    """A tall formula may stand with its foot on the line. Its name and its unit are then printed below its own."""
    joined: list[TextLine] = []
    for line in lines:
        if joined and _stands_in(joined[-1], line):
            formula = joined.pop()
            drop = line.baseline - formula.baseline
            lowered = [glyph._replace(baseline=glyph.baseline + drop) for glyph in formula.glyphs]
            line.glyphs = sorted(line.glyphs + lowered, key=attrgetter("left"))
        joined.append(line)
    return joined


def _stands_in(formula: TextLine, line: TextLine) -> bool:
    if line.baseline - formula.baseline > _BELOW[1] * formula.size:
        return False
    left, right = formula.glyphs[0].left, formula.glyphs[-1].right
    gaps = [max(left - glyph.right, glyph.left - right) for glyph in line.glyphs if glyph.text.strip()]
    return -_TOUCH < min(gaps) < 2 * line.size and any(linear.GAP in glyph.text for glyph in formula.glyphs)
