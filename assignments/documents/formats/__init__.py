"""File → document. The format is told by content, never by the file's name."""

import io
import re

from olefile import OleFileIO

from assignments.documents.formats import refusals
from assignments.documents.formats.converting import as_docx
from assignments.documents.formats.delimited import read_delimited
from assignments.documents.formats.docx import read_docx
from assignments.documents.formats.encodings import decode
from assignments.documents.formats.opendocument import read_opendocument
from assignments.documents.formats.package import Package
from assignments.documents.formats.web_page import read_web_page
from assignments.documents.formats.xls import read_xls
from assignments.documents.formats.xlsx import read_xlsx
from assignments.documents.formats.xml_2003 import read_xml_2003
from assignments.documents.limits import Budget, check_size
from assignments.documents.model import Block, Document, Format
from assignments.text import UserError

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp(hei|mif|avif)|AT&TFORM",
    re.DOTALL,
)
_ARCHIVE = re.compile(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b")
# DXF, which may open with a comment, and DWG.
_DRAWING = re.compile(rb"\s*(999\s[^\n]*\n[^\n]*\s+)?0\s+SECTION\s+2\s|AutoCAD Binary DXF|AC10\d\d\0")
_MARKUP = re.compile(r"\s*<(?:!doctype|html|table|meta|\?xml)", re.IGNORECASE)
_XML_2003 = re.compile(rb"<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f\ufffd]")


def read_document(data: bytes) -> Document:
    """Raises `UserError` if the file cannot be read, or shows no text."""
    check_size(len(data))
    try:
        kind = format_of(data)
        document = Document(kind, _blocks(kind, data, Budget()))
    except UserError:
        raise
    except Exception as error:
        # The parsers of zip, XML, BIFF and PDF each fail on damage in ways of their own, with no common base.
        raise UserError(refusals.DAMAGED) from error
    if next(document.cells(), None) is None:
        raise UserError(refusals.PICTURE if document.unread else refusals.EMPTY)
    return document


def format_of(data: bytes) -> Format:
    """Raises `UserError` for a format that is not read."""
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _format_of_package(Package(data, Budget()))
    if data.startswith(_COMPOUND_FILE):
        return _format_of_compound_file(data)
    start = data[:4096]
    if b"%PDF-" in start[:1024]:
        return "pdf"
    if start.startswith(b"{\\rtf"):
        return "rtf"
    for sign, refusal in (
        (_PICTURE, refusals.PICTURE),
        (_ARCHIVE, refusals.ARCHIVE),
        (_DRAWING, refusals.DRAWING),
    ):
        if sign.match(start):
            raise UserError(refusal)
    if _XML_2003.search(start):
        return "xls"
    text = decode(start).rstrip("\0\x1a")
    if len(_CONTROL.findall(text)) > 2 + len(text) // 50:
        raise UserError(refusals.UNKNOWN)
    return "html" if _MARKUP.match(text) else "text"


def _format_of_package(package: Package) -> Format:
    if "content.xml" in package:
        return "odt" if "mimetype" in package and b".text" in package.read("mimetype") else "ods"
    if "encrypted-package" in package:
        raise UserError(refusals.PASSWORD)
    if package.main.startswith("word/"):
        return "docx"
    if package.main.startswith("xl/") and package.main.endswith(".xml"):
        return "xlsx"
    raise UserError(refusals.ARCHIVE)


def _format_of_compound_file(data: bytes) -> Format:
    def names(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in data

    if names("EncryptedPackage"):
        raise UserError(refusals.PASSWORD)
    if names("WordDocument") and names("Workbook"):
        # One is embedded in the other.
        return "doc" if OleFileIO(io.BytesIO(data)).exists("WordDocument") else "xls"
    return "doc" if names("WordDocument") else "xls"


def _blocks(kind: Format, data: bytes, budget: Budget) -> list[Block]:
    match kind:
        case "docx" | "doc" | "rtf":
            return read_docx(Package(as_docx(data, kind), budget)).blocks
        case "xlsx":
            return read_xlsx(Package(data, budget))
        case "xls":
            return read_xls(data, budget) if data.startswith(_COMPOUND_FILE) else read_xml_2003(data, budget)
        case "odt" | "ods":
            return read_opendocument(Package(data, budget))
        case "pdf":
            # Its libraries take 10 MB, which workers and most web processes never need.
            from assignments.documents.formats.pdf import read_pdf

            return read_pdf(data, budget)
    text = decode(data).rstrip("\0\x1a")
    return read_web_page(text, budget) if kind == "html" else [read_delimited(text, budget)]
