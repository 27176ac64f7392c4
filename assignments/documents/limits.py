"""How large a file may be. Workers cannot be interrupted, so these limits are what bounds their work."""

from assignments.text import Text, UserError

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 20 * MEGABYTE
# Of the parts that are read. Pictures inside a document are never unpacked.
MAX_UNPACKED_BYTES = 40 * MEGABYTE
# Of all that is copied, a piece at a time, into a marked file.
MAX_COPIED_BYTES = 500 * MEGABYTE
MAX_CELLS = 200_000
MAX_PDF_PAGES = 200
MAX_SHEETS = 200
MAX_CHARACTERS = 5_000_000
# A character of a PDF costs far more than any other. Some fonts count each as two.
MAX_PDF_CHARACTERS = 1_000_000
# XML elements cost memory even when they hold nothing.
MAX_ELEMENTS = 1_000_000
# Merged ranges are often whole columns; no table is this tall or wide.
MAX_SPAN = 64
MAX_EQUATIONS = 3000
MAX_EQUATION_BYTES = 64 * 1024
# What the program that converts a doc or rtf file may take.
MAX_CONVERSION_SECONDS = 40
MAX_CONVERSION_BYTES = 768 * MEGABYTE
# Longer text is cut: it is prose, not a label or a number.
MAX_CELL_LENGTH = 2000
# Labels recur from file to file and are cached. Longer text is not, or one file could fill the memory.
MAX_REMEMBERED = 300

_TOO_LARGE = Text(
    "Файл завеликий: {what}. Залиште в ньому тільки таблиці з результатами й надішліть знову.",
    "The file is too large: {what}. Keep only the tables of results in it and send it again.",
)
_BYTES = Text("понад {limit} МБ", "over {limit} MB")
_UNPACKED = Text("понад {limit} МБ після розпакування", "over {limit} MB when unpacked")
_CELLS = Text("понад {limit} клітинок", "over {limit} cells")
_CHARACTERS = Text("понад {limit} символів тексту", "over {limit} characters of text")
_ELEMENTS = Text("понад {limit} елементів розмітки", "over {limit} elements of markup")
_EQUATIONS = Text("понад {limit} формул", "over {limit} equations")
_PAGES = Text("понад {limit} сторінок", "over {limit} pages")
_SHEETS = Text("понад {limit} аркушів", "over {limit} sheets")


def _check(amount: int, limit: int, what: Text, per: int = 1) -> None:
    if amount > limit:
        shown = f"{limit // per:,}".replace(",", "\xa0")
        raise UserError(_TOO_LARGE.format(what=what.format(limit=shown)))


def check_size(size: int) -> None:
    _check(size, MAX_FILE_BYTES, _BYTES, MEGABYTE)


def check_copied(size: int) -> None:
    _check(size, MAX_COPIED_BYTES, _UNPACKED, MEGABYTE)


def check_cells(count: int) -> None:
    _check(count, MAX_CELLS, _CELLS)


def check_pages(count: int) -> None:
    _check(count, MAX_PDF_PAGES, _PAGES)


def check_pdf_text(length: int) -> None:
    _check(length, MAX_PDF_CHARACTERS, _CHARACTERS)


def check_sheets(count: int) -> None:
    _check(count, MAX_SHEETS, _SHEETS)


class Budget:
    """What one file has used so far. Each method raises `UserError` once its limit is passed."""

    def __init__(self) -> None:
        self._cells = self._characters = self._unpacked = self._elements = self._equations = 0

    def spend_cells(self, count: int) -> None:
        self._cells += count
        check_cells(self._cells)

    def spend_text(self, length: int) -> None:
        self._characters += length
        _check(self._characters, MAX_CHARACTERS, _CHARACTERS)

    def spend_unpacked(self, size: int) -> None:
        self._unpacked += size
        _check(self._unpacked, MAX_UNPACKED_BYTES, _UNPACKED, MEGABYTE)

    def spend_equation(self) -> None:
        self._equations += 1
        _check(self._equations, MAX_EQUATIONS, _EQUATIONS)

    def spend_elements(self, count: int) -> None:
        self._elements += count
        _check(self._elements, MAX_ELEMENTS, _ELEMENTS)
