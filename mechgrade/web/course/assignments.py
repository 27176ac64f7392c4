"""Setting an assignment, its terms, and the release of its answers."""

from datetime import datetime

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.models import Allocation, Assignment, Course, TaskVersion, Variant
from assignments.rosters.entries import alphabetical
from assignments.rosters.record_book import fitting_rule
from assignments.services.dealing import unseparated
from assignments.services.key_results import key_results_among, stored_offer
from assignments.services.task_choice import is_usual, usual_tasks, variant_counts
from assignments.services.versions import on_earlier_versions
from assignments.task_store import current_tasks, stored_outline
from assignments.text import UserError
from assignments.worksheets.outline import type_title
from assignments.worksheets.registry import type_names
from grading.marking import Policy
from grading.models import Submission
from grading.services import configuring, rechecking
from grading.services.notifying import NEAR
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.assignment import PolicyForm, SettingsForm
from mechgrade.web.pages import form_page, posted


@allow(Who.INSTRUCTOR, Course)
def create(request: Request, course: Course) -> HttpResponse:
    """Asks for the type first, as the rest of the form depends on it."""
    types = {name: tasks for name in type_names() if (tasks := current_tasks(name, course))}
    chosen = request.GET.get("type", "")
    if chosen not in types:
        offered = [
            (name, type_title(name), sum(task.definition.variants for task in tasks if is_usual(task.code)))
            for name, tasks in sorted(types.items(), key=lambda item: -len(item[1]))
        ]
        return render(request, "course/assignment_types.html", {"course": course, "types": offered})
    ticked = [task for task in types[chosen] if task.code in request.GET.getlist("task")]
    tasks = ticked or usual_tasks(chosen, course) or types[chosen]
    draft = _draft(course, chosen, tasks)
    form = SettingsForm(posted(request), draft, tasks)
    marking = PolicyForm(posted(request), Policy(), tasks)
    if form.is_valid() and marking.is_valid():
        made = configuring.create_assignment(
            course, chosen, form.cleaned_data, marking.policy, request.user, tasks
        )
        return redirect("assignment", made.pk)
    context = {"course": course, "form": form, "marking": marking, "type": type_title(chosen)}
    return render(request, "course/assignment_new.html", context | {"tasks": tasks, "offered": types[chosen]})


def _draft(course: Course, assignment_type: str, tasks: list[TaskVersion]) -> Assignment:
    """What the form starts with."""
    is_alone = len(tasks) == 1 and tasks[0].course_id is not None
    title = tasks[0].definition.title if is_alone else type_title(assignment_type)
    draft = Assignment(course=course, type=assignment_type, title=title[current_language()][:200])
    if tasks != usual_tasks(assignment_type, course):
        draft.record_book_rule = fitting_rule(variant_counts(tasks), assignment_type)
    stages = course.assignments.filter(type=assignment_type, tasks__code__in=[task.code for task in tasks])
    if stage := stages.last():
        # The next stage of the same work needs the same variants and data.
        draft.allocate, draft.personal = stage.allocate, stage.personal
        if variant_counts(stage.tasks.all()).keys() == variant_counts(tasks).keys():
            draft.record_book_rule = stage.record_book_rule
    return draft


@allow(Who.INSTRUCTOR, Assignment, "course")
def edit(request: Request, assignment: Assignment) -> HttpResponse:
    own = {task.code: task for task in assignment.tasks.all()}
    # A task that stays keeps the version that students have.
    offered = {task.code: task for task in current_tasks(assignment.type, assignment.course)} | own
    ticked = [task for code, task in offered.items() if code in request.GET.getlist("task")]
    tasks = ticked or [task for code, task in offered.items() if code in own]
    form = SettingsForm(posted(request), assignment, tasks)
    marking = PolicyForm(posted(request), Policy.model_validate(assignment.policy), tasks)
    if form.is_valid() and marking.is_valid():
        try:
            configuring.change_assignment(assignment, form.cleaned_data, marking.policy, request.user, ticked)
        except UserError as error:
            marking.add_error(None, error.text[current_language()])
        else:
            messages.success(request, _("Saved."))
            return redirect("assignment", assignment.pk)
    context = {"assignment": assignment, "course": assignment.course, "form": form, "marking": marking}
    context |= {
        "tasks": tasks,
        "offered": offered.values(),
        "has_unsaved_tasks": set(tasks) != set(own.values()),
    }
    return render(request, "course/assignment_settings.html", context)


