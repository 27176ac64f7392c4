"""Reads the tables that students have: file → grids → entries → named cells."""

from assignments.documents.formats import read_grids
from assignments.documents.grid import Cell, Grid
from assignments.documents.limits import MAX_FILE_BYTES
from grading.reading.reader import interpret, read, read_text
from grading.reading.result import PassedOver, Reading

__all__ = [
    "MAX_FILE_BYTES",
    "Cell",
    "Grid",
    "PassedOver",
    "Reading",
    "interpret",
    "read",
    "read_grids",
    "read_text",
]
