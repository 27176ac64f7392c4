"""Searches all that a student can fetch for reference values, tolerance bands and errors in per cent."""

import io
import re
from zipfile import ZipFile

import pytest
from django.urls import reverse
from pypdf import PdfReader

from assignments.catalogue import bundled_tasks
from assignments.worksheets import worksheet_for
from tests import factories
from tests.routes import World, all_routes

_NUMBER = re.compile(r"(?<![\w.,-])-?(\d+(?:[.,]\d+)?)(?![\w]|[.,]\d)")
_GEOMETRY = re.compile(r"<svg.*?</svg>", re.DOTALL)
# One task of each type, and a second linkage, whose groups are of other kinds.
TASKS = sorted({"1", "4", *(code for code, task in bundled_tasks().items() if task.type != "six-bar")})


def text_of(response):
    content = response.getvalue()
    if content.startswith(b"%PDF"):
        pdf = PdfReader(io.BytesIO(content))
        return " ".join([str(pdf.metadata), *(page.extract_text() for page in pdf.pages)])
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
    return {digits(float(number.replace(",", "."))) for number in _NUMBER.findall(text)}


def secrets_of(world):
    """Those with four significant digits, since shorter ones turn up by chance."""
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
    # The year and the task's own data are no secret.
    known |= {
        world.submission.submitted_at.year,
        *numbers_in(world.allocation.problem.task.model_dump_json()),
    }
    return {x for x in secrets - known if x > 1e-6 and float(f"{x:.3g}") != x}


def found_by_route(client, world, secrets, queries=("",)):
    found = {}
    for route in all_routes():
        for query in queries:
            response = client.get(world.address(route) + query)
            if leaked := numbers_in(text_of(response)) & secrets:
                found[route.name] = leaked
    return found


def wrong_work(allocation):
    """Every number is off, by a factor that differs from cell to cell."""
    worksheet = worksheet_for(allocation.problem)
    return {
        cell: float(f"{worksheet.reference[cell] * (1.31 + index % 7 / 9):.3g}")
        for index, cell in enumerate(worksheet.cells)
        if worksheet.quantity_of(cell).kind == "number"
    }


@pytest.mark.parametrize("task", TASKS)
def test_nothing_leaks_until_release(client, course, task):
    allocation = factories.make_allocation(factories.make_assignment(course, [task]))
    values = wrong_work(allocation)
    factories.make_submission(allocation, {cell: 2 * value for cell, value in values.items()})
    world = World(allocation, values)
    secrets = secrets_of(world)
    # The staff's editions, once stored, must not be served to the student.
    client.force_login(world.instructor)
    assert (
        numbers_in(text_of(client.get(reverse("report", args=[world.submission.pk]) + "?answers"))) & secrets
    )

    client.force_login(world.student)
    for language in ("uk", "en"):
        client.post(reverse("choose-language"), {"language": language})
        assert found_by_route(client, world, secrets, ("", "?answers")) == {}

    world.release()
    assert found_by_route(client, world, secrets).keys() >= {"result", "report", "solution", "solution-pdf"}


def test_releasing_one_stage_gives_away_no_other(client, course):
    whole = World(factories.make_allocation(factories.make_assignment(course)))
    worksheet = worksheet_for(whole.allocation.problem)
    first, *_, last = (section.key for section in worksheet.sections)
    later = {digits(worksheet.reference[c]) for q in worksheet.in_section(last) for c in q.cells}
    later = {x for x in later if x > 1e-6 and float(f"{x:.3g}") != x}
    later |= {digits(worksheet.reference[cell]) for cell in ("v_B@3", "J_flywheel")}
    stage = factories.make_assignment(course, policy={"sections": [first]})
    world = World(factories.make_allocation(stage))
    world.release()
    client.force_login(world.student)
    assert found_by_route(client, world, later) == {}

    whole.release()
    client.force_login(whole.student)
    assert "solution" in found_by_route(client, whole, later)
