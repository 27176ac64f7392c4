"""Pieces of the course's pages that other pages show too."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from assignments.language import current_language
from assignments.models import Assignment, Course
from assignments.services.removable import holds_work
from grading.cell_names import cell_name
from grading.models import Appeal, Submission
from grading.services.reporting import marked_run
from grading.services.worksheets import worksheet_of
from mechgrade.web.lti.tab import needing_attention

register = template.Library()

# Each tab's route and label, and whether assistants have it.
_COURSE_TABS = (
    ("course", _("Assignments"), True),
    ("students", _("Students"), True),
    ("gradebook", _("Gradebook"), True),
    ("appeals", _("Appeals"), True),
    ("announcements", _("Announcements"), True),
    ("course-tasks", _("Schemes and variants"), True),
    ("course-symbols", _("Symbols"), False),
    ("lti-course", "Moodle", True),
    ("course-staff", _("Staff"), False),
    ("audit", _("Audit trail"), True),
    ("course-settings", _("Settings"), False),
)
_ASSIGNMENT_TABS = (
    ("assignment", _("Overview"), True),
    ("allocation", _("Allocation"), True),
    ("variants", _("Task sheets and solutions"), True),
    ("submissions", _("Submissions"), True),
    ("files", _("Files and Moodle"), True),
    ("marking-list", _("Marking by hand"), True),
    ("defence-group", _("Defence"), True),
    ("insight", _("Insight"), True),
    ("regrades", _("Regrade"), False),
    ("assignment-settings", _("Settings"), False),
)


@register.filter
def is_removable(assignment: Assignment) -> bool:
    return not holds_work(assignment.allocations.all())


@register.inclusion_tag("course/parts/heading.html", takes_context=True)
def course_heading(context: template.Context, course: Course, current: str) -> dict[str, Any]:
    """Breadcrumbs and tabs; `current` is the route of the tab that the page belongs to."""
    waiting = Appeal.objects.filter(
        submission__allocation__assignment__course=course, state=Appeal.State.OPEN
    )
    held_up = needing_attention(course.pk)
    shown = tuple(tab for tab in _COURSE_TABS if tab[0] != "lti-course" or held_up is not None)
    tabs = _tabs(context, shown, course.pk, current, {"appeals": waiting.count(), "lti-course": held_up or 0})
    return {"course": course, "tabs": tabs}


@register.inclusion_tag("course/parts/heading.html", takes_context=True)
def assignment_heading(context: template.Context, assignment: Assignment, current: str) -> dict[str, Any]:
    tabs = _tabs(context, _ASSIGNMENT_TABS, assignment.pk, current, {})
    return {"course": assignment.course, "assignment": assignment, "tabs": tabs}


@register.inclusion_tag("course/parts/review.html", takes_context=True)
def review_panel(context: template.Context, submission: Submission) -> dict[str, Any]:
    """A marked submission's overrides and appeals, and the way to add one."""
    run = marked_run(submission)
    worksheet, language = worksheet_of(run), current_language()
    overrides = submission.overrides.filter(revoked_at=None).select_related("made_by")
    return {
        "submission": submission,
        "is_owner": context["request"].role == "owner",
        "is_read_only": context["request"].is_read_only,
        "csrf_token": context.get("csrf_token"),
        "has_faults": any(mark.verdict != "correct" for mark in run.marks.cells.values()),
        "overrides": [(x, x.cell and cell_name(worksheet, x.cell, language)) for x in overrides],
        "appeals": [
            (x, cell_name(worksheet, x.cell, language))
            for x in submission.appeals.select_related("replied_by")
        ],
    }


def _tabs(
    context: template.Context,
    tabs: tuple[tuple[str, Any, bool], ...],
    pk: int,
    current: str,
    counts: dict[str, int],
) -> list[dict[str, Any]]:
    return [
        {
            "address": reverse(name, args=[pk]),
            "label": label,
            "is_current": name == current,
            "count": counts.get(name),
        }
        for name, label, for_assistants in tabs
        if for_assistants or context["request"].role == "instructor"
    ]
