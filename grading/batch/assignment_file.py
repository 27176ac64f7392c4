"""An assignment as one JSON file: all that is needed to mark it away from the site."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, Self

from pydantic import Field, FiniteFloat, ValidationError, model_validator

from assignments.catalogue import Problem, Task, bundled_task
from assignments.catalogue.file_faults import worded
from assignments.catalogue.problem import FileModel
from assignments.rosters.entries import RosterEntry, record_book_key
from assignments.rosters.record_book import variant_by
from assignments.text import Text, UserError
from assignments.worksheets import Worksheet
from assignments.worksheets.key_results import suggested_key_results
from grading.marking import Policy

MAX_BYTES = 50_000_000

_NOT_THE_FILE = Text(
    "Це не файл роботи. Завантажте його на сайті: робота → «Файли й Moodle». {faults}",
    "This is not an assignment’s file. Download one on the site: the assignment → “Files and Moodle”. {faults}",
)
_NOT_SET = Text("У цій роботі немає варіанта {label}.", "This assignment has no variant {label}.")
_NOT_ALLOCATED = Text(
    "У файлі роботи немає варіанта чи даних цього студента. Дайте йому варіант на сайті й завантажте файл "
    "ще раз.",
    "The assignment’s file has no variant or data for this student. Give them a variant on the site, and "
    "download the file again.",
)


class Student(FileModel):
    name: str
    record_book: str = ""
    group: str = ""
    email: str = ""
    # With no task, the record-book rule decides.
    task: str = ""
    variant: int = 0
    # Values that replace the table's, in the table's units.
    personal: dict[str, FiniteFloat] = {}
    # A key of `kept_versions`, for one who works to the task as it was before a correction.
    kept_version: int | None = None

    def __str__(self) -> str:
        return f"{self.name} ({self.record_book})" if self.record_book else self.name


class KeptVersion(FileModel):
    task: Task
    asks: dict[str, list[str]] = {}


class AssignmentFile(FileModel):
    format: Literal[1] = 1
    course: str = ""
    title: str = ""
    tasks: list[Task] = Field(min_length=1)
    # By a variant's label, such as "7-4": the quantities that it asks, so that a later release asks no more.
    asks: dict[str, list[str]] = {}
    kept_versions: dict[int, KeptVersion] = {}
    # `None` where variants are not given by record book.
    rule: Literal["manual", "last_digit", "task_variant", "last_two", "whole"] | None = "manual"
    has_personal_data: bool = False
    policy: Policy = Policy()
    # `None` stands for the set that a new assignment suggests.
    key_results: list[str] | None = None
    # The course's own symbols, by key.
    symbols: dict[str, tuple[str, ...]] = {}
    students: list[Student] = []

    @model_validator(mode="after")
    def _codes_differ(self) -> Self:
        if len({task.code for task in self.tasks}) < len(self.tasks):
            raise ValueError(Text("два завдання мають один код", "two tasks have one code"))
        return self

    def dump(self) -> bytes:
        content = {"format": self.format, **self.model_dump(mode="json", exclude_defaults=True)}
        return json.dumps(content, ensure_ascii=False, indent=1).encode()

    def students_of(self, roster: Sequence[RosterEntry]) -> list[Student]:
        """Those of a group list, each with the variant and data that this file holds for them."""
        known = {record_book_key(each.record_book): each for each in self.students}
        students = []
        for entry in roster:
            own = known.get(record_book_key(entry.record_book), Student(name=""))
            listed = {
                "name": entry.name,
                "record_book": entry.record_book,
                "group": entry.group,
                "email": entry.email,
            }
            students.append(own.model_copy(update={key: text for key, text in listed.items() if text}))
        return students

    def variant_of(self, student: Student) -> tuple[str, int] | None:
        if student.task:
            return student.task, student.variant
        if not self.rule or self.has_personal_data or not any(map(str.isdecimal, student.record_book)):
            return None
        counts = {task.code: task.variants for task in self.tasks}
        return variant_by(self.rule, student.record_book, counts, self.tasks[0].type)

    def label_of(self, student: Student) -> str:
        variant = self.variant_of(student)
        return f"{variant[0]}-{variant[1]}" if variant else ""

    def problem_of(self, student: Student) -> Problem:
        """Raises `UserError` if the student has no variant of this assignment."""
        variant = self.variant_of(student)
        if variant is None:
            raise UserError(_NOT_ALLOCATED)
        kept = self.kept_versions.get(student.kept_version or 0)
        tasks, lists = ([kept.task], kept.asks) if kept else (self.tasks, self.asks)
        task = next((task for task in tasks if task.code == variant[0]), None)
        if task is None:
            raise UserError(_NOT_SET.format(label=self.label_of(student)))
        problem = task.problem(variant[1], student.personal)
        asks = frozenset(lists[problem.label]) if problem.label in lists else None
        return replace(problem, asks=asks, further_rows=frozenset(self.policy.further_rows))

    def key_results_of(self, worksheet: Worksheet) -> list[str]:
        return suggested_key_results(worksheet) if self.key_results is None else self.key_results


def default_assignment() -> AssignmentFile:
    """The 60 variants, by record book."""
    return AssignmentFile(tasks=[bundled_task(str(code)) for code in range(1, 11)])


def parse_assignment(content: bytes) -> AssignmentFile:
    try:
        return AssignmentFile.model_validate_json(content.decode(json.detect_encoding(content), "replace"))
    except ValidationError as error:
        raise UserError(
            _NOT_THE_FILE.format(faults=Text.join("; ", worded(error.errors(), "")[:3]))
        ) from error
