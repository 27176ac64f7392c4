"""The gallery of ready machines, from which an instructor takes a task into the course."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assignments.catalogue import Task
from assignments.catalogue.gallery import gallery_tasks
from assignments.language import current_language
from assignments.models import Course
from assignments.services.task_editing import course_tasks, save_task
from assignments.sheets import task_sheet, to_pdf
from assignments.worksheets import worksheet_for
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, download


@allow(Who.STAFF, Course)
def gallery(request: Request, course: Course) -> HttpResponse:
    taken = course_tasks(course)
    cards = [
        (task, worksheet_for(task.problem(1)).sections, code in taken)
        for code, task in gallery_tasks().items()
    ]
    return render(request, "editor/gallery.html", {"course": course, "cards": cards})


@allow(Who.STAFF, Course)
def picture(request: Request, course: Course, machine: str) -> HttpResponse:
    """The first figure of the first variant's task sheet."""
    language = current_language()
    figure = task_sheet(_task(machine).problem(1), language).figures[0]
    return HttpResponse(figure.picture(language).svg, content_type="image/svg+xml")


@allow(Who.STAFF, Course)
def sample(request: Request, course: Course, machine: str) -> HttpResponse:
    """The first variant's task sheet."""
    problem = _task(machine).problem(1)
    return download(to_pdf([task_sheet(problem, current_language())]), f"task-{problem.label}.pdf", PDF)


@allow(Who.INSTRUCTOR, Course)
def take(request: Request, course: Course, machine: str) -> HttpResponse:
    """A second press leaves the course's copy, and any edits to it, as they are."""
    task = _task(machine)
    if request.method != "POST":
        return redirect("gallery", course.pk)
    if machine not in course_tasks(course):
        save_task(course, task, request.user, seen=None)
        messages.success(request, _("The task is in your course. Set an assignment on it, or edit it first."))
    return redirect("course-task", course.pk, machine)


def _task(code: str) -> Task:
    if code not in gallery_tasks():
        raise Http404
    return gallery_tasks()[code]
