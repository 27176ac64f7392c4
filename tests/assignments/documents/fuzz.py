"""Fuzzes our own parsers with atheris, starting from our own samples.

    pip install atheris==3.0.0
    python -m tests.assignments.documents.fuzz TARGET SECONDS

A zipped format is fuzzed in one unpacked part, since a changed archive would only fail its checksum. A file may
be refused, and a library may reject it, but any other error that starts in our code stops the run. The input
is then left in a `crash-…` file, and its cause belongs in test_damage.py.
"""

import io
import re
import sys
import tempfile
import traceback
import zipfile
from pathlib import Path
from random import Random

# An attribute's value, an element's text, or a number among a page's drawing commands.
_VALUE = re.compile(rb'(?<==")(?!http|urn)[^"]*|(?<=>)[^<>]+(?=<)|(?<= )-?\d+(?= )')
_ELEMENT = re.compile(rb"<([\w:-]+)[^<>]*(?:/>|>.*?</\1>)")
_AWKWARD = [
    b"",
    b" ",
    b"0",
    b"-1",
    b"0.0001",
    b"99999999",
    b"1e999",
    b"nan",
    b"x",
    b"A0",
    b"1:2",
    "²".encode(),
]


def _in_part(parts, name):
    def packed(data):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for path, part in (parts | {name: data}).items():
                if not re.search("theme|docProps|[sS]ettings|font|custom|Types", path):
                    archive.writestr(path, part)
        return content.getvalue()

    return [parts[name]], packed


def _mutated(data, size, seed):
    """Mostly changes that leave markup well formed, so that they get past the XML parser to our code."""
    import atheris

    random = Random(seed)
    found, donor = (
        random.choice([_VALUE, _ELEMENT]).search(data, random.randrange(len(data) + 1)) for _ in "12"
    )
    if not found or random.random() < 0.15:
        return atheris.Mutate(data, size)
    new = random.choice([random.choice(_AWKWARD), found[0] * 2, donor[0] if donor else b""])
    return (data[: found.start()] + new + data[found.end() :])[:size]


def with_commands(content):
    fonts = b"".join(
        b"/F%d<</Type/Font/Subtype/Type1/BaseFont/%s>>" % font
        for font in ((1, b"Helvetica"), (2, b"Times-Roman"), (3, b"Symbol"))
    )
    return (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/MediaBox[0 0 600 600]/Resources<</Font<<%s>>>>/Contents 4 0 R>>endobj\n"
        b"4 0 obj<</Length %d>>stream\n%s\nendstream endobj\ntrailer<</Root 1 0 R>>\n"
        % (fonts, len(content), content)
    )


def targets():
    """By name: the samples, and what makes a whole file of one."""
    from tests.assignments.documents import samples, test_equations, test_nesting, test_word, test_workbooks
    from tests.grading.reading.writers import as_ods, as_xlsx, unzipped

    mtef = [
        m.equation(*make(m)) for make, _ in test_equations.OBJECTS.values() for m in map(samples.Mtef, (3, 5))
    ]
    lines = "".join(samples.paragraph(*pieces) for pieces, _ in list(test_word.LINES.values())[5:])
    lines += samples.paragraph(samples.word_equation(samples.omml("f", num="1", den="2")))
    nested = {
        kind: test_nesting.written([["a", test_nesting.RESULTS], ["b", "1"]], kind)
        for kind in test_nesting.MARKUP
    }
    drawing = (
        b"1 0 0 1 9 9 cm BT /F2 12 Tf 0 0 Td (w =) Tj 22 8 Td (1,2) Tj 0 -17 Td (0,5) Tj /F3 7 Tf (w\xe5) Tj ET "
        b"21 3 m 38 3 l S 0 50 40 20 re 40 50 40 20 re S BT /F1 9 Tf 5 55 Td (VB) Tj 40 0 Td (0,5) Tj ET "
        b"1 g 0 0 9 9 re f"
    )
    return {
        "mtef": (mtef, None),
        "object": (
            [samples.equation_object(mtef[0])],
            lambda data: samples.docx_of(samples.paragraph("a", samples.word_object(0)), objects=[data]),
        ),
        "docx": _in_part(samples.docx_parts(lines + nested["docx"], test_word.STYLES), "word/document.xml"),
        "odt": _in_part(samples.odt_parts(nested["odt"]), "content.xml"),
        "ods": _in_part(unzipped(as_ods([[["v_{B}", 1.5]]])), "content.xml"),
        "xlsx": _in_part(unzipped(as_xlsx([], more=test_workbooks.dressed)), "xl/worksheets/sheet1.xml"),
        "markup": (
            [test_workbooks.XML_2003, f"<html>{nested['html']}<ol><li>1<sup>2</sup></ol>".encode()],
            bytes,
        ),
        "text": (["Положення;0;1\nVB, м/с;0;0,52\n".encode("cp1251"), b'sep=,\n"a",1\nv  2  3'], bytes),
        "pdf": ([drawing], with_commands),
    }


def check(data, as_file):
    from assignments.documents import read_document
    from assignments.documents.formats.equations.mtef import mtef_text
    from assignments.documents.formats.equations.mtef_records import DamagedEquation
    from assignments.text import UserError

    try:
        read_document(as_file(data)) if as_file else mtef_text(data)
    except DamagedEquation:
        return
    except UserError as refusal:
        error = refusal.__cause__
        # A stored number that is none is damage, and so is whatever a library rejects.
        if error is None or isinstance(error, SyntaxError) or "could not convert" in str(error):
            return
        if "assignments" in Path(traceback.extract_tb(error.__traceback__)[-1].filename).parts:
            raise error from None


def main(name, seconds):
    import atheris

    with atheris.instrument_imports(include=["assignments.documents"]):
        import assignments.documents.formats.pdf  # noqa: F401
    samples, as_file = targets()[name]
    with tempfile.TemporaryDirectory() as corpus:
        for number, sample in enumerate(samples):
            Path(corpus, str(number)).write_bytes(sample)
        options = [f"-max_total_time={seconds}", "-timeout=10", "-rss_limit_mb=1024", "-print_final_stats=1"]
        atheris.Setup(
            [sys.argv[0], corpus, *options], lambda data: check(data, as_file), custom_mutator=_mutated
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
