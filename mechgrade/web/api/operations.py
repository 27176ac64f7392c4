"""The API's operations. They are reached only through `gate`, so `pk` names a record that the caller may use.

Their docstrings are shown on the reference page.
"""

from collections.abc import Callable
from typing import Any, cast

from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils import timezone
from ninja import File, NinjaAPI, UploadedFile
from ninja.errors import ValidationError
from ninja.renderers import JSONRenderer
from ninja.security import HttpBearer

from assignments.documents import limits
from assignments.language import current_language
from assignments.models import Allocation, Course, Enrolment, User
from assignments.text import Text, UserError
from assignments.throttle import throttle
from grading.gradebook.book import in_list_order, load_gradebook
from grading.models import Submission, Upload
from grading.services import uploading
from grading.services.reporting import report_for
from mechgrade.web.access import Request
from mechgrade.web.api import replies, schemas
from mechgrade.web.api.gate import PREFIX, error
from mechgrade.web.downloads import PDF, download
from mechgrade.web.student.assignment import UPLOAD_LIMIT, UPLOAD_WINDOW

ERRORS = {
    400: "The request's body could not be read.",
    401: "The token is missing, wrong, revoked or out of date.",
    403: "Your role in the course does not allow this.",
    404: "There is no such thing, or it is not yours.",
    405: "The address takes another method.",
    409: "Understood, but refused: the work is closed, the file cannot be read, or it is not marked yet.",
    422: "A parameter is missing or of the wrong type.",
    429: "Too many uploads in a row.",
}
_NO_UPLOAD = Text(
    "Викладачі не надсилали такого файлу до цієї роботи.", "Staff have sent no such upload for this work."
)
_A_PDF = {"description": "The PDF", "content": {PDF: {"schema": {"type": "string", "format": "binary"}}}}


class Token(HttpBearer):
    """Declares the scheme in the OpenAPI document. The gate has checked the token by now."""

    def authenticate(self, request: HttpRequest, token: str) -> object:
        return request.user if request.user.is_authenticated else None


class _ReadableJson(JSONRenderer):
    json_dumps_params = {"ensure_ascii": False}


api = NinjaAPI(
    title="mechgrade", version="1", auth=Token(), renderer=_ReadableJson(), openapi_url=None, docs_url=None
)


def _operation(
    method: str, address: str, name: str, reply: Any, success: object = None
) -> Callable[[Any], Any]:
    errors = {status: {"description": meaning} for status, meaning in ERRORS.items()}
    return api.api_operation(
        [method],
        address,
        url_name=name,
        operation_id=name.removeprefix("api-").replace("-", "_"),
        response={200: reply, **dict.fromkeys(ERRORS, schemas.Error)},
        openapi_extra={"responses": errors | ({200: success} if success else {})},
    )


@api.exception_handler(ValidationError)
def _invalid(request: HttpRequest, fault: ValidationError) -> HttpResponse:
    return error(422, "; ".join(f"{each['loc'][-1]}: {each['msg']}" for each in fault.errors))


@_operation("GET", "/courses", "api-courses", list[schemas.Course])
def your_courses(request: Request) -> list[schemas.Course]:
    """Those that you teach or study in."""
    user = request.user
    roles = dict.fromkeys(user.enrolments.filter(is_active=True).values_list("course", flat=True), "student")
    roles |= dict(user.staff_roles.values_list("course", "role"))
    return [
        schemas.Course(id=x.pk, title=x.title, role=roles[x.pk], is_archived=bool(x.archived_at))
        for x in Course.objects.filter(pk__in=roles)
    ]


@_operation("GET", "/courses/{pk}/assignments", "api-assignments", list[schemas.Assignment])
def assignments(request: Request, pk: int) -> list[schemas.Assignment]:
    """For staff, with drafts. A student finds theirs in their work."""
    return [replies.assignment(each) for each in Course.objects.get(pk=pk).assignments.all()]


@_operation("GET", "/courses/{pk}/students", "api-students", list[schemas.Student])
def students(request: Request, pk: int) -> list[schemas.Student]:
    """For staff. By group, then name."""
    enrolments = Enrolment.objects.filter(course=pk).select_related("student", "group")
    return [replies.student(each) for each in in_list_order(list(enrolments))]


