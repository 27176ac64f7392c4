"""A student's notices, and the announcements that staff make."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from assignments.models import Announcement, Course
from assignments.services import notices
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.form_fields import reason_field
from mechgrade.web.pages import page_of, posted


class AnnouncementForm(forms.Form):
    text = reason_field(gettext_lazy("Announcement"))

    def __init__(self, data: Any, course: Course) -> None:
        super().__init__(data)
        self.fields["group"] = forms.ModelChoiceField(
            course.groups.all(), label=_("For whom"), required=False, empty_label=_("The whole course")
        )


@allow(Who.SIGNED_IN)
def own(request: Request) -> HttpResponse:
    """Those that it shows count as read."""
    page = page_of(request, notices.notices_of(request.user).select_related("enrolment__course"))
    notices.mark_read(page)
    return render(request, "notices.html", {"page": page})


@allow(Who.STAFF, Course)
def announcements(request: Request, course: Course) -> HttpResponse:
    form = AnnouncementForm(posted(request), course)
    if form.is_valid():
        notices.announce(course, form.cleaned_data["group"], form.cleaned_data["text"], request.user)
        messages.success(request, _("The students have been told."))
        return redirect("announcements", course.pk)
    page = page_of(request, course.announcements.select_related("group", "author"))
    return render(request, "course/announcements.html", {"course": course, "form": form, "page": page})


@allow(Who.STAFF, Announcement)
@require_POST
def withdraw(request: Request, announcement: Announcement) -> HttpResponse:
    notices.withdraw(announcement, request.user)
    return redirect("announcements", announcement.course_id)
