"""What troubles a group, and what deserves a second look."""

from django.http import HttpResponse
from django.shortcuts import render

from assignments.language import current_language
from assignments.models import Assignment
from grading.cell_names import cell_name
from grading.insight.survey import survey
from grading.services.worksheets import present_worksheet
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import InsightFilter
from mechgrade.web.pages import page_of

_NAMED_CELLS = 6


@allow(Who.STAFF, Assignment, "course")
def insight(request: Request, assignment: Assignment) -> HttpResponse:
    form = InsightFilter(request.GET, assignment.course)
    found = survey(assignment, form.chosen("group"), first_attempts=bool(form.chosen("attempt")))
    page, pairs = page_of(request, found.pairs), []
    for pair in page:
        worksheet = present_worksheet(pair.first.problem)
        pairs.append(
            (pair, [cell_name(worksheet, cell, current_language()) for cell in pair.cells[:_NAMED_CELLS]])
        )
    context = {
        "assignment": assignment,
        "filter": form,
        "common_errors": found.common_errors,
        "page": page,
        "pairs": pairs,
        "wrong_variants": found.wrong_variants,
        "copies": found.copies,
        "remarks": list(found.remarks.items()),
    }
    return render(request, "course/insight.html", context)
