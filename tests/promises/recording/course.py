"""Runs a small course with one of everything. It runs on release 0.1.0, and imports that release's modules."""

import io
import json
from datetime import timedelta

import docx
from assignments.roster import RosterEntry
from django.utils import timezone
from grading.simulation import careless
from mechgrade.installation import set_up

from assignments.catalogue import dump_task, parse_task
from assignments.models import User
from assignments.services import activation, courses, enrolling, extending, task_editing
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.jobs import queue
from grading.jobs.work import perform, work_off
from grading.marking import Policy, Tolerance
from grading.services import configuring, correcting, reviewing, uploading
from samples.remake import as_csv
from tests.promises.crawling import ASSISTANT, INSTRUCTOR
from tests.promises.recorded import PASSWORD

RECORD_BOOKS = ("0011", "0012", "КВ-0013", "0014", "0015")
FURTHER_TYPES = ("shifted-drive", "reducer-drive", "turning-tool", "cutter-error")


def run_a_course():
    """Gives an activation code that nobody has used."""
    set_up()
    by = User.objects.get(username=INSTRUCTOR)
    course = courses.create_course("ТММ (змодельовані студенти)", by)
    code = _enrol(course, by)
    coursework = _coursework(course, by)
    _edit_a_task(course, by)
    _released_stage(course, by)
    _further_types(course, by)
    _leave_unfinished(coursework, by)
    return code


def _enrol(course, by):
    entries = [RosterEntry(f"Студент {n:02}", book, "МТ-21") for n, book in enumerate(RECORD_BOOKS, 1)]
    enrolling.import_roster(course, entries, by)
    courses.set_role(course, courses.create_staff_account(ASSISTANT, "Асистент 01"), "assistant", by)
    activation.SLIP_LIFE = timedelta(days=100 * 365)
    students = [enrolment.student for enrolment in course.enrolments.order_by("pk")]
    issued = activation.issue_codes(students, by, course)
    activation.activate(issued[0].code, PASSWORD)
    enrolling.set_active([course.enrolments.latest("pk")], False, by)
    return issued[3].code


def _coursework(course, by):
    """All sections, late work, two attempts, and people's word on the results. The answers stay closed."""
    terms = {"title": "Курсова робота", "weight": 3, "max_attempts": 5, "late_penalty_per_day": 5}
    terms |= {"late_penalty_cap": 20, "deadline": timezone.now() - timedelta(hours=60)}
    assignment = configuring.create_assignment(course, "six-bar", terms, Policy(), by)
    first, second = _allocations(assignment)[:2]
    worksheet = worksheet_for(first.problem)
    workbook = blank_workbook(worksheet, "uk", values=careless(worksheet, 1, "no_inertia"))
    flawed = _hand_in(first, workbook, "курсова.xlsx", timezone.now() - timedelta(days=4))
    mended = _hand_in(first, as_csv(worksheet, _right(first) | {"v_B@3": 9.0, "W": "не знаю"}), "друга.csv")
    late = _hand_in(second, _report(second), "записка.docx")
    _work_off(flawed, mended, late)
    extending.grant_extension(second, by, days=1, extra_attempts=1, reason="Лікарняний")
    reviewing.set_override(late, "", 77.5, "Усний захист", by)
    appeal = reviewing.lodge_appeal(mended, "v_B@3", "Це описка.")
    reviewing.answer_appeal(appeal, True, "Зараховано наполовину.", User.objects.get(username=ASSISTANT), 50)
    reviewing.lodge_appeal(flawed, flawed.run.marks.causes[0].cells[0], "Перевірте, будь ласка.")
    return assignment


def _edit_a_task(course, by):
    seen = task_editing.course_tasks(course)["1"]
    content = json.loads(dump_task(seen.definition))
    content["title"] = {"uk": "Конвеєр кафедри", "en": "The department's conveyor"}
    content["data"]["n1"]["values"][0] += 5
    task_editing.save_task(course, parse_task(json.dumps(content)), by, seen, "Інша частота обертання")


