"""The ink on a PDF's pages: where each character stands, and the rules of its tables."""

import base64
import io
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import Matrix, apply_matrix_pt

from assignments.documents.formats import refusals
from assignments.documents.limits import (
    MAX_PDF_PAGES,
    MAX_UNPACKED_BYTES,
    Budget,
    check_pages,
    check_pdf_text,
)
from assignments.text import UserError

_STREAM = re.compile(rb"(?<!end)stream\r?\n")
_STRING = re.compile(rb"\(([^()]+)\)|<([0-9A-Fa-f]+)>")
_ESCAPE = re.compile(rb"\\[0-7]{3}")
_PICTURE = re.compile(rb"/Subtype ?/Image")
# Interpreting a byte of drawing commands costs several times as much as parsing a byte of XML.
_COMMAND_COST = 4
_MIN_RULE = 4


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    # Measured down the page.
    baseline: float
    size: float


@dataclass
class Page:
    number: int
    glyphs: list[Glyph] = field(default_factory=list)
    # As (left, top, right, bottom); each is horizontal or vertical.
    rules: list[tuple[float, float, float, float]] = field(default_factory=list)


def pages_of(data: bytes, budget: Budget) -> Iterator[Page]:
    _charge_streams(data, budget)
    try:
        document = PDFDocument(PDFParser(io.BytesIO(data)))
    except PDFEncryptionError as error:
        raise UserError(refusals.PASSWORD) from error
    pages = list(islice(PDFPage.create_pages(document), MAX_PDF_PAGES + 1))
    check_pages(len(pages))
    if not pages:
        raise UserError(refusals.DAMAGED)
    _check_text(pages)
    resources = PDFResourceManager()
    for number, page in enumerate(pages, 1):
        recorder = _Recorder(resources, Page(number), budget)
        _Interpreter(resources, recorder).process_page(page)
        yield recorder.page


def _charge_streams(data: bytes, budget: Budget) -> None:
    """pdfminer unpacks a stream whole, so their sizes are measured first."""
    starts = list(islice(_STREAM.finditer(data), 100_000))
    for start, following in zip(starts, [*starts[1:], None], strict=False):
        header = data[max(0, start.start() - 1000) : start.start()].rpartition(b" obj")[2]
        if _PICTURE.search(header):
            continue
        content = data[start.end() : following.start() if following else None]
        try:
            for name in re.findall(rb"/(FlateDecode|Fl\b|ASCII85Decode|A85\b)", header):
                if name.startswith(b"A"):
                    content = base64.a85decode(content.partition(b"~>")[0])
                else:
                    content = zlib.decompressobj().decompress(content, MAX_UNPACKED_BYTES + 1)
                    budget.spend_unpacked(len(content))
        except (zlib.error, ValueError):
            # Encrypted, or damaged in a way that pdfminer will report.
            continue


def _check_text(pages: list[PDFPage]) -> None:
    """Measured before any page is interpreted, so that a refusal is quick."""
    length = 0
    for stream in (stream for page in pages for stream in page.contents):
        content = resolve1(stream)
        for string in _STRING.finditer(content.get_data() if isinstance(content, PDFStream) else b""):
            length += len(_ESCAPE.sub(b".", string[1])) if string[1] else len(string[2]) // 2
            check_pdf_text(length)


class _Recorder(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager, page: Page, budget: Budget) -> None:
        super().__init__(resources)
        self.page = page
        self.budget = budget

    def render_char(
        self, matrix: Matrix, font: PDFFont, size: float, scaling: float, rise: float, cid: int, *_: Any
    ) -> float:
        self.budget.spend_elements(1)
        advance = font.char_width(cid) * size * scaling
        across, tilt, _skew, up, x, y = matrix
        if across > 0 and abs(tilt) < 0.1 * across and size * up:
            try:
                text = font.to_unichr(cid)
            except PDFUnicodeNotDefined:
                text = "\ufffd"
            self.page.glyphs.append(Glyph(text, x, x + advance * across, -y - rise * up, abs(size * up)))
        return advance

    def paint_path(
        self, _state: Any, _stroke: bool, _fill: bool, _evenodd: bool, path: Sequence[Any]
    ) -> None:
        assert self.ctm
        first = last = (0.0, 0.0)
        for command, *numbers in path:
            point = apply_matrix_pt(self.ctm, (numbers[-2], numbers[-1])) if numbers else first
            if command == "m":
                first = point
            elif command in "lh":
                (left, right), (top, bottom) = sorted((last[0], point[0])), sorted((-last[1], -point[1]))
                if min(right - left, bottom - top) < 0.5 and max(right - left, bottom - top) > _MIN_RULE:
                    self.page.rules.append((left, top, right, bottom))
            last = point


class _Interpreter(PDFPageInterpreter):
    def execute(self, streams: Sequence[Any]) -> None:
        """Charged on each use, since a page may draw the same object any number of times."""
        assert isinstance(self.device, _Recorder)
        for stream in streams:
            content = stream.resolve() if hasattr(stream, "resolve") else stream
            if hasattr(content, "get_data"):
                self.device.budget.spend_unpacked(_COMMAND_COST * (len(content.get_data()) + 100))
        super().execute(streams)
