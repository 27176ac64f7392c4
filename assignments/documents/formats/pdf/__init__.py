"""PDF with a text layer: ink → what shows → lines and fractions → tables and paragraphs."""

import re
from collections.abc import Container, Iterator
from statistics import median

from assignments.documents.formats import refusals
from assignments.documents.formats.pdf.aligned import aligned_blocks
from assignments.documents.formats.pdf.blocks import Placed, Stretch
from assignments.documents.formats.pdf.fractions import (
    with_formulas_in_their_sentences,
    with_fractions_in_line,
    without_limits,
    without_loose_halves,
)
from assignments.documents.formats.pdf.lines import TextLine, lines_of, text_of
from assignments.documents.formats.pdf.page import Glyph, Ink, views_of
from assignments.documents.formats.pdf.recording import pages_of
from assignments.documents.formats.pdf.ruled import rejoin_row, ruled_tables
from assignments.documents.formats.roles import role_of
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import Budget
from assignments.documents.model import UNREAD_SIGN, Block, Document, Paragraph, Unread
from assignments.documents.text import tidy
from assignments.text import UserError

# How far a printed page number may be from the true one, because of a title page or sheets put in.
_UNNUMBERED_PAGES = 5
# A scanner's app may add its name and a page number, but no results.
_SCANNERS_LINES = 2
_RESULT = re.compile(r"\d[.,]\d|= ?[-−]?\d")
_HEADING_SIZE = 1.12

# A row's number on its page, from 1, and its cells by source.
_Row = tuple[int, dict[str, Placed]]


def read_pdf(data: bytes, budget: Budget) -> list[Block]:
    blocks: list[Block] = []
    has_text = False
    for ink, stretches in _pages(data, budget):
        usual = median(glyph.size for glyph in ink.glyphs) if ink.glyphs else 0
        own: list[Block] = []
        for stretch, rows in _numbered(ink.number, stretches):
            own += _paragraphs(rows, usual, budget) if stretch.is_text else [_table(ink.number, rows, budget)]
        texts = [cell.text for cell in Document("pdf", own).cells()]
        is_bare = len(texts) <= _SCANNERS_LINES and not any(map(_RESULT.search, texts))
        has_text |= not is_bare
        if ink.pictures or (is_bare and ink.has_curves):
            own.append(Unread("scan" if is_bare else "picture", f"p{ink.number}"))
        blocks += own
    if not has_text:
        raise UserError(refusals.PICTURE)
    return blocks


def glyphs_at(data: bytes, sources: Container[str]) -> dict[str, tuple[int, list[Glyph]]]:
    """The page, from 1, and the characters of each of these sources."""
    return {
        source: (ink.number, cell.glyphs)
        for ink, stretches in _pages(data, Budget())
        for _, rows in _numbered(ink.number, stretches)
        for _, cells in rows
        for source, cell in cells.items()
        if source in sources
    }


def _pages(data: bytes, budget: Budget) -> Iterator[tuple[Ink, list[Stretch]]]:
    """Each is held back until the next is read, which may finish its last row."""
    held: list[tuple[Ink, list[Stretch]]] = []
    for ink in pages_of(data, budget):
        stretches = _stretches(ink)
        if stretches and held and held[0][1]:
            rejoin_row(held[0][1][-1], stretches[0])
        yield from held
        held = [(ink, stretches)]
    yield from held


def _stretches(ink: Ink) -> list[Stretch]:
    views = views_of(ink)
    loose = [
        glyph for view in views for glyph in with_fractions_in_line(without_limits(view.glyphs), view.rules)
    ]
    stretches = []
    for view in views:
        if not any(glyph.turn == view.turn for glyph in loose):
            continue
        tables, loose = ruled_tables(loose, view.rules, view.turn)
        lines = lines_of([glyph for glyph in loose if glyph.turn == view.turn])
        loose = [glyph for glyph in loose if glyph.turn != view.turn]
        lines = with_formulas_in_their_sentences(_without_page_number(lines, ink.number))
        lines = without_loose_halves(lines)
        others = aligned_blocks(lines, [table.top for table in tables])
        stretches += sorted(tables + others, key=lambda stretch: stretch.top)
    return stretches


def _numbered(page: int, stretches: list[Stretch]) -> Iterator[tuple[Stretch, list[_Row]]]:
    """A source such as "p2!5:3" is page 2, the fifth row on it, and that row's third cell."""
    first = 1
    for stretch in stretches:
        rows = enumerate(stretch.rows, first)
        yield stretch, [(row, {f"p{page}!{row}:{c.column + 1}": c for c in cells}) for row, cells in rows]
        first += len(stretch.rows)


def _table(page: int, rows: list[_Row], budget: Budget) -> Block:
    table = TableBuilder(f"p{page}", budget)
    for row, cells in rows:
        for source, cell in cells.items():
            table.merge(row, cell.column, cell.width, cell.height)
            table.put(row, cell.column, cell.text, source=source)
    return table.finish()


def _paragraphs(rows: list[_Row], usual_size: float, budget: Budget) -> Iterator[Block]:
    for _, cells in rows:
        for source, cell in cells.items():
            budget.spend_cells(1)
            if (text := tidy(cell.text)).strip(f"{UNREAD_SIGN} "):
                letters = (glyph for glyph in cell.glyphs if glyph.text.isalpha())
                stands_out = all(
                    glyph.is_bold or glyph.size > _HEADING_SIZE * usual_size for glyph in letters
                )
                yield Paragraph(text, source, *role_of(text, stands_out=stands_out))


def _without_page_number(lines: list[TextLine], page: int) -> list[TextLine]:
    """It would pass for a value, or a position, of whatever the page breaks into."""

    def is_page_number(line: TextLine) -> bool:
        text = text_of(line.glyphs).strip(" -–—")
        return len(text) < 4 and text.isdecimal() and abs(int(text) - page) <= _UNNUMBERED_PAGES

    edges = (0, len(lines) - 1) if page > 1 else ()
    return [line for index, line in enumerate(lines) if not (index in edges and is_page_number(line))]
