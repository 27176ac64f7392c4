"""A course's page of what is connected, who waits, and which grades have not arrived."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Course
from assignments.rosters.entries import alphabetical
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.lti import connecting, grades, keys, people, roster
from mechgrade.web.lti.forms import AssignmentForm, MatchForm
from mechgrade.web.lti.models import Context, Link, Member, Registration
from mechgrade.web.lti.views.entry import our_addresses
from mechgrade.web.pages import form_page, page_of, posted


@allow(Who.STAFF, Course)
def overview(request: Request, course: Course) -> HttpResponse:
    contexts = course.lti_contexts.select_related("registration__platform").annotate(
        waiting=Count("members", filter=Q(members__user=None))
    )
    arrived = Count("scores", filter=Q(scores__due_at=None, scores__problem=""))
    late = grades.not_arrived(course.pk).select_related("member__user", "link").order_by("link", "pk")
    is_on = Registration.objects.filter(is_approved=True).exists()
    context = {
        "course": course,
        "is_on": is_on,
        "code": connecting.new_code(course, request.user) if is_on and request.method == "POST" else "",
        "contexts": [
            (x, x.links.select_related("assignment").annotate(arrived=arrived), roster.is_being_read(x))
            for x in contexts
        ],
        "page": page_of(request, late),
        "ours": our_addresses(request),
        "public_key": keys.public_pem() if is_on else "",
    }
    return render(request, "lti/course.html", context)


@allow(Who.INSTRUCTOR, Context, "course", "registration")
def members(request: Request, context: Context) -> HttpResponse:
    form = MatchForm(posted(request), context)
    if form.is_valid():
        with refusal_on(form):
            people.confirm_students(context, form.choices, request.user)
            messages.success(request, _("Saved."))
            return redirect("lti-members", context.pk)
    matched = context.members.exclude(user=None).select_related("user")
    listed = sorted(matched, key=lambda member: (not member.is_staff, alphabetical(str(member.user))))
    shown = {"course": context.course, "connected": context, "form": form, "members": listed}
    return render(request, "lti/members.html", shown)


@allow(Who.INSTRUCTOR, Member, "context")
@require_POST
def unmatch(request: Request, member: Member) -> HttpResponse:
    people.unmatch(member, request.user)
    messages.success(request, _("Saved."))
    return redirect("lti-members", member.context_id)


@allow(Who.INSTRUCTOR, Context)
@require_POST
def read_roster(request: Request, context: Context) -> HttpResponse:
    roster.queue_reading(context)
    return redirect("lti-course", context.course_id)


@allow(Who.STAFF, Context, in_archive=True)
@require_POST
def send_again(request: Request, context: Context) -> HttpResponse:
    grades.send_again(context)
    messages.success(request, _("The grades are on their way."))
    return redirect("lti-course", context.course_id)


@allow(Who.INSTRUCTOR, Link, "context__course")
def change_link(request: Request, link: Link) -> HttpResponse:
    course = link.context.course
    form = AssignmentForm(posted(request), course, initial={"assignment": link.assignment_id})
    back = reverse("lti-course", args=[course.pk])
    if form.is_valid():
        connecting.point_at(link, form.cleaned_data["assignment"])
        return redirect(back)
    intro = _("Its grades will replace those that the activity has now.")
    return form_page(request, course, str(link), _("Save"), back, form=form, intro=intro)


@allow(Who.INSTRUCTOR, Context, "course", in_archive=True)
def disconnect(request: Request, context: Context) -> HttpResponse:
    if request.method == "POST":
        connecting.disconnect(context, request.user)
        return redirect("lti-course", context.course_id)
    intro = _("Students keep their accounts and work, but cannot come in from there, and no grade is sent.")
    back = reverse("lti-course", args=[context.course_id])
    return form_page(request, context.course, str(context), _("Disconnect"), back, intro=intro, danger=True)
