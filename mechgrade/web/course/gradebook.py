"""The gradebook, and its exports, which follow the page's filters."""

from collections import Counter

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import render

from assignments.language import current_language
from assignments.models import Course
from grading.gradebook.archive import zipped_reports
from grading.gradebook.book import Gradebook, load_gradebook
from grading.gradebook.export import as_csv, as_xlsx
from grading.gradebook.scale import LETTERS
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import GradebookFilter
from mechgrade.web.downloads import XLSX, download
from mechgrade.web.pages import page_of


@allow(Who.STAFF, Course)
def gradebook(request: Request, course: Course) -> HttpResponse:
    form = GradebookFilter(request.GET, course)
    book = load_gradebook(course, form.filters)
    letters = Counter(row.total.letter for row in book.rows if row.total)
    context = {
        "course": course,
        "filter": form,
        "book": book,
        "page": page_of(request, book.rows),
        "letters": [(letter, letters[letter]) for letter in LETTERS],
    }
    return render(request, "course/gradebook.html", context)


@allow(Who.STAFF, Course)
def xlsx(request: Request, course: Course) -> HttpResponse:
    return download(as_xlsx(_filtered(request, course)), "gradebook.xlsx", XLSX)


@allow(Who.STAFF, Course)
def csv(request: Request, course: Course) -> HttpResponse:
    return download(as_csv(_filtered(request, course)), "gradebook.csv", "text/csv; charset=utf-8")


@allow(Who.STAFF, Course)
def reports(request: Request, course: Course) -> StreamingHttpResponse:
    return StreamingHttpResponse(
        zipped_reports(_filtered(request, course), current_language()),
        content_type="application/zip",
        headers={"Content-Disposition": 'attachment; filename="reports.zip"'},
    )


def _filtered(request: Request, course: Course) -> Gradebook:
    return load_gradebook(course, GradebookFilter(request.GET, course).filters)
