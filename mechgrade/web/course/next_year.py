"""Copying a course, and the archive."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assignments.models import Course
from assignments.text import Text, UserError
from grading.services.next_year import copy_course, set_archived
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.people import CourseForm
from mechgrade.web.pages import form_page, posted

_MAY_NOT_CREATE = Text(
    "Ваш обліковий запис не може створювати курси. Дозволити це може адміністратор.",
    "Your account may not create courses. The administrator can allow it.",
)


class CopyForm(CourseForm):
    archive = forms.BooleanField(label=gettext_lazy("Archive the old course"), required=False)


@allow(Who.INSTRUCTOR, Course, in_archive=True)
def copy(request: Request, course: Course) -> HttpResponse:
    if not request.user.is_instructor:
        raise UserError(_MAY_NOT_CREATE)
    form = CopyForm(posted(request), initial={"title": course.title})
    if course.archived_at:
        del form.fields["archive"]
    if form.is_valid():
        with transaction.atomic():
            made = copy_course(course, form.cleaned_data["title"], request.user)
            if form.cleaned_data.get("archive"):
                set_archived(course, True, request.user)
        messages.success(
            request, _("This is the copy. Its assignments are drafts: give them dates, and open them.")
        )
        return redirect("course", made.pk)
    intro = _(
        "The copy gets the staff, the schemes and the assignments with all their settings and rubrics. "
        "Students, groups, their work and all dates stay behind."
    )
    back = reverse("course", args=[course.pk])
    return form_page(
        request, course, _("Copy the course"), _("Copy the course"), back, form=form, intro=intro
    )


@allow(Who.INSTRUCTOR, Course, in_archive=True)
def archive(request: Request, course: Course, is_archived: bool) -> HttpResponse:
    back = reverse("course", args=[course.pk])
    if request.method == "POST":
        set_archived(course, is_archived, request.user)
        return redirect(back)
    if is_archived:
        title = _("Archive the course")
        intro = _(
            "Staff and students can still read all of it, but nobody can hand in or change anything. You can undo this."
        )
    else:
        title = _("Take out of the archive")
        intro = _("The course can be changed again, and work is taken where its dates allow.")
    return form_page(request, course, title, title, back, intro=intro)
