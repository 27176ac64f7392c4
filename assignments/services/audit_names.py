"""Finds a student in the audit trail, which names people as they were called at the time."""

from typing import Any

from assignments.models import AuditEntry, Enrolment

_ERASED = "—"


def entries_about(enrolment: Enrolment) -> set[int]:
    """None under a name that a classmate has too, since those entries may be the classmate's."""
    others = enrolment.course.enrolments.exclude(pk=enrolment.pk)
    names = _names_of(enrolment) - set(others.values_list("student__full_name", flat=True))
    entries = AuditEntry.objects.filter(course=enrolment.course_id).values_list("pk", "subject")
    return {pk for pk, subject in entries if _is_named(subject, names)}


def forget(enrolment: Enrolment) -> None:
    """Entries about the student keep only who did what, and when. Lists of people lose the student."""
    names = _names_of(enrolment)
    for entry in list(AuditEntry.objects.filter(course=enrolment.course_id)):
        stored = AuditEntry.objects.filter(pk=entry.pk)
        before, after = _without(entry.before, names), _without(entry.after, names)
        if _is_named(entry.subject, names):
            stored.update(subject=_ERASED, before={}, after={}, reason="")
        elif (before, after) != (entry.before, entry.after):
            stored.update(before=before, after=after)


def _names_of(enrolment: Enrolment) -> set[str]:
    """The present one, and those that it replaced."""
    names = {str(enrolment)}
    for entry in AuditEntry.objects.filter(course=enrolment.course_id, action="student.edit").order_by("-pk"):
        if entry.after.get("name") in names and "name" in entry.before:
            names.add(entry.before["name"])
    return names


def _is_named(text: Any, names: set[str]) -> bool:
    """As in "Name", "Name · Coursework" and "Name (record book)"."""
    return isinstance(text, str) and any(text == x or text.startswith((f"{x} · ", f"{x} (")) for x in names)


def _without(fields: dict[str, Any], names: set[str]) -> dict[str, Any]:
    return {
        key: [_ERASED if _is_named(x, names) else x for x in value] if isinstance(value, list) else value
        for key, value in fields.items()
        if not _is_named(key, names)
    }
