"""doc and rtf."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from assignments.documents import limits, read_document
from assignments.documents.formats import converting
from assignments.text import UserError
from tests.assignments.documents.samples import (
    Mtef,
    compound_file,
    docx_of,
    equation_object,
    paragraph,
    rtf_object,
    seen,
    word_object,
    word_table,
)
from tests.grading.reading.writers import needs_libreoffice, resaved

OBJECTS = [
    equation_object(m.equation("ω", m.scripts("2"), "=", m.fraction("1,2", "0,5"), "=2,4"))
    for m in (Mtef(3), Mtef(5))
]
EQUATION = "ω_2=1,2/0,5=2,4"
NOT_A_DOC = compound_file("WordDocument", b"nothing")


@needs_libreoffice
def test_doc_keeps_its_tables_and_equations(tmp_path):
    """LibreOffice reads the first object and writes it afresh, so this is not only our own writing."""
    body = paragraph(word_object(0)) + paragraph(word_object(1, "Equation.DSMT4")) + word_table(["VB", "0,5"])
    [data] = resaved(tmp_path, {"report.docx": docx_of(body, objects=OBJECTS)}, "doc")
    assert read_document(data).format == "doc"
    assert seen(data) == [EQUATION, EQUATION, ["VB|0,5"]]


@needs_libreoffice
def test_rtf_keeps_its_equations_and_fetches_nothing():
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def parse_request(self):
            asked.append(self.raw_requestline)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/a.png"
        link = rf'{{\field{{\*\fldinst INCLUDEPICTURE "{address}" \\d}}{{\fldrslt 5}}}}'
        objects = r"\par ".join([rtf_object(OBJECTS[0]), rtf_object(OBJECTS[1], b"Equation.DSMT4\0")])
        found = seen(rf"{{\rtf1\ansi\ansicpg1251 J{{\sub \'ec}} = {link}\par {objects}\par}}".encode())
        server.shutdown()
    assert found == ["J_м = 5", EQUATION, EQUATION]
    assert asked == []


def test_rtf_without_libreoffice(monkeypatch):
    monkeypatch.setattr(converting.shutil, "which", lambda _: None)
    with pytest.raises(UserError, match="does not read rtf"):
        read_document(rb"{\rtf1 W = 1}")


def test_a_damaged_doc():
    with pytest.raises(UserError, match="damaged, or too old"):
        read_document(NOT_A_DOC)


@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_CONVERSION_SECONDS", 0.001), ("MAX_CONVERSION_BYTES", 9_000_000)]
)
def test_a_conversion_is_held_to_its_limits(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(UserError, match="too much time or memory"):
        read_document(NOT_A_DOC + bytes(15_000_000))
