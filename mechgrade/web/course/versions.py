"""The students who work to an earlier version of their task, and moving them to the present one."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assignments.models import Assignment
from assignments.rosters.entries import alphabetical
from assignments.services.versions import move_to_current, on_earlier_versions
from mechgrade.web.access import Request, Who, allow


@allow(Who.INSTRUCTOR, Assignment, "course")
def versions(request: Request, assignment: Assignment) -> HttpResponse:
    kept = on_earlier_versions(assignment).select_related("enrolment__student", "enrolment__group", "variant")
    if request.method == "POST":
        ticked = request.POST.getlist("student")
        chosen = [each.pk for each in kept if "all" in request.POST or str(each.pk) in ticked]
        if count := move_to_current(assignment, kept.filter(pk__in=chosen), request.user):
            messages.success(request, _("Students moved and told: %(count)s.") % {"count": count})
        else:
            messages.warning(request, _("Tick those whom you want to move."))
        return redirect("versions", assignment.pk)
    listed = sorted(kept, key=lambda each: alphabetical(str(each.enrolment)))
    return render(request, "course/versions.html", {"assignment": assignment, "kept": listed})
