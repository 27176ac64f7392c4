"""What troubles a group, and what deserves a second look."""

from django.http import HttpResponse
from django.shortcuts import render

from assignments.access import Request, Who, allow
from assignments.language import current_language
from assignments.models import Assignment
from assignments.worksheets import worksheet_for
from grading.cell_names import cell_name
from grading.forms.filters import InsightFilter
from grading.insight.survey import survey
from grading.views.course.pages import page_of

_NAMED_CELLS = 6


@allow(Who.STAFF, Assignment, "course")
def insight(request: Request, assignment: Assignment) -> HttpResponse:
    form = InsightFilter(request.GET, assignment.course)
    found = survey(assignment, form.chosen("group"), first_attempts=bool(form.chosen("attempt")))
    page, pairs = page_of(request, found.pairs), []
    for pair in page:
        worksheet = worksheet_for(pair.first.problem)
        pairs.append(
            (pair, [cell_name(worksheet, cell, current_language()) for cell in pair.cells[:_NAMED_CELLS]])
        )
    context = {
        "assignment": assignment,
        "filter": form,
        "troubles": found.troubles,
        "page": page,
        "pairs": pairs,
        "strays": found.strays,
        "remarks": list(found.remarks.items()),
    }
    return render(request, "course/insight.html", context)
