"""Another department's coursework, from a blank page to a marked work."""

import cmath
import math

from django.urls import reverse
from playwright.sync_api import expect

from assignments.catalogue import bundled_task
from assignments.task_store import store_task
from grading.jobs.work import run_jobs
from grading.models import Submission
from tests import factories
from tests.browser import sign_in
from tests.mechgrade.web.editor.test_in_browser import PATIENCE, fill, row, wait_for_verdict


def rocker_pin_speed(position, crank, coupler=0.3, rocker=0.2, frame=0.32, omega=10):
    """Worked out apart from the solver. Position 1 has the crank along x, and the others follow every 45°."""

    def rocker_angle(crank_angle):
        span, direction = cmath.polar(cmath.rect(crank, crank_angle) - frame)
        return direction % math.tau - math.acos((span**2 + rocker**2 - coupler**2) / (2 * span * rocker))

    angle = (position - 1) * math.pi / 4
    return abs(rocker_angle(angle + 1e-6) - rocker_angle(angle - 1e-6)) / 2e-6 * omega * rocker


def enter_crank_rocker(page):
    page.get_by_role("link", name="Start from a blank mechanism").click()
    fill(page, **{"Title in English": "Our crank-rocker"})
    page.get_by_label("Number of variants").select_option("2")
    page.locator("#data").get_by_role("button", name="Add a row", exact=True).click()
    page.locator("#data input[name$=':key']:focus").fill("OA")
    page.get_by_label("1, unit").select_option("mm")
    fill(page, **{"1, variant 1": "80", "1, variant 2": "100"})

    fill(row(page, "Crank"), Length="OA", Speed="10")
    page.get_by_label("It turns").select_option("ccw")
    page.get_by_role("button", name="Add a pivot").click()
    fill(row(page, "Fixed pivots, 2"), Point="O2", x="0,32")
    page.get_by_label("Kind of group").select_option("RRR")
    group = {"Their joint": "B", "First link": "2", "Second link": "3"}
    group |= {"The first's pin": "A", "The second's pin": "O2"}
    fill(page, **group, **{"The first's length": "0,3", "The second's length": "0,2"})
    fill(page, **{"Positions in a turn": "8", "The first one's number": "1"})
    wait_for_verdict(page, "All variants pass")
    page.get_by_role("button", name="Save the version").click()


def test_a_crank_rocker_with_8_positions_from_1_is_entered_and_handed_in(
    page, live_server, transactional_db, course
):
    store_task(bundled_task("10"))
    instructor = factories.make_staff(course, language="en")
    student = factories.make_enrolment(course, record_book="КВ-0042", language="en").student
    sign_in(page, live_server.url, instructor.username, factories.PASSWORD)
    page.goto(live_server.url + reverse("course-tasks", args=[course.pk]))
    enter_crank_rocker(page)
    page.get_by_role("link", name="Set an assignment on this task").click()
    page.get_by_role("button", name="Create", exact=True).click()
    page.get_by_role("heading", name="Our crank-rocker").wait_for()

    page.context.clear_cookies()
    sign_in(page, live_server.url, student.username, factories.PASSWORD)
    page.get_by_role("link", name="Our crank-rocker").click()
    page.get_by_role("link", name="web form").click()
    for position in range(1, 9):
        speed = rocker_pin_speed(position, crank=0.1) * (1.5 if position == 8 else 1)
        page.fill(f"[name='cell:v_B@{position}']", f"{speed:.4f}")
    expect(page.locator("[name^='cell:v_B@']")).to_have_count(8, timeout=PATIENCE)
    page.get_by_role("button", name="Look over and hand in").click()
    page.get_by_role("button", name="Confirm and hand in").click()
    page.wait_for_url("**/submissions/*/")
    run_jobs()
    page.get_by_text("What to fix, in this order").wait_for()
    cells = Submission.objects.get().run.marks.cells
    assert [cells[f"v_B@{position}"].verdict for position in range(1, 9)] == ["correct"] * 7 + ["wrong"]
