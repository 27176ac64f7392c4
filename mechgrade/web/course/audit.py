"""The audit trail: who changed what, from what."""

import re

from django.http import HttpResponse
from django.shortcuts import render

from assignments.models import Course
from assignments.rosters.entries import matches
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.audit_keys import KeyWording
from mechgrade.web.course.audit_words import ACTIONS, Wording
from mechgrade.web.course.forms.filters import AuditFilter
from mechgrade.web.pages import page_of


@allow(Who.STAFF, Course)
def audit(request: Request, course: Course) -> HttpResponse:
    form = AuditFilter(request.GET)
    entries = course.audit_entries.all()
    if area := form.chosen("area"):
        entries = entries.filter(action__in=[action for action in ACTIONS if re.match(area, action)])
    # SQLite cannot ignore the case of Cyrillic, so the search is done here.
    wanted = form.chosen("search") or ""
    texts = ["actor__full_name", "subject", "reason", "before", "after"] if wanted else []
    found = [pk for pk, *rest in entries.values_list("pk", *texts) if matches(wanted, str(rest))]
    page, wording = page_of(request, found), Wording(course)
    keys = KeyWording(course)
    rows = [
        (
            entry,
            ACTIONS.get(entry.action, entry.action),
            keys.subject(entry),
            keys.task_changes(entry) or wording.changes(entry),
        )
        for entry in entries.filter(pk__in=page.object_list).select_related("actor")
    ]
    return render(
        request, "course/audit.html", {"course": course, "filter": form, "page": page, "rows": rows}
    )
