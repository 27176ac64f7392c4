import cmath

import numpy as np
import pytest
from django.contrib.staticfiles import finders

from assignments.sheets import task_sheet, to_html
from assignments.types.six_bar.scheme.machine import machine_of
from tests.assignments.types.six_bar.courses import CRANK_ROCKER, problem_of
from tests.browser import sign_in
from tests.factories import PASSWORD

# The crank and the slider: x, y and angle, as the page has them.
_PLACES = """() => [0, 4].map((link) => {
    const moved = document.querySelector(`[data-link="${link}"]`).transform.baseVal.consolidate().matrix;
    return [moved.e, moved.f, Math.atan2(-moved.b, moved.a)];
})"""


@pytest.fixture
def sheet(page, live_server, transactional_db, allocation, student):
    sign_in(page, live_server.url, student.username, PASSWORD)
    # The first visit draws the figures, which takes long on a busy machine.
    page.goto(f"{live_server.url}/work/{allocation.pk}/task/", timeout=300_000)
    page.wait_for_selector(".sheet-motion:visible")
    return page


def position(page):
    return int(page.text_content(".sheet-controls output").split()[-1])


def test_the_mechanism_steps_and_plays_by_keyboard(sheet, allocation):
    machine = machine_of(allocation.problem)
    assert not sheet.is_visible(".sheet-figure:has(.sheet-motion) img")
    sheet.focus(".sheet-controls input")
    sheet.keyboard.press("Home")
    travel = []
    for number, motion in enumerate(machine.motions):
        assert position(sheet) == number
        (*_, angle), (x, *_) = sheet.evaluate(_PLACES)
        assert cmath.rect(1, angle) == pytest.approx(motion.links[1].pose.axis, abs=0.005)
        travel.append(x)
        sheet.keyboard.press("ArrowRight")
    assert position(sheet) == 0
    displacement = machine.cycle.positions.displacement
    assert (np.array(travel) - travel[0]) / np.ptp(travel) == pytest.approx(
        displacement / displacement.max(), abs=0.01
    )

    sheet.keyboard.press("Shift+Tab")
    sheet.keyboard.press("Enter")
    assert position(sheet) == 11
    sheet.keyboard.press("Shift+Tab")
    sheet.keyboard.press("Space")
    sheet.wait_for_selector(".sheet-controls output:text-matches(' [2-9]$')")
    sheet.keyboard.press("Space")
    stopped = sheet.evaluate(_PLACES)
    assert cmath.rect(1, stopped[0][2]) == pytest.approx(
        machine.motions[position(sheet)].links[1].pose.axis, abs=0.005
    )
    sheet.wait_for_timeout(200)
    assert sheet.evaluate(_PLACES) == stopped


def test_on_a_phone_the_page_fits_and_the_buttons_work(sheet):
    sheet.set_viewport_size({"width": 360, "height": 740})
    assert sheet.evaluate("() => document.documentElement.scrollWidth") <= 360
    before = position(sheet)
    sheet.click("[data-step='1']")
    assert position(sheet) == (before + 1) % 12


def test_the_mechanism_steps_through_a_courses_own_positions(page):
    problem = problem_of(linkage=CRANK_ROCKER, positions={"count": 8, "first": 1, "start": 90})
    page.set_content(to_html(task_sheet(problem, "en")))
    page.add_script_tag(path=finders.find("sheets.js"))
    page.focus(".sheet-controls input")
    page.keyboard.press("Home")
    for step in range(9):
        assert position(page) == 1 + step % 8
        angle = page.evaluate(_PLACES.replace("[0, 4]", "[0]"))[0][2]
        assert cmath.rect(1, angle) == pytest.approx(1j * cmath.rect(1, -step * cmath.pi / 4), abs=0.005)
        page.keyboard.press("ArrowRight")
