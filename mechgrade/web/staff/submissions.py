"""The staff's list of everything handed in for an assignment."""

from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import render

from assignments.models import Assignment
from grading.models import Job, Submission
from mechgrade.web.access import Request, Who, allow


@allow(Who.STAFF, Assignment, "course")
def submissions(request: Request, assignment: Assignment) -> HttpResponse:
    handed_in = (
        Submission.objects.filter(allocation__assignment=assignment)
        .select_related(
            "allocation__enrolment__student", "allocation__enrolment__group", "allocation__variant"
        )
        .annotate(score=F("run__score"), marked_variant=F("run__variant__label"))
        .order_by("-submitted_at", "-pk")
    )
    stopped = Job.objects.filter(state=Job.State.FAILED, submission__allocation__assignment=assignment)
    context = {
        "assignment": assignment,
        "page": Paginator(handed_in, 100).get_page(request.GET.get("page")),
        "stopped_jobs": stopped.order_by("-pk")[:50],
    }
    return render(request, "staff/submissions.html", context)
