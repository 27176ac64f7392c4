"""Made-up students' files, and Moodle's wrappings for them, written out as Moodle 4.5 writes them."""

import csv
import io
import zipfile
from functools import cache

from assignments.catalogue import bundled_task
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for

ENGLISH = (
    "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments"
)
UKRAINIAN = (
    "Ідентифікатор,Повна назва,Електронна пошта,Статус,Оцінка,Максимальна оцінка,Оцінка може бути змінена,"
    "Востаннє змінювалося (здача),Востаннє змінювалося (оцінка),Відгук - коментарем"
)
PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(100)


@cache
def workbook(variant=1, sections=None, owner=None):
    """A faultless work on task 1, or on some sections of it."""
    sheet = worksheet_for(bundled_task("1").problem(variant))
    return blank_workbook(sheet, "uk", sections, sheet.reference, owner)


def zipped(files, encoding=None):
    """With an `encoding`, the names are stored in it and are not flagged as UTF-8."""

    class Legacy(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(encoding, "replace"), self.flag_bits

    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in files.items():
            archive.writestr((Legacy if encoding else zipfile.ZipInfo)(name), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def worksheet(people, header=ENGLISH, maximum="100.00"):
    """`people` are (number, name, email)."""
    word = "Participant " if header == ENGLISH else "Учасник"
    output = io.StringIO()
    rows = [[f"{word}{n}", name, email, "-", "", maximum, "Yes", "-", "-", ""] for n, name, email in people]
    csv.writer(output).writerows([header.split(","), *rows])
    return output.getvalue().encode("utf-8-sig")


def rows_of(content):
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
