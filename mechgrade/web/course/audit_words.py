"""Puts the audit trail's keys and values into words."""

from datetime import datetime
from functools import cached_property
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from assignments.language import current_language
from assignments.models import Assignment, AuditEntry, Course, StaffMember, TaskVersion
from assignments.services.key_results import stored_offer
from assignments.typesetting.notation import format_number, to_plain
from assignments.worksheets.outline import outline_of
from grading.rounding import shown_score
from grading.services.configuring import SETTINGS

ACTIONS = {
    "access.codes": _("Activation codes issued"),
    "access.reset": _("Password reset"),
    "announcement.post": _("Announcement made"),
    "announcement.withdraw": _("Announcement withdrawn"),
    "answers.hide": _("Answers hidden"),
    "answers.release": _("Answers released"),
    "appeal.accept": _("Appeal accepted"),
    "appeal.decline": _("Appeal declined"),
    "appeal.lodge": _("Appeal lodged"),
    "assignment.create": _("Assignment created"),
    "assignment.delete": _("Assignment deleted"),
    "assignment.edit": _("Assignment changed"),
    "attachment.remove": _("Attached file removed"),
    "attempt.upload": _("Work uploaded for a student"),
    "comment.withdraw": _("Comment withdrawn"),
    "course.archive": _("Course archived"),
    "course.copy": _("Copied from a course"),
    "course.restore": _("Course taken out of the archive"),
    "course.create": _("Course created"),
    "course.edit": _("Course renamed"),
    "extension.grant": _("Extension granted"),
    "extension.revoke": _("Extension withdrawn"),
    "group.add": _("Group added"),
    "group.delete": _("Group deleted"),
    "group.edit": _("Group renamed"),
    "mark.final": _("Final mark set"),
    "mark.points": _("Points given by the rubric"),
    "mark.withdraw": _("Final mark withdrawn"),
    "lti.connect": _("Platform’s course connected"),
    "lti.disconnect": _("Platform’s course disconnected"),
    "lti.match": _("Account tied to a person on the platform"),
    "lti.unmatch": _("Account untied from a person on the platform"),
    "override.revoke": _("Change of score withdrawn"),
    "override.set": _("Score changed by hand"),
    "regrade.apply": _("Regrade applied"),
    "regrade.discard": _("Regrade discarded"),
    "regrade.start": _("Regrade started"),
    "rubric.delete": _("Part deleted"),
    "rubric.edit": _("Part or its rubric set"),
    "staff.role": _("Role changed"),
    "student.add": _("Students added"),
    "student.edit": _("Student’s details changed"),
    "student.erase": _("A student’s data erased"),
    "student.export": _("Student’s data exported"),
    "student.leave": _("Student left"),
    "student.return": _("Student brought back"),
    "symbol.accept": _("Symbol accepted"),
    "symbol.withdraw": _("Symbol withdrawn"),
    "task.add": _("Scheme added"),
    "task.edit": _("Scheme or data changed"),
    "task.remove": _("Scheme removed"),
    "variant.assign": _("Variant given by hand"),
    "variant.reallocate": _("Variants allocated afresh"),
    "version.move": _("Students moved to the present version"),
}
# A nested field, such as "weights.cam", is known by its first part.
_FIELDS = {
    **{field.name: field.verbose_name for field in Assignment._meta.fields if field.name in SETTINGS},
    "carried_credit": _("Share of credit for a carried error"),
    "criteria": _("Rubric"),
    "data": _("Data"),
    "email": _("Email"),
    "group": _("Group"),
    "name": _("Full name"),
    "people": _("People"),
    "further_rows": _("Rows of the full working"),
    "percent": _("Per cent of the value’s points"),
    "preset": _("Tolerances"),
    "provenance": _("Source"),
    "record_book": _("Record book"),
    "require_signs": _("Signs required"),
    "role": _("Role"),
    "scheme": _("Scheme"),
    "score": _("Score"),
    "sections": _("Sections"),
    "share": _("Share of the grade, %"),
    "strict_conditions": _("Treat these warnings as errors"),
    "students": _("Students"),
    "takes_files": _("Students attach files to it"),
    "tasks": pgettext_lazy("of an assignment", "Tasks"),
    "tolerances": _("Tolerances"),
    "variant": _("Variant"),
    "weights": _("Weight"),
}
_CHOICES: dict[str, dict[str, Any]] = {
    "allocate": dict(Assignment.Allocate.choices),
    "record_book_rule": dict(Assignment.RecordBookRule.choices),
    "counted": dict(Assignment.Counted.choices),
    "tolerances": {"relative": _("of the value"), "floor": _("but no less than")},
    "role": dict(StaffMember.Role.choices),
    "preset": {"graphical": _("graphical"), "analytic": _("analytic")},
}
_OF_WORKSHEETS = ("sections", "weights", "tolerances", "strict_conditions", "key_results")
_OF_SCORES = (
    "mark.final",
    "mark.points",
    "mark.withdraw",
    "override.revoke",
    "override.set",
    "regrade.apply",
)


def _shown_as_score(key: str, points: float | None) -> str:
    return "—" if points is None else shown_score(points, current_language())


class Wording:
    def __init__(self, course: Course) -> None:
        self._course = course

    def changes(self, entry: AuditEntry) -> list[tuple[str, str, str]]:
        """Each field's name, and its value before and after."""
        shown = _shown_as_score if entry.action in _OF_SCORES else self._shown
        return [
            (self._name(key), shown(key, entry.before.get(key)), shown(key, entry.after.get(key)))
            for key in entry.before | entry.after
        ]

    def _name(self, key: str) -> str:
        field, *path = key.split(".")
        if field not in _FIELDS:
            return key
        return " · ".join([str(_FIELDS[field]), *(self._word(field, part) for part in path)])

    def _shown(self, key: str, value: Any) -> str:
        if value is None:
            return str(_("all")) if key == "sections" else "—"
        if isinstance(value, bool):
            return str(_("yes") if value else _("no"))
        if isinstance(value, int | float):
            is_share = key.startswith(("tolerances.", "carried_credit"))
            return format_number(value * (100 if is_share else 1), current_language(), 6) + " %" * is_share
        if isinstance(value, list):
            return "; ".join(self._shown(key, item) for item in value)
        if key.partition(".")[0] in ("deadline", "group_deadlines", "opens_at", "release_at"):
            return f"{timezone.localtime(datetime.fromisoformat(value)):%d.%m.%Y %H:%M}"
        return self._word(key, value)

    def _word(self, field: str, key: str) -> str:
        if field in _OF_WORKSHEETS and (field, key) in self._worksheet_words:
            return self._worksheet_words[field, key]
        return str(_CHOICES.get(field, {}).get(key, key))

    @cached_property
    def _worksheet_words(self) -> dict[tuple[str, str], str]:
        tasks = {x.type: x.tasks.first() for x in self._course.assignments.all()}
        outline = outline_of(task.definition for task in tasks.values() if task)
        words = {
            **{(field, x.key): x.name for x in outline.sections for field in ("sections", "weights")},
            **{("tolerances", x.key): x.name for x in outline.tolerance_rows},
            **{("strict_conditions", x.key): x.text for x in outline.warnings},
        }
        offer = stored_offer(TaskVersion.objects.filter(assignments__course=self._course).distinct())
        words |= {("key_results", x.key): x.name for x in offer.quantities}
        return {key: to_plain(text[current_language()]) for key, text in words.items()}
