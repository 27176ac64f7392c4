"""The audit trail: who changed what, from what."""

import re
from datetime import datetime
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.access import Request, Who, allow
from assignments.language import current_language
from assignments.models import Assignment, AuditEntry, Course, StaffMember
from assignments.notation import format_number
from assignments.roster import plain_key
from grading.forms.filters import AuditFilter
from grading.services.configuring import SETTINGS
from grading.views.course.pages import page_of

ACTIONS = {
    "access.codes": _("Activation codes issued"),
    "access.reset": _("Password reset"),
    "answers.hide": _("Answers hidden"),
    "answers.release": _("Answers released"),
    "appeal.accept": _("Appeal accepted"),
    "appeal.decline": _("Appeal declined"),
    "appeal.lodge": _("Appeal lodged"),
    "assignment.create": _("Assignment created"),
    "assignment.delete": _("Assignment deleted"),
    "assignment.edit": _("Assignment changed"),
    "course.create": _("Course created"),
    "course.edit": _("Course renamed"),
    "extension.grant": _("Extension granted"),
    "extension.revoke": _("Extension withdrawn"),
    "group.add": _("Group added"),
    "group.delete": _("Group deleted"),
    "group.edit": _("Group renamed"),
    "override.revoke": _("Change of score withdrawn"),
    "override.set": _("Score changed by hand"),
    "regrade.apply": _("Regrade applied"),
    "regrade.discard": _("Regrade discarded"),
    "regrade.start": _("Regrade started"),
    "staff.role": _("Role changed"),
    "student.add": _("Students added"),
    "student.edit": _("Student’s details changed"),
    "student.leave": _("Student left"),
    "student.return": _("Student brought back"),
    "task.add": _("Scheme added"),
    "task.edit": _("Scheme or data changed"),
    "task.remove": _("Scheme removed"),
    "variant.assign": _("Variant given by hand"),
    "variant.reallocate": _("Variants allocated afresh"),
}
# A nested field, such as "weights.cam", is known by its first part.
_FIELDS = {
    **{field.name: field.verbose_name for field in Assignment._meta.fields if field.name in SETTINGS},
    "carried_credit": _("Share of credit for a carried error"),
    "data": _("Data"),
    "email": _("Email"),
    "group": _("Group"),
    "name": _("Full name"),
    "people": _("People"),
    "percent": _("Per cent of the value’s points"),
    "preset": _("Tolerances"),
    "provenance": _("Source"),
    "record_book": _("Record book"),
    "require_signs": _("Signs required"),
    "role": _("Role"),
    "scheme": _("Scheme"),
    "score": _("Score"),
    "sections": _("Sections"),
    "strict_conditions": _("Treat these warnings as errors"),
    "students": _("Students"),
    "tolerances": _("Tolerances"),
    "variant": _("Variant"),
    "weights": _("Weight"),
}
_CHOICES: dict[str, dict[str, Any]] = {
    "allocate": dict(Assignment.Allocate.choices),
    "counted": dict(Assignment.Counted.choices),
    "role": dict(StaffMember.Role.choices),
    "preset": {"graphical": _("graphical"), "analytic": _("analytic")},
}


@allow(Who.STAFF, Course)
def audit(request: Request, course: Course) -> HttpResponse:
    form = AuditFilter(request.GET)
    entries = course.audit_entries.all()
    if area := form.chosen("area"):
        entries = entries.filter(action__in=[action for action in ACTIONS if re.match(area, action)])
    # SQLite cannot ignore the case of Cyrillic, so the search is done here.
    wanted = plain_key(form.chosen("search") or "")
    texts = ["actor__full_name", "subject", "reason", "before", "after"] if wanted else []
    found = [pk for pk, *rest in entries.values_list("pk", *texts) if wanted in plain_key(str(rest))]
    page = page_of(request, found)
    rows = [
        (entry, ACTIONS.get(entry.action, entry.action), _changes(entry))
        for entry in entries.filter(pk__in=page.object_list).select_related("actor")
    ]
    return render(
        request, "course/audit.html", {"course": course, "filter": form, "page": page, "rows": rows}
    )


def _changes(entry: AuditEntry) -> list[tuple[str, str, str]]:
    """Each field's name, and its value before and after."""
    changes = []
    for key in entry.before | entry.after:
        first, _dot, rest = key.partition(".")
        name = f"{_FIELDS[first]} {rest}".strip() if first in _FIELDS else key
        changes.append((name, _shown(key, entry.before.get(key)), _shown(key, entry.after.get(key))))
    return changes


def _shown(key: str, value: Any) -> str:
    if value is None:
        return "—"
    if isinstance(value, bool):
        return str(_("yes") if value else _("no"))
    if isinstance(value, int | float):
        return format_number(value, current_language(), 6)
    if isinstance(value, list):
        return "; ".join(_shown(key, item) for item in value)
    if key in ("deadline", "release_at"):
        return f"{timezone.localtime(datetime.fromisoformat(value)):%d.%m.%Y %H:%M}"
    return str(_CHOICES.get(key, {}).get(value, value))
