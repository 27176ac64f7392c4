"""Searches all that a student can fetch for reference values, tolerance bands and errors in per cent."""

import io
import re
from itertools import count
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management.color import no_style
from django.db import connection, transaction
from django.urls import reverse
from pypdf import PdfReader

from assignments.catalogue import bundled_tasks
from assignments.worksheets import worksheet_for
from grading.services.uploading import confirm, receive
from mechgrade.web.access import Who
from mechgrade.web.student.answer_grid import FIELD
from tests import factories
from tests.grading.reading.writers import as_docx, as_pdf
from tests.routes import World, all_routes
from tests.selection import sampled

_NUMBER = re.compile(r"(?<![\w.,-])-?(\d+(?:[.,]\d+)?)(?![\w]|[.,]\d)")
_GEOMETRY = re.compile(r"<svg.*?</svg>", re.DOTALL)
# The API gives times such as 04:49:30.630, whose seconds would now and then equal a secret.
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+")
_MARKED = {"result", "report", "marked-file", "marked-workbook", "api-result", "api-report"}
# One task of each type, and a second linkage, whose groups are of other kinds.
TASKS = sorted({"1", "4", *(code for code, task in bundled_tasks().items() if task.type != "six-bar")})


@pytest.fixture(autouse=True)
def _count_from_one(db, monkeypatch):
    """Pages show ids and numbered names, and after enough other tests one of those would equal a secret."""
    monkeypatch.setattr(factories, "_numbers", count(1))
    sequences = connection.introspection.sequence_list()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_by_name_sql(no_style(), sequences):
            cursor.execute(statement)


@pytest.fixture(autouse=True)
def _with_the_api(settings):
    settings.API_ENABLED = True


def text_of(response):
    content = response.getvalue()
    if response.get("Content-Type") == "image/jpeg":
        # A page of the student's own attachment.
        return ""
    if content.startswith(b"%PDF"):
        pdf = PdfReader(io.BytesIO(content))
        notes = [
            str(note.get_object().get("/Contents")) for page in pdf.pages for note in page.annotations or ()
        ]
        return " ".join([str(pdf.metadata), *notes, *(page.extract_text() for page in pdf.pages)])
    if content.startswith(b"PK"):
        with ZipFile(io.BytesIO(content)) as archive:
            parts = [archive.read(name).decode(errors="replace") for name in archive.namelist()]
        # Cells, comments and formulas, hidden or not; the attributes hold only widths and colours.
        return re.sub(r"<[^>]*>", " ", " ".join(parts))
    # A drawing's coordinates are noise here, but its lettering counts.
    return _GEOMETRY.sub(lambda svg: re.sub(r"<[^>]*>", " ", svg[0]), content.decode())


def digits(value):
    return float(f"{abs(value):.4g}")


def numbers_in(text):
    return {digits(float(number.replace(",", "."))) for number in _NUMBER.findall(_TIMESTAMP.sub(" ", text))}


def secrets_of(world):
    worksheet = worksheet_for(world.allocation.problem)
    secrets, known = set(), set()
    for cell, mark in world.submission.run.marks.cells.items():
        if isinstance(mark.expected, float) and mark.expected:
            unit = worksheet.quantity_of(cell).unit
            values = [mark.expected, worksheet.reference[cell], *(mark.accepted_range or ())]
            secrets |= {digits(x) for value in values for x in (value, unit.from_si(value))}
            if isinstance(mark.value, float):
                secrets.add(digits(100 * (mark.value / mark.expected - 1)))
                known |= {digits(mark.value), digits(unit.from_si(mark.value))}
    return telling(secrets - known, world)


def telling(values, world):
    """Those with four significant digits, since shorter ones turn up by chance."""
    # The year, the student's own scores and the task's own data are no secret.
    given = {
        *(digits(submission.run.score) for submission in world.allocation.submissions.exclude(run=None)),
        world.submission.submitted_at.year,
        *numbers_in(world.allocation.problem.task.model_dump_json(indent=1)),
    }
    return {x for x in values - given if x > 1e-6 and float(f"{x:.3g}") != x}


def replies(client, world, query=""):
    """To a visit of every route in the URL list."""
    return [(route.name, client.get(world.address(route) + query)) for route in all_routes()]


