"""Each method is checked by turning the mechanism that it gives, with geometry written out here."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from assignments.catalogue import parse_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.sheets import Working, task_sheet, to_html, worked_solution
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from grading.answers import Answer
from grading.marking import mark

PUBLISHED = json.loads((Path(__file__).parents[3] / "data/published-synthesis.json").read_text("utf-8"))
TURN = np.linspace(0, math.tau, 72_000, endpoint=False)


def slider(offset=0, crank="l_crank", rod="l_rod"):
    group = {"kind": "RRP", "links": [2, 3], "pin": "A", "joint": "B", "length": rod, "side": "ahead"}
    return {
        "pivots": {"O": [0, 0]},
        "crank": {"length": crank, "speed": 10, "direction": "ccw"},
        "groups": [group | {"guide": {"through": [0, offset]}}],
        "bodies": [{"link": 2, "mass": 4, "inertia": 0.05, "distance": f"{rod}/2"}, {"link": 3, "mass": 6}],
        "load": {"link": 3, "direction": "right", "working": [[0, 500], [1, 500]]},
    }


def rocker(pivot, length):
    group = {"kind": "RRR", "links": [2, 3], "pins": ["A", "C"], "joint": "B", "side": "left"}
    return {
        "pivots": {"O": [0, 0], "C": pivot},
        "crank": {"length": "l_crank", "speed": 10, "direction": "ccw"},
        "groups": [group | {"lengths": ["l_rod", length]}],
    }


def problem_of(linkage, data=None, **scheme):
    content = {"code": "own", "type": "six-bar", "title": {"uk": "Власне", "en": "Own"}, "variants": 1}
    content |= {"scheme": {"linkage": linkage, **scheme}, "data": data or {}}
    return parse_task(json.dumps(content)).problem(1)


def found(linkage, method, **inputs):
    return worksheet_for(problem_of(linkage, synthesis={"method": method, **inputs})).reference


def range_and_time_ratio(output):
    one_way = (output.argmax() - output.argmin()) % len(output) / len(output)
    return np.ptp(output), max(one_way, 1 - one_way) / min(one_way, 1 - one_way)


def turn_slider(crank, rod, offset):
    """The stroke, K, and the greatest pressure angle."""
    slope = np.arcsin((offset - crank * np.sin(TURN)) / rod)
    return *range_and_time_ratio(crank * np.cos(TURN) + rod * np.cos(slope)), np.degrees(abs(slope).max())


def turn_rocker(crank, rod, length, frame):
    diagonal = crank * np.exp(1j * TURN) - frame
    span = abs(diagonal)
    angle = np.unwrap(np.angle(diagonal)) - np.arccos((span**2 + length**2 - rod**2) / (2 * span * length))
    pressure = np.arcsin(abs(rod**2 + length**2 - span**2) / (2 * rod * length))
    return *range_and_time_ratio(np.degrees(angle)), np.degrees(pressure.max())


@pytest.mark.parametrize(
    ("case", "linkage", "method"),
    [
        ("slider_crank_two_positions", slider("l_offset"), "slider-crank-positions"),
        ("crank_rocker_two_extremes", rocker([0.8, -0.1], 0.5), "crank-rocker-extremes"),
    ],
)
def test_published_cases(case, linkage, method):
    values = found(linkage, method, **PUBLISHED[case]["inputs"])
    for key, printed in PUBLISHED[case]["published"].items():
        value = math.degrees(values[key]) if key in ("phi_far", "theta") else values[key]
        assert value == pytest.approx(printed, abs=0.0005), key


def test_a_slider_crank_has_the_mean_speed_and_pressure_angle_asked_for():
    inputs = {"mean_speed": 0.8, "pressure_angle": 20, "offset_ratio": -0.3}
    x = found(slider("l_offset"), "slider-crank-stroke", **inputs)
    stroke, _, pressure = turn_slider(x["l_crank"], x["l_rod"], x["l_offset"])
    assert (2 * stroke / (math.tau / 10), pressure) == pytest.approx((0.8, 20), rel=1e-6)


@pytest.mark.parametrize("inputs", [{"offset": 0.08}, {"rod_ratio": 3}])
def test_a_slider_crank_has_the_stroke_and_time_ratio_asked_for(inputs):
    x = found(slider(inputs.get("offset", "l_offset")), "slider-crank-K", stroke=0.2, K=1.15, **inputs)
    turned = turn_slider(x["l_crank"], x["l_rod"], x.get("l_offset", 0.08))
    assert turned[:2] == pytest.approx((0.2, 1.15), rel=1e-4)


@pytest.mark.parametrize(("ratio", "frame"), [(1.12, 0.42), (1.4, 0.25)])
def test_a_crank_rocker_has_the_swing_and_time_ratio_asked_for(ratio, frame):
    x = found(rocker([frame, 0], 0.3), "crank-rocker-K", rocker=0.3, swing=45, K=ratio, frame=frame)
    assert turn_rocker(x["l_crank"], x["l_rod"], 0.3, frame)[:2] == pytest.approx((45, ratio), rel=1e-4)


def test_a_crank_rocker_has_the_pressure_angle_asked_for():
    x = found(rocker(["l_frame", 0], 0.3), "crank-rocker-pressure", rocker=0.3, swing=50, pressure_angle=35)
    assert turn_rocker(x["l_crank"], x["l_rod"], 0.3, x["l_frame"]) == pytest.approx((50, 1, 35), rel=1e-4)


def test_a_shaper_has_the_stroke_time_ratio_and_pressure_angle_asked_for():
    x = worksheet_for(gallery_tasks()["shaper-synthesis"].problem(1)).reference
    end = x["l_lever"] * np.exp(1j * np.angle(x["l_crank"] * np.exp(1j * TURN) + 0.36j))
    slope = np.arcsin((x["l_guide"] - end.imag) / x["l_link"])
    assert range_and_time_ratio(end.real + x["l_link"] * np.cos(slope)) == pytest.approx((0.4, 1.5), rel=1e-4)
    assert np.degrees(abs(slope).max()) == pytest.approx(5)


def marked(worksheet, values):
    return mark(worksheet, {cell: Answer(values[cell]) for cell in worksheet.cells if cell in values})


def test_a_wrong_length_is_charged_once_and_carried_to_the_flywheel():
    later = {"force_positions": [2], "delta": 0.05}
    synthesis = {"method": "slider-crank-stroke", "stroke": 0.2, "rod_ratio": 4}
    worksheet = worksheet_for(problem_of(slider(), synthesis=synthesis, **later))
    # The work of someone who was simply given the wrong lengths.
    own = worksheet_for(problem_of(slider(crank=0.2, rod=0.8), **later)).reference
    marks = marked(worksheet, own | {"l_crank": 0.2, "l_rod": 0.8})
    assert [cell for cell, x in marks.cells.items() if x.verdict not in ("correct", "carried")] == ["l_crank"]
    assert marks.cells["l_crank"].diagnosis == "crank_as_long_as_stroke"
    for cell in ("l_rod", "stroke", "v_B@2", "a_B@2", "P_bal@2", "J_flywheel"):
        assert (marks.cells[cell].verdict, marks.cells[cell].follows_from) == ("carried", ("l_crank",))


def test_a_wrong_rod_changes_the_shape_that_later_work_is_marked_by():
    synthesis = {"method": "slider-crank-stroke", "stroke": 0.2, "rod_ratio": 4}
    worksheet = worksheet_for(problem_of(slider(), synthesis=synthesis))
    own = worksheet_for(problem_of(slider(crank=0.1, rod=0.15))).reference
    marks = marked(worksheet, own | {"l_crank": 0.1, "l_rod": 0.15, "v_B@4": 3 * own["v_B@4"]})
    assert {cell for cell, x in marks.cells.items() if x.verdict == "wrong"} == {"l_rod", "v_B@4"}
    assert marks.cells["omega_2@0"].verdict == "carried"


def test_lengths_that_do_not_assemble_spoil_no_right_answer():
    synthesis = {"method": "slider-crank-stroke", "stroke": 0.2, "rod_ratio": 4}
    worksheet = worksheet_for(problem_of(slider(), synthesis=synthesis))
    marks = marked(worksheet, worksheet.reference | {"l_rod": 0.04})
    assert [cell for cell, x in marks.cells.items() if x.verdict != "correct"] == ["l_rod"]


def test_a_derived_value_is_asked_in_its_own_words_and_carried():
    data = {"d": {"unit": "mm", "values": [200]}, "K": {"values": [2]}}
    derived = {"half": "90*(K - 1)/(K + 1)", "r": "d*sin(half)"}
    asked = {"half": {"unit": "deg"}, "r": {"unit": "mm", "name": {"en": "Crank"}, "symbol": "r_{1}"}}
    problem = problem_of(slider(crank="r", rod=0.4), data, derived=derived, asked_values=asked)
    worksheet = worksheet_for(problem)
    assert [worksheet.reference[x] for x in ("half", "r", "v_A@0")] == pytest.approx([math.pi / 6, 0.1, 1])
    marks = marked(worksheet, {"half": math.pi / 2, "r": 0.2, "v_A@0": 2})
    assert [marks.cells[x].verdict for x in ("half", "r", "v_A@0")] == ["wrong", "carried", "carried"]
    blocks = worked_solution(problem, "en", ["synthesis"]).blocks
    line = next(block for block in blocks if isinstance(block, Working)).lines[1]
    assert (line.name, line.substitution, line.result) == ("Crank", "(0.2·sin(30°)) / 0.001", "100\u00a0mm")


def test_the_sheet_does_not_give_the_lengths_away():
    problem = gallery_tasks()["shaper-synthesis"].problem(1)
    sheet = task_sheet(problem, "en")
    words = " ".join(str(block) for block in sheet.blocks if block not in sheet.figures)
    assert "0.111" in to_html(worked_solution(problem, "en", ["synthesis"]))
    assert "0.111" not in words + " ".join(figure.description for figure in sheet.figures)


@pytest.mark.parametrize(
    ("linkage", "synthesis", "said"),
    [
        (slider(), {"method": "slider-crank-stroke", "stroke": 0.2}, "give “Ratio of rod to crank” or"),
        (slider(), {"method": "slider-crank-K", "stroke": 0.2, "K": 2, "offset": 0.15}, "no mechanism meets"),
        (slider(), {"method": "slider-crank-K", "stroke": 0.2, "K": 0.8, "offset": 0.1}, "more than 1"),
        (slider(), {"method": "slider-crank-stroke", "stroke": "H", "rod_ratio": 4}, "no value named H"),
        (slider(crank=0.1), {"method": "slider-crank-stroke", "stroke": 0.2, "rod_ratio": 4}, "makes no use"),
        (slider(), {"method": "by eye"}, "no such method"),
    ],
)
def test_demands_that_cannot_be_met_are_refused(linkage, synthesis, said):
    with pytest.raises(UserError, match=said):
        worksheet_for(problem_of(linkage, synthesis=synthesis))
