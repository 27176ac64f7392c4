"""The whole way: file → document → mentions → scopes → decision."""

from collections.abc import Mapping
from dataclasses import replace

from assignments.documents import Document, Table, read_document
from assignments.documents.text import tidy
from assignments.text import Text, UserError
from assignments.workbook import stamped_variant
from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Aliases
from grading.reading.decision.deciding import decide
from grading.reading.decision.numberings import own_numberings
from grading.reading.decision.offers import offers_for
from grading.reading.decision.reporting import reading_of
from grading.reading.mentions.model import Mention
from grading.reading.mentions.scanner import find_mentions
from grading.reading.notes import on_unread
from grading.reading.numbers import quoted
from grading.reading.result import Reading
from grading.reading.scope.scoping import with_scopes
from grading.reading.symbols.vocabulary import vocabulary_of

_OTHER_VARIANT = Text(
    "Це бланк варіанта {stamped}, а ваш варіант — {own}.",
    "This is the workbook of variant {stamped}, and yours is {own}.",
)
NO_ANSWERS = Text(
    "Ми не знайшли жодної відповіді. Кожне число має стояти в рядку чи стовпці з назвою або позначенням "
    "величини, як у бланку.",
    "We found no answers. Each number must stand in a row or column that bears the quantity's name or "
    "symbol, as in the blank workbook.",
)


def read(data: bytes, worksheet: Worksheet, filename: str = "", symbols: Aliases | None = None) -> Reading:
    """Raises `UserError` if the file cannot be read, or holds nothing that may be an answer.

    `filename` only words that error. `symbols` are those that the course has accepted, by key.
    """
    try:
        reading = interpret(read_document(data), worksheet, symbols=symbols)
        if not (reading.answers or reading.offers):
            raise UserError(Text.join(" ", [NO_ANSWERS, *reading.notes[:3]]))
    except UserError as error:
        if not filename:
            raise
        raise UserError(Text.join(": ", [Text.same(quoted(tidy(filename))), error.text])) from error
    return reading


def read_text(text: str, worksheet: Worksheet) -> Reading:
    """A table pasted into the page."""
    return read(text.encode("utf-8-sig", errors="replace"), worksheet)


def interpret(
    document: Document,
    worksheet: Worksheet,
    assigned: Mapping[str, str] | None = None,
    symbols: Aliases | None = None,
) -> Reading:
    """`assigned` gives a quantity's or a cell's key for each `PassedOver.line` that the student has named."""
    document = _with_our_keys(document)
    vocabulary = vocabulary_of(worksheet, symbols)
    found = find_mentions(document, vocabulary)
    if numberings := own_numberings([item for item in found if isinstance(item, Mention)], vocabulary):
        vocabulary = vocabulary_of(worksheet, symbols, numberings)
        found = find_mentions(document, vocabulary)
    decision = decide(with_scopes(found, vocabulary), vocabulary, assigned or {})
    reading = reading_of(decision, offers_for(decision, vocabulary), worksheet)
    unread, other_variant = on_unread(document), _on_variant(document, worksheet)
    return replace(
        reading,
        notes=(*filter(None, [other_variant]), *unread, *reading.notes),
        cautions=(*unread, *reading.cautions),
        other_variant=other_variant,
        is_xlsx=document.format == "xlsx",
    )


def _stamp_of(table: Table) -> str | None:
    cells = (cell for row in table.rows.values() for cell in row.values() if "mechgrade" in cell.text)
    return next(filter(None, (stamped_variant(cell.text) for cell in cells)), None)


def _with_our_keys(document: Document) -> Document:
    """Our blank workbook hides its column of keys, which make the reading exact."""
    blocks = [
        _with_hidden_columns(block)
        if isinstance(block, Table) and block.concealed and _stamp_of(block)
        else block
        for block in document.blocks
    ]
    return replace(document, blocks=blocks)


def _with_hidden_columns(table: Table) -> Table:
    keys = [x for x in table.concealed if x.why == "hidden" and x.row in table.rows and x.cell.number is None]
    others = [each for each in table.concealed if each not in keys]
    return replace(replace(table, concealed=keys).revealed(), concealed=others)


def _on_variant(document: Document, worksheet: Worksheet) -> Text | None:
    stamps = (stamped_variant(cell.text) for cell in document.cells() if "mechgrade" in cell.text)
    stamped = next(filter(None, stamps), None)
    if stamped in (None, worksheet.problem.label):
        return None
    return _OTHER_VARIANT.format(stamped=stamped, own=worksheet.problem.label)
