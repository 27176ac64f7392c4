"""A file's bytes to the text and tables in it. Uploads and group lists share this."""

from assignments.documents.formats import read_document
from assignments.documents.limits import MAX_FILE_BYTES
from assignments.documents.model import Block, Cell, Document, Paragraph, Table, Unread

__all__ = [
    "MAX_FILE_BYTES",
    "Block",
    "Cell",
    "Document",
    "Paragraph",
    "Table",
    "Unread",
    "read_document",
]
