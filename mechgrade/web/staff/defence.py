"""Defence sheets. Even the questions are for staff alone, who hand them over at the defence."""

from django.http import HttpResponse
from django.shortcuts import render

from assignments.language import current_language
from assignments.models import Allocation
from assignments.sheets.defence import defence_pdf
from grading.services.defending import defence_sheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, download

_RELATED = ("assignment", "enrolment__student", "enrolment__group", "variant__task")


@allow(Who.STAFF, Allocation, *_RELATED)
def sheet(request: Request, allocation: Allocation) -> HttpResponse:
    context = {"allocation": allocation, "sheet": defence_sheet_of(allocation, current_language())}
    return render(request, "staff/defence.html", context)


@allow(Who.STAFF, Allocation, *_RELATED)
def sheet_pdf(request: Request, allocation: Allocation) -> HttpResponse:
    language, with_answers = current_language(), "answers" in request.GET
    pdf = defence_pdf([defence_sheet_of(allocation, language)], language, with_answers=with_answers)
    return download(pdf, f"defence-{allocation.variant.label}{'-answers' * with_answers}.pdf", PDF)
