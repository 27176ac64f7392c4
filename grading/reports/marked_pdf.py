"""The student's own PDF, given back with a mark at each value and the notes in a new margin.

The notes are printed, so that they show on a phone and on paper. Each value also carries its own as a comment.
"""

import io
import re
from collections import defaultdict
from html import escape
from typing import NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    RectangleObject,
    TextStringObject,
)
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph

from assignments.documents.formats.pdf import glyphs_at
from assignments.documents.formats.pdf.page import Box, Glyph, turned_box
from assignments.documents.formats.pdf.recording import RED_PEN_TAG
from assignments.typesetting.printing import BOLD, REGULAR, SafeCanvas, register_fonts
from assignments.worksheets import Worksheet
from grading.marking.marks import Marks
from grading.reports.red_pen import SIGNATURE, RedPen, Remark
from grading.reports.wording import LOOKS

# In points.
_MARGIN, _PADDING, _GAP = 190, 8, 5
# The largest at which a page's notes fit is used. Below these, only their first lines are printed.
_SIZES = (8, 7, 6)
_SCRIPT = re.compile(r"([_^])([A-Za-z0-9Α-ωЄ-ї]+)")


class _Mark(NamedTuple):
    remark: Remark
    # As the value's text runs.
    box: Box
    turn: int


class _Note(NamedTuple):
    text: str
    ink: str
    # How far down the page its first value stands.
    level: float


def marked_pdf(original: bytes, worksheet: Worksheet, marks: Marks, language: str) -> bytes:
    pen = RedPen(worksheet, marks, language)
    by_page, unplaced = _placed(original, pen.remarks())
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(original)))
    register_fonts()
    overlays = io.BytesIO()
    canvas = SafeCanvas(overlays, invariant=True)
    for number, page in enumerate(writer.pages, 1):
        _draw_page(canvas, page, by_page[number], pen, pen.summary(unplaced) if number == 1 else "")
    canvas.save()
    for number, overlay in enumerate(PdfReader(overlays).pages, 1):
        page = writer.pages[number - 1]
        overlay.mediabox = overlay.cropbox = page.mediabox
        page.merge_page(overlay)
        page.compress_content_streams()
        for mark in by_page[number]:
            if mark.remark.comment:
                writer.add_annotation(number - 1, _annotation(mark))
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def _placed(original: bytes, remarks: list[Remark]) -> tuple[defaultdict[int, list[_Mark]], list[Remark]]:
    places = glyphs_at(original, {remark.source for remark in remarks})
    by_page: defaultdict[int, list[_Mark]] = defaultdict(list)
    unplaced = []
    for remark in remarks:
        page, glyphs = places.get(remark.source, (0, []))
        found = [_Mark(remark, _around(own), own[0].turn) for own in _glyphs_of(remark, glyphs) if own]
        by_page[page] += found
        unplaced += [] if found else [remark]
    return by_page, unplaced


def _glyphs_of(remark: Remark, glyphs: list[Glyph]) -> list[list[Glyph]]:
    glyphs = [glyph for glyph in glyphs if glyph.text.strip()]
    if not remark.written:
        return [glyphs]
    # One entry for each character. An index, or a gap in the line, keeps digits apart.
    text, owners = "", list[Glyph | None]()
    for before, glyph in zip([*glyphs[:1], *glyphs], glyphs, strict=False):
        if glyph.left - before.right > 0.18 * glyph.size or abs(glyph.size - before.size) > 0.15 * glyph.size:
            text, owners = f"{text} ", [*owners, None]
        text += glyph.text
        owners += [glyph] * len(glyph.text)
    return [[glyph for glyph in owners[start:end] if glyph] for start, end in remark.spans_in(text)]


def _around(glyphs: list[Glyph]) -> Box:
    return (
        min(glyph.left for glyph in glyphs) - 1,
        min(glyph.baseline - 0.85 * glyph.size for glyph in glyphs),
        max(glyph.right for glyph in glyphs) + 1,
        max(glyph.baseline + 0.22 * glyph.size for glyph in glyphs),
    )


