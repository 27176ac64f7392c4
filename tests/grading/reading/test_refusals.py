import io
import zlib

import pypdf
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from assignments.documents import limits
from assignments.text import UserError
from grading.reading import read, read_document
from tests.grading.reading.writers import as_docx, as_ods, as_pdf, as_xlsx, ods_of, unzipped, zipped

SMALL = [[["W", "1"], ["n", "5"]]]
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(1024)


def picture(kind):
    content = io.BytesIO()
    Image.new("RGB", (40, 40), "white").save(content, kind)
    return content.getvalue()


def blank_pages(count):
    writer = pypdf.PdfWriter()
    for _ in range(count):
        writer.add_blank_page(595, 842)
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def long_pdf(length):
    canvas = Canvas(None)
    canvas.drawString(0, 0, "1" * length)
    return canvas.getpdfdata()


def with_part(data, name, content):
    return zipped(unzipped(data) | {name: content})


def repeated_cell(rows, columns):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value="1"/>'
    return ods_of(f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>')


REFUSED = {
    "empty": (lambda: b"", "empty"),
    "only separators": (lambda: b";;\n;;\n", "empty"),
    **{
        kind: (lambda kind=kind: picture(kind), "cannot read pictures")
        for kind in ("png", "jpeg", "tiff", "pdf")
    },
    "a photo in Word": (
        lambda: as_docx([], lambda document: document.add_picture(io.BytesIO(picture("png")))),
        "cannot read pictures",
    ),
    "cut xlsx": (lambda: as_xlsx(SMALL)[:-200], "damaged"),
    "broken xml": (lambda: with_part(as_docx(SMALL), "word/document.xml", "<w:document"), "damaged"),
    "cut pdf": (lambda: as_pdf(SMALL)[:300], "damaged"),
    "cut xls": (lambda: COMPOUND, "damaged"),
    "locked xlsx": (lambda: COMPOUND + "EncryptedPackage\0".encode("utf-16-le"), "password"),
    "locked ods": (
        lambda: with_part(as_ods(SMALL), "META-INF/manifest.xml", "<encryption-data/>"),
        "password",
    ),
    "locked pdf": (lambda: as_pdf(SMALL, encrypt="secret"), "password"),
    "doc": (lambda: COMPOUND + "WordDocument\0".encode("utf-16-le"), "Save it as docx"),
    "archive": (lambda: zipped({"work.xlsx": as_xlsx(SMALL)}), "archive"),
    "program": (lambda: b"\x7fELF" + bytes(range(256)) * 4, "do not know this format"),
    "bytes": (lambda: b"1" * (limits.MAX_FILE_BYTES + 1), "over 20 MB"),
    "cells in text": (lambda: b"1;2;3;4\n" * 50_001, "over 200\xa0000 cells"),
    "repeated cells": (lambda: repeated_cell(1_000_000, 16_000), "over 200\xa0000 cells"),
    "pages": (lambda: blank_pages(201), "over 200 pages"),
    "text in a pdf": (lambda: long_pdf(limits.MAX_PDF_CHARACTERS + 1), "characters of text"),
    "unpacked sheet": (
        lambda: with_part(as_xlsx(SMALL), "xl/worksheets/sheet1.xml", bytes(limits.MAX_UNPACKED_BYTES + 1)),
        "when unpacked",
    ),
    "unpacked pdf": (
        lambda: (
            b"%PDF-1.4\n1 0 obj <</Filter /FlateDecode>>\nstream\n"
            + zlib.compress(bytes(limits.MAX_UNPACKED_BYTES + 1))
        ),
        "when unpacked",
    ),
    "empty markup": (
        lambda: with_part(as_docx(SMALL), "word/document.xml", b"<a>" + b"<p/>" * 1_100_000 + b"</a>"),
        "elements of markup",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_its_cause(case):
    make, cause = REFUSED[case]
    with pytest.raises(UserError, match=cause):
        read_document(make())


def test_the_limit_on_cells_is_inclusive(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 8)
    assert sum(map(len, read_document(b"1;2;3;4\n" * 2).tables[0].rows.values())) == 8
    with pytest.raises(UserError, match="over 8 cells"):
        read_document(b"1;2;3;4\n" * 2 + b"5")


def test_a_far_off_cell_costs_nothing(sheet):
    data = as_xlsx(SMALL, more=lambda _, page: page.write_row("XFC1048576", ["Jм", 61]))
    assert read(data, sheet).answers["J_flywheel"].source == "Sheet1!XFD1048576"


def test_a_document_cannot_pull_in_another_file(tmp_path):
    (tmp_path / "other.txt").write_text("private")
    parts = unzipped(as_ods([[["W", "HERE"]]]))
    declared = f'<!DOCTYPE a [<!ENTITY other SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'.encode()
    parts["content.xml"] = declared + parts["content.xml"].replace(b"HERE", b"&other;")
    [grid] = read_document(zipped(parts)).tables
    assert "private" not in str(grid)
