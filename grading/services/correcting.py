"""Changes to answers that are not yet handed in: corrections of a file's reading, and the web form's draft."""

from collections.abc import Mapping

from django.db import transaction

from assignments.models import Allocation
from grading.models import Upload
from grading.models.submissions import corrections_to_json
from grading.reading import PassedOver, interpret, read_document
from grading.reading.choices import choices_in
from grading.reading.corrections import Corrections, edited, edits, unedited
from grading.services.symbols import symbols_for
from grading.services.uploading import check_open, original_of, revise
from grading.services.worksheets import worksheet_of


def correct(upload: Upload, typed: Mapping[str, str], lines: Mapping[str, str]) -> list[PassedOver]:
    """Takes the text of input boxes by cell, and a key (or "" for none) by passed-over line.

    Cells and lines that are not mentioned stay as they are. Returns the assigned lines that still give nothing.
    """
    worksheet, before = worksheet_of(upload.allocation), upload.corrected
    lines = {line: key for line, key in (before.lines | dict(lines)).items() if key}
    # A box that comes back as it was shown is no correction, even if an assigned line now fills its cell.
    fresh = edits(worksheet, upload.answers, typed)
    touched = {cell: text for cell, text in typed.items() if cell in fresh or cell in before.cells}
    earlier = {cell: edit.text for cell, edit in before.cells.items() if cell in worksheet.cell_order}
    if lines == before.lines and earlier | touched == earlier:
        return []
    # The file is read again only for a new choice, so typing never brings a later release's reading with it.
    reading = None
    if lines != before.lines and upload.original:
        document = read_document(original_of(upload))
        reading = interpret(document, worksheet, lines, symbols_for(upload.allocation))
    as_read = reading.answers if reading else unedited(upload.answers, before.cells)
    cells = edits(worksheet, as_read, earlier | touched)
    corrections = Corrections(
        lines,
        cells,
        choices=choices_in(upload.remarks, lines, before.choices),
        recalled=tuple(line for line in before.recalled if lines.get(line) == before.lines[line]),
    )
    revise(
        upload,
        edited(worksheet, as_read, cells, of_file=bool(upload.original)),
        corrections_to_json(corrections),
    )
    return (
        [passed for passed in reading.passed_over if passed.line in lines and passed.assignable]
        if reading
        else []
    )


def draft_of(allocation: Allocation) -> Upload | None:
    return allocation.uploads.filter(original="", submission=None).order_by("pk").last()


@transaction.atomic
def save_draft(allocation: Allocation, typed: Mapping[str, str]) -> Upload:
    """A student has one draft, until it is handed in."""
    Allocation.objects.select_for_update().only("pk").get(pk=allocation.pk)
    draft = draft_of(allocation)
    if draft is None:
        check_open(allocation)
        draft = Upload.objects.create(allocation=allocation)
    correct(draft, typed, {})
    return draft
