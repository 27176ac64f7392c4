"""Goes through an assignment's work once, and gathers all that the insight page shows."""

from dataclasses import dataclass
from itertools import groupby

from assignments.models import Assignment
from assignments.services.allocating import variants_of
from assignments.text import Text
from grading.insight.shared_numbers import SharedNumbers, WrongNumbers, shared_numbers
from grading.insight.strays import Stray, stray_of
from grading.insight.troubles import Troubles
from grading.insight.work import Author, marked_work


@dataclass(frozen=True)
class Survey:
    troubles: Troubles
    pairs: list[SharedNumbers]
    strays: list[Stray]
    # The marker's remarks for staff, each with the work that it was made on.
    remarks: dict[Text, list[Author]]


def survey(assignment: Assignment, group: int | None = None, *, first_attempts: bool = False) -> Survey:
    """Troubles are of each student's last (or first) attempt. Flags are of every attempt, across groups."""
    variants = [variant.problem() for variant in variants_of(assignment)]
    troubles, numbers, strays = Troubles(), [], []
    remarks: dict[Text, list[Author]] = {}
    for enrolment, own in groupby(marked_work(assignment), lambda work: work.author.enrolment):
        attempts = list(own)
        numbers += [WrongNumbers(work) for work in attempts]
        if group not in (None, enrolment.group_id):
            continue
        chosen = attempts[0 if first_attempts else -1]
        troubles.add(chosen)
        for note in chosen.marks.instructor_notes:
            remarks.setdefault(note, []).append(chosen.author)
        if stray := next(filter(None, (stray_of(work, variants) for work in reversed(attempts))), None):
            strays.append(stray)
    pairs = [
        pair
        for pair in shared_numbers(numbers)
        if group in (None, pair.first.enrolment.group_id, pair.second.enrolment.group_id)
    ]
    return Survey(troubles, pairs, strays, remarks)
