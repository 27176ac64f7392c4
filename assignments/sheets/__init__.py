"""Task sheets and worked solutions, each as a page and as a PDF."""

from assignments.sheets.document import (
    Block,
    Bullets,
    Document,
    Figure,
    Heading,
    Paragraph,
    Table,
    Working,
    WorkingLine,
)
from assignments.sheets.page import to_html
from assignments.sheets.pdf import to_pdf
from assignments.sheets.solution import worked_solution
from assignments.sheets.task import task_sheet

__all__ = [
    "Block",
    "Bullets",
    "Document",
    "Figure",
    "Heading",
    "Paragraph",
    "Table",
    "Working",
    "WorkingLine",
    "task_sheet",
    "to_html",
    "to_pdf",
    "worked_solution",
]