def replies_to_forms(client, world):
    """Every route that is the student's alone is sent the fields of all the forms. Each is then undone."""
    cell = next(cell for cell, mark in world.submission.run.marks.cells.items() if mark.verdict == "wrong")
    table = "quantity,position,value\n{},{},7".format(*cell.partition("@")[::2])
    fields = {FIELD + cell: "7", "block": table, "pasted": table, "cell": cell, "message": "Please look."}
    for route in all_routes():
        if route.view.access.who is Who.OWNER:
            fields["file"] = SimpleUploadedFile("table.csv", table.encode())
            with transaction.atomic():
                yield route.name, client.post(world.address(route), fields, follow=True)
                transaction.set_rollback(True)


def leaks(named_replies, secrets):
    found = ((name, numbers_in(text_of(reply)) & secrets) for name, reply in named_replies)
    return {name: numbers for name, numbers in found if numbers}


def wrong_work(allocation):
    """Every number is off, by a factor that differs from cell to cell."""
    worksheet = worksheet_for(allocation.problem)
    return {
        cell: float(f"{worksheet.reference[cell] * (1.31 + index % 7 / 9):.3g}")
        for index, cell in enumerate(worksheet.cells)
        if worksheet.quantity_of(cell).kind == "number"
    }


@pytest.mark.parametrize("task", sampled(TASKS, quick=["1", "cutter-error"]))
def test_nothing_leaks_until_release(client, course, task):
    allocation = factories.make_allocation(factories.make_assignment(course, [task]))
    values = wrong_work(allocation)
    factories.make_submission(allocation, {cell: 2 * value for cell, value in values.items()})
    world = World(allocation, values)
    secrets = secrets_of(world)
    # The staff's editions, once stored, must not be served to the student.
    factories.sign_in_with_token(client, world.instructor)
    marked = {name: reverse(name, args=[world.submission.pk]) for name in _MARKED}
    assert leaks([("report", client.get(marked["report"] + "?answers"))], secrets)

    factories.sign_in_with_token(client, world.student)
    for language, query in (("uk", "?answers=1"), ("en", "")):
        client.post(reverse("choose-language"), {"language": language})
        seen = replies(client, world, query)
        assert leaks(seen, secrets) == {}
        # A refusal has no secrets, so it must be the pages themselves that were searched.
        refused = {name for name, reply in seen if reply.status_code not in (200, 405)}
        assert refused & _students_routes() == {"solution", "solution-pdf"}
    assert leaks(replies_to_forms(client, world), secrets) == {}

    # The same search finds them once they are released.
    world.release()
    assert leaks([(name, client.get(address)) for name, address in marked.items()], secrets).keys() == _MARKED


@pytest.mark.parametrize("write", [as_docx, as_pdf])
def test_a_marked_report_leaks_nothing_until_release(client, course, write):
    allocation = factories.make_allocation(factories.make_assignment(course, ["1"]))
    worksheet = worksheet_for(allocation.problem)
    values = {cell: value for cell, value in wrong_work(allocation).items() if cell.startswith("v_")}
    world = World(allocation)
    rows = [[cell, worksheet.quantity_of(cell).unit.from_si(value)] for cell, value in values.items()]
    world.submission = confirm(receive(allocation, write([rows]), "report"))
    factories.run_jobs()
    world.submission.refresh_from_db()
    secrets, address = secrets_of(world), reverse("marked-file", args=[world.submission.pk])
    for user in (world.instructor, world.student):
        client.force_login(user)
        reply = client.get(address + "?answers")
        assert "✗" in text_of(reply)
        assert leaks([("marked-file", reply)], secrets) == {}
    assert address in client.get(reverse("result", args=[world.submission.pk])).text
    world.release()
    assert leaks([("marked-file", client.get(address))], secrets)


def test_releasing_one_stage_gives_away_no_other(client, course):
    allocation = factories.make_allocation(factories.make_assignment(course, policy={"sections": ["cam"]}))
    worksheet = worksheet_for(allocation.problem)
    numbers = {"cam": set(), "others": set()}
    for cell, value in worksheet.reference.items():
        if cell in worksheet.cells and isinstance(value, float):
            quantity = worksheet.quantity_of(cell)
            numbers["cam" if quantity.section == "cam" else "others"] |= {
                digits(quantity.unit.from_si(value))
            }
    world = World(allocation)
    others = telling(numbers["others"] - numbers["cam"], world)
    world.release()
    factories.sign_in_with_token(client, world.student)
    seen = replies(client, world)
    assert leaks(seen, telling(numbers["cam"], world)).keys() >= {"solution", "solution-pdf"}
    assert leaks(seen, others) == {}


def _students_routes():
    return {route.name for route in all_routes() if route.view.access.who in (Who.OWNER, Who.OWNER_OR_STAFF)}
