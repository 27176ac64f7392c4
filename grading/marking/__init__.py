"""Cells to verdicts. Everything here is pure: no database, no files."""

from grading.marking.marker import mark
from grading.marking.marks import Cause, CellMark, Marks, SectionScore, Verdict
from grading.marking.policy import Policy, Tolerance
from grading.marking.progress import Progress, compare

__all__ = [
    "Cause",
    "CellMark",
    "Marks",
    "Policy",
    "Progress",
    "SectionScore",
    "Tolerance",
    "Verdict",
    "compare",
    "mark",
]
