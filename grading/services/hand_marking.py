"""Staff's word on a student's assignment as a whole: points by the rubric, comments and the final mark."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone

from assignments.models import Allocation, User
from assignments.services.audit import record, record_change
from assignments.text import Text, UserError
from grading.changes import only, watching
from grading.models import Comment, Criterion, CriterionMark, FinalMark, SavedComment
from grading.services.notifying import tell_of_comment
from grading.standings import standing_of

_OUT_OF_RANGE = Text("«{name}»: дайте від 0 до {most}.", "“{name}”: give from 0 to {most}.")
_FINAL_MARK = Text("Остаточна оцінка", "The final mark")
_NO_REASON = Text("Вкажіть причину.", "Give a reason.")
_NO_CRITERION = Text("Такого критерію в цій роботі немає.", "This assignment has no such criterion.")


def set_final_mark(allocation: Allocation, value: float, reason: str, by: User) -> None:
    """It needs no upload, and replaces an earlier one."""
    if not reason.strip():
        raise UserError(_NO_REASON)
    if not 0 <= value <= 100:
        raise UserError(_OUT_OF_RANGE.format(name=_FINAL_MARK, most=100))
    with watching(only(allocation.pk), "final mark"):
        before = _state(allocation)
        fields = {"value": round(value, 2), "reason": reason, "made_by": by, "made_at": timezone.now()}
        FinalMark.objects.update_or_create(allocation_id=allocation.pk, defaults=fields)
        record(
            allocation.course_id, by, "mark.final", _subject(allocation), before, _state(allocation), reason
        )


def withdraw_final_mark(allocation: Allocation, by: User) -> None:
    with watching(only(allocation.pk), "final mark"):
        before = _state(allocation)
        deleted, _ = FinalMark.objects.filter(allocation=allocation).delete()
        if deleted:
            record(
                allocation.course_id, by, "mark.withdraw", _subject(allocation), before, _state(allocation)
            )


def give_points(allocation: Allocation, points: Mapping[Criterion, float | None], by: User) -> None:
    """`None` takes a criterion's mark back. Criteria that are not mentioned stay as they are."""
    with watching(only(allocation.pk), "hand marks"):
        before = _state(allocation)
        for criterion, given in points.items():
            if criterion.part.assignment_id != allocation.assignment_id:
                raise UserError(_NO_CRITERION)
            if given is None:
                allocation.criterion_marks.filter(criterion=criterion).delete()
                continue
            if not 0 <= given <= criterion.points:
                raise UserError(_OUT_OF_RANGE.format(name=criterion.text, most=criterion.points))
            fields = {"points": given, "marked_by": by, "marked_at": timezone.now()}
            CriterionMark.objects.update_or_create(
                allocation=allocation, criterion=criterion, defaults=fields
            )
        record_change(
            allocation.course_id, by, "mark.points", _subject(allocation), before, _state(allocation)
        )


@transaction.atomic
def add_comment(allocation: Allocation, text: str, by: User, *, keep: bool = False) -> Comment:
    """With `keep`, its words are offered when other students of the course are marked."""
    if keep and not SavedComment.objects.filter(course=allocation.course_id, text=text).exists():
        SavedComment.objects.create(course_id=allocation.course_id, text=text)
    comment = Comment.objects.create(allocation=allocation, text=text, author=by)
    tell_of_comment(comment)
    return comment


@transaction.atomic
def withdraw_comment(comment: Comment, by: User) -> None:
    record(comment.course_id, by, "comment.withdraw", _subject(comment.allocation), reason=comment.text)
    comment.delete()


def _state(allocation: Allocation) -> dict[str, object]:
    marks = allocation.criterion_marks.values_list("criterion__part__title", "criterion__text", "points")
    return {
        "score": standing_of(allocation).score,
        **{f"{part}: {criterion}": points for part, criterion, points in marks},
    }


def _subject(allocation: Allocation) -> tuple[object, ...]:
    return allocation.enrolment, allocation.assignment
