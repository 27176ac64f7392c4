"""Reads students' own reports and tables. docs/developer/reading.md explains the stages."""

from assignments.documents import MAX_FILE_BYTES, read_document
from grading.reading.reader import interpret, read, read_text
from grading.reading.result import Offer, PassedOver, Reading

__all__ = [
    "MAX_FILE_BYTES",
    "Offer",
    "PassedOver",
    "Reading",
    "interpret",
    "read",
    "read_document",
    "read_text",
]
