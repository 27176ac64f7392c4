"""The symbols that students explain in the preview, for the instructor to accept for the whole course."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Course, CourseSymbol
from grading.services import symbols
from mechgrade.web.access import Request, Who, allow


@allow(Who.INSTRUCTOR, Course)
def overview(request: Request, course: Course) -> HttpResponse:
    if request.method == "POST" and "text" in request.POST:
        task_type, text, key = (request.POST.get(name, "") for name in ("type", "text", "key"))
        symbols.accept(course, task_type, text, key, request.user)
        messages.success(
            request, _("“%(symbol)s” is accepted for files that come from now on.") % {"symbol": text}
        )
        return redirect("course-symbols", course.pk)
    accepted = list(course.symbols.all())
    names = symbols.quantity_names(course) if accepted else {}
    context = {
        "course": course,
        "proposals": symbols.proposals(course),
        "accepted": [(symbol, names.get(symbol.key, "—")) for symbol in accepted],
    }
    return render(request, "course/symbols.html", context)


@allow(Who.INSTRUCTOR, CourseSymbol)
@require_POST
def withdraw(request: Request, symbol: CourseSymbol) -> HttpResponse:
    symbols.withdraw(symbol, request.user)
    return redirect("course-symbols", symbol.course_id)
