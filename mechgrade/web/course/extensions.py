"""More time or more attempts for one student."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Allocation, Extension
from assignments.services.extending import grant_extension, revoke_extension
from grading.changes import only, watching
from grading.services.uploading import why_closed
from grading.standings import standing_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.review import ExtensionForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import posted


@allow(Who.STAFF, Allocation, "assignment__course", "enrolment__student", "variant")
def extensions(request: Request, allocation: Allocation) -> HttpResponse:
    form = ExtensionForm(posted(request), allocation.terms)
    if form.is_valid():
        with refusal_on(form):
            given = {name: value for name, value in form.cleaned_data.items() if value}
            with watching(only(allocation.pk), "terms"):
                grant_extension(allocation, request.user, **given)
            messages.success(request, _("The extension is granted."))
            return redirect("extensions", allocation.pk)
    context = {
        "assignment": allocation.assignment,
        "allocation": allocation,
        "standing": standing_of(allocation),
        "extensions": allocation.extensions.select_related("granted_by"),
        "closed": why_closed(allocation),
        "form": form,
    }
    return render(request, "course/extensions.html", context)


@allow(Who.STAFF, Extension)
@require_POST
def revoke(request: Request, extension: Extension) -> HttpResponse:
    with watching(only(extension.allocation_id), "terms"):
        revoke_extension(extension, request.user)
    return redirect("extensions", extension.allocation_id)
