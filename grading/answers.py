"""What a student handed in, cell by cell: the reader's result and the marker's input."""

from collections.abc import Mapping
from dataclasses import dataclass

from assignments.text import Text
from assignments.worksheets import Value


@dataclass(frozen=True)
class Answer:
    """`value` is in SI; it is `None` when something was written but could not be read, as `problem` says."""

    value: Value | None
    # Where it stood, such as "Sheet1!E4".
    source: str = ""
    raw: str = ""
    # The key of the unit that the number was taken in.
    unit: str = ""
    problem: Text | None = None


# By cell key. A cell that was not given is absent.
Answers = Mapping[str, Answer]


def answers_from(values: Mapping[str, Value]) -> dict[str, Answer]:
    """Answers straight from SI values, with no file behind them."""
    return {cell: Answer(value) for cell, value in values.items()}
