"""Goes through an assignment's work once, and gathers all that the insight page shows."""

from dataclasses import dataclass
from itertools import groupby

from assignments.models import Assignment
from assignments.services.allocating import variants_of
from assignments.text import Text
from grading.insight.classmates import Classmates, Fit
from grading.insight.common_errors import CommonErrors
from grading.insight.marked_submissions import Author, marked_work
from grading.insight.shared_numbers import SharedNumbers, WrongNumbers, shared_numbers
from grading.insight.wrong_variant import WrongVariant, wrong_variant_of


@dataclass(frozen=True)
class Survey:
    common_errors: CommonErrors
    pairs: list[SharedNumbers]
    wrong_variants: list[WrongVariant]
    # Work that fits a classmate's personal data.
    copies: list[tuple[Author, Fit]]
    # The marker's remarks for staff, each with the work that it was made on.
    remarks: dict[Text, list[Author]]


def survey(assignment: Assignment, group: int | None = None, *, first_attempts: bool = False) -> Survey:
    """Errors are of each student's last (or first) attempt. Flags are of every attempt, across groups."""
    variants = [variant.problem() for variant in variants_of(assignment)]
    common_errors, numbers, wrong_variants = CommonErrors(), [], []
    remarks: dict[Text, list[Author]] = {}
    classmates = Classmates(assignment)
    copies: list[tuple[Author, Fit]] = []
    for enrolment, own in groupby(marked_work(assignment), lambda work: work.author.enrolment):
        attempts = list(own)
        numbers += [WrongNumbers(work) for work in attempts]
        if group not in (None, enrolment.group_id):
            continue
        chosen = attempts[0 if first_attempts else -1]
        common_errors.add(chosen)
        for note in chosen.marks.instructor_notes:
            remarks.setdefault(note, []).append(chosen.author)
        fits = {
            fit.classmate: (work.author, fit)
            for work in attempts
            for fit in classmates.fitted_by(work.marks, work.author.problem, enrolment.pk)
        }
        copies += fits.values()
        if fits:
            continue
        if wrong_variant := next(
            filter(None, (wrong_variant_of(work, variants) for work in reversed(attempts))), None
        ):
            wrong_variants.append(wrong_variant)
    pairs = [
        pair
        for pair in shared_numbers(numbers)
        if group in (None, pair.first.enrolment.group_id, pair.second.enrolment.group_id)
    ]
    return Survey(common_errors, pairs, wrong_variants, copies, remarks)
