"""PDF with a text layer. Tables are found by their rules, or else by how their text lines up."""

import re
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from pdfplumber.table import cells_to_tables, edges_to_intersections, intersections_to_cells, merge_edges

from assignments.documents.formats import refusals
from assignments.documents.formats.pdf_marks import Glyph, Page, pages_of
from assignments.documents.formats.pdf_text import (
    Piece,
    TextLine,
    lines_of,
    pieces_of,
    text_of,
    without_fractions,
)
from assignments.documents.grid import Grid, GridBuilder
from assignments.documents.limits import Budget
from assignments.text import UserError

Box = tuple[float, float, float, float]

_SNAP = 3
# More crossings than this are a drawing, and finding cells among them would take long.
_MAX_CROSSINGS = 4000
_MAX_RULES = 20_000
# How far a printed page number may be from the true one, because of a title page or sheets put in.
_UNNUMBERED_PAGES = 5
# On both sides of a cell's text together, in points.
_PADDING = 12
_CUT = re.compile(r"\d[.,·*^eEеЕ-]{0,2}\n[.,·*^eEеЕ-]{0,2}[\d⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_NUMBER = re.compile(r"[-−–]?\d+(?:[.,]\d+)?")


class _CellLine(NamedTuple):
    text: str
    width: float
    is_full: bool


@dataclass
class _Placed:
    text: str
    column: int
    width: int = 1
    height: int = 1
    # In a ruled cell, as they were printed.
    lines: tuple[_CellLine, ...] = ()


@dataclass
class _Block:
    top: float
    rows: list[list[_Placed]]
    is_text: bool = False
    # Of a ruled table's columns.
    edges: tuple[int, ...] = ()


def read_pdf(data: bytes, budget: Budget) -> list[Grid]:
    """A source such as "p2!5:3" is page 2, the fifth row on it, and that row's third cell."""
    pages: dict[int, list[_Block]] = {}
    for page in pages_of(data, budget):
        tables, loose = _ruled_tables(page)
        lines = without_fractions(_without_page_number(lines_of(loose), page.number))
        others = _aligned_blocks(lines, [table.top for table in tables])
        pages[page.number] = blocks = sorted(tables + others, key=lambda block: block.top)
        if blocks and (before := pages.get(page.number - 1)):
            _rejoin_row(before[-1], blocks[0])
    grids: list[Grid] = []
    for number, blocks in pages.items():
        row = 0
        for block in blocks:
            grid = GridBuilder(f"p{number}", budget, continues=bool(grids))
            for cells in block.rows:
                row += 1
                for cell in cells:
                    source = f"p{number}!{row}:{cell.column + 1}"
                    grid.put(row, cell.column, cell.text, width=cell.width, height=cell.height, source=source)
            grids.append(grid.finish())
    texts = [cell.text for grid in grids for cells in grid.rows.values() for cell in cells.values()]
    # A scanner's app may add its name and a page number, but no results.
    if len(texts) <= 2 * len(grids) and not any(re.search(r"\d[.,]\d|= ?[-−]?\d", text) for text in texts):
        raise UserError(refusals.PICTURE)
    return grids


def _rejoin_row(before: _Block, after: _Block) -> None:
    """A page may break inside a row. Then the rest of its taller cells opens the next page, with gaps between."""
    if not before.edges or before.edges != after.edges:
        return
    above, rest = {cell.column: cell for cell in before.rows[-1]}, after.rows[0]
    columns = {cell.column for cell in rest}
    if 0 not in columns and columns <= above.keys() and len(columns) < len(above) - 1:
        for cell in rest:
            above[cell.column].text = _unwrapped([*above[cell.column].lines, *cell.lines])
        rest.clear()


def _without_page_number(lines: list[TextLine], page: int) -> list[TextLine]:
    """It would pass for a value, or a position, of whatever the page breaks into."""

    def is_page_number(line: TextLine) -> bool:
        text = text_of(line.glyphs).strip(" -–—")
        return len(text) < 4 and text.isdecimal() and abs(int(text) - page) <= _UNNUMBERED_PAGES

    edges = (0, len(lines) - 1) if page > 1 else ()
    return [line for index, line in enumerate(lines) if not (index in edges and is_page_number(line))]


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
        block = _Block(ys[0], [[] for _ in ys[1:]], edges=tuple(map(round, xs)))
        for box, own in lines.items():
            rows, columns = spans[box]
            if texts := [_printed(line, box) for line in own]:
                block.rows[rows[0]].append(
                    _Placed(_unwrapped(texts), columns[0], len(columns), len(rows), tuple(texts))
                )
        blocks.append(block)
        loose = inside[None]
    return blocks, loose


def _holds_several_cells(lines: list[TextLine]) -> bool:
    """True of a frame, and of a table that rules only its columns or only its rows."""
    numbers = [piece.text for line in lines for piece in pieces_of(line) if _NUMBER.fullmatch(piece.text)]
    return len(lines) > 8 or len(numbers) > 2


def _printed(line: TextLine, box: Box) -> _CellLine:
    inked = [glyph for glyph in line.glyphs if glyph.text.strip()]
    width = inked[-1].right - inked[0].left
    return _CellLine(
        text_of(line.glyphs).strip(), width, box[2] - box[0] - width < _PADDING + 0.7 * line.size
    )


def _unwrapped(lines: list[_CellLine]) -> str:
    """A narrow cell breaks even a number across lines, but only where a line is full."""
    text = lines[0].text
    for before, line in pairwise(lines):
        is_cut = (
            before.is_full and before.width > line.width - 1 and _CUT.search(f"{before.text}\n{line.text}")
        )
        is_last_letter = len(lines) == 2 and len(line.text) == 1 and line.text.islower()
        text += line.text if is_cut or is_last_letter else f" {line.text}"
    return text


def _aligned_blocks(lines: list[TextLine], breaks: list[float]) -> list[_Block]:
    """Runs of lines that have several pieces are tables; the lines between them are text."""
    runs: list[list[tuple[TextLine, list[Piece]]]] = []
    for line in lines:
        pieces = pieces_of(line)
        if not runs or not _continues(runs[-1], line, pieces, breaks):
            runs.append([])
        runs[-1].append((line, pieces))
    blocks: list[_Block] = []
    for run in runs:
        block = _Block(run[0][0].baseline, _in_columns([pieces for _, pieces in run]), len(run[0][1]) == 1)
        follows_text = (
            blocks and blocks[-1].is_text and not any(blocks[-1].top < top < block.top for top in breaks)
        )
        if block.is_text and follows_text:
            blocks[-1].rows += block.rows
        else:
            blocks.append(block)
    return blocks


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
