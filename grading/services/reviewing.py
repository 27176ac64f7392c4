"""People's word on a result: overrides, appeals and replies, and the decision on a regrade."""

from dataclasses import dataclass

from django.db import IntegrityError, transaction
from django.utils import timezone

from assignments.models import Allocation, Assignment, User
from assignments.services.audit import record
from assignments.text import Text, UserError
from grading.changes import only, watching
from grading.grades import Standing
from grading.models import Appeal, Override, Regrade, Submission
from grading.services import regrading
from grading.services.notifying import tell_of_reply
from grading.services.reporting import marked_run
from grading.standings import standing_of, standings

_NO_CELL = Text("У цій роботі немає такого значення.", "This work has no such value.")
_NO_REASON = Text("Вкажіть причину.", "Give a reason.")


@dataclass(frozen=True)
class GradeChange:
    allocation: Allocation
    before: Standing
    after: Standing

    @property
    def difference(self) -> float:
        return (self.after.score or 0) - (self.before.score or 0)


@transaction.atomic
def set_override(submission: Submission, cell: str, value: float, reason: str, by: User) -> Override:
    """For a `cell`, the per cent of its points; with none, this attempt's score. It replaces an earlier one."""
    if cell not in ("", *marked_run(submission).marks.cells):
        raise UserError(_NO_CELL)
    if not reason.strip():
        raise UserError(_NO_REASON)
    if not 0 <= value <= 100:
        raise UserError(Text("Значення має бути від 0 до 100.", "The value must be from 0 to 100."))
    before = _state(submission, cell)
    with watching(only(submission.allocation_id), "override"):
        submission.overrides.filter(cell=cell, revoked_at=None).update(revoked_at=timezone.now())
        override = Override.objects.create(
            submission=submission, cell=cell, value=value, reason=reason, made_by=by
        )
    record(
        submission.course_id,
        by,
        "override.set",
        _subject(submission, cell),
        before,
        _state(submission, cell),
        reason,
    )
    return override


@transaction.atomic
def revoke_override(override: Override, by: User) -> None:
    submission, cell = override.submission, override.cell
    before = _state(submission, cell)
    with watching(only(submission.allocation_id), "override"):
        revoked = Override.objects.filter(pk=override.pk, revoked_at=None).update(revoked_at=timezone.now())
    if revoked:
        record(
            submission.course_id,
            by,
            "override.revoke",
            _subject(submission, cell),
            before,
            _state(submission, cell),
        )


def lodge_appeal(submission: Submission, cell: str, message: str) -> Appeal:
    if cell not in marked_run(submission).marks.cells:
        raise UserError(_NO_CELL)
    try:
        with transaction.atomic():
            appeal = Appeal.objects.create(submission=submission, cell=cell, message=message)
            student = submission.allocation.enrolment.student
            record(submission.course_id, student, "appeal.lodge", _subject(submission, cell), reason=message)
    except IntegrityError as error:
        waiting = Text(
            "Апеляція щодо цього значення вже чекає на відповідь.",
            "An appeal on this value is already awaiting a reply.",
        )
        raise UserError(waiting) from error
    return appeal


@transaction.atomic
def answer_appeal(appeal: Appeal, is_accepted: bool, reply: str, by: User, percent: float = 100) -> None:
    """Accepting it gives the cell `percent` of its points."""
    if not reply.strip():
        raise UserError(_NO_REASON)
    state = Appeal.State.ACCEPTED if is_accepted else Appeal.State.DECLINED
    still_open = Appeal.objects.filter(pk=appeal.pk, state=Appeal.State.OPEN)
    if not still_open.update(state=state, reply=reply, replied_by=by, replied_at=timezone.now()):
        raise UserError(Text("На цю апеляцію вже відповіли.", "This appeal has been answered already."))
    action = "appeal.accept" if is_accepted else "appeal.decline"
    record(appeal.course_id, by, action, _subject(appeal.submission, appeal.cell), reason=reply)
    tell_of_reply(appeal, is_accepted, reply)
    if is_accepted:
        set_override(appeal.submission, appeal.cell, percent, reply, by)


@transaction.atomic
def begin_regrade(assignment: Assignment, by: User) -> Regrade:
    record(assignment.course_id, by, "regrade.start", assignment)
    return regrading.start_regrade(assignment, by)


def preview_regrade(regrade: Regrade) -> list[GradeChange]:
    """Every student with a marked attempt, the greatest fall first."""
    allocations = regrade.assignment.allocations.all()
    now, then = standings(allocations), standings(allocations, regrade)
    changes = [
        GradeChange(allocation, now[allocation.pk], then[allocation.pk])
        for allocation in allocations.select_related("enrolment__student", "enrolment__group", "variant")
        if allocation.pk in now and now[allocation.pk].counted
    ]
    return sorted(changes, key=lambda change: change.difference)


@transaction.atomic
def decide_regrade(regrade: Regrade, apply: bool, by: User) -> None:
    regrade.refresh_from_db(from_queryset=Regrade.objects.select_for_update(no_key=True))
    if regrade.applied_at or (regrade.discarded_at and not apply):
        return
    if not apply:
        regrading.discard_regrade(regrade)
        record(regrade.course_id, by, "regrade.discard", regrade.assignment)
        return
    before, after = {}, {}
    for change in preview_regrade(regrade):
        student = change.allocation.enrolment.student
        name = f"{student} ({student.record_book})"
        before[name], after[name] = change.before.score, change.after.score
    with watching(regrade.assignment.allocations.all(), "regrade"):
        regrading.apply_regrade(regrade)
    record(regrade.course_id, by, "regrade.apply", regrade.assignment, before, after)


def _state(submission: Submission, cell: str) -> dict[str, float | None]:
    grade = standing_of(submission.allocation).grade_of(submission.pk)
    override = submission.overrides.filter(cell=cell, revoked_at=None).last() if cell else None
    return {"score": grade.final if grade else None, "percent": override.value if override else None}


def _subject(submission: Submission, cell: str) -> tuple[object, ...]:
    allocation = submission.allocation
    return allocation.enrolment, f"{allocation.assignment} №{submission.number}", cell
