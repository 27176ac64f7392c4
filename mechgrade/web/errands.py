"""The page of an errand, for whoever started it: its progress, and then its file."""

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render

from grading.models import Errand, Job
from mechgrade.web.access import Request, Who, allow, staff_role


@allow(Who.OWNER, Errand, "job", "course")
def page(request: Request, errand: Errand) -> HttpResponse:
    is_over = errand.job.state in (Job.State.DONE, Job.State.FAILED)
    if "HX-Request" not in request.headers:
        is_staff = staff_role(request.user, errand.course_id) is not None
        return render(request, "errand.html", {"errand": errand, "is_over": is_over, "is_staff": is_staff})
    if is_over:
        return HttpResponse(headers={"HX-Refresh": "true"})
    return render(request, "parts/errand_progress.html", {"errand": errand})


@allow(Who.OWNER, Errand)
def file(request: Request, errand: Errand) -> FileResponse:
    if not errand.file:
        raise Http404
    filename = "".join(filter(str.isprintable, errand.filename))
    return FileResponse(errand.file.open("rb"), as_attachment=True, filename=filename)