def _released_stage(course, by):
    """Personal data, the web form, a policy of its own, an applied regrade and released answers."""
    policy = Policy(sections=("structure", "velocities"), weights={"structure": 10}, carried_credit=0.5)
    assignment = configuring.create_assignment(
        course, "six-bar", {"title": "Кінематика", "personal": True}, policy, by
    )
    allocation = _allocations(assignment)[0]
    speed = 1.04 * _right(allocation)["v_B@3"]
    typed = {"W": "1", "n": "5", "p5": "6", "v_B@3": f"{speed:.4f}".replace(".", ",")}
    uploading.confirm(correcting.save_draft(allocation, typed))
    _mark_only()
    stricter = {"preset": "analytic", "tolerances": {"velocity": Tolerance(relative=0.02)}}
    configuring.change_assignment(assignment, {}, policy.model_copy(update=stricter), by)
    regrade = reviewing.begin_regrade(assignment, by)
    work_off()
    reviewing.decide_regrade(regrade, True, by)
    configuring.set_release(assignment, True, by)
    work_off()


def _further_types(course, by):
    """Marked, with their PDFs still waiting. The answers of two are released."""
    for number, name in enumerate(FURTHER_TYPES):
        terms = {"title": name, "personal": name == "turning-tool"}
        assignment = configuring.create_assignment(course, name, terms, Policy(), by)
        allocation = _allocations(assignment)[0]
        worksheet, values = worksheet_for(allocation.problem), _right(allocation)
        spoiled = next(cell for cell in values if worksheet.quantity_of(cell).kind == "number")
        values[spoiled] *= 1.7
        _hand_in(allocation, blank_workbook(worksheet, "en", values=values), f"{name}.xlsx")
        _mark_only()
        if number % 2:
            configuring.set_release(assignment, True, by)


def _leave_unfinished(coursework, by):
    """An upload, a draft, a regrade, and faultless work whose marking has stopped, is running or waits."""
    first, second, third, fourth = _allocations(coursework)[:4]
    _hand_in(third, _faultless(third), "stopped.csv")
    job = queue.claim()
    job.failures = len(queue.RETRY_DELAYS)
    queue.fail(job, "OSError: No space left on device")
    _hand_in(fourth, _faultless(fourth), "running.csv")
    queue.claim()
    _hand_in(second, _faultless(second), "waiting.csv")
    reviewing.begin_regrade(coursework, by)
    upload = uploading.receive(first, b"quantity,position,value\nW,,2\nn,,5\nq,,7\n", "unconfirmed.csv")
    correcting.correct(upload, {"W": "1"}, {})
    correcting.save_draft(second, {"W": "1", "v_B@3": "0,4321", "v_B@4": "?"})


def _allocations(assignment):
    return list(assignment.allocations.order_by("enrolment"))


def _right(allocation):
    worksheet = worksheet_for(allocation.problem)
    return {cell: worksheet.reference[cell] for cell in worksheet.cells}


def _faultless(allocation):
    return as_csv(worksheet_for(allocation.problem), _right(allocation))


def _report(allocation):
    right, document, content = _right(allocation), docx.Document(), io.BytesIO()
    document.add_paragraph("Ступінь рухомості W = 3·5 − 2·7 = 1")
    table = document.add_table(2, 13)
    rows = [["Положення", *range(12)], ["VB, м/с", *(f"{right[f'v_B@{n}']:.3f}" for n in range(12))]]
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = str(text).replace(".", ",")
    document.save(content)
    return content.getvalue()


def _hand_in(allocation, content, filename, at=None):
    return uploading.confirm(uploading.receive(allocation, content, filename, at))


def _work_off(*submissions):
    work_off()
    for submission in submissions:
        submission.refresh_from_db()


def _mark_only():
    """Marking is the most urgent job, so it is the next one."""
    perform(queue.claim())
