"""A course's first page, its settings and its groups."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assignments.models import Allocation, Course, Group
from assignments.rosters.entries import alphabetical
from assignments.services import courses
from assignments.services.activation import without_password
from assignments.services.removable import holds_work
from grading.models import Submission
from grading.services.rechecking import judged_differently
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.people import CourseForm, GroupForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, posted


@allow(Who.COURSE_CREATOR)
def new_course(request: Request) -> HttpResponse:
    form = CourseForm(posted(request))
    if form.is_valid():
        return redirect("course", courses.create_course(form.cleaned_data["title"], request.user).pk)
    return form_page(request, None, _("New course"), _("Create"), reverse("home"), form=form)


@allow(Who.STAFF, Course)
def overview(request: Request, course: Course) -> HttpResponse:
    students = course.enrolments.filter(is_active=True)
    handed_in = Q(
        allocations__enrolment__is_active=True, allocations__submissions__state=Submission.State.MARKED
    )
    assignments = course.assignments.annotate(handed_in=Count("allocations", filter=handed_in, distinct=True))
    differing = judged_differently(Submission.objects.filter(allocation__assignment__course=course))
    context = {
        "course": course,
        "judged_differently": set(differing.values_list("allocation__assignment", flat=True)),
        "assignments": assignments.order_by("created_at", "pk"),
        "students": students.count(),
        "not_activated": without_password(students).count(),
    }
    return render(request, "course/overview.html", context)


@allow(Who.INSTRUCTOR, Course)
def settings(request: Request, course: Course) -> HttpResponse:
    form = CourseForm(posted(request), initial={"title": course.title})
    if form.is_valid():
        courses.rename_course(course, form.cleaned_data["title"], request.user)
        messages.success(request, _("Saved."))
        return redirect("course", course.pk)
    back = reverse("course", args=[course.pk])
    is_empty = not holds_work(Allocation.objects.filter(assignment__course=course))
    delete = reverse("course-delete", args=[course.pk]) if is_empty else None
    return form_page(request, course, _("Course settings"), _("Save"), back, form=form, delete=delete)


@allow(Who.INSTRUCTOR, Course)
def delete(request: Request, course: Course) -> HttpResponse:
    if request.method == "POST":
        courses.delete_course(course)
        messages.success(request, _("Deleted."))
        return redirect("home")
    intro = _("Its assignments, edited schemes and list of students go with it. This cannot be undone.")
    back = reverse("course", args=[course.pk])
    return form_page(request, course, _("Delete the course?"), _("Delete"), back, intro=intro, danger=True)


@allow(Who.INSTRUCTOR, Course)
def groups(request: Request, course: Course) -> HttpResponse:
    form = GroupForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            courses.add_group(course, form.cleaned_data["name"], request.user)
            return redirect("groups", course.pk)
    listed = course.groups.annotate(size=Count("enrolments", filter=Q(enrolments__is_active=True)))
    context = {"course": course, "form": form, "groups": sorted(listed, key=lambda x: alphabetical(x.name))}
    return render(request, "course/groups.html", context)


@allow(Who.INSTRUCTOR, Group, "course")
def edit_group(request: Request, group: Group) -> HttpResponse:
    form, back = (
        GroupForm(posted(request), initial={"name": group.name}),
        reverse("groups", args=[group.course_id]),
    )
    if form.is_valid():
        with refusal_on(form):
            courses.rename_group(group, form.cleaned_data["name"], request.user)
            return redirect(back)
    delete = reverse("group-delete", args=[group.pk])
    return form_page(request, group.course, group.name, _("Save"), back, form=form, delete=delete)


@allow(Who.INSTRUCTOR, Group, "course")
def delete_group(request: Request, group: Group) -> HttpResponse:
    back = reverse("groups", args=[group.course_id])
    if request.method == "POST":
        courses.delete_group(group, request.user)
        return redirect(back)
    title, intro = _("Delete the group %(name)s?") % {"name": group}, _("Its students stay in the course.")
    return form_page(request, group.course, title, _("Delete"), back, intro=intro, danger=True)
