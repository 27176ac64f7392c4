import io
import unicodedata
import zipfile

import pytest

from assignments.text import UserError
from grading.batch import sources
from grading.batch.sources import Source
from tests.grading.batch.files import zipped


def contents(data):
    source = Source(io.BytesIO(data))
    found = {}
    for entry in source.entries():
        try:
            found[entry.path] = source.read(entry)
        except UserError as error:
            found[entry.path] = error.text.en
    return found


@pytest.mark.parametrize("encoding", [None, "utf-8", "cp866", "cp1251"])
def test_names_are_read_in_the_encodings_that_packers_use(encoding):
    assert list(contents(zipped({"Вигадана Марія Їжак/звіт.csv": b"1"}, encoding))) == [
        "Вигадана Марія Їжак/звіт.csv"
    ]


def test_litter_is_left_out_and_names_are_tidied():
    files = [
        "__MACOSX/a/._b",
        "a/.DS_Store",
        "a/~$b.docx",
        "Thumbs.db",
        "a/",
        unicodedata.normalize("NFD", "a\\й.csv"),
    ]
    assert list(contents(zipped(dict.fromkeys(files, b"")))) == ["a/й.csv"]


def test_a_zip_in_the_zip_is_opened_but_no_deeper():
    deepest = zipped({"c.csv": b"3"})
    found = contents(zipped({"a.zip": zipped({"b.csv": b"2", "c.zip": deepest}), "bad.zip": b"PK"}))
    assert (found["a.zip/b.csv"], found["a.zip/c.zip"]) == (b"2", deepest)
    assert "damaged" in found["bad.zip"]


def test_a_bad_member_spoils_only_itself():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("good", b"fine")
        archive.writestr("spoiled", b"0123456789")
        archive.writestr("large", bytes(21 * 1024 * 1024), zipfile.ZIP_DEFLATED)
        archive.writestr("odd", b"x", zipfile.ZIP_BZIP2)
    found = contents(output.getvalue().replace(b"0123456789", b"9876543210"))
    assert found["good"] == b"fine"
    assert ("damaged" in found["spoiled"], "over 20 MB" in found["large"], "method" in found["odd"]) == (
        True,
    ) * 3


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({}, "no files"),
        ({str(n): b"" for n in range(5001)}, "over 5000 files"),
        ({"a": bytes(2**21)}, "over 1 MB"),
    ],
)
def test_a_source_over_a_limit_is_refused(files, words, monkeypatch):
    monkeypatch.setattr(sources, "MAX_UNPACKED_MEGABYTES", 1)
    with pytest.raises(UserError, match=words):
        contents(zipped(files))
