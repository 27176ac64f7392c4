"""The kinds and sizes of attachments.

A browser is never given an attachment to open. It gets a JPEG that we drew, or the original as a download.
"""

import subprocess
import sys
import threading
from pathlib import Path
from typing import NamedTuple

from assignments.documents.limits import MAX_FILE_BYTES, MAX_PDF_PAGES, MEGABYTE
from assignments.text import Text, UserError

SHOWN = ("pdf", "jpg", "jpeg", "png", "tif", "tiff", "webp")
_CAD = ("dwg", "dxf", "cdw", "frw", "spw", "m3d", "a3d", "slddrw", "sldprt", "sldasm", "idw", "ipt", "iam")
KEPT = (*_CAD, "step", "stp", "doc", "docx", "odt", "zip")
# For one student in one assignment.
MAX_FILES = 30
MAX_TOTAL_BYTES = 100 * MEGABYTE
MAX_DRAWING_SECONDS = 20

_PROGRAM = Path(__file__).with_name("drawing_a_page.py")
_AT_ONCE = threading.BoundedSemaphore(2)

_OTHER_KIND = Text(
    "Файли такого типу не приймаються. Підходять: {kinds}.",
    "Files of this kind are not taken. These are: {kinds}.",
)
_EMPTY = Text("Файл порожній.", "The file is empty.")
_TOO_LARGE = Text(
    "Файл більший за {limit} МБ. Збережіть його з меншою роздільністю або кожен аркуш окремо.",
    "The file is over {limit} MB. Save it at a lower resolution, or each sheet by itself.",
)
_TOO_LONG = Text("У файлі понад {limit} сторінок.", "The file has over {limit} pages.")
_CANNOT_SHOW = Text(
    "Файл не вдалося відкрити: він пошкоджений, захищений паролем, надто складний або не є PDF чи зображенням.",
    "The file could not be opened: it is damaged, has a password, is too complex, or is no PDF or picture.",
)


class Page(NamedTuple):
    jpeg: bytes
    pages_in_file: int


def check_file(filename: str, size: int) -> None:
    if _extension(filename) not in (*SHOWN, *KEPT):
        raise UserError(_OTHER_KIND.format(kinds=", ".join((*SHOWN, *KEPT))))
    if not size:
        raise UserError(_EMPTY)
    if size > MAX_FILE_BYTES:
        raise UserError(_TOO_LARGE.format(limit=MAX_FILE_BYTES // MEGABYTE))


def is_shown(filename: str) -> bool:
    return _extension(filename) in SHOWN


def draw_page(data: bytes, number: int) -> Page:
    """`number` counts from 1."""
    command = [sys.executable, str(_PROGRAM), str(number)]
    try:
        with _AT_ONCE:
            done = subprocess.run(
                command, input=data, capture_output=True, timeout=MAX_DRAWING_SECONDS, check=True
            )
    except subprocess.SubprocessError as error:
        raise UserError(_CANNOT_SHOW) from error
    count, _, jpeg = done.stdout.partition(b"\n")
    if int(count) > MAX_PDF_PAGES:
        raise UserError(_TOO_LONG.format(limit=MAX_PDF_PAGES))
    return Page(jpeg, int(count))


def _extension(filename: str) -> str:
    return Path(filename).suffix.removeprefix(".").lower()
