"""Each type, from allocation to the gradebook."""

import io
import random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from assignments.models import Allocation, dealing
from assignments.services.allocating import allocate
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from tests.assignments.types.designs.answers import marked, shown, with_verdict
from tests.factories import make_assignment, make_enrolment, workbook_of

# By type: a cell to spoil that nothing else follows from.
SPOILED = {"shifted-drive": "hc7", "reducer-drive": "T4", "turning-tool": "mu", "cutter-error": "delta_f1"}


@pytest.mark.parametrize("name", SPOILED)
def test_a_student_is_allocated_hands_in_and_is_in_the_gradebook(name, client, course, instructor):
    assignment, enrolment = make_assignment(course, [name]), make_enrolment(course, "КВ-0047")
    allocate(assignment)
    allocation = Allocation.objects.get()
    assert allocation.problem.label == f"{name}-7"
    client.force_login(enrolment.student)
    for page in ("work", "task-sheet", "workbook", "form"):
        assert client.get(reverse(page, args=[allocation.pk])).status_code == 200
    assert client.get(reverse("solution", args=[allocation.pk])).status_code in (403, 404)

    worksheet, cell = worksheet_for(allocation.problem), SPOILED[name]
    # By a factor that no slip explains, so that the report names the row and not the slip.
    values = {cell: 1.63 * worksheet.reference[cell]}
    file = SimpleUploadedFile("answers.xlsx", workbook_of(allocation, values))
    preview = client.post(reverse("upload", args=[allocation.pk]), {"file": file}).url
    result = client.post(f"{preview}confirm/").url
    run_jobs()
    assert worksheet.quantities[cell].name.uk in client.get(result).text
    report = PdfReader(io.BytesIO(client.get(f"{result}report/").content))
    assert worksheet.quantities[cell].name.uk in " ".join(report.pages[0].extract_text().split())

    expected = marked(worksheet, worksheet.reference | values)
    assert with_verdict(expected, "wrong") == [cell]
    client.force_login(instructor)
    book = client.get(reverse("gradebook-csv", args=[course.pk])).content.decode("utf-8-sig")
    assert f"{expected.score:g}".replace(".", ",") in book.splitlines()[-1]


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("shifted-drive", ("U", "U67", "p")),
        ("reducer-drive", ("T4", "P_required", "n_drum")),
        ("turning-tool", ("Pz", "Pz_strength", "Pz_stiffness")),
        ("cutter-error", ("R_A", "R_B")),
    ],
)
def test_personal_data_have_a_passing_design_with_other_answers(name, cells, course, monkeypatch):
    monkeypatch.setattr(dealing, "_chance", random.Random(1))
    assignment = make_assignment(course, [name], personal=True)
    for digit in range(10):
        make_enrolment(course, f"004{digit}")
    allocate(assignment)
    for allocation in Allocation.objects.all():
        own, listed = (
            worksheet_for(x)
            for x in (allocation.problem, allocation.problem.task.problem(allocation.problem.variant))
        )
        # The data move independently, so any one result may happen to stay.
        assert any(shown(own, x) != pytest.approx(shown(listed, x), rel=0.015) for x in cells)
        assert marked(own, own.reference).score == 100
