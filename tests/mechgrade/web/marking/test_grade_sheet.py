"""Totals, the sheet to sign, and the one rounding of a score."""

import io
from datetime import timedelta

import openpyxl
import pytest
from django.utils import timezone
from pypdf import PdfReader

from assignments.models import Group
from grading.gradebook.book import load_gradebook
from grading.services.attaching import attach
from grading.services.hand_marking import set_final_mark
from grading.services.reviewing import set_override
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, words


def pages_of(response):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.content)).pages]


def workbook_of(response):
    return openpyxl.load_workbook(io.BytesIO(response.content))


def test_work_counts_as_0_in_the_running_total_only_once_it_is_due(staff, instructor, course, allocation):
    set_final_mark(allocation, 90, "Good.", instructor)
    later = factories.make_assignment(course, title="Later")
    own = factories.make_allocation(later, allocation.enrolment)

    def totals(**terms):
        type(later).objects.filter(pk=later.pk).update(**terms)
        (row,) = load_gradebook(course).rows
        return row.total.points, row.closing_total.points

    hour, now = timedelta(hours=1), timezone.now()
    assert totals(deadline=None) == totals(deadline=now + hour) == (90, 45)
    assert "less than their running total" in words(staff.get(at("to-sign", course)))
    assert totals(deadline=None, release_at=now - hour) == (45, 45)
    assert totals(deadline=now - hour, release_at=None) == (45, 45)
    fill(staff, at("extensions", own), {"days": "1"})
    assert totals(weight=1) == (90, 45)


@pytest.fixture
def groups(instructor, course, assignment, drawings):
    first, second = (Group.objects.create(course=course, name=name) for name in ("МТ-21", "МТ/22 [b]"))
    names = [("=Студент <b>А", first), ("Студент Б", first), ("Студент В", first), ("Студент Г", second)]
    graded, _, waiting, failed = (
        factories.make_allocation(assignment, factories.make_enrolment(course, "0042", group, full_name=name))
        for name, group in names
    )
    set_final_mark(graded, 89.5, "Good.", instructor)
    set_final_mark(failed, 0, "Copied.", instructor)
    factories.make_submission(waiting)
    return first, second


def test_each_group_has_a_sheet_and_unfinished_marking_gives_no_grade(staff, course, groups):
    assert "set a final mark: Студент В." in words(staff.get(at("to-sign", course)))
    given = {
        "institution": "A & B University",
        "number": "17",
        "day": "2026-12-24",
        "examiner": "Instructor X",
    }
    first, second = pages_of(staff.get(at("to-sign-pdf", course, **given)))
    assert "A & B University Grade sheet № 17" in first
    assert "1 =Студент <b>А 0042 excellent 90 A 24.12.2026 2 Студент Б 0042 absent 24.12.2026" in first
    assert "3 Студент В 0042 Students in all: 3 A, 90–100, excellent: 1" in first
    assert "absent: 1 no grade yet: 1 Examiner __________________ Instructor X" in first
    assert "1 Студент Г 0042 unsatisfactory 0 F" in second
    assert "A &amp; B University" in staff.get(at("to-sign", course)).text

    (tab,) = workbook_of(staff.get(at("to-sign-xlsx", course, group=groups[0].pk)))
    lines = [row for row in tab.iter_rows() if isinstance(row[0].value, int)]
    assert [cell.value for cell in lines[0][:6]] == [1, "=Студент <b>А", "0042", "excellent", 90, "A"]
    assert (len(lines), lines[0][1].data_type) == (3, "s")
    assert len(workbook_of(staff.get(at("to-sign-xlsx", course))).worksheets) == 2


def test_a_student_whose_drawings_await_marking_is_not_called_absent(staff, course, allocation, drawings):
    assert "0011 absent" in pages_of(staff.get(at("to-sign-pdf", course)))[0]
    attach(allocation, drawings, b"AC1032", "sheet.dwg", allocation.enrolment.student)
    assert "absent: 0 no grade yet: 1" in pages_of(staff.get(at("to-sign-pdf", course)))[0]


def test_a_deleted_group_or_a_wrong_date_prints_nothing(staff, course, groups):
    for query in ({"group": "999999"}, {"day": "soon"}):
        assert "errorlist" in staff.get(at("to-sign-pdf", course, **query)).text


def test_the_exports_headings_have_room_above_the_first_student(staff, course, allocation):
    factories.make_assignment(course, title="Kinematic analysis of the six-bar linkage of a shaping machine")
    tab = workbook_of(staff.get(at("gradebook-xlsx", course))).active
    # Sixty letters in a column about fifteen wide take at least four lines of 15 points.
    assert tab.row_dimensions[1].height >= 60


def test_a_score_reads_the_same_wherever_it_is_shown(staff, own, instructor, course, allocation):
    submission = factories.make_submission(allocation)
    set_override(submission, "", 89.46, "Agreed.", instructor)
    texts = [words(own.get(x)) for x in (at("home"), at("work", allocation), at("result", submission))]
    texts += [words(staff.get(at(name, course))) for name in ("gradebook", "audit")]
    texts += [pages_of(own.get(at("report", submission)))[0]]
    texts += [str(list(workbook_of(staff.get(at("gradebook-xlsx", course))).active.values))]
    assert [text for text in texts if "89.4" not in text or "89.46" in text or "89.5" in text] == []
