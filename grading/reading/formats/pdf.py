"""PDF with a text layer. Tables are found by their rules, or else by how their text lines up."""

import re
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass

from pdfplumber.table import cells_to_tables, edges_to_intersections, intersections_to_cells, merge_edges

from assignments.text import UserError
from grading.reading.formats import refusals
from grading.reading.formats.pdf_marks import Glyph, Page, pages_of
from grading.reading.formats.pdf_text import Piece, TextLine, lines_of, pieces_of, text_of
from grading.reading.grid import Grid, GridBuilder
from grading.reading.limits import Budget

Box = tuple[float, float, float, float]

_SNAP = 3
# More crossings than this are a drawing, and finding cells among them would take long.
_MAX_CROSSINGS = 4000
_MAX_RULES = 20_000
_NUMBER = re.compile(r"[-−–]?\d+(?:[.,]\d+)?")


@dataclass
class _Placed:
    text: str
    column: int
    width: int = 1
    height: int = 1


@dataclass
class _Block:
    top: float
    rows: list[list[_Placed]]


def read_pdf(data: bytes, budget: Budget) -> list[Grid]:
    """A source such as "p2!5:3" is page 2, the fifth row on it, and that row's third cell."""
    grids: list[Grid] = []
    for page in pages_of(data, budget):
        tables, loose = _ruled_tables(page)
        row = 0
        for block in sorted(
            tables + _aligned_blocks(loose, [table.top for table in tables]), key=lambda b: b.top
        ):
            grid = GridBuilder(f"p{page.number}", budget, continues=bool(grids))
            for cells in block.rows:
                row += 1
                for cell in cells:
                    source = f"p{page.number}!{row}:{cell.column + 1}"
                    grid.put(row, cell.column, cell.text, width=cell.width, height=cell.height, source=source)
            grids.append(grid.finish())
    texts = [cell.text for grid in grids for cells in grid.rows.values() for cell in cells.values()]
    # A scanner's app may add its name and a page number, but no results.
    if len(texts) <= 2 * len(grids) and not any(re.search(r"\d[.,]\d|= ?[-−]?\d", text) for text in texts):
        raise UserError(refusals.PICTURE)
    return grids


def _ruled_cells(page: Page) -> list[list[Box]]:
    edges = [
        {"x0": left, "x1": right, "top": top, "bottom": bottom, "width": right - left, "height": bottom - top}
        | {"orientation": "h" if right - left > bottom - top else "v", "object_type": "line"}
        for left, top, right, bottom in dict.fromkeys(page.rules[:_MAX_RULES])
    ]
    edges = merge_edges(edges, _SNAP, _SNAP, _SNAP, _SNAP) if edges else []
    horizontal = sum(edge["orientation"] == "h" for edge in edges)
    if horizontal * (len(edges) - horizontal) > 4 * _MAX_CROSSINGS:
        return []
    crossings = edges_to_intersections(edges, _SNAP, _SNAP)
    return cells_to_tables(intersections_to_cells(crossings)) if len(crossings) < _MAX_CROSSINGS else []


def _ruled_tables(page: Page) -> tuple[list[_Block], list[Glyph]]:
    """The tables with a rule round each cell, and the characters outside them."""
    loose = page.glyphs
    blocks = []
    # The smallest first: a table may stand inside the frame of a report's page.
    for boxes in sorted(_ruled_cells(page), key=lambda boxes: max(box[3] - box[1] for box in boxes)):
        xs = sorted({x for box in boxes for x in (box[0], box[2])})
        ys = sorted({y for box in boxes for y in (box[1], box[3])})
        spans = {
            box: (range(ys.index(box[1]), ys.index(box[3])), range(xs.index(box[0]), xs.index(box[2])))
            for box in boxes
        }
        owners = {(r, c): box for box, (rows, columns) in spans.items() for r in rows for c in columns}
        inside: defaultdict[Box | None, list[Glyph]] = defaultdict(list)
        for glyph in loose:
            x, y = (glyph.left + glyph.right) / 2, glyph.baseline - 0.3 * glyph.size
            inside[owners.get((bisect_right(ys, y) - 1, bisect_right(xs, x) - 1))].append(glyph)
        lines = {box: lines_of(glyphs) for box, glyphs in inside.items() if box}
        if any(_holds_several_cells(own) for own in lines.values()):
            continue
        block = _Block(ys[0], [[] for _ in ys[1:]])
        for box, own in lines.items():
            rows, columns = spans[box]
            block.rows[rows[0]].append(_Placed(_unwrapped(own), columns[0], len(columns), len(rows)))
        blocks.append(block)
        loose = inside[None]
    return blocks, loose


