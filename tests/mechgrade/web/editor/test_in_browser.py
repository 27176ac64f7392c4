import math
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from assignments.catalogue import bundled_task, parse_task
from assignments.models import User
from assignments.services.allocating import assign_variant
from assignments.task_store import store_task
from grading.jobs.work import run_jobs
from grading.models import Submission
from tests import factories
from tests.browser import sign_in
from tests.mechgrade.web.editor.forms import current

PATIENCE = 60_000


@pytest.fixture
def visit(page, live_server, transactional_db, course, assignment):
    """Opens one of the course's pages as its instructor, in English."""
    instructor = factories.make_staff(course, language="en")
    sign_in(page, live_server.url, instructor.username, factories.PASSWORD)
    page.on("dialog", lambda dialog: dialog.accept())
    return lambda name, *more: page.goto(live_server.url + reverse(name, args=[course.pk, *more]))


def row(page, name):
    return page.get_by_role("group", name=name, exact=True)


def fill(where, **labelled):
    for label, text in labelled.items():
        where.get_by_label(label, exact=True).fill(text)


def wait_for_verdict(page, text):
    expect(page.locator("#check:not([aria-busy])")).to_be_visible(timeout=PATIENCE)
    expect(page.locator("#verdict")).to_have_text(text, timeout=PATIENCE)


def tangent_mechanism(position, crank, depth, height, rpm):
    """Worked out apart from the solver: the slider's travel and speed, for a lever pivoted below the crank."""
    start = math.pi + math.asin(crank / depth)

    def x(angle):
        return (height + depth) * crank * math.cos(angle) / (crank * math.sin(angle) + depth)

    angle = start - position * math.pi / 6
    slope = (x(angle + 1e-6) - x(angle - 1e-6)) / 2e-6
    return x(angle) - x(start), abs(slope) * rpm * math.pi / 30


def test_an_eleventh_task_is_built_and_work_is_marked_against_it(
    page, visit, live_server, course, assignment
):
    store_task(bundled_task("10"))
    visit("course-tasks")
    page.get_by_role("button", name="Open the copy").click()
    four_bar = page.locator(".drawing").inner_html()
    fill(page, **{"Title in Ukrainian": "Тангенсний механізм", "Title in English": "Tangent mechanism"})

    page.locator("#data").get_by_role("button", name="Add a row", exact=True).click()
    page.locator("#data tbody:last-child input[name$=':key']:focus").fill("H")
    new_row = page.locator("#data tbody:last-child")
    new_row.locator("select").select_option("mm")
    new_row.locator("input[name$=':0']").evaluate(
        """field => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", "200\\t212,5\\t220\\t230\\t240\\t250\\r\\n");
            field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }"""
    )
    fill(row(page, "Fixed pivots, 2"), x="0", y="-3*OA")
    row(page, "Assur groups, 1").get_by_label("Kind of group").select_option("RPR")
    expect(page.get_by_label("The lever's pivot")).to_have_value("C", timeout=PATIENCE)
    wait_for_verdict(page, "Fields to mend: 1")
    expect(page.locator("#findings")).to_contain_text("The rod's pin: the scheme has no point B")

    row(page, "Assur groups, 2").get_by_label("Kind of group").select_option("PRP")
    fill(row(page, "Assur groups, 2"), **{"Guide 1: on link": "3", "Guide 2: through y": "H"})
    for link, distance in {2: "", 3: "2*OA", 4: ""}.items():
        fill(row(page, f"Masses and their centres, {link}"), **{"Distance to S": distance})
    load = page.locator(".figure[data-figure=load]")
    constant_load = load.inner_html()
    fill(row(page, "Load on the working stroke, 1"), **{"Force or moment": "0"})
    page.get_by_role("button", name="Remove the row").and_(page.locator("#cam button")).click()
    page.get_by_role("button", name="Add a cam").wait_for()
    wait_for_verdict(page, "All variants pass")
    assert page.locator(".drawing:not(.stale)").inner_html() not in ("", four_bar)
    assert "<svg" in constant_load
    assert load.inner_html() not in ("", constant_load)
    page.get_by_role("button", name="Save the version").click()
    page.get_by_text("Saved as version 1.").wait_for()

    task = current(course, "11")
    assert [group["kind"] for group in task.scheme["linkage"]["groups"]] == ["RPR", "PRP"]
    enrolment = factories.make_enrolment(course, language="en")
    variant = assignment.tasks.get(code="11").variants.get(number=2)
    allocation = assign_variant(assignment, enrolment, variant, course.staff.get().user)
    crank, rpm = allocation.problem.numbers["OA"], task.data["n1"].values[1]
    lines = ["quantity,position,value"]
    for position in range(12):
        travel, speed = tangent_mechanism(position, crank, 3 * crank, 0.2125, rpm)
        lines += [f"s,{position},{travel:.4f}", f"v_D,{position},{speed * (1.5 if position == 4 else 1):.4f}"]

    page.context.clear_cookies()
    sign_in(page, live_server.url, enrolment.student.username, factories.PASSWORD)
    page.goto(live_server.url + reverse("task-sheet", args=[allocation.pk]))
    expect(page.locator("main")).to_contain_text("Tangent mechanism")
    page.goto(live_server.url + reverse("work", args=[allocation.pk]))
    page.set_input_files(
        "#file", {"name": "a.csv", "mimeType": "text/csv", "buffer": "\n".join(lines).encode()}
    )
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Confirm and hand in").click()
    page.wait_for_url("**/submissions/*/")
    run_jobs()
    page.get_by_text("What to fix, in this order").wait_for()
    verdicts = {cell: mark.verdict for cell, mark in Submission.objects.get().run.marks.cells.items()}
    assert verdicts["v_D@4"] == "wrong"
    assert sum(verdict == "correct" for verdict in verdicts.values()) == 23


