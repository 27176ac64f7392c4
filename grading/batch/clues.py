"""What a work's files say of whose they are."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from assignments.documents import Document
from assignments.workbook import stamped_owner, stamped_variant

# A title page, or the top of a sheet. Further on, names are those of authors and numbers are results.
_OPENING_CELLS = 60
_RECORD_BOOK = re.compile(
    r"(?:залік\w*|зач[её]т\w*|record[- ]?book|шифр|\bз\.?\s?к\b\.?|\bІНП\b)"
    r"(?:\s*(?:книж\w*|кн\.|number|no\b\.?|номер|студента))*[\s:№#.–—-]*"
    r"((?:[^\W\d_]{1,4}[- ]?)?\d+(?:[-/]\d+)*)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Clues:
    # From the stamps of our workbooks: variants' labels, and the record books and names of their owners.
    variants: tuple[str, ...] = ()
    owners: tuple[tuple[str, str], ...] = ()
    # Numbers that the text calls a record book.
    record_books: tuple[str, ...] = ()
    opening_lines: tuple[str, ...] = ()


def clues_in(documents: Iterable[Document]) -> Clues:
    stamps: list[str] = []
    lines: list[str] = []
    record_books: list[str] = []
    for document in documents:
        stamps += [cell.text for cell in document.cells() if "mechgrade" in cell.text]
        opening = [cell for cell in islice(document.cells(), _OPENING_CELLS) if "mechgrade" not in cell.text]
        record_books += _RECORD_BOOK.findall(" ".join(cell.text[:300] for cell in opening))
        lines += [cell.text[:300] for cell in opening if any(map(str.isalpha, cell.text))]
    return Clues(
        variants=tuple(dict.fromkeys(filter(None, map(stamped_variant, stamps)))),
        owners=tuple(dict.fromkeys(filter(None, map(stamped_owner, stamps)))),
        record_books=tuple(dict.fromkeys(record_books)),
        opening_lines=tuple(lines),
    )
