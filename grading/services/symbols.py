"""The symbols that a course's students keep explaining to the reader, and those that the instructor accepts."""

from collections import defaultdict
from dataclasses import dataclass

from django.db import transaction

from assignments.models import Allocation, Course, CourseSymbol, TaskVersion, User
from assignments.services.audit import record
from assignments.services.key_results import stored_offer
from assignments.text import Text, UserError
from assignments.worksheets import Quantity, split_cell
from assignments.worksheets.usage import Aliases
from grading.models import Upload
from grading.services.worksheets import worksheet_of

_NOT_PROPOSED = Text(
    "Такого позначення ніхто зі студентів курсу не пояснював.",
    "No student of the course has explained such a symbol.",
)
_MOST_PROPOSALS = 100


@dataclass(frozen=True)
class Proposal:
    task_type: str
    text: str
    quantity: Quantity
    students: int


def symbols_for(allocation: Allocation) -> Aliases:
    accepted = CourseSymbol.objects.filter(
        course=allocation.course_id, task_type=allocation.problem.task.type
    )
    found: defaultdict[str, tuple[str, ...]] = defaultdict(tuple)
    for key, text in accepted.values_list("key", "text"):
        found[key] += (text,)
    return found


def proposals(course: Course) -> list[Proposal]:
    """The commonest first. Each student counts once, with what they said last."""
    uploads = Upload.objects.filter(allocation__assignment__course=course).exclude(original="")
    latest = {each.allocation_id: each for each in uploads.only("corrections", "allocation").order_by("pk")}
    named = {pk: [c for c in each.corrected.choices if c.unknown_name] for pk, each in latest.items()}
    accepted = set(course.symbols.values_list("task_type", "text"))
    students: defaultdict[tuple[str, str, str], set[int]] = defaultdict(set)
    quantities: dict[tuple[str, str, str], Quantity] = {}
    allocations = Allocation.objects.filter(pk__in=[pk for pk, choices in named.items() if choices])
    for allocation in allocations.select_related("assignment", "variant__task"):
        for choice in named[allocation.pk]:
            said = allocation.problem.task.type, choice.unknown_name, split_cell(choice.key)[0]
            if said[:2] in accepted:
                continue
            if quantity := quantities.get(said) or worksheet_of(allocation).quantities.get(said[2]):
                quantities[said] = quantity
                students[said].add(allocation.enrolment_id)
    found = [
        Proposal(said[0], said[1], quantity, len(students[said])) for said, quantity in quantities.items()
    ]
    return sorted(found, key=lambda proposal: (-proposal.students, proposal.text))[:_MOST_PROPOSALS]


@transaction.atomic
def accept(course: Course, task_type: str, text: str, key: str, by: User) -> None:
    """It holds for files that come from now on. Earlier readings stay as their students confirmed them."""
    if course.symbols.filter(task_type=task_type, text=text, key=key).exists():
        return
    if not any(
        (each.task_type, each.text, each.quantity.key) == (task_type, text, key) for each in proposals(course)
    ):
        raise UserError(_NOT_PROPOSED)
    symbol, _ = course.symbols.update_or_create(task_type=task_type, text=text, defaults={"key": key})
    record(course.pk, by, "symbol.accept", symbol)


@transaction.atomic
def withdraw(symbol: CourseSymbol, by: User) -> None:
    record(symbol.course_id, by, "symbol.withdraw", symbol)
    symbol.delete()


def quantity_names(course: Course) -> dict[str, Text]:
    """By key, for all that the course's assignments ask."""
    offer = stored_offer(TaskVersion.objects.filter(assignments__course=course).distinct())
    return {quantity.key: quantity.name for quantity in offer.quantities}
