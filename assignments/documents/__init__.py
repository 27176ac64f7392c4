"""A file's bytes to the text and tables in it. Uploads and group lists share this."""

from assignments.documents.formats import read_grids
from assignments.documents.grid import Cell, Grid
from assignments.documents.limits import MAX_FILE_BYTES

__all__ = ["MAX_FILE_BYTES", "Cell", "Grid", "read_grids"]
