"""Finds a student in the audit trail.

An entry says whom it is about. Lists of people, and the entries of release 0.1.0, have only names, as they were then.
"""

from typing import Any

from django.db.models import Q

from assignments.models import AuditEntry, Enrolment

_ERASED = "—"


def entries_about(enrolment: Enrolment) -> set[int]:
    """Without those that may be a namesake's."""
    names = _names_of(enrolment) - _classmates_names(enrolment)
    entries = AuditEntry.objects.filter(course=enrolment.course_id).only("person_id", "subject")
    return {entry.pk for entry in entries if _is_about(entry, enrolment, names)}


def forget(enrolment: Enrolment) -> None:
    """Entries that may be about the student keep only who did what, and when. Lists of people lose the student."""
    names = _names_of(enrolment)
    with_record_book = {f"{name} ({enrolment.student.record_book})" for name in names}
    listed_as = (names - _classmates_names(enrolment)) | with_record_book
    for entry in list(AuditEntry.objects.filter(course=enrolment.course_id)):
        stored = AuditEntry.objects.filter(pk=entry.pk)
        before, after = _without(entry.before, listed_as), _without(entry.after, listed_as)
        if _is_about(entry, enrolment, names):
            stored.update(subject=_ERASED, person_id=None, before={}, after={}, reason="")
        elif (before, after) != (entry.before, entry.after):
            stored.update(before=before, after=after)


def _is_about(entry: AuditEntry, enrolment: Enrolment, names: set[str]) -> bool:
    if entry.person_id is None:
        return _is_named(entry.subject, names)
    return entry.person_id == enrolment.student_id


def _names_of(enrolment: Enrolment) -> set[str]:
    """The present one, and those that it replaced."""
    names = {str(enrolment)}
    edits = AuditEntry.objects.filter(course=enrolment.course_id, action="student.edit")
    for entry in edits.filter(Q(person_id=None) | Q(person_id=enrolment.student_id)).order_by("-pk"):
        if entry.after.get("name") in names and "name" in entry.before:
            names.add(entry.before["name"])
    return names


def _classmates_names(enrolment: Enrolment) -> set[str]:
    others = enrolment.course.enrolments.exclude(pk=enrolment.pk)
    return set(others.values_list("student__full_name", flat=True))


def _is_named(text: Any, names: set[str]) -> bool:
    """As in "Name", "Name · Coursework" and "Name (record book)"."""
    return isinstance(text, str) and any(text == x or text.startswith((f"{x} · ", f"{x} (")) for x in names)


def _without(fields: dict[str, Any], names: set[str]) -> dict[str, Any]:
    return {
        key: [_ERASED if _is_named(x, names) else x for x in value] if isinstance(value, list) else value
        for key, value in fields.items()
        if not _is_named(key, names)
    }
