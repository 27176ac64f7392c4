"""What the course's views share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from assignments.models import Course

_PAGE_SIZE = 100


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def page_of(request: HttpRequest, items: Sequence[Any] | QuerySet[Any]) -> Page[Any]:
    return Paginator(items, _PAGE_SIZE).get_page(request.GET.get("page"))


def form_page(
    request: HttpRequest, course: Course | None, title: str, button: str, back: str, **context: Any
) -> HttpResponse:
    """A page of one `form`, or of one question to confirm, with an optional `intro`."""
    context |= {"course": course, "title": title, "button": button, "back": back}
    return render(request, "course/form.html", context)