def _draw_page(canvas: Canvas, page: PageObject, marks: list[_Mark], pen: RedPen, summary: str) -> None:
    """Also widens the page, on the side where its lines end."""
    turns = [mark.turn for mark in marks]
    turn = max(turns, key=turns.count, default=page.rotation // 90 % 4)
    left, top, right, bottom = turned_box(tuple(map(float, page.cropbox)), turn)  # type: ignore[arg-type]
    page.mediabox = page.cropbox = RectangleObject(turned_box((left, top, right + _MARGIN, bottom), turn))
    kinds: defaultdict[tuple[str, ...], list[_Mark]] = defaultdict(list)
    canvas.addLiteral(f"/{RED_PEN_TAG} BMC")
    for mark in sorted(marks, key=lambda mark: (round(mark.box[1]), mark.box[0])):
        if mark.remark.comment:
            kinds[pen.kind_of(mark.remark)].append(mark)
        number = list(kinds).index(pen.kind_of(mark.remark)) + 1 if mark.remark.comment else ""
        _draw_mark(canvas, mark, f"{LOOKS[mark.remark.verdict].sign}{number}")
    notes = [_Note(summary, "#000000", top)] if summary else []
    for number, alike in enumerate(kinds.values(), 1):
        text = pen.shared_note(list(dict.fromkeys(mark.remark for mark in alike)))
        notes.append(
            _Note(f"{text[0]}{number}{text[1:]}", LOOKS[alike[0].remark.verdict].ink, alike[0].box[1])
        )
    canvas.saveState()
    canvas.rotate(90 * turn)
    _draw_margin(canvas, notes, right, top, bottom)
    canvas.restoreState()
    canvas.addLiteral("EMC")
    canvas.showPage()


def _draw_mark(canvas: Canvas, mark: _Mark, label: str) -> None:
    look, (left, top, right, bottom) = LOOKS[mark.remark.verdict], mark.box
    canvas.saveState()
    canvas.rotate(90 * mark.turn)
    canvas.setStrokeColor(look.ink)
    canvas.setLineWidth(0.4 if mark.remark.verdict == "correct" else 0.9)
    canvas.setFillColor(look.ink, alpha=0.12)
    canvas.roundRect(left, -bottom, right - left, bottom - top, 2, fill=1)
    canvas.setFillColor(look.ink, alpha=1)
    canvas.setFont(BOLD, 6)
    canvas.drawString(right + 0.5, -top - 2.5, label)
    canvas.restoreState()


def _draw_margin(canvas: Canvas, notes: list[_Note], left: float, top: float, bottom: float) -> None:
    """Each note stands level with its value, as far as the others leave room."""
    canvas.setFillColor("#F7F7F7")
    canvas.rect(left, -bottom, _MARGIN, bottom - top, stroke=0, fill=1)
    room = bottom - top - 2 * _PADDING
    for size, most_lines in (*((size, None) for size in _SIZES), (6, 2), (6, 1), (4, 1)):
        printed = [_paragraph(note, size, None if note.level == top else most_lines) for note in notes]
        heights = [paragraph.wrap(_MARGIN - 2 * _PADDING, room)[1] + _GAP for paragraph in printed]
        if sum(heights) <= room:
            break
    level = top + _PADDING
    for index, (note, paragraph) in enumerate(zip(notes, printed, strict=True)):
        level = max(level, min(note.level, bottom - _PADDING - sum(heights[index:]))) + heights[index]
        paragraph.drawOn(canvas, left + _PADDING, -level + _GAP)


def _paragraph(note: _Note, size: float, most_lines: int | None) -> Paragraph:
    first, *rest = (_with_scripts(escape(line, quote=False)) for line in note.text.split("\n")[:most_lines])
    markup = "<br/>".join([f'<font name="{BOLD}" color="{note.ink}">{first}</font>', *rest])
    return Paragraph(markup, ParagraphStyle("note", fontName=REGULAR, fontSize=size, leading=1.35 * size))


def _with_scripts(line: str) -> str:
    return _SCRIPT.sub(
        lambda found: f"<sub>{found[2]}</sub>" if found[1] == "_" else f"<sup>{found[2]}</sup>", line
    )


def _annotation(mark: _Mark) -> DictionaryObject:
    """A frame with no line of its own, which shows its note when it is pointed at."""
    entries = {
        "/Type": NameObject("/Annot"),
        "/Subtype": NameObject("/Square"),
        "/Rect": RectangleObject(turned_box(mark.box, mark.turn)),
        "/Border": ArrayObject([FloatObject(0)] * 3),
        "/T": TextStringObject(SIGNATURE.rstrip(":")),
        "/Contents": TextStringObject(mark.remark.comment),
    }
    return DictionaryObject({NameObject(key): value for key, value in entries.items()})