@_operation("GET", "/courses/{pk}/grades", "api-grades", list[schemas.StudentGrades])
def grades(request: Request, pk: int) -> list[schemas.StudentGrades]:
    """For staff. The gradebook, which leaves out drafts and students who have left."""
    book = load_gradebook(Course.objects.get(pk=pk))
    return [replies.student_grades(row, book.assignments) for row in book.rows]


@_operation("GET", "/work", "api-own-work", list[schemas.Work])
def your_work(request: Request) -> list[schemas.Work]:
    """Your assignments as a student, with your grades. Drafts and those that have not opened are left out."""
    own = Allocation.objects.filter(enrolment__student=request.user).order_by("pk")
    own = own.select_related("assignment__course", "enrolment", "variant")
    return [replies.work(each) for each in own if each.owner_id == request.user.pk]


@_operation("GET", "/work/{pk}", "api-work", schemas.Work)
def one_work(request: Request, pk: int) -> schemas.Work:
    """For its student and for staff, who find its id in the grades."""
    return replies.work(Allocation.objects.get(pk=pk))


@_operation("POST", "/work/{pk}/uploads", "api-upload", schemas.Upload)
def send_a_file(request: Request, pk: int, file: File[UploadedFile]) -> schemas.Upload:
    """For the student. The file is read, but nothing is handed in until it is confirmed."""
    throttle("upload", request.user.pk, UPLOAD_LIMIT, UPLOAD_WINDOW)
    return _receive(request, pk, file, staff=None)


@_operation("GET", "/uploads/{pk}", "api-preview", schemas.Upload)
def what_was_read(request: Request, pk: int) -> schemas.Upload:
    """For the student. It includes corrections made on the site."""
    return replies.upload(Upload.objects.get(pk=pk))


@_operation("POST", "/uploads/{pk}/confirm", "api-confirm", schemas.Result)
def hand_in(request: Request, pk: int) -> schemas.Result:
    """For the student. It uses an attempt, unless these answers are the latest attempt's. Safe to repeat."""
    return replies.result(uploading.confirm(Upload.objects.get(pk=pk)), request.role)


@_operation("POST", "/work/{pk}/staff-uploads", "api-staff-upload", schemas.Upload)
def send_a_file_for_a_student(request: Request, pk: int, file: File[UploadedFile]) -> schemas.Upload:
    """For staff, whom no deadline or limit of attempts stops. Lateness is counted from now."""
    return _receive(request, pk, file, staff=request.user)


@_operation("POST", "/work/{pk}/staff-confirm", "api-staff-confirm", schemas.Result)
def hand_in_for_a_student(request: Request, pk: int, upload: int) -> schemas.Result:
    """For staff. The upload must be one that staff sent: a student decides about their own."""
    found = Upload.objects.filter(allocation=pk, pk=upload).exclude(staff=None).first()
    if found is None:
        raise UserError(_NO_UPLOAD)
    return replies.result(uploading.confirm(found, request.user), request.role)


@_operation("GET", "/submissions/{pk}", "api-result", schemas.Result)
def result(request: Request, pk: int) -> schemas.Result:
    """For its student and for staff. While the state is queued, ask again in a few seconds."""
    return replies.result(Submission.objects.get(pk=pk), request.role)


@_operation("GET", "/submissions/{pk}/report", "api-report", None, success=_A_PDF)
def report(request: Request, pk: int, answers: bool = False) -> HttpResponse:
    """The feedback PDF. Staff get the student's edition, which is safe to pass on, unless they ask for answers."""
    submission = Submission.objects.get(pk=pk)
    reveal = submission.allocation.terms.is_released() or (request.role != "owner" and answers)
    with report_for(submission, current_language(), reveal).file.open("rb") as file:
        return download(file.read(), f"feedback-{submission.pk}.pdf", PDF)


def _receive(request: Request, pk: int, file: UploadedFile, staff: User | None) -> schemas.Upload:
    # The time spent waiting for a free thread is the server's, not the student's.
    arrived = request.META.get("mechgrade.arrived_at") or timezone.now()
    limits.check_size(file.size or 0)
    allocation = Allocation.objects.get(pk=pk)
    return replies.upload(uploading.receive(allocation, file.read(), file.name or "", arrived, staff))


def openapi_document() -> dict[str, Any]:
    return api.get_openapi_schema(path_prefix=f"/{PREFIX}")


# By route name, for the gate.
VIEWS = {pattern.name: pattern.callback for pattern in cast(list[URLPattern], api.urls[0])}