@allow(Who.STAFF, Assignment, "course")
def overview(request: Request, assignment: Assignment) -> HttpResponse:
    policy, students = (
        Policy.model_validate(assignment.policy),
        assignment.course.enrolments.filter(is_active=True),
    )
    sections = stored_outline(assignment.tasks.all()).sections
    asked = [section for section in sections if policy.sections is None or section.key in policy.sections]
    total = sum(map(policy.weight, asked)) or 1
    marked = assignment.allocations.filter(
        enrolment__is_active=True, submissions__state=Submission.State.MARKED
    )
    context = {
        "assignment": assignment,
        "type": type_title(assignment.type),
        "policy": policy,
        "terms": assignment.terms(),
        "sections": [(section, 100 * policy.weight(section) / total) for section in asked],
        "key_results": key_results_among(stored_offer(assignment.tasks.all()).quantities, assignment),
        "students": students.count(),
        "handed_in": marked.distinct().count(),
        "without_variant": students.exclude(allocations__assignment=assignment).count(),
        "awaiting_data": assignment.allocations.filter(awaits_data=True).count(),
        "unseparated": unseparated(assignment, {x.key: policy.weight(x) for x in asked}).items(),
        "group_deadlines": configuring.group_deadlines(assignment),
        "kept_versions": on_earlier_versions(assignment).count(),
        "idle": _not_handed_in(assignment) if _is_release_near(assignment) else [],
        "outdated": configuring.outdated(assignment),
        "rechecked": rechecking.findings(assignment),
        "leak": _leak(assignment) if assignment.release_at else "",
        "assumed": Variant.objects.filter(task__assignments=assignment, has_assumptions=True).count(),
    }
    return render(request, "course/assignment.html", context)


@allow(Who.INSTRUCTOR, Assignment, "course")
def release(request: Request, assignment: Assignment, is_released: bool) -> HttpResponse:
    back = reverse("assignment", args=[assignment.pk])
    if request.method == "POST":
        configuring.set_release(assignment, is_released, request.user)
        return redirect(back)
    if is_released:
        title = _("Release the answers")
        intro = _(
            "Students will see the reference values and the worked solution, and can hand in no more. Those "
            "whose extension or group’s own deadline is still running see nothing until it ends, but a "
            "classmate may show them."
        )
    else:
        title = _("Hide the answers")
        intro = _("Work is taken again. Students keep whatever they have already downloaded.")
    warning = _leak(assignment) if is_released else ""
    idle = _not_handed_in(assignment) if is_released else []
    return form_page(
        request,
        assignment.course,
        f"{title}: {assignment}",
        title,
        back,
        intro=intro,
        warning=warning,
        idle=idle,
    )


@allow(Who.INSTRUCTOR, Assignment, "course")
def delete(request: Request, assignment: Assignment) -> HttpResponse:
    if request.method == "POST":
        configuring.delete_assignment(assignment, request.user)
        messages.success(request, _("Deleted."))
        return redirect("course", assignment.course_id)
    title, back = _("Delete “%(name)s”?") % {"name": assignment}, reverse("assignment", args=[assignment.pk])
    intro = _("This is possible only while no student has sent work for it.")
    return form_page(request, assignment.course, title, _("Delete"), back, intro=intro, danger=True)


def _is_release_near(assignment: Assignment) -> bool:
    now = timezone.now()
    return assignment.release_at is not None and now < assignment.release_at <= now + NEAR


def _not_handed_in(assignment: Assignment) -> list[tuple[Allocation, bool, datetime | None]]:
    """Each with whether answers lie unconfirmed, and the time that the release would leave them, if any."""
    idle = configuring.not_handed_in(assignment)
    with_uploads = set(idle.exclude(uploads=None).values_list("pk", flat=True))
    return [
        (
            each,
            each.pk in with_uploads,
            until if (until := each.terms.extended_to) and until > timezone.now() else None,
        )
        for each in sorted(idle, key=lambda each: alphabetical(str(each.enrolment)))
    ]


def _leak(assignment: Assignment) -> str:
    names = "; ".join(map(str, configuring.given_away_by(assignment)))
    warning = _("These answers also answer work that is not yet released: %(names)s.")
    return warning % {"names": names} if names else ""
