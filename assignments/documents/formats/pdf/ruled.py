"""Tables with a rule round each cell."""

import re
from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from pdfplumber.table import cells_to_tables, edges_to_intersections, intersections_to_cells, merge_edges

from assignments.documents.formats.flow import MAX_CELL_LINES
from assignments.documents.formats.pdf.blocks import NUMBER, CellLine, Placed, Stretch
from assignments.documents.formats.pdf.lines import TextLine, lines_of, pieces_of, text_of
from assignments.documents.formats.pdf.page import Box, Glyph, turned

_SNAP = 3
# More crossings than this are a drawing, and finding cells among them would take long.
_MAX_CROSSINGS = 4000
# On both sides of a cell's text together, in points.
_PADDING = 12
_CUT = re.compile(r"\d[.,·*^eEеЕ-]{0,2}\n[.,·*^eEеЕ-]{0,2}[\d⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_TWO_NUMBERS = re.compile(r"\d[.,]\d+\n[-−]?\d+[.,]\d")
# The last letter of a word, or its last two where they are no unit and no word themselves.
_ENDING = re.compile(r".*\n[a-zа-яєії]|.*[^\W\d]{5}\n(?!мм|см|кг|об|хв|на|до|по|за|зв|пр|зр)[а-яєії]{2}")


def ruled_tables(glyphs: list[Glyph], rules: list[Box], turn: int) -> tuple[list[Stretch], list[Glyph]]:
    """The tables, and the glyphs outside them. A cell's text may run another way than the page's `turn`."""
    blocks = []
    # The smallest first: a table may stand inside the frame of a report's page.
    for boxes in sorted(_ruled_cells(rules), key=lambda boxes: max(box[3] - box[1] for box in boxes)):
        xs = sorted({x for box in boxes for x in (box[0], box[2])})
        ys = sorted({y for box in boxes for y in (box[1], box[3])})
        spans = {
            box: (range(ys.index(box[1]), ys.index(box[3])), range(xs.index(box[0]), xs.index(box[2])))
            for box in boxes
        }
        owners = {(r, c): box for box, (rows, columns) in spans.items() for r in rows for c in columns}
        inside: defaultdict[Box | None, list[Glyph]] = defaultdict(list)
        for glyph in glyphs:
            x, y = glyph.middle if glyph.turn == turn else turned(*turned(*glyph.middle, glyph.turn), turn)
            inside[owners.get((bisect_right(ys, y) - 1, bisect_right(xs, x) - 1))].append(glyph)
        lines = {box: _cell_lines(own) for box, own in inside.items() if box}
        if any(_holds_several_cells(own) for own in lines.values()):
            continue
        block = Stretch(ys[0], [[] for _ in ys[1:]], edges=tuple(map(round, xs)))
        for box, own in sorted(lines.items()):
            rows, columns = spans[box]
            if texts := tuple(_printed(line, box) for line in own):
                held = [glyph for line in own for glyph in line.glyphs]
                block.rows[rows[0]].append(
                    Placed(_unwrapped(texts), columns[0], held, len(columns), len(rows), texts)
                )
        blocks.append(block)
        glyphs = inside[None]
    return blocks, glyphs


def _cell_lines(glyphs: list[Glyph]) -> list[TextLine]:
    turns = sorted({glyph.turn for glyph in glyphs})
    return [line for turn in turns for line in lines_of([glyph for glyph in glyphs if glyph.turn == turn])]


def _ruled_cells(rules: list[Box]) -> list[list[Box]]:
    edges = [
        {"x0": left, "x1": right, "top": top, "bottom": bottom, "width": right - left, "height": bottom - top}
        | {"orientation": "h" if right - left > bottom - top else "v", "object_type": "line"}
        for left, top, right, bottom in rules
    ]
    edges = merge_edges(edges, _SNAP, _SNAP, _SNAP, _SNAP) if edges else []
    horizontal = sum(edge["orientation"] == "h" for edge in edges)
    if horizontal * (len(edges) - horizontal) > 4 * _MAX_CROSSINGS:
        return []
    crossings = edges_to_intersections(edges, _SNAP, _SNAP)
    return cells_to_tables(intersections_to_cells(crossings)) if len(crossings) < _MAX_CROSSINGS else []


def _holds_several_cells(lines: list[TextLine]) -> bool:
    """True of a frame, and of a table that rules only its columns or only its rows."""
    numbers = [piece.text for line in lines for piece in pieces_of(line) if NUMBER.fullmatch(piece.text)]
    return len(lines) > MAX_CELL_LINES or len(numbers) > 2


def _printed(line: TextLine, box: Box) -> CellLine:
    inked = [glyph for glyph in line.glyphs if glyph.text.strip()]
    width = inked[-1].right - inked[0].left
    return CellLine(
        text_of(line.glyphs).strip(), width, line.size, box[2] - box[0] - width < _PADDING + 0.7 * line.size
    )


def _unwrapped(lines: tuple[CellLine, ...]) -> str:
    """A narrow cell breaks even a number across lines, but only where one more digit would not fit."""
    text = lines[0].text
    for before, line in pairwise(lines):
        pair = f"{before.text}\n{line.text}"
        is_broken = before.is_full and before.width + 0.6 * before.size > line.width
        is_cut = is_broken and _CUT.search(pair) and not _TWO_NUMBERS.search(pair)
        is_ending = len(lines) == 2 and (is_broken or len(line.text) == 1) and _ENDING.fullmatch(pair)
        text += line.text if is_cut or is_ending else f" {line.text}"
    return text


def rejoin_row(before: Stretch, after: Stretch) -> None:
    """A page may break inside a row. Then the rest of its taller cells opens the next page, with gaps between."""
    if not before.edges or before.edges != after.edges:
        return
    above, rest = {cell.column: cell for cell in before.rows[-1]}, after.rows[0]
    columns = {cell.column for cell in rest}
    if 0 not in columns and columns <= above.keys() and len(columns) < len(above) - 1:
        for cell in rest:
            above[cell.column].text = _unwrapped(above[cell.column].lines + cell.lines)
        rest.clear()
