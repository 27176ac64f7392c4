"""What fuzzing found, and damage of the same kinds. Each gets a reason on purpose, not from a stray error."""

import struct
import zlib

import pytest

from assignments.documents import read_document
from assignments.text import UserError
from tests.assignments.documents import fuzz
from tests.assignments.documents.samples import Mtef, docx_of, equation_object, paragraph, seen, word_object
from tests.grading.reading.writers import as_xlsx, unzipped, zipped


@pytest.mark.parametrize("number", [b"99", b"-1", b"x"])
def test_a_cell_names_a_string_that_is_not_there(number):
    parts, sheet = unzipped(as_xlsx([[["W"]]])), "xl/worksheets/sheet1.xml"
    with pytest.raises(UserError, match="damaged") as refusal:
        read_document(zipped(parts | {sheet: parts[sheet].replace(b"<v>0<", b"<v>%s<" % number)}))
    assert refusal.value.__cause__ is None


def test_a_symbol_with_no_code():
    assert seen(docx_of(paragraph("x", '<w:r><w:sym w:char="zz"/></w:r>'))) == ["x\ufffd"]


@pytest.mark.parametrize("offset", [30, 44, 64, 72, 1024 + 120, 1024 + 128 + 120])
def test_an_object_that_claims_a_huge_size_is_only_mentioned(offset):
    data = bytearray(equation_object(Mtef(3).equation("W=1")))
    struct.pack_into("<I", data, offset, 0x7FFFFFFF)
    assert seen(docx_of(paragraph("a", word_object(0)), objects=[bytes(data)])) == ["a\ufffc", "[equation]"]


def test_the_fuzzers_samples_are_whole_files():
    for samples, as_file in fuzz.targets().values():
        for sample in samples if as_file else ():
            assert seen(as_file(sample))


def test_a_pdf_whose_packed_text_is_spoiled_is_not_read_in_part():
    def pdf(packed):
        page = b"<</Type/Page/MediaBox[0 0 600 800]/Contents 2 0 R/Resources<</Font<</F 3 0 R>>>>>>"
        stream = b"<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (len(packed), packed)
        font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"
        parts = [page, stream, font, b"<</Type/Catalog/Pages 5 0 R>>", b"<</Type/Pages/Kids[1 0 R]/Count 1>>"]
        objects = b"".join(b"%d 0 obj\n%s\nendobj\n" % each for each in enumerate(parts, 1))
        return b"%PDF-1.4\n" + objects + b"trailer\n<</Root 4 0 R>>\n%%EOF"

    packed = zlib.compress(b"BT /F 12 Tf 50 700 Td (v = 1,25) Tj ET", level=0)
    assert seen(pdf(packed)) == ["v = 1,25"]
    with pytest.raises(UserError, match="damaged"):
        read_document(pdf(packed.replace(b"1,25", b"7,25")))
