"""Writes the audit trail."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from assignments.models import AuditEntry, Enrolment, User

Fields = Mapping[str, Any]


def record(
    course_id: int,
    by: User,
    action: str,
    subject: object,
    before: Fields | None = None,
    after: Fields | None = None,
    reason: str = "",
) -> AuditEntry:
    """Keeps only the fields that differ. A nested field is named by its path, such as "weights.cam".

    A subject of several parts is a tuple, such as `(enrolment, assignment)`. Its person, if any, goes first.
    """
    parts = subject if isinstance(subject, tuple) else (subject,)
    old, new = differences(before or {}, after or {})
    return AuditEntry.objects.create(
        course_id=course_id,
        actor=by,
        action=action,
        subject=" · ".join(filter(None, map(str, parts))),
        person_id=_person_id(parts[0]),
        before=old,
        after=new,
        reason=reason,
    )


def record_change(
    course_id: int, by: User, action: str, subject: object, before: Fields, after: Fields
) -> None:
    """As `record`, but a form that was saved as it stood leaves no entry."""
    if any(differences(before, after)):
        record(course_id, by, action, subject, before, after)


def differences(before: Fields, after: Fields) -> tuple[dict[str, Any], dict[str, Any]]:
    old, new = _flattened(before), _flattened(after)
    return (
        {key: value for key, value in old.items() if new.get(key) != value},
        {key: value for key, value in new.items() if old.get(key) != value},
    )


def _person_id(subject: object) -> int | None:
    if isinstance(subject, Enrolment):
        return subject.student_id
    return subject.pk if isinstance(subject, User) else None


def _flattened(fields: Fields, prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in fields.items():
        if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
            value = dict(enumerate(value, 1))
        if isinstance(value, Mapping):
            flat |= _flattened(value, f"{prefix}{key}.")
        elif isinstance(value, datetime):
            flat[f"{prefix}{key}"] = value.astimezone(UTC).isoformat()
        elif value not in (None, "", []):
            flat[f"{prefix}{key}"] = value
    return flat