def _holds_several_cells(lines: list[TextLine]) -> bool:
    """True of a frame, and of a table that rules only its columns or only its rows."""
    numbers = [piece.text for line in lines for piece in pieces_of(line) if _NUMBER.fullmatch(piece.text)]
    return len(lines) > 8 or len(numbers) > 2


def _unwrapped(lines: list[TextLine]) -> str:
    """A narrow cell breaks even a number across lines."""
    texts = [text_of(line.glyphs).strip() for line in lines]
    whole = "".join(texts)
    is_cut = re.fullmatch(r"[-−–]?\d+[.,]\d+(?:[eE][-+]?\d+)?|[-−–]\d+", whole) or (
        whole.isdigit() and len(texts[0]) > 2
    )
    return (
        whole
        if is_cut or (len(texts) == 2 and len(texts[1]) == 1 and texts[1].islower())
        else " ".join(texts)
    )


def _aligned_blocks(glyphs: list[Glyph], breaks: list[float]) -> list[_Block]:
    """Runs of lines that have several pieces are tables; each other line is a paragraph."""
    runs: list[list[tuple[TextLine, list[Piece]]]] = []
    for line in lines_of(glyphs):
        pieces = pieces_of(line)
        if not runs or not _continues(runs[-1], line, pieces, breaks):
            runs.append([])
        runs[-1].append((line, pieces))
    return [_Block(run[0][0].baseline, _in_columns([pieces for _, pieces in run])) for run in runs]


def _continues(
    run: list[tuple[TextLine, list[Piece]]], line: TextLine, pieces: list[Piece], breaks: list[float]
) -> bool:
    last, above = run[-1]
    if any(last.baseline < top < line.baseline for top in breaks) or len(run[0][1]) == 1:
        return False
    if len(pieces) == 1:
        # The rest of a wrapped cell, or a row left blank, lies close and within one column.
        covered = sum(piece.left < pieces[0].right and pieces[0].left < piece.right for piece in above)
        return covered <= 1 and line.baseline - last.baseline < 1.35 * line.size
    has_numbers = any(_NUMBER.fullmatch(piece.text) for piece in pieces)
    starts_table = not has_numbers and any(_NUMBER.fullmatch(p.text) for _, row in run[1:] for p in row)
    return (
        not (starts_table and len(pieces) != len(above)) and line.baseline - last.baseline < 3.2 * line.size
    )


def _in_columns(rows: list[list[Piece]]) -> list[list[_Placed]]:
    """The fullest rows fix the columns; a piece of another row takes those that it overlaps."""
    columns: list[tuple[float, float]] = []
    for row in sorted(rows, key=len, reverse=True):
        for piece in row:
            met = _overlapped(piece, columns)
            is_shared = len(met) == 1 and sum(met == _overlapped(other, columns) for other in row) > 1
            if not met and len(columns) < 200:
                columns = sorted([*columns, (piece.left, piece.right)])
            elif len(met) == 1 and not is_shared:
                columns[met[0]] = min(columns[met[0]][0], piece.left), max(columns[met[0]][1], piece.right)
    if len(columns) > max(map(len, rows)) and len({len(row) for row in rows}) == 1:
        # Equal rows that do not line up, such as a header set left over numbers set right.
        return [[_Placed(piece.text, index) for index, piece in enumerate(row)] for row in rows]
    placed: list[list[_Placed]] = []
    for row in rows:
        cells: list[_Placed] = []
        for piece in row:
            met = _overlapped(piece, columns) or [len(columns)]
            if cells and met[0] < cells[-1].column + cells[-1].width:
                cells[-1].text += f" {piece.text}"
            else:
                cells.append(_Placed(piece.text, met[0], len(met)))
        wrapped = [c for c in placed[-1] if c.column == cells[0].column] if placed and len(cells) == 1 else []
        if wrapped and not _NUMBER.fullmatch(wrapped[0].text) and not cells[0].text[:1].isupper():
            wrapped[0].text += f" {cells[0].text}"
        else:
            placed.append(cells)
    return placed


def _overlapped(piece: Piece, columns: list[tuple[float, float]]) -> list[int]:
    return [index for index, (left, right) in enumerate(columns) if left < piece.right and piece.left < right]
