"""The state of the queue, for people and for monitors."""

from datetime import timedelta

from django.contrib import messages
from django.db import DatabaseError
from django.db.models import Count, Min, Q
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import StaffMember
from grading.jobs import queue
from grading.models import Job
from mechgrade.web.access import Request, Who, allow

_STALLED_AFTER = timedelta(minutes=2)


@allow(Who.ANYONE)
def health(request: Request) -> HttpResponse:
    """A stalled queue is reported with status 200, since this web process still takes uploads safely."""
    try:
        return JsonResponse({"database": "ok", "queue": "stalled" if _is_stalled() else "ok"})
    except DatabaseError:
        return JsonResponse({"database": "down", "queue": "unknown"}, status=503)


@allow(Who.COURSE_CREATOR)
def queue_page(request: Request) -> HttpResponse:
    """The counts are the whole installation's; the stopped jobs are those of one's own courses."""
    unfinished = Job.objects.filter(state__in=[Job.State.WAITING, Job.State.RUNNING, Job.State.FAILED])
    rows = unfinished.values("kind").annotate(
        waiting=Count("pk", filter=Q(state=Job.State.WAITING)),
        running=Count("pk", filter=Q(state=Job.State.RUNNING)),
        failed=Count("pk", filter=Q(state=Job.State.FAILED)),
        oldest=Min("created_at", filter=Q(state=Job.State.WAITING)),
    )
    by_kind = {row["kind"]: row for row in rows}
    own_courses = StaffMember.objects.filter(user=request.user).values("course")
    own = Q(submission__allocation__assignment__course__in=own_courses) | Q(errand__course__in=own_courses)
    stopped = unfinished.filter(own, state=Job.State.FAILED)
    context = {
        "kinds": [(kind.label, by_kind.get(kind, {})) for kind in Job.Kind],
        "is_stalled": _is_stalled(),
        "stopped_jobs": stopped.order_by("-pk")[:50],
    }
    return render(request, "staff/queue.html", context)


@allow(Who.STAFF, Job)
@require_POST
def retry_job(request: Request, job: Job) -> HttpResponse:
    queue.retry(job)
    messages.success(request, _("The job is back in the queue."))
    if job.submission_id:
        return redirect("result", job.submission_id)
    return redirect("queue" if request.user.is_instructor else "home")


def _is_stalled() -> bool:
    """Work has been due for minutes, and nothing was finished in that time."""
    since = timezone.now() - _STALLED_AFTER
    overdue = Job.objects.filter(state__in=[Job.State.WAITING, Job.State.RUNNING], due_at__lt=since)
    return overdue.exists() and not Job.objects.filter(finished_at__gte=since).exists()
