"""Marking an assignment's work again, with a look at the outcome first."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Assignment
from assignments.services.versions import on_earlier_versions
from grading.models import Job, Regrade
from grading.services import rechecking, regrading, reviewing
from grading.services.configuring import outdated
from grading.services.marking import solver_version
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.pages import page_of


@allow(Who.INSTRUCTOR, Assignment, "course")
def regrades(request: Request, assignment: Assignment) -> HttpResponse:
    if request.method == "POST":
        return redirect("regrade", reviewing.begin_regrade(assignment, request.user).pk)
    context = {
        "assignment": assignment,
        "kept_versions": on_earlier_versions(assignment).count(),
        "outdated": outdated(assignment),
        "rechecked": rechecking.findings(assignment),
        "regrades": assignment.regrades.select_related("started_by")[:50],
    }
    return render(request, "course/regrades.html", context)


@allow(Who.INSTRUCTOR, Regrade, "assignment__course")
def preview(request: Request, regrade: Regrade) -> HttpResponse:
    progress = regrading.progress(regrade)
    context = {
        "assignment": regrade.assignment,
        "regrade": regrade,
        "progress": progress,
        "done": progress.total - progress.waiting,
        "stopped_jobs": regrade.jobs.filter(state=Job.State.FAILED)[:50],
    }
    if "HX-Request" in request.headers:
        if progress.waiting:
            return render(request, "course/parts/regrade_progress.html", context)
        return HttpResponse(headers={"HX-Refresh": "true"})
    if not (regrade.applied_at or regrade.discarded_at or progress.waiting):
        changes = reviewing.preview_regrade(regrade)
        context |= {
            "page": page_of(request, [change for change in changes if change.difference]),
            "up": sum(change.difference > 0 for change in changes),
            "down": sum(change.difference < 0 for change in changes),
            "same": sum(not change.difference for change in changes),
            "is_stale": outdated(regrade.assignment, regrade.runs.all()),
            "predates_upgrade": regrade.runs.exclude(solver_version=solver_version()).exists(),
        }
    return render(request, "course/regrade.html", context)


@allow(Who.INSTRUCTOR, Regrade, "assignment")
@require_POST
def decide(request: Request, regrade: Regrade, apply: bool) -> HttpResponse:
    reviewing.decide_regrade(regrade, apply, request.user)
    messages.success(
        request, _("The new results are in force.") if regrade.applied_at else _("Nothing was changed.")
    )
    return redirect("regrades", regrade.assignment_id)
