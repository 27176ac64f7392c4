"""The student's own file with the red pen on it, in the formats that can carry it."""

from pathlib import PurePath
from typing import NamedTuple

from assignments.documents.formats import format_of
from assignments.documents.formats.converting import as_docx
from assignments.text import Text, UserError
from assignments.worksheets import Worksheet
from grading.marking.marks import Marks
from grading.reports.marked_docx import marked_docx
from grading.reports.marked_workbook import marked_workbook

# What each format comes back as.
_MARKED_AS = {"xlsx": "xlsx", "pdf": "pdf", "docx": "docx", "doc": "docx", "rtf": "docx"}
_NOT_MARKABLE = Text(
    "Позначки можна поставити лише у файлах xlsx, docx, doc, rtf і PDF.",
    "Only xlsx, docx, doc, rtf and PDF files can carry marks.",
)
_FAILED = Text(
    "Не вдалося поставити позначки в цьому файлі, бо його частину пошкоджено. На оцінку це не впливає.",
    "The marks could not be put into this file, since a part of it is damaged. The score is not affected.",
)


class MarkedFile(NamedTuple):
    content: bytes
    extension: str

    def name_for(self, original: str) -> str:
        """The format was told by content, so the original's name may not say it."""
        suffix = PurePath(original).suffix.lower()
        if suffix in (f".{self.extension}", f".{self.extension[:3]}m"):
            return original
        return f"{original.removesuffix(suffix) if suffix in ('.doc', '.rtf') else original}.{self.extension}"


def can_be_marked(original: bytes) -> bool:
    try:
        return format_of(original) in _MARKED_AS
    except UserError:
        # An earlier release may have taken a file that is now refused.
        return False


def marked_file(original: bytes, worksheet: Worksheet, marks: Marks, language: str) -> MarkedFile:
    """`marks` must be concealed beforehand if the answers are not released. Raises `UserError`."""
    kind = format_of(original)
    if kind not in _MARKED_AS:
        raise UserError(_NOT_MARKABLE)
    try:
        if kind == "pdf":
            # Its libraries take memory that most processes never need.
            from grading.reports.marked_pdf import marked_pdf

            content = marked_pdf(original, worksheet, marks, language)
        elif kind == "xlsx":
            content = marked_workbook(original, worksheet, marks, language)
        else:
            content = marked_docx(as_docx(original, kind), worksheet, marks, language)
    except UserError:
        raise
    except Exception as error:
        # Writing opens parts that reading never did, and each library fails on damage in its own way.
        raise UserError(_FAILED) from error
    return MarkedFile(content, _MARKED_AS[kind])
