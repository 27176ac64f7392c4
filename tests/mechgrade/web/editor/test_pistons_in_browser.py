"""A lecturer turns a slider-crank into a compressor, with no JSON."""

import math

import pytest
from playwright.sync_api import expect

from assignments.catalogue import parse_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.task_store import store_task
from assignments.worksheets import worksheet_for
from tests.mechgrade.web.editor.test_in_browser import PATIENCE, fill, row, visit

__all__ = ["visit"]


def test_a_piston_and_its_diagram_are_entered(page, visit):
    store_task(gallery_tasks()["slider-crank"])
    visit("course-tasks")
    page.get_by_label("Start from a copy of").select_option("slider-crank")
    page.get_by_role("button", name="Open the copy").click()
    row(page, "Load").get_by_role("button", name="Remove the row").click()
    expect(row(page, "Load")).to_have_count(0)
    page.get_by_role("button", name="Add a piston").click()
    fill(row(page, "Pistons, 1"), **{"Link": "3", "Bore": "0.1", "Highest pressure": "500000"})
    row(page, "Pistons, 1").get_by_label("Cylinder's head").select_option("right")
    strokes = {"Expansion (away from the head)": "0: 0; 1: 0", "Compression (towards the head)": "0: 1; 1: 0"}
    fill(row(page, "Indicator diagram"), **strokes)
    expect(page.locator("[data-figure=indicator] svg")).to_be_visible(timeout=PATIENCE)

    with page.expect_download() as download:
        page.get_by_role("button", name="Download as a file").click()
    found = worksheet_for(parse_task(download.value.path().read_bytes()).problem(1)).reference
    work = 500000 / 2 * math.pi * 0.1**2 / 4 * found["stroke"]
    assert found["M_drive"] == pytest.approx(work / math.tau)
