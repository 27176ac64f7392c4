"""What the worksheets of design calculations share: checked inputs, free choices, and a passing design."""

from assignments.worksheets.builder import of, words
from assignments.worksheets.design.builder import (
    Design,
    at_least,
    at_most,
    between,
    demand,
    designation,
    mistake,
)
from assignments.worksheets.design.inputs import Inputs, number_text

__all__ = [
    "Design",
    "Inputs",
    "at_least",
    "at_most",
    "between",
    "demand",
    "designation",
    "mistake",
    "number_text",
    "of",
    "words",
]
