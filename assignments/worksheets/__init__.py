"""What each variant asks, as data."""

from assignments.worksheets.model import Quantity, Section, Value, cell_key, split_cell
from assignments.worksheets.registry import worksheet_for
from assignments.worksheets.worksheet import Worksheet

__all__ = ["Quantity", "Section", "Value", "Worksheet", "cell_key", "split_cell", "worksheet_for"]
