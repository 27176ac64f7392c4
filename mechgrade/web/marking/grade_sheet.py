"""The grade sheet to sign: its particulars, who has no grade yet, and its files."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from assignments.language import current_language
from assignments.models import Course
from assignments.text import Text, UserError
from grading.gradebook.book import Filters, Gradebook, load_gradebook
from grading.gradebook.signing import grade_sheets
from grading.gradebook.signing_pdf import as_pdf
from grading.gradebook.signing_xlsx import as_xlsx
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, XLSX, download
from mechgrade.web.marking.forms import GradeSheetForm

# These are the same from sheet to sheet, so they are offered again until the person signs out.
_REMEMBERED = ("institution", "faculty", "term", "examiner", "head")
_KINDS = {"pdf": (as_pdf, PDF), "xlsx": (as_xlsx, XLSX)}
_NOBODY = Text("Тут немає жодного студента.", "There are no students here.")


@allow(Who.STAFF, Course)
def page(request: Request, course: Course) -> HttpResponse:
    usual = {"examiner": str(request.user), "day": timezone.localdate().isoformat()}
    form = GradeSheetForm(usual | request.session.get("grade_sheet", {}) | request.GET.dict(), course)
    return _page(request, form)


@allow(Who.STAFF, Course)
def file(request: Request, course: Course, kind: str) -> HttpResponse:
    form, language = GradeSheetForm(request.GET, course), current_language()
    if not form.is_valid():
        return _page(request, form)
    request.session["grade_sheet"] = {x: form.cleaned_data[x] for x in _REMEMBERED if x in request.GET}
    sheets = grade_sheets(_book(form), form.particulars, language)
    if not sheets:
        raise UserError(_NOBODY)
    write, content_type = _KINDS[kind]
    return download(write(sheets, language), f"grade-sheet.{kind}", content_type)


def _book(form: GradeSheetForm) -> Gradebook:
    return load_gradebook(form.course, Filters(form.chosen("assignment"), form.chosen("group")))


def _page(request: Request, form: GradeSheetForm) -> HttpResponse:
    book = _book(form)
    context = {
        "course": form.course,
        "form": form,
        "count": len(book.rows),
        "unsettled": [row for row in book.rows if row.is_unsettled],
        "lowered": [row for row in book.rows if not row.is_unsettled and row.total != row.closing_total],
    }
    return render(request, "marking/grade_sheet.html", context)
