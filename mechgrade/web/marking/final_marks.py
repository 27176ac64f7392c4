"""The final mark for a student's assignment."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Allocation
from grading.models import FinalMark
from grading.services import hand_marking
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.marking.forms import FinalMarkForm
from mechgrade.web.pages import form_page, posted


@allow(Who.STAFF, Allocation, "assignment__course", "enrolment__student")
def final_mark(request: Request, allocation: Allocation) -> HttpResponse:
    earlier = FinalMark.objects.filter(allocation=allocation).values("value", "reason").first()
    form = FinalMarkForm(posted(request), initial=dict(earlier or {}))
    back = reverse("marking", args=[allocation.pk], query=request.GET or None)
    if form.is_valid():
        with refusal_on(form):
            hand_marking.set_final_mark(allocation, by=request.user, **form.cleaned_data)
            messages.success(request, _("The final mark is set."))
            return redirect(back)
    title = f"{_('Final mark')}: {allocation.enrolment}"
    intro = _(
        "It is the grade for the whole assignment. No attempt, regrade, late penalty or part changes it, "
        "until it is withdrawn."
    )
    intro = f"{allocation.assignment}. {intro}"
    return form_page(request, allocation.assignment.course, title, _("Save"), back, form=form, intro=intro)


@allow(Who.STAFF, Allocation)
@require_POST
def withdraw(request: Request, allocation: Allocation) -> HttpResponse:
    hand_marking.withdraw_final_mark(allocation, request.user)
    return redirect("marking", allocation.pk)
