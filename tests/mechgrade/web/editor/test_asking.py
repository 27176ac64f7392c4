"""A lecturer ticks what is asked, and sets the course's conventions."""

import pytest

from assignments.worksheets import worksheet_for
from tests.mechgrade.web.editor.forms import Form, current

pytestmark = pytest.mark.usefixtures("undrawn")


def ticked(form):
    return {name.removeprefix("asks:0:ask.") for name in form.fields if name.startswith("asks:0:ask.")}


def test_ticks_and_symbols_are_saved_and_shown_again(editor, course):
    form = Form.of(editor, course, "1")
    assert ticked(form) == set(worksheet_for(current(course, "1").problem(1)).quantities)
    form.fields = {name: text for name, text in form.fields.items() if not name.startswith("asks:0:ask.")}
    typed = {"asks:0:set": "own", "asks:0:ask.v_B": "on", "asks:0:ask.v_S5": "on", "asks:0:symbol.v_B": "V_B"}
    assert "What is asked, v_S5" in form.save(typed)
    rows = worksheet_for(current(course, "1").problem(2)).quantities
    assert {key: row.symbol.en for key, row in rows.items()} == {"v_B": "V_{B}", "v_S5": "v_{S5}"}
    assert ticked(Form.of(editor, course, "1")) == {"v_B", "v_S5"}


def test_a_ticked_row_that_is_gone_can_be_unticked(editor, course):
    form = Form.of(editor, course, "1").press("remove:cam:0", {"asks:0:set": "own"})
    assert "The mechanism does not have these now" in form.text
    assert "does not have: cam_" in form.press("save").text
    form.fields = {name: text for name, text in form.fields.items() if "ask.cam_" not in name}
    form.save()


def test_a_faulty_symbol_is_refused_at_its_field(editor, course):
    form = Form.of(editor, course, "1").press("save", {"asks:0:symbol.v_B": "v_{B"})
    assert form.page.xpath("//input[@name='asks:0:symbol.v_B']/@aria-invalid") == ["true"]
    assert form.fields["asks:0:symbol.v_B"] == "v_{B"


def test_positions_and_force_angles_are_set_in_the_form(editor, course):
    form = Form.of(editor, course, "1").press("add:force_angles:0")
    form.save({"positions:0:count": "24", "positions:0:first": "1", "force_angles:0:": "47"})
    cells = worksheet_for(current(course, "1").problem(1)).quantities["v_B"].cells
    assert (cells[0], *cells[-2:]) == ("v_B@1", "v_B@24", "v_B@47deg")


def test_the_frames_number_and_the_balancing_moment_are_set_in_the_form(editor, course):
    Form.of(editor, course, "1").save({"linkage.frame:0:": "6", "linkage.balancing:0:": "moment"})
    rows = worksheet_for(current(course, "1").problem(1)).quantities
    assert (rows["R_05"].symbol.en, "M_bal" in rows) == ("R_{56}", True)
