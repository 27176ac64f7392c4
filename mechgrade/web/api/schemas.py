"""What the API's replies hold. Programs depend on it, so fields may be added but never changed or dropped."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict

from grading.marking import Verdict


class Reply(BaseModel):
    # The text under a field describes it in the OpenAPI document.
    model_config = ConfigDict(use_attribute_docstrings=True)


class Error(Reply):
    detail: str
    """The cause, in the language of the token's owner."""


class Course(Reply):
    id: int
    title: str
    role: str
    """Yours: instructor, assistant or student."""
    is_archived: bool


class Assignment(Reply):
    id: int
    course_id: int
    title: str
    instructions: str
    type: str
    weight: int
    """Its share of the course's total, against the other assignments' weights."""
    is_draft: bool
    opens_at: datetime | None
    deadline: datetime | None
    """The common one. A student's own is in their work."""


class Student(Reply):
    id: int
    """It names the student in this course only."""
    name: str
    record_book: str
    group: str | None
    email: str
    """As on the group list."""
    is_active: bool
    """False for one who has left the course."""


class Grade(Reply):
    work_id: int
    assignment_id: int
    variant: str
    score: float | None
    """Out of 100, with penalties, parts marked by hand and the final mark. Null if nothing is marked."""
    is_complete: bool
    """Until it is, the score is provisional."""
    is_returned: bool
    """Returned for correction."""
    attempts_used: int
    counted_submission_id: int | None


class Total(Reply):
    points: int
    ects: str
    national: str


class StudentGrades(Reply):
    student: Student
    grades: list[Grade]
    total: Total | None
    """It leaves out work that is not yet due."""
    closing_total: Total | None
    """If the term ended now, with 0 for whatever has no mark."""


class Attempt(Reply):
    id: int
    """The submission's."""
    number: int
    submitted_at: datetime
    state: str
    """One of queued, marked and failed. A failed one uses no attempt."""
    score: float | None
    """Out of 100, after staff's changes and the late penalty."""


class Work(Reply):
    """One student's variant of one assignment."""

    id: int
    assignment: Assignment
    student_id: int
    grade: Grade
    deadline: datetime | None
    """With the group's own deadline and any extension."""
    attempts_left: int | None
    """Null if there is no limit."""
    why_closed: str | None
    """Null while the student can hand in."""
    attempts: list[Attempt]


class ReadValue(Reply):
    cell: str
    """The quantity's key, with @ and the position if it has one: v_B@3."""
    value: float | str | None
    """A number is in SI, with angles in radians. Null if it could not be read."""
    written: str
    source: str
    """Its place in the file."""
    problem: str | None


class Doubt(Reply):
    """A place in the file that may hold an asked quantity. It is not marked."""

    quantity: str
    label: str
    written: list[str]
    source: str
    reason: str


class Upload(Reply):
    """What was read from a file. It has no verdicts, and has used no attempt."""

    id: int
    work_id: int
    filename: str
    values: list[ReadValue]
    doubtful: list[Doubt]
    missing: list[str]
    """The asked cells that have no value."""
    notes: list[str]
    other_variant: str | None
    """A warning, if the file is the workbook of another variant."""


class Cell(Reply):
    cell: str
    name: str
    verdict: Verdict
    value: float | str | None
    """As read, in SI."""
    message: str | None
    expected: float | str | None
    """In SI. Null for a student until the answers are released."""
    accepted_range: list[float] | None
    """Its two ends. Null for a student until the answers are released."""


class Section(Reply):
    key: str
    earned: float
    possible: float


class Cause(Reply):
    """One thing to fix."""

    title: str
    explanation: str
    cells: list[str]
    """Where the error starts."""
    spoiled: list[str]
    """The cells that it spoiled further on."""


class Marks(Reply):
    raw_score: float
    """Out of 100, before staff's changes and the late penalty."""
    answers: Literal["shown", "hidden"]
    sections: list[Section]
    causes: list[Cause]
    notes: list[str]
    cells: list[Cell]


class Result(Attempt):
    work_id: int
    doubtful: list[Doubt]
    marks: Marks | None
    """Null until the state is marked."""
