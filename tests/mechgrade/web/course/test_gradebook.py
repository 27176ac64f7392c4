import csv
import io
from collections import Counter
from datetime import timedelta
from zipfile import ZipFile

import openpyxl
import pytest
from django.db import connection
from django.db.models import OuterRef, Subquery
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assignments.models import Allocation, Enrolment, Extension, Group, User
from grading.gradebook.scale import on_the_scale
from grading.models import GradingRun, Override, Submission, Upload
from grading.services.reviewing import set_override
from tests import factories
from tests.mechgrade.web.course.visiting import at


@pytest.mark.parametrize(
    ("score", "letter"),
    [
        (100, "A"),
        (89.5, "A"),
        (89.49, "B"),
        (82, "B"),
        (74, "C"),
        (64, "D"),
        (59.5, "E"),
        (59, "FX"),
        (34, "F"),
    ],
)
def test_letters(score, letter):
    assert on_the_scale(score).letter == letter


def test_totals_are_weighted_and_filters_narrow_the_list(client, instructor, course):
    yesterday = timezone.now() - timedelta(hours=5)
    main = factories.make_assignment(course, weight=3, deadline=yesterday, late_penalty_per_day=10)
    factories.make_assignment(course, title="Not handed in", deadline=yesterday)
    group = Group.objects.create(course=course, name="МТ-21")
    late, absent = (
        factories.make_allocation(main, factories.make_enrolment(course, group=x, full_name=name))
        for x, name in ((group, "Студент Ї"), (None, "Студент Ґ"))
    )
    factories.make_submission(late)

    def shown(**query):
        rows = client.get(at("gradebook", course, **query)).context["page"]
        return {row.enrolment: row.total and (row.total.points, row.total.letter) for row in rows}

    assert shown() == {late.enrolment: (68, "D"), absent.enrolment: None}
    assert shown(assignment=main.pk, show="A") == {late.enrolment: (90, "A")}
    for query in ({"group": group.pk}, {"show": "late"}, {"search": "студент ї"}, {"show": "marked"}):
        assert list(shown(**query)) == [late.enrolment]
    for query in ({"show": "failing"}, {"show": "missing", "assignment": main.pk}):
        assert list(shown(**query)) == [absent.enrolment]
    assert len(shown(group="deleted", page="x")) == 2


@pytest.fixture
def marked(instructor, assignment):
    enrolment = factories.make_enrolment(assignment.course, "004207", full_name="=Студент/../Ґ")
    submission = factories.make_submission(factories.make_allocation(assignment, enrolment))
    set_override(submission, "", 81.5, "Agreed.", instructor)
    return submission


def test_the_xlsx_keeps_text_as_text_and_scores_as_numbers(client, course, marked):
    sheet = openpyxl.load_workbook(io.BytesIO(client.get(at("gradebook-xlsx", course)).content)).active
    cells = {
        title.value: (cell.value, cell.data_type) for title, cell in zip(sheet[1], sheet[2], strict=True)
    }
    assert cells["Full name"] == ("=Студент/../Ґ", "s")
    assert cells["Record book"] == ("004207", "s")
    assert (cells["Score"], cells["Total"], cells["ECTS"]) == ((81.5, "n"), (82, "n"), ("B", "s"))


@pytest.mark.parametrize(("language", "delimiter", "score"), [("uk", ";", "81,5"), ("en", ",", "81.5")])
def test_the_csv_is_what_excel_expects_in_that_language(client, course, marked, language, delimiter, score):
    client.post(at("choose-language"), {"language": language})
    content = client.get(at("gradebook-csv", course)).content
    assert content.startswith(b"\xef\xbb\xbf")
    _, row = csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter)
    assert row[1:10] == ["'=Студент/../Ґ", '="004207"', "", '="1-1"', "1", "0", score, "82", "B"]


def test_the_zip_holds_every_attempts_pdf_under_a_safe_name(client, course, marked):
    factories.make_submission(marked.allocation, {"v_B@3": 9.0})
    archive = ZipFile(io.BytesIO(client.get(at("gradebook-reports", course)).getvalue()))
    assert archive.namelist() == [
        "Coursework/other attempts/=Студент-..-Ґ 004207 attempt 1.pdf",
        "Coursework/=Студент-..-Ґ 004207 attempt 2.pdf",
    ]
    assert all(archive.read(name).startswith(b"%PDF") for name in archive.namelist())


def add_students(assignment, count, by):
    """Each has marked work and an extension; every tenth has an overridden cell too."""
    first, variant = User.objects.count(), assignment.tasks.get().variants.first()
    marks = {"score": 70, "sections": [], "cells": {"W": {"verdict": "wrong", "points": 2}}}

    def make(model, **columns):
        lists = {name: x if isinstance(x, list) else [x] * count for name, x in columns.items()}
        rows = zip(*lists.values(), strict=True)
        return model.objects.bulk_create(model(**dict(zip(lists, row, strict=True))) for row in rows)

    names = [f"Student {first + number:02}" for number in range(count)]
    students = make(User, username=names, full_name=names)
    enrolments = make(Enrolment, course=assignment.course, student=students)
    allocations = make(Allocation, assignment=assignment, enrolment=enrolments, variant=variant)
    make(Extension, allocation=allocations, extra_attempts=1, granted_by=by)
    uploads = make(Upload, allocation=allocations)
    work = make(Submission, allocation=allocations, upload=uploads, number=1, submitted_at=timezone.now())
    make(GradingRun, submission=work, variant=variant, score=70, marks_json=marks)
    Submission.objects.update(run=Subquery(GradingRun.objects.filter(submission=OuterRef("pk")).values("pk")))
    Override.objects.bulk_create(Override(submission=x, cell="W", value=100, made_by=by) for x in work[::10])
    # Autovacuum cannot see a test's uncommitted rows. PostgreSQL would then plan for empty tables, and take minutes.
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")


def test_the_query_count_is_the_same_for_30_students_and_for_3000(client, instructor, assignment):
    def queries(name):
        with CaptureQueriesContext(connection) as captured:
            assert client.get(at(name, assignment.course)).status_code == 200
        return len(captured)

    counts = []
    for count in (30, 2970):
        add_students(assignment, count, instructor)
        counts.append([queries(name) for name in ("gradebook", "gradebook-csv", "students")])
    assert counts[0] == counts[1]
    rows = client.get(at("gradebook", assignment.course)).context["book"].rows
    assert Counter(row.total.points for row in rows) == {70: 2700, 72: 300}
