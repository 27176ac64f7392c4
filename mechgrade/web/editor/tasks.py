"""A course's tasks: the list, one task's versions, and its file."""

from django.contrib import messages
from django.db.models import Count, F, Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.editor.assumptions import assumptions
from assignments.editor.comparing import changes
from assignments.editor.drawings import drawing_of
from assignments.language import current_language
from assignments.models import Allocation, Course, TaskVersion
from assignments.services.task_editing import course_tasks, remove_task, versions_of
from assignments.services.versions import IS_KEPT
from assignments.text import Text, UserError
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import download


@allow(Who.STAFF, Course)
def task_list(request: Request, course: Course) -> HttpResponse:
    return list_page(request, course)


def list_page(request: Request, course: Course, import_fault: Text | None = None) -> HttpResponse:
    versions = sorted(course_tasks(course).values(), key=lambda version: not version.code.isdecimal())
    context = {
        "course": course,
        "tasks": [(version, len(assumptions(version.definition))) for version in versions],
        "import_fault": import_fault,
    }
    return render(request, "editor/tasks.html", context, status=400 if import_fault else 200)


@allow(Who.STAFF, Course)
def task_page(request: Request, course: Course, code: str) -> HttpResponse:
    versions, language = versions_or_404(course, code), current_language()
    newest, earlier = versions[0], [*versions[1:], None]
    set_in = course.assignments.filter(tasks__code=code)
    has_task = Q(allocations__variant__task__code=code)
    is_stale = ~Q(allocations__submissions__run__variant=F("allocations__variant"))
    is_kept = Q(
        allocations__in=Allocation.objects.filter(
            IS_KEPT, enrolment__course=course, enrolment__is_active=True
        )
    )
    is_marked = Q(allocations__submissions__run__isnull=False)
    context = {
        "course": course,
        "version": newest,
        "drawing": mark_safe(drawing_of(newest.definition.problem(1), language)),
        "assumptions": assumptions(newest.definition),
        "assignments": course.assignments.filter(pk__in=set_in.values("pk")).annotate(
            students=Count("allocations", filter=has_task, distinct=True),
            kept_versions=Count("allocations", filter=has_task & is_kept, distinct=True),
            stale=Count("allocations__submissions", filter=has_task & is_marked & is_stale, distinct=True),
        ),
        "history": [
            (new, changes(language, old.definition, new.definition) if old else [])
            for new, old in zip(versions, earlier, strict=True)
        ],
        "is_added": versions[-1].course_id is not None,
        "is_given": course.assignments.filter(has_task).exists(),
    }
    return render(request, "editor/task.html", context)


@allow(Who.STAFF, Course)
def task_file(request: Request, course: Course, code: str) -> HttpResponse:
    version = asked_version(request, versions_or_404(course, code))
    return download(version.content.encode(), f"task-{code}.json", "application/json")


@allow(Who.INSTRUCTOR, Course)
@require_POST
def remove(request: Request, course: Course, code: str) -> HttpResponse:
    versions_or_404(course, code)
    try:
        remove_task(course, code, request.user)
    except UserError as error:
        messages.error(request, error.text[current_language()])
        return redirect("course-task", course.pk, code)
    messages.success(request, _("The task has been removed."))
    return redirect("course-tasks", course.pk)


def versions_or_404(course: Course, code: str) -> list[TaskVersion]:
    if versions := versions_of(course, code):
        return versions
    raise Http404


def asked_version(request: Request, versions: list[TaskVersion]) -> TaskVersion:
    """The one that `?version=` names, or else the newest."""
    for version in versions:
        if request.GET.get("version") in (None, str(version.pk)):
            return version
    raise Http404
