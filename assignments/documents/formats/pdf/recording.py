"""The ink on a PDF's pages: where each character stands, and the rules of its tables."""

import base64
import io
import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import Matrix, apply_matrix_pt
from reportlab.pdfbase.pdfmetrics import getFont

from assignments.documents.formats import refusals
from assignments.documents.formats.pdf.commands import plain_commands
from assignments.documents.formats.pdf.lines import LARGE_SIGNS
from assignments.documents.formats.pdf.page import Box, Glyph, Ink, turned
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.limits import (
    MAX_PDF_PAGES,
    MAX_UNPACKED_BYTES,
    Budget,
    check_pages,
    check_pdf_text,
)
from assignments.text import UserError

# Encloses what marking draws on a page, which is no part of the work if the file is handed in again.
RED_PEN_TAG = "mechgrade"

_STREAM = re.compile(rb"(?<!end)stream\r?\n")
# The ways that zlib's data usually begins.
_PACKED = (b"x\x01", b"x^", b"x\x9c", b"x\xda", b"H\x89", b"h\xde")
_STRING = re.compile(rb"\(([^()]+)\)|<([0-9A-Fa-f]+)>")
_ESCAPE = re.compile(rb"\\[0-7]{3}")
_PICTURE = re.compile(rb"/Subtype ?/Image")
# Interpreting a byte of drawing commands costs several times as much as parsing a byte of XML.
_COMMAND_COST = 4
_METHOD_NAMES = str.maketrans({"*": "_a", '"': "_w", "'": "_q"})
_SYMBOL_FONT = re.compile(r"(\w{6}\+)?(Symbol(MT)?|StandardSym\w+)([-,]\w+)?")
_GREEK_OR_SIGN = re.compile("[\u0370-\u03ff\u2100-\u23ff]")
_BRACKET_PIECES = dict.fromkeys([*range(0x239B, 0x23AE), *range(0xF8E5, 0xF8FF)])
# In points.
_MIN_RULE, _MIN_PICTURE, _MAX_PATCH, _OVERHANG = 4, 15, 60, 20
# On one page.
_MAX_RULES, _MAX_SHAPES = 20_000, 500


def pages_of(data: bytes, budget: Budget) -> Iterator[Ink]:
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
    recorder = _Recorder(resources, budget)
    for number, page in enumerate(pages, 1):
        recorder.start(number, _around([page.mediabox[:2], page.mediabox[2:]]))
        # In the page's own coordinates, whichever way it asks to be shown.
        interpreter = _Interpreter(resources, recorder)
        interpreter.is_page = True
        interpreter.render_contents(page.resources, page.contents)
        recorder.ink.glyphs = recorder.ink.glyphs or recorder.unpainted
        yield recorder.ink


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
        except (zlib.error, ValueError) as error:
            # pdfminer would go on with what it can unpack, and that may have other digits in it.
            if content.startswith(_PACKED) and b"/Encrypt" not in data:
                raise UserError(refusals.DAMAGED) from error


def _check_text(pages: list[PDFPage]) -> None:
    """Measured before any page is interpreted, so that a refusal is quick."""
    length = 0
    for stream in (stream for page in pages for stream in page.contents):
        content = resolve1(stream)
        for string in _STRING.finditer(content.get_data() if isinstance(content, PDFStream) else b""):
            length += len(_ESCAPE.sub(b".", string[1])) if string[1] else len(string[2]) // 2
            check_pdf_text(length)


class _Typeface:
    """A font's characters and widths, each looked up once."""

    def __init__(self, font: PDFFont) -> None:
        self._font = font
        name = str(getattr(font, "fontname", ""))
        self.is_bold = "bold" in name.lower()
        self._is_symbol = bool(_SYMBOL_FONT.fullmatch(name))
        self.known: dict[int, tuple[str, float]] = {}

    def look_up(self, code: int) -> tuple[str, float]:
        try:
            text = self._font.to_unichr(code)
        except PDFUnicodeNotDefined:
            text = "\ufffd"
        if self._is_symbol:
            text = self._in_symbol(code, text)
        # Word names each letter of an equation twice.
        if len(text) == 2 and text[0] == text[1] >= "\U0001d400":
            text = text[0]
        width = self._font.char_width(code)
        if self._is_symbol and not width and code < 256:
            width = getFont("Symbol").widths[code] / 1000
        self.known[code] = in_font(text).translate(_BRACKET_PIECES), width
        return self.known[code]

    def _in_symbol(self, code: int, text: str) -> str:
        """Where the file does not say what the font's codes mean, pdfminer takes them for Latin."""
        is_named = getattr(self._font, "unicode_map", None) or self._font.is_multibyte()
        if not is_named and 0x20 <= code <= 0xFF and not _GREEK_OR_SIGN.fullmatch(text):
            return in_font(chr(code), "Symbol")
        return in_font(text, "Symbol") if text.isascii() else text.replace("µ", "μ")


