"""Finds the classmate whose personal data a work fits. Only staff are ever told."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from assignments.catalogue import Problem
from assignments.models import Assignment, Enrolment
from assignments.personal.likeness import Answer, AnswerKey, answer_key
from assignments.text import Text, UserError
from assignments.worksheets import split_cell
from grading.marking import Marks
from grading.services.worksheets import present_worksheet

_LEAST_CELLS = 5
# Of a section's numbers: how many must be wrong for the student's own data, and right for the classmate's.
_LEAST_WRONG, _LEAST_FITTING = 0.5, 0.8
# Unless the marker found foreign data, one section that fits may be a slip that happens to.
_LEAST_SECTIONS = 2
_MOST_CLASSMATES = 200


@dataclass(frozen=True)
class Fit:
    classmate: Enrolment
    # Their names.
    sections: list[Text]


class Classmates:
    """The students of an assignment who have personal data. They are loaded only for suspect work."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment

    def fitted_by(self, marks: Marks, problem: Problem, author: int) -> list[Fit]:
        """`problem` is what the work was marked against, and `author` its enrolment's id."""
        suspect = _suspect_sections(marks, problem)
        keys = self._answer_keys(problem, author) if suspect else {}
        sections: dict[Enrolment, list[str]] = {}
        for section, numbers in suspect.items():
            fits = {who: _fit(numbers, key.sections.get(section, {})) for who, key in keys.items()}
            best = max(fits, key=fits.__getitem__, default=None)
            if best and fits[best][0] >= _LEAST_FITTING:
                sections.setdefault(best, []).append(section)
        names = {section.key: section.name for section in present_worksheet(problem).sections}
        return [
            Fit(classmate, [names[key] for key in fitted])
            for classmate, fitted in sections.items()
            if len(fitted) >= _LEAST_SECTIONS or set(fitted) & set(marks.foreign_sections)
        ]

    @cached_property
    def _problems(self) -> list[tuple[Enrolment, Problem]]:
        dealt = self._assignment.allocations.filter(awaits_data=False).exclude(personal={})
        related = dealt.select_related("enrolment__student").prefetch_related("variant__task")
        return [(allocation.enrolment, allocation.problem) for allocation in related]

    def _answer_keys(self, own: Problem, author: int) -> dict[Enrolment, AnswerKey]:
        others = [(who, x) for who, x in self._problems if who.pk != author and x.task.code == own.task.code]
        others.sort(key=lambda pair: pair[1].variant != own.variant)
        keys = {}
        for who, problem in others[:_MOST_CLASSMATES]:
            with suppress(UserError):
                keys[who] = answer_key(problem)
        return keys


def _suspect_sections(marks: Marks, problem: Problem) -> dict[str, dict[str, float]]:
    """The sizes that were handed in, for each section that is foreign or mostly not correct."""
    if not problem.personal:
        return {}
    try:
        own = answer_key(problem)
    except UserError:
        return {}
    suspect = {}
    for section, cells in own.sections.items():
        numbers = {
            cell: abs(mark.value)
            for cell in cells
            if (mark := marks.cells.get(cell)) and isinstance(mark.value, float)
        }
        wrong = sum(marks.cells[cell].verdict != "correct" for cell in numbers)
        if len(numbers) >= _LEAST_CELLS and wrong >= _LEAST_WRONG * len(numbers):
            suspect[section] = numbers
    return suspect


def _fit(numbers: Mapping[str, float], answers: Mapping[str, Answer]) -> tuple[float, float]:
    """The share of the numbers that are within tolerance, and then their closeness.

    A position that the classmate is not asked may be one of theirs under another heading.
    """
    rows: dict[str, list[Answer]] = {}
    for cell, answer in answers.items():
        rows.setdefault(split_cell(cell)[0], []).append(answer)
    is_relabelled = {split_cell(cell)[0] for cell in numbers if cell not in answers}
    errors = []
    for cell, size in numbers.items():
        key = split_cell(cell)[0]
        errors.append(_error(size, rows.get(key, []) if key in is_relabelled else [answers[cell]]))
    return sum(error <= 1 for error in errors) / len(errors), -sum(errors)


def _error(size: float, answers: Sequence[Answer]) -> float:
    """In tolerances, to the nearest answer. Anything beyond two is just wrong."""
    return min([2.0, *(abs(size - answer.size) / max(answer.slack, 1e-12) for answer in answers)])
