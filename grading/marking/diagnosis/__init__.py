"""Finds why wrong cells are wrong: what would have to be true for the student's numbers to be right?

Row by row, `search` tries hypotheses of three families: their data (`misread`), their formula (`formula_slips`,
`input_slips`, `row_slips`) and their method (`methods`). `evidence` weighs each one. docs/developer/marker.md
has the whole picture.
"""

from grading.marking.diagnosis.charging import Diagnosis, diagnose

__all__ = ["Diagnosis", "diagnose"]
