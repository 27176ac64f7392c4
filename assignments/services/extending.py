"""More time or more attempts for one student."""

from datetime import datetime

from django.db import transaction
from django.utils import timezone

from assignments.models import Allocation, Extension, User
from assignments.services.audit import record
from assignments.services.notices import deadlines_of, tell_of_new_deadlines
from assignments.terms import add_days
from assignments.text import Text, UserError


@transaction.atomic
def grant_extension(
    allocation: Allocation,
    by: User,
    *,
    days: int = 0,
    until: datetime | None = None,
    extra_attempts: int = 0,
    reason: str = "",
) -> Extension:
    """`days` count from the student's present deadline. Grades are never stored, so penalties follow at once."""
    terms = allocation.terms
    if days and until:
        raise UserError(
            Text("Вкажіть або кількість днів, або дату.", "Give either a number of days or a date.")
        )
    if not (days or until or extra_attempts):
        raise UserError(
            Text("Вкажіть дні, дату або додаткові спроби.", "Give days, a date or extra attempts.")
        )
    if days or until:
        if terms.deadline is None:
            raise UserError(Text("Ця робота не має терміну здачі.", "This assignment has no deadline."))
        until = until or add_days(terms.deadline, days)
        if until <= terms.deadline:
            raise UserError(
                Text(
                    "Нова дата має бути пізнішою за чинний термін.",
                    "The new date must be after the present deadline.",
                )
            )
    if extra_attempts and terms.max_attempts is None:
        raise UserError(
            Text("Кількість спроб у цій роботі не обмежено.", "This assignment has no limit on attempts.")
        )
    own = Allocation.objects.filter(pk=allocation.pk)
    before, deadlines = _limits(allocation), deadlines_of(own)
    extension = Extension.objects.create(
        allocation=allocation, until=until, extra_attempts=extra_attempts, reason=reason, granted_by=by
    )
    record(
        allocation.course_id, by, "extension.grant", _subject(allocation), before, _limits(allocation), reason
    )
    tell_of_new_deadlines(own, deadlines)
    return extension


@transaction.atomic
def revoke_extension(extension: Extension, by: User) -> None:
    allocation = extension.allocation
    own = Allocation.objects.filter(pk=allocation.pk)
    before, deadlines = _limits(allocation), deadlines_of(own)
    if Extension.objects.filter(pk=extension.pk, revoked_at=None).update(revoked_at=timezone.now()):
        record(
            allocation.course_id, by, "extension.revoke", _subject(allocation), before, _limits(allocation)
        )
        tell_of_new_deadlines(own, deadlines)


def _limits(allocation: Allocation) -> dict[str, object]:
    terms = allocation.assignment.terms(
        Extension.objects.filter(allocation=allocation), allocation.enrolment.group_id
    )
    return {"deadline": terms.deadline, "max_attempts": terms.max_attempts}


def _subject(allocation: Allocation) -> tuple[object, ...]:
    return allocation.enrolment, allocation.assignment
