"""Notes on a file as a whole: what it holds that nobody can read as text."""

from collections import defaultdict
from collections.abc import Sequence

from assignments.documents.model import Document
from assignments.text import Text

_AND_MORE = Text("{lines} та ще {count}", "{lines} and {count} more")
_UNREAD = {
    "picture": Text(
        "Рисунків ми не читаємо, тож числа на них не враховано: {lines}.",
        "We do not read pictures, so any numbers in these were not taken: {lines}.",
    ),
    "equation": Text(
        "Цих формул не вдалося прочитати; якщо в них є результати, впишіть їх: {lines}.",
        "These equations could not be read; if they hold results, type those in: {lines}.",
    ),
    "object": Text(
        "Цих вбудованих об’єктів ми не читаємо; якщо в них є результати, впишіть їх: {lines}.",
        "We do not read these embedded objects; if they hold results, type those in: {lines}.",
    ),
    "scan": Text(
        "Ці сторінки — скани без тексту, і їх не прочитано: {lines}.",
        "These pages are scans with no text, and were not read: {lines}.",
    ),
}
_CONCEALED = Text(
    "Приховані чи закреслені числа не враховано: {lines}.",
    "Hidden or struck-out numbers were not taken: {lines}.",
)


def listed(lines: Sequence[str | Text], most: int = 8) -> Text:
    shown = Text.join("; ", [Text.same(line) if isinstance(line, str) else line for line in lines[:most]])
    return shown if len(lines) <= most else _AND_MORE.format(lines=shown, count=len(lines) - most)


def on_unread(document: Document) -> list[Text]:
    sources: defaultdict[Text, dict[str, None]] = defaultdict(dict)
    for unread in document.unread:
        sources[_UNREAD[unread.kind]][unread.source] = None
    for table in document.tables:
        for concealed in table.concealed:
            if concealed.cell.number is not None or concealed.cell.text[:1].isdigit():
                sources[_CONCEALED][concealed.cell.source] = None
    return [note.format(lines=listed(list(places))) for note, places in sources.items()]
