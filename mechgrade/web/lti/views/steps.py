"""From a verified launch to the right page. Each step asks only if it must, and needs no cookie."""

import secrets
from datetime import timedelta
from typing import Any

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation

from assignments.models import Allocation, Assignment, User
from assignments.text import Text, UserError
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.lti import connecting, keys, people
from mechgrade.web.lti.claims import DEEP_LINKING, LTI, PICKED
from mechgrade.web.lti.client import COLUMN_TAG
from mechgrade.web.lti.forms import AssignmentForm, CodeForm
from mechgrade.web.lti.models import Context, Member
from mechgrade.web.lti.verifying import Visit
from mechgrade.web.lti.views.framing import frame_page, is_framed, refusal

# After this the platform must vouch for them again.
_SESSION_LIFE = timedelta(hours=12)

_NO_ROLE = Text(
    "За даними платформи, у цьому курсі ви не студент і не викладач.",
    "The platform says that you are neither a student nor a teacher of this course.",
)
_TEACHERS_ONLY = Text("Обрати роботу може лише викладач.", "Only a teacher can choose the assignment.")
_NOT_READY = Text(
    "Викладач ще не пов’язав цю діяльність із роботою в mechgrade. Для цього йому досить її відкрити.",
    "Your teacher has not tied this activity to an assignment in mechgrade yet. They do so by opening it.",
)
_WAITING = Text(
    "Викладач має підтвердити, хто ви у списку групи. Він уже бачить ваш запит. "
    "Після цього відкрийте діяльність ще раз.",
    "Your teacher must confirm who you are on the group list, and can see your request now. "
    "After that, open the activity again.",
)
_NOT_OPEN = Text("Цю роботу ще не відкрито для студентів.", "This assignment is not open to students yet.")
_ARCHIVED = Text("Цей курс mechgrade вже в архіві.", "This mechgrade course has been archived.")
_CLOSED = Text(
    "Ваш доступ до цього курсу в mechgrade закрито. Зверніться до викладача.",
    "Your access to this course in mechgrade is closed. Ask your teacher.",
)


def next_step(request: HttpRequest, visit: Visit) -> HttpResponse:
    message = visit.message
    context = visit.registration.contexts.filter(key=message.context_key).first()
    if context:
        connecting.note_launch(context, message)
        people.drop_other_roles(context, message)
    with translation.override(message.language):
        try:
            return _teacher(request, visit, context) if message.teaches else _student(request, visit, context)
        except UserError as error:
            # Or the next person at this computer could finish it.
            visit.end()
            return refusal(request, error)


def _student(request: HttpRequest, visit: Visit, context: Context | None) -> HttpResponse:
    message = visit.message
    if not message.studies:
        raise UserError(_NO_ROLE)
    if message.is_picking:
        raise UserError(_TEACHERS_ONLY)
    if not (context and (link := connecting.link_of(context, message))):
        raise UserError(_NOT_READY)
    if not context.course.archived_at:
        [member] = people.admit_students(context, [message], message.language)
    elif known := context.members.filter(sub=message.sub, is_staff=False).exclude(user=None).first():
        member = known
    else:
        raise UserError(_ARCHIVED)
    if member.user is None:
        raise UserError(_WAITING)
    if not link.assignment.is_shown:
        raise UserError(_NOT_OPEN)
    if not context.course.enrolments.filter(student=member.user, is_active=True).exists():
        raise UserError(_CLOSED)
    own = Allocation.objects.filter(assignment=link.assignment, enrolment__student=member.user).first()
    return _sign_in(request, visit, member.user, reverse("work", args=[own.pk]) if own else reverse("home"))


def _teacher(request: HttpRequest, visit: Visit, context: Context | None) -> HttpResponse:
    message = visit.message
    member = people.admit_teacher(context, message) if context else None
    if context and context.course.archived_at and not (member and connecting.link_of(context, message)):
        raise UserError(_ARCHIVED)
    if member is None:
        code = CodeForm(request.POST if "code" in request.POST else None)
        if not (member := _introduce(request, visit, context, code)):
            return _page(request, visit, "code", form=code, is_connected=context is not None)
    context = member.context
    link = None if message.is_picking else connecting.link_of(context, message)
    if link is None:
        form = AssignmentForm(request.POST if "assignment" in request.POST else None, context.course)
        if not form.is_valid():
            form.suggest(message.link_title)
            return _page(request, visit, "choose", form=form, course=context.course)
        if message.is_picking:
            return _reply(request, visit, form.cleaned_data["assignment"])
        link = connecting.bind(context, message, form.cleaned_data["assignment"])
    assert member.user
    return _sign_in(request, visit, member.user, reverse("assignment", args=[link.assignment_id]))


def _introduce(request: HttpRequest, visit: Visit, context: Context | None, form: CodeForm) -> Member | None:
    if context and "as_assistant" in request.POST:
        return people.join_staff(context, visit.message, None, visit.message.language)
    if form.is_valid():
        with refusal_on(form):
            return connecting.pair(visit.registration, visit.message, form.cleaned_data["code"])
    return None


def _reply(request: HttpRequest, visit: Visit, assignment: Assignment) -> HttpResponse:
    """The picker's answer. It has no address, so the activity keeps the tool that the teacher started from."""
    registration, message = visit.registration, visit.message
    item = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "custom": {PICKED: str(assignment.pk)},
        "lineItem": {"scoreMaximum": 100, "label": assignment.title, "tag": COLUMN_TAG},
        "window": {"targetName": "_blank"},
    }
    claims = {
        "iss": registration.client_id,
        "aud": registration.platform.issuer,
        "nonce": secrets.token_hex(16),
        LTI + "version": "1.3.0",
        LTI + "message_type": "LtiDeepLinkingResponse",
        LTI + "deployment_id": registration.deployment_id,
        DEEP_LINKING + "content_items": [item],
    }
    if message.return_data is not None:
        claims[DEEP_LINKING + "data"] = message.return_data
    visit.end()
    return _page(request, visit, "reply", token=keys.signed(claims))


def _sign_in(request: HttpRequest, visit: Visit, user: User, destination: str) -> HttpResponse:
    if not user.is_active:
        raise UserError(_CLOSED)
    if is_framed(request):
        return _page(request, visit, "open", account=user)
    visit.end()
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
    request.session.set_expiry(_SESSION_LIFE)
    return redirect(destination)


def _page(request: HttpRequest, visit: Visit, template: str, **context: Any) -> HttpResponse:
    origins = visit.registration.platform.origins
    return frame_page(request, template, origins, ticket=visit.ticket, launch=visit.message, **context)
