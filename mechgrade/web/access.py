"""Every view says here who may see it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import wraps
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers

from assignments.models import Course, StaffMember, User
from assignments.text import Text, UserError
from mechgrade.web.kept_work import keep_work

View = Callable[..., HttpResponseBase]

_ARCHIVED = Text(
    "Курс в архіві, тому в ньому нічого не можна змінити. Повернути його з архіву може викладач.",
    "The course is archived, so nothing in it can be changed. Its instructor can take it out of the archive.",
)


class Who(Enum):
    ANYONE = "anyone"
    SIGNED_IN = "anyone who is signed in"
    COURSE_CREATOR = "those who may create courses"
    OPERATOR = "those who run the installation"
    # The rest are about the object that the URL's `pk` names.
    OWNER = "the student whose work it is"
    OWNER_OR_STAFF = "that student, and the course's staff"
    STAFF = "the course's instructors and assistants"
    INSTRUCTOR = "the course's instructors"


_ROLES = {
    Who.OWNER: {"owner"},
    Who.OWNER_OR_STAFF: {"owner", "assistant", "instructor"},
    Who.STAFF: {"assistant", "instructor"},
    Who.INSTRUCTOR: {"instructor"},
}


@dataclass(frozen=True)
class Access:
    who: Who
    model: type[Model] | None


class Request(HttpRequest):
    """What a view behind `allow` receives."""

    user: User
    # Towards the view's object: "owner", "assistant" or "instructor"; empty if the view has no object.
    role: str
    # The course is archived and this view would refuse a form, so its page offers none.
    is_read_only: bool
    # An instructor, in a course that can be changed.
    may_manage: bool


def allow(
    who: Who, model: type[Model] | None = None, *related: str, in_archive: bool = False
) -> Callable[[View], View]:
    """Guards a view, and leaves the rule on it as `view.access`.

    With a `model`, the URL's `pk` is replaced by that object, loaded along with `related`. The model needs a
    `course_id`, and an `owner_id` if students may see it. To those with no part in it, it does not exist.
    An archived course takes no form, unless the view is declared `in_archive`.
    """
    if (who in _ROLES) != (model is not None):
        raise TypeError(f"{who} {'needs a' if model is None else 'takes no'} model")

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, **arguments: Any) -> HttpResponseBase:
            request.role, request.is_read_only = "", False
            if who is not Who.ANYONE and not request.user.is_authenticated:
                return keep_work(request) or redirect_to_login(_way_back(request))
            if who is Who.COURSE_CREATOR and not request.user.is_instructor:
                raise PermissionDenied
            if who is Who.OPERATOR and not request.user.is_superuser:
                raise PermissionDenied
            subjects: list[Any] = []
            if model:
                objects = model._default_manager.all()
                objects = objects.select_related(*related) if related else objects
                subjects.append(get_object_or_404(objects, pk=arguments.pop("pk")))
                request.role = _admitted_role(request.user, subjects[0], who)
                request.is_read_only = not in_archive and _is_archived(subjects[0].course_id)
                if request.is_read_only and request.method not in ("GET", "HEAD"):
                    raise UserError(_ARCHIVED)
            request.may_manage = request.role == "instructor" and not request.is_read_only
            response = view(request, *subjects, **arguments)
            # Computer rooms are shared, so the browser keeps nothing for the next person.
            if not response.has_header("Cache-Control"):
                add_never_cache_headers(response)
            return response

        guarded.access = Access(who, model)  # type: ignore[attr-defined]
        return guarded

    return decorate


def staff_role(user: User, course_id: int | None) -> str | None:
    """Either "instructor" or "assistant"; `None` for everyone else."""
    return StaffMember.objects.filter(user=user, course=course_id).values_list("role", flat=True).first()


def _way_back(request: HttpRequest) -> str:
    """Where signing in leads. A form's address may take nothing but the form, so that is the page it was on."""
    if request.method != "POST":
        return request.get_full_path()
    page = urlsplit(request.headers.get("Referer", ""))
    return page._replace(scheme="", netloc="").geturl() if page.netloc == request.get_host() else "/"


def _is_archived(course_id: int | None) -> bool:
    return Course.objects.filter(pk=course_id or 0, archived_at__isnull=False).exists()


def _admitted_role(user: User, subject: Any, who: Who) -> str:
    is_owner = getattr(subject, "owner_id", None) == user.pk
    role = "owner" if is_owner else staff_role(user, subject.course_id)
    if role is None:
        raise Http404
    if role not in _ROLES[who]:
        raise PermissionDenied
    return role
