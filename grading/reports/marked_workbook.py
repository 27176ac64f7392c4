"""The student's own xlsx file, given back with its cells coloured and commented in place."""

from assignments.worksheets import Worksheet
from grading.marking.marks import Marks
from grading.reports.cell_notes import Note, with_notes
from grading.reports.red_pen import RedPen
from grading.reports.wording import LOOKS


def marked_workbook(original: bytes, worksheet: Worksheet, marks: Marks, language: str) -> bytes:
    pen = RedPen(worksheet, marks, language)
    remarks = pen.remarks()
    notes: dict[str, Note] = {}
    for remark in remarks:
        # A cell of text may hold several values.
        earlier = notes[remark.source].comment if remark.source in notes else ""
        notes[remark.source] = Note(LOOKS[remark.verdict].fill, f"{remark.comment}\n\n{earlier}".strip())
    return with_notes(
        original, notes, pen.summary([remark for remark in remarks if "!" not in remark.source])
    )