class _Recorder(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager, budget: Budget) -> None:
        super().__init__(resources)
        self.budget = budget
        self._typefaces: dict[PDFFont, _Typeface] = {}
        self.start(0, (0, 0, 0, 0))

    def start(self, number: int, edges: Box) -> None:
        self.ink = Ink(number)
        # A scan's recognised text is there for searching, and is not painted.
        self.unpainted: list[Glyph] = []
        self._edges = edges
        self._grounds: list[Box] = []
        self._is_painted, self._is_white, self._is_red_pen = True, False, False

    def begin_tag(self, tag: Any, props: Any = None) -> None:
        self._is_red_pen = getattr(tag, "name", "") == RED_PEN_TAG

    def end_tag(self) -> None:
        self._is_red_pen = False

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        self._is_painted = textstate.render not in (3, 7)
        self._is_white = textstate.render == 0 and _is_white(graphicstate.ncs, graphicstate.ncolor)
        super().render_string(textstate, seq, ncs, graphicstate)

    def render_char(
        self, matrix: Matrix, font: PDFFont, size: float, scaling: float, rise: float, cid: int, *_: Any
    ) -> float:
        self.budget.spend_elements(1)
        typeface = self._typefaces.get(font) or self._typefaces.setdefault(font, _Typeface(font))
        text, width = typeface.known.get(cid) or typeface.look_up(cid)
        advance = width * size * scaling
        a, b, c, d, x, y = matrix
        turn = (0 if a > 0 else 2) if abs(a) >= abs(b) else (1 if b > 0 else 3)
        across, tilt, up = (abs(a), abs(b), abs(d)) if turn % 2 == 0 else (abs(b), abs(a), abs(c))
        if text and tilt < 0.1 * across and size * up and self._shows_at(x, y):
            left, down = turned(x, y, turn) if turn else (x, -y)
            # Tall brackets are ordinary ones, stretched.
            height = abs(size) * (
                0.6 * across if text in LARGE_SIGNS else min(up, across) if text in "()[]" else up
            )
            glyph = Glyph(
                text, left, left + advance * across, down - rise * up, height, typeface.is_bold, turn
            )
            (self.ink.glyphs if self._is_painted else self.unpainted).append(glyph)
        return advance

    def _shows_at(self, x: float, y: float) -> bool:
        """It is not above or below the paper, nor white on white. A line that overruns is still read whole."""
        if self._is_red_pen or not self._edges[1] - _OVERHANG < y < self._edges[3] + _OVERHANG:
            return False
        return not self._is_white or any(
            g[0] <= x <= g[2] and g[1] <= y <= g[3] for g in self._grounds[-200:]
        )

    def paint_path(self, state: Any, stroke: bool, fill: bool, _evenodd: bool, path: Sequence[Any]) -> None:
        assert self.ctm
        if self._is_red_pen:
            return
        commands = "".join(command for command, *_ in path)
        points = [apply_matrix_pt(self.ctm, step[-2:]) if len(step) > 1 else None for step in path]
        self.ink.has_curves |= "c" in commands
        if fill and any(points):
            self._fill(
                _around([point for point in points if point]), commands, _is_white(state.ncs, state.ncolor)
            )
        if (stroke and not _is_white(state.scs, state.scolor)) or (
            fill and not _is_white(state.ncs, state.ncolor)
        ):
            self._add_rules(commands, points)

    def _add_rules(self, commands: str, points: list[tuple[float, float] | None]) -> None:
        first = last = (0.0, 0.0)
        for command, point in zip(commands, points, strict=True):
            point = point or first
            if command == "m":
                first = point
            elif command in "lh" and len(self.ink.rules) < _MAX_RULES:
                shorter, longer = sorted((abs(point[0] - last[0]), abs(point[1] - last[1])))
                if shorter < 0.5 and longer > _MIN_RULE:
                    self.ink.rules.append(_around([last, point]))
            last = point

    def _fill(self, box: Box, commands: str, is_white: bool) -> None:
        width, height = box[2] - box[0], box[3] - box[1]
        if min(width, height) < _MIN_RULE:
            return
        if not is_white:
            self._grounds.append(box)
        # A larger one is a drawing's ground, which is usually clipped or transparent.
        elif commands.rstrip("h") in ("mlll", "mllll") and min(width, height) < _MAX_PATCH:
            self.ink.patches += [(box, len(self.ink.glyphs))] * (len(self.ink.patches) < _MAX_SHAPES)

    def render_image(self, _name: str, _stream: PDFStream) -> None:
        assert self.ctm
        box = _around([apply_matrix_pt(self.ctm, corner) for corner in ((0, 0), (1, 1))])
        self._grounds.append(box)
        if max(box[2] - box[0], box[3] - box[1]) > _MIN_PICTURE and len(self.ink.pictures) < _MAX_SHAPES:
            self.ink.pictures.append(box)


def _around(points: list[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _is_white(space: Any, colour: Any) -> bool:
    is_tint = space.name in ("Separation", "DeviceN", "Indexed")
    return not is_tint and colour in (1, (1,), (1, 1, 1), (0, 0, 0, 0))


class _Interpreter(PDFPageInterpreter):
    is_page = False

    def execute(self, streams: Sequence[Any]) -> None:
        """Charged on each use, since a page may draw the same object any number of times."""
        assert isinstance(self.device, _Recorder)
        contents = [stream.get_data() for stream in map(resolve1, streams) if isinstance(stream, PDFStream)]
        self.device.budget.spend_unpacked(_COMMAND_COST * sum(len(content) + 100 for content in contents))
        # pdfminer guards an object against drawing itself.
        commands = plain_commands(b"\n".join(contents)) if self.is_page else None
        if commands is None:
            super().execute(streams)
        for operator, operands in commands or ():
            if method := getattr(self, f"do_{operator.translate(_METHOD_NAMES)}", None):
                # As pdfminer does it: a colour takes its operands from the stack, and the rest by count.
                self.argstack, count = operands, method.__code__.co_argcount - 1
                if len(operands) >= count:
                    method(*self.pop(count))

    def do_Do(self, xobjid_arg: Any) -> None:
        super().do_Do(xobjid_arg)
        # pdfminer leaves the device with the coordinates of the object that it drew.
        self.device.set_ctm(self.ctm)
