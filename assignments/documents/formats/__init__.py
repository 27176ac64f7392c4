"""File → grids. The format is told by content, never by the file's name."""

import re

from assignments.documents.formats import refusals
from assignments.documents.formats.delimited import read_delimited
from assignments.documents.formats.docx import read_docx
from assignments.documents.formats.encodings import decode
from assignments.documents.formats.opendocument import read_opendocument
from assignments.documents.formats.package import Package
from assignments.documents.formats.web_page import read_web_page
from assignments.documents.formats.xls import read_xls
from assignments.documents.formats.xlsx import read_xlsx
from assignments.documents.grid import Grid
from assignments.documents.limits import Budget, check_size
from assignments.documents.model import Document, Paragraph, Table
from assignments.text import UserError

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp(hei|mif|avif)|AT&TFORM",
    re.DOTALL,
)
_ARCHIVE = re.compile(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b")
_MARKUP = re.compile(r"\s*<(?:!doctype|html|table|meta|\?xml)", re.IGNORECASE)
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f\ufffd]")


def read_grids(data: bytes) -> list[Grid]:
    """Every sheet, table and run of text in a file. Raises `UserError` if it cannot be read."""
    check_size(len(data))
    try:
        grids = [grid for grid in _by_content(data, Budget()) if grid.rows]
    except UserError:
        raise
    except Exception as error:
        # The parsers of zip, XML, BIFF and PDF each fail on damage in ways of their own, with no common base.
        raise UserError(refusals.DAMAGED) from error
    if not grids:
        raise UserError(refusals.EMPTY)
    return grids


def read_document(data: bytes) -> Document:
    """Raises `UserError` if the file cannot be read."""
    grids = read_grids(data)
    document = Document("xlsx" if grids[0].in_xlsx else "pdf" if b"%PDF-" in data[:1024] else "text")
    for grid in grids:
        rows = [tuple(row.values()) for row in grid.rows.values()]
        in_pdf = document.format == "pdf"
        if rows[0][0].source.startswith("¶") or (in_pdf and all(len(row) == 1 for row in rows)):
            for row in rows:
                text = " ".join(cell.text for cell in row)
                document.blocks.append(Paragraph(text, row[0].source, columns=row if len(row) > 1 else ()))
        else:
            is_sheet = not (in_pdf or grid.continues or grid.name == "T1")
            document.blocks.append(Table(grid.name, grid.rows, is_sheet, grid.comma_separated))
    return document


def _by_content(data: bytes, budget: Budget) -> list[Grid]:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _from_package(Package(data, budget))
    if data.startswith(_COMPOUND_FILE):
        return _from_compound_file(data, budget)
    if b"%PDF-" in data[:1024]:
        # Its libraries take 10 MB, which workers and most web processes never need.
        from assignments.documents.formats.pdf import read_pdf

        return read_pdf(data, budget)
    if _PICTURE.match(data):
        raise UserError(refusals.PICTURE)
    if _ARCHIVE.match(data):
        raise UserError(refusals.ARCHIVE)
    if data.startswith(b"{\\rtf"):
        raise UserError(refusals.OLD_WORD)
    text = decode(data).rstrip("\0\x1a")
    if len(_CONTROL.findall(text[:4096])) > 2 + len(text[:4096]) // 50:
        raise UserError(refusals.UNKNOWN)
    if _MARKUP.match(text):
        return read_web_page(text, budget)
    return [read_delimited(text, budget)]


def _from_package(package: Package) -> list[Grid]:
    if "content.xml" in package:
        return read_opendocument(package)
    if "encrypted-package" in package:
        raise UserError(refusals.PASSWORD)
    main = package.find("", "officeDocument") or ""
    if main.startswith("word/"):
        return read_docx(package, main)
    if main.startswith("xl/") and main.endswith(".xml"):
        return read_xlsx(package, main)
    raise UserError(refusals.ARCHIVE)


def _from_compound_file(data: bytes, budget: Budget) -> list[Grid]:
    def has_stream(name: str) -> bool:
        return f"{name}\0".encode("utf-16-le") in data

    if has_stream("EncryptedPackage"):
        raise UserError(refusals.PASSWORD)
    if has_stream("WordDocument"):
        raise UserError(refusals.OLD_WORD)
    return read_xls(data, budget)
