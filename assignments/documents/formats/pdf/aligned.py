"""Tables with no rules, found by how their text lines up."""

from assignments.documents.formats.pdf.blocks import NUMBER, Placed, Stretch
from assignments.documents.formats.pdf.lines import Piece, TextLine, pieces_of


def aligned_blocks(lines: list[TextLine], breaks: list[float]) -> list[Stretch]:
    """Runs of lines that have several pieces are tables; the lines between them are text."""
    runs: list[list[tuple[TextLine, list[Piece]]]] = []
    for line in lines:
        pieces = pieces_of(line)
        if not runs or not _continues(runs[-1], line, pieces, breaks):
            runs.append([])
        runs[-1].append((line, pieces))
    blocks: list[Stretch] = []
    for run in runs:
        block = Stretch(run[0][0].baseline, _in_columns([pieces for _, pieces in run]), len(run[0][1]) == 1)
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
    has_numbers = any(NUMBER.fullmatch(piece.text) for piece in pieces)
    starts_table = not has_numbers and any(NUMBER.fullmatch(p.text) for _, row in run[1:] for p in row)
    return (
        not (starts_table and len(pieces) != len(above)) and line.baseline - last.baseline < 3.2 * line.size
    )


def _in_columns(rows: list[list[Piece]]) -> list[list[Placed]]:
    """The fullest rows fix the columns; a piece of another row takes those that it overlaps."""
    columns = _columns(rows)
    if len(columns) > max(map(len, rows)) and len({len(row) for row in rows}) == 1:
        # Equal rows that do not line up, such as a header set left over numbers set right.
        return [[Placed(piece.text, index, piece.glyphs) for index, piece in enumerate(row)] for row in rows]
    placed: list[list[Placed]] = []
    for row in rows:
        cells: list[Placed] = []
        for piece in row:
            met = _overlapped(piece, columns) or [len(columns)]
            if cells and met[0] < cells[-1].column + cells[-1].width:
                cells[-1].text += f" {piece.text}"
                cells[-1].glyphs += piece.glyphs
            else:
                cells.append(Placed(piece.text, met[0], piece.glyphs, len(met)))
        wrapped = [c for c in placed[-1] if c.column == cells[0].column] if placed and len(cells) == 1 else []
        if wrapped and not NUMBER.fullmatch(wrapped[0].text) and not cells[0].text[:1].isupper():
            wrapped[0].text += f" {cells[0].text}"
            wrapped[0].glyphs += cells[0].glyphs
        else:
            placed.append(cells)
    return placed


def _overlapped(piece: Piece, columns: list[tuple[float, float]]) -> list[int]:
    return [index for index, (left, right) in enumerate(columns) if left < piece.right and piece.left < right]


def _columns(rows: list[list[Piece]]) -> list[tuple[float, float]]:
    columns: list[tuple[float, float]] = []
    for row in sorted(rows, key=len, reverse=True):
        for piece in row:
            met = _overlapped(piece, columns)
            is_shared = len(met) == 1 and sum(met == _overlapped(other, columns) for other in row) > 1
            if not met and len(columns) < 200:
                columns = sorted([*columns, (piece.left, piece.right)])
            elif len(met) == 1 and not is_shared:
                columns[met[0]] = min(columns[met[0]][0], piece.left), max(columns[met[0]][1], piece.right)
    return columns