def test_typed_work_outlives_a_removed_row_and_a_lost_session(page, visit, live_server, course):
    visit("edit-task", "1")
    mass = row(page, "Masses and their centres, 2").get_by_label("Mass", exact=True)
    mass.fill("2*G2/")
    page.keyboard.press("Enter")
    expect(mass).to_have_accessible_description(re.compile("number is missing"), timeout=PATIENCE)
    page.locator("#findings a").press("Enter")
    expect(mass).to_be_focused()
    page.keyboard.press("End")
    page.keyboard.type("g")
    wait_for_verdict(page, "All variants pass")

    row(page, "Masses and their centres, 2").get_by_role("button", name="Remove the row").press("Enter")
    expect(mass).to_have_value("G3/g", timeout=PATIENCE)
    expect(row(page, "Masses and their centres, 2").get_by_label("Link")).to_be_focused()
    page.get_by_role("button", name="Put the row back").press("Enter")
    expect(mass).to_have_value("2*G2/g")
    with page.expect_download() as downloaded:
        page.get_by_role("button", name="Download as a file").press("Enter")
    put_aside = parse_task(downloaded.value.path().read_bytes())

    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Save the version").press("Enter")
    page.get_by_text("What you typed is still here").wait_for()
    sign_in(page.context.new_page(), live_server.url, course.staff.get().user.username, factories.PASSWORD)
    page.get_by_role("button", name="Save the version").press("Enter")
    page.get_by_text("Saved as version 1.").wait_for()
    assert current(course, "1") == put_aside
    assert put_aside.scheme["linkage"]["bodies"][1]["mass"] == "2*G2/g"


def test_the_pages_fit_a_phone_and_satisfy_axe(page, visit, course):
    def inspect():
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        results = Axe().run(page)
        assert not results.violations_count, results.generate_report()

    store_task(bundled_task("cutter-error"))
    page.set_viewport_size({"width": 360, "height": 720})
    visit("edit-task", "1")
    length = page.locator("[name='linkage.crank:0:length']")
    length.fill("OA +")
    page.locator("button[value=save]").click()
    page.locator("#fields [role=alert]:focus").wait_for()
    wait_for_verdict(page, "Fields to mend: 1")
    inspect()
    length.fill("0.9*OA")
    page.locator("button[value=save]").click()
    page.wait_for_url("**/tasks/1/")
    inspect()
    User.objects.update(language="uk")
    for address in (["course-tasks"], ["edit-task", "cutter-error"]):
        visit(*address)
        page.evaluate("document.querySelector('#table0')?.setAttribute('open', '')")
        inspect()


def test_a_lecturer_ticks_a_list_of_their_own(page, visit, course):
    visit("edit-task", "1")
    page.get_by_role("button", name="Untick all").click()
    page.locator("#asks summary", has_text="Forces").click()
    page.get_by_role("checkbox", name="Balancing moment").check()
    page.get_by_label("Your own symbol: Balancing moment").fill("M_y")
    assert Axe().run(page, context="#asks").violations_count == 0
    page.get_by_role("button", name="Save the version").click()
    expect(page.get_by_text("Saved as version")).to_be_visible(timeout=PATIENCE)
    scheme = current(course, "1").scheme
    assert (scheme["asks"], scheme["symbols"]) == (["M_bal"], {"M_bal": "M_y"})
