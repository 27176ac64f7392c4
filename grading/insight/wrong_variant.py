"""Finds work that belongs to another variant."""

from collections.abc import Sequence
from dataclasses import dataclass

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.worksheets.other_variant import whose
from grading.insight.marked_submissions import Author, MarkedWork
from grading.services.worksheets import present_worksheet

_LEAST_CELLS = 10
_LEAST_SHARE = 0.6
_CLOSE = 0.05
_UNKNOWN = Text(
    "Числа відповідають іншим даним, невідомо чиїм.", "The numbers fit other data; whose is not known."
)


@dataclass(frozen=True)
class WrongVariant:
    author: Author
    explanation: Text


def wrong_variant_of(work: MarkedWork, variants: Sequence[Problem]) -> WrongVariant | None:
    """The marker knows the variants of the student's own task. Those of the other tasks are tried here."""
    causes = [cause for cause in work.marks.causes if cause.mistake == "other_variant"]
    task = work.author.problem.task
    for sibling in map(task.problem, range(1, task.variants + 1)) if causes else ():
        if any(whose(sibling).en in cause.explanation.en for cause in causes):
            return WrongVariant(work.author, whose(sibling))
    if problem := _of_another_task(work, variants):
        return WrongVariant(work.author, whose(problem))
    return WrongVariant(work.author, _UNKNOWN) if causes else None


def _of_another_task(work: MarkedWork, variants: Sequence[Problem]) -> Problem | None:
    given = {
        cell: mark for cell, mark in work.marks.cells.items() if isinstance(mark.value, float) and mark.value
    }
    numbers = {cell: float(mark.value or 0) for cell, mark in given.items() if mark.verdict != "correct"}
    if len(numbers) < max(_LEAST_CELLS, _LEAST_SHARE * len(given)):
        return None
    others = [problem for problem in variants if problem.task.code != work.author.problem.task.code]
    fits = [(_fitting(numbers, problem), problem) for problem in others]
    count, problem = max(fits, key=lambda fit: fit[0], default=(0, None))
    return problem if count >= _LEAST_SHARE * len(numbers) else None


def _fitting(numbers: dict[str, float], problem: Problem) -> int:
    reference = present_worksheet(problem).reference
    return sum(
        isinstance(right := reference.get(cell), float)
        and abs(abs(value) - abs(right)) <= _CLOSE * abs(right)
        for cell, value in numbers.items()
    )
