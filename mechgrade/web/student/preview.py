"""What we read: the step between an upload and an attempt. It shows no verdicts."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.text import Text, UserError
from assignments.throttle import Throttled, throttle
from assignments.typesetting.notation import format_number, to_plain
from assignments.worksheets import Quantity, Worksheet, split_cell
from assignments.worksheets.positions import Position
from grading.models import Submission, Upload
from grading.reading import PassedOver
from grading.reading.corrections import editable
from grading.reading.queries import queries
from grading.services import correcting, uploading
from grading.services.worksheets import worksheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.student.answer_grid import AnswerGrid, asked_quantities, typed_cells
from mechgrade.web.student.gaps import Gaps

CORRECTION_LIMIT = 120
CORRECTION_WINDOW = timedelta(minutes=10)
_WHICH_POSITION = Text(
    "Файл не називає положення цього числа. Виберіть його поруч із кнопкою.",
    "The file names no position for this number. Choose one beside the button.",
)
_RELATED = ("allocation__assignment", "allocation__enrolment", "allocation__variant__task")


@allow(Who.OWNER, Upload, *_RELATED)
def preview(request: Request, upload: Upload) -> HttpResponse:
    if submission := Submission.objects.filter(upload=upload).first():
        return redirect("result", submission.pk)
    if request.method != "POST":
        return render(request, "student/preview.html", _context(upload))
    try:
        _correct(request, upload)
    except UserError as error:
        return _refused(request, upload, error)
    messages.success(request, _("Your corrections are saved."))
    return redirect("preview", upload.pk)


@allow(Who.OWNER, Upload, *_RELATED)
@require_POST
def confirm(request: Request, upload: Upload) -> HttpResponse:
    """Corrections that come with it are kept, but no attempt is spent on a reading that nobody has seen."""
    try:
        if not Submission.objects.filter(upload=upload).exists() and _correct(request, upload):
            messages.warning(request, _("Nothing is handed in yet: look at what changed, and confirm again."))
            return redirect("preview", upload.pk)
        submission = uploading.confirm(upload)
    except UserError as error:
        return _refused(request, upload, error)
    if submission.upload_id != upload.pk:
        same = _("These are the same answers as in attempt %(number)s, so no new attempt was used.")
        messages.warning(request, same % {"number": submission.number})
    return redirect("result", submission.pk)


@allow(Who.OWNER_OR_STAFF, Submission, "upload", *_RELATED)
def reading(request: Request, submission: Submission) -> HttpResponse:
    """The same after handing in, for the record."""
    return render(request, "student/preview.html", _context(submission.upload) | {"submission": submission})


def _correct(request: Request, upload: Upload) -> bool:
    """Whether the result may surprise the student: lines were assigned, or typed text is unreadable."""
    typed = typed_cells(upload.allocation, request.POST) | _in_likely_unit(
        upload, request.POST.get("unit", "")
    )
    lines = _assigned(upload, request.POST) | _clicked(upload, request.POST)
    if not (typed or lines):
        return False
    throttle("correct", request.user.pk, CORRECTION_LIMIT, CORRECTION_WINDOW)
    before = upload.corrected
    for passed in correcting.correct(upload, typed, lines):
        still = _("“%(label)s” (%(source)s) still gives no value: %(reason)s.")
        reason = passed.reason[current_language()]
        messages.warning(request, still % {"label": passed.label, "source": passed.source, "reason": reason})
    after = upload.corrected
    if after == before:
        return False
    answers = upload.answers
    changed = (cell for cell, edit in after.cells.items() if edit != before.cells.get(cell))
    return after.lines != before.lines or any(cell in answers and answers[cell].problem for cell in changed)


def _assigned(upload: Upload, posted: QueryDict) -> dict[str, str]:
    quantities = {quantity.key: quantity for quantity in asked_quantities(upload.allocation)}
    chosen = {}
    for index, passed in enumerate(upload.remarks.passed_over):
        if passed.assignable and f"line:{index}" in posted:
            quantity = quantities.get(posted.get(f"line:{index}", ""))
            position = posted.get(f"position:{index}", "")
            chosen[passed.line] = _target(quantity, position) if quantity else ""
    return chosen


def _clicked(upload: Upload, posted: QueryDict) -> dict[str, str]:
    """The line whose button was pressed: to take an offered place, or to give one back."""
    remarks = upload.remarks
    dropped = {str(index): passed.line for index, passed in enumerate(remarks.passed_over)}.get(
        posted.get("drop", "")
    )
    if dropped:
        return {dropped: ""}
    index = posted.get("take", "")
    offer = {str(index): offer for index, offer in enumerate(remarks.offers)}.get(index)
    quantity = next((q for q in asked_quantities(upload.allocation) if offer and q.key == offer.key), None)
    if not (offer and quantity):
        return {}
    position = posted.get(f"at:{index}", "")
    if offer.needs_position and not position:
        raise UserError(_WHICH_POSITION)
    return {offer.line: _target(quantity, position)}


def _in_likely_unit(upload: Upload, key: str) -> dict[str, str]:
    """The numbers of a queried row, as if typed again with the unit that they were probably meant in."""
    answers = upload.answers
    for query in queries(asked_quantities(upload.allocation), answers) if key else ():
        if query.quantity.key == key and query.likely:
            shown = {cell: editable(query.quantity, answers.get(cell), "en") for cell in query.quantity.cells}
            return {
                cell: f"{text} {query.likely.symbol[current_language()]}"
                for cell, text in shown.items()
                if text
            }
    return {}


def _target(quantity: Quantity, position: str) -> str:
    if not (quantity.positions and position):
        return quantity.key
    if position not in map(str, quantity.positions):
        refusal = Text(
            "«{name}»: цю величину перевіряють лише в положеннях {positions}.",
            "“{name}” is asked for only at positions {positions}.",
        )
        name = Text(to_plain(quantity.name.uk), to_plain(quantity.name.en))
        raise UserError(refusal.format(name=name, positions=", ".join(map(str, quantity.positions))))
    return quantity.cells[list(map(str, quantity.positions)).index(position)]


def _refused(request: Request, upload: Upload, error: UserError) -> HttpResponse:
    context = _context(upload, typed_cells(upload.allocation, request.POST)) | {"refusal": error.text}
    return render(
        request, "student/preview.html", context, status=429 if isinstance(error, Throttled) else 400
    )


def _context(upload: Upload, typed: dict[str, str] | None = None) -> dict[str, object]:
    allocation, remarks, corrections = upload.allocation, upload.remarks, upload.corrected
    worksheet, asked = worksheet_of(allocation), asked_quantities(allocation)
    terms = allocation.terms
    passed = [
        (index, item, *_choice(worksheet, item, corrections.lines))
        for index, item in enumerate(remarks.passed_over)
    ]
    return {
        "upload": upload,
        "allocation": allocation,
        "remarks": remarks,
        "is_late": bool(terms.days_late(upload.changed_at)),
        "unconfirmable": uploading.why_unconfirmable(upload),
        "is_past_deadline": bool(terms.days_late(timezone.now())),
        "grid": AnswerGrid(allocation, upload.answers, corrections.cells, typed or {}),
        "unit_assumed": [quantity for quantity in asked if quantity.key in remarks.unit_assumed],
        "gaps": Gaps(asked, upload.answers, remarks, corrections),
        "queries": [
            (query, format_number(query.size, current_language())) for query in queries(asked, upload.answers)
        ],
        "passed_over": passed,
        "choices": [
            (section, [(q.key, _named(q)) for q in asked if q.section == section.key])
            for section in worksheet.chosen_sections(allocation.assignment.sections)
        ],
        "positions": sorted({position for quantity in asked for position in quantity.positions}),
    }


def _choice(
    worksheet: Worksheet, item: PassedOver, lines: dict[str, str]
) -> tuple[str, str, Position | None]:
    """The key, name and position that the student gave to a line."""
    key, position = split_cell(lines.get(item.line, "") if item.assignable else "")
    quantity = worksheet.quantities.get(key)
    return (key, _named(quantity), position) if quantity else ("", "", None)


def _named(quantity: Quantity) -> str:
    language = current_language()
    return to_plain(f"{quantity.symbol[language]} — {quantity.name[language]}")
