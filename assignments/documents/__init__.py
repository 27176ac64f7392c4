"""A file's bytes to the text and tables in it. Uploads and group lists share this."""

from assignments.documents.formats import read_document, read_grids
from assignments.documents.grid import Grid
from assignments.documents.limits import MAX_FILE_BYTES
from assignments.documents.model import Block, Cell, Document, Paragraph, Table, Unread

__all__ = [
    "MAX_FILE_BYTES",
    "Block",
    "Cell",
    "Document",
    "Grid",
    "Paragraph",
    "Table",
    "Unread",
    "read_document",
    "read_grids",
]
