"""Gears as other courses set them: a pair alone, any planetary type, stages in series, teeth to choose."""

import itertools
import json
import math
from fractions import Fraction

import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import Bullets, Figure, task_sheet, worked_solution
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from tests.assignments.types.six_bar.gear_and_cam_work import alone, diagnoses, marked, reference, solved
from tests.variants import DATA, with_verdict

PUBLISHED = json.loads((DATA / "published-planetary-trains.json").read_text())
RPM = math.pi / 30
PAIR = {"pinion": 12, "wheel": 30}
SIMPLE = {"sun": 20, "planet": 28, "ring": 76}
IN_SERIES = SIMPLE | {
    "pair": PAIR | {"place": "before", "module": 0.01},
    "stages": [
        {"type": "internal", "pinion": 20, "wheel": 70},
        {"type": "AA", "input": "carrier", "sun": 40, "planet": 20, "planet_ring": 21, "ring": 39},
    ],
    "speed": 100,
}
TO_CHOOSE = [
    {"ratio": 5.2},
    {"type": "AJ", "ratio": 14},
    {"type": "AA", "input": "carrier", "ratio": -40},
    {"type": "JJ", "input": "carrier", "ratio": 35},
]
OTHER_RACK = {"pair": PAIR, "rack": {"angle": 25, "addendum": 0.95, "clearance": 0.2}}


def gears(rows=None, asks=None, **block):
    return alone(rows, gears={"module": 0.004} | block, **({"asks": asks} if asks else {}))


def words(problem):
    return " ".join(" ".join(x.items) for x in task_sheet(problem, "en").blocks if isinstance(x, Bullets))


def test_the_published_train_with_two_external_meshes():
    case = PUBLISHED["two external meshes"]
    rows = case["inputs"] | {"n_carrier": (case["inputs"]["n_carrier"], "rpm")}
    ours = solved(
        gears(rows, type="AA", input="carrier", sun="z_C", planet="z_D", ring="z_B", speed="n_carrier")
    )
    assert ours["z_planet_ring"] == case["published"]["z_E"]
    assert ours["n_output"] / RPM == pytest.approx(case["published"]["n_C"])


@pytest.mark.parametrize(
    ("ring", "printed"), [({}, "n_B_ring_fixed"), ({"ring_speed": "n_A_differential"}, "n_B_differential")]
)
def test_the_published_train_with_two_rings(ring, printed):
    """Its idlers change no ratio, so it turns as the JJ train with the same rings and rims does."""
    case = PUBLISHED["two rings"]
    rows = {key: (x, "rpm") if key.startswith("n_") else x for key, x in case["inputs"].items()}
    train = {"planet": "z_D", "planet_ring": "z_C", "ring": "z_C + 2*z_E", "speed": "n_arm"}
    problem = gears(rows, type="JJ", input="carrier", **train, **ring)
    ours = solved(problem)
    assert (2 * ours["r_ring"] / 0.004, ours["z_sun"]) == (case["published"]["z_A"], case["published"]["z_B"])
    assert ours["n_output"] / RPM == pytest.approx(case["published"][printed], abs=0.05)


def test_a_pair_alone_is_the_manuals_pair_with_no_train():
    ours = reference(gears(module=0.01, pair=PAIR), "gears")
    manual = reference(bundled_task("example").problem(1), "gears")
    assert manual.keys() - ours.keys() == {"u_planetary", "planets", "r_sun", "r_planet", "r_ring"}
    assert ours == pytest.approx({key: manual[key] for key in ours})


def test_the_manuals_train_has_a_module_of_its_own():
    ours = solved(bundled_task("example").problem(1))
    assert [ours[key] for key in ("r_sun", "r_planet", "r_ring", "r_1")] == pytest.approx(
        [0.04, 0.056, 0.152, 0.06]
    )


def test_stages_in_series_multiply_and_carry_an_error():
    problem = gears(**IN_SERIES)
    right = reference(problem, "gears")
    last = 1 / (1 - Fraction(20 * 39, 40 * 21))
    total = Fraction(-30, 12) * Fraction(96, 20) * Fraction(70, 20) * last
    assert (right["u_planetary_3"], right["u_total"], right["n_output"]) == pytest.approx(
        (last, total, 100 / total)
    )
    slip = {"u_planetary_3": 1 / last, "u_total": total / last**2, "n_output": 100 * last**2 / total}
    marks = marked(problem, "gears", right | {key: float(value) for key, value in slip.items()})
    assert with_verdict(marks, "wrong") == {"u_planetary_3"}
    assert with_verdict(marks, "carried") == {"u_total", "n_output"}
    assert diagnoses(marks) == {"willis_formula"}


@pytest.mark.parametrize("block", TO_CHOOSE, ids=lambda block: block.get("type", "simple"))
def test_the_default_teeth_make_a_train_that_works(block):
    """Checked from rolling without slip and from the planets' places, not by the solver's formulas."""
    ours = solved(gears(**block))
    sun, planet, ring = (int(ours[f"z_{role}"]) for role in ("sun", "planet", "ring"))
    rim = int(ours.get("z_planet_ring", planet))
    orbit = sun - planet if block.get("type") == "JJ" else sun + planet
    assert orbit == (ring + rim if block.get("type") == "AA" else ring - rim)
    # The planet turns about its contact with the fixed wheel, so speeds grow with the distance from there.
    sun_to_carrier = Fraction(sun - ring, orbit - ring) * Fraction(orbit, sun)
    ratio = 1 / sun_to_carrier if block.get("input") else sun_to_carrier
    assert ours["u_planetary"] == pytest.approx(ratio)
    assert ratio == pytest.approx(block["ratio"], rel=0.04)
    assert orbit * math.sqrt(3) / 2 > max(planet, rim) + 2
    # A third of a turn further on, some turn of the same planet puts both rims' teeth in their gaps.
    outer_sun = -sun if block.get("type") == "JJ" else sun
    outer_ring = ring if block.get("type") == "AA" else -ring
    turns = ((tooth - Fraction(outer_sun, 3)) / planet for tooth in range(planet))
    assert any((Fraction(outer_ring, 3) + rim * turn).denominator == 1 for turn in turns)


def test_exactly_the_sound_teeth_are_accepted():
    problem = gears(ratio=4.5)
    accepted = []
    for sun, planet in itertools.product((16, 20, 24), range(22, 34)):
        ring = sun + 2 * planet
        values = {"z_sun": sun, "z_planet": planet, "z_ring": ring, "u_planetary": 1 + ring / sun}
        marks = marked(problem, "gears", values | {"r_ring": 0.002 * ring})
        assert with_verdict(marks, "wrong") <= {"z_sun", "z_ring"}
        if len(with_verdict(marks, "correct")) == 5:
            accepted.append((sun, planet))
    assert accepted == [(20, 25), (24, 30)]


def test_teeth_that_are_not_coaxial_are_wrong_once():
    marks = marked(gears(ratio=4.5), "gears", {"z_sun": 24, "z_planet": 29, "z_ring": 84, "u_planetary": 4.5})
    assert with_verdict(marks, "wrong") == {"z_ring"}
    assert "coaxiality" in marks.cells["z_ring"].message.en


def test_the_sheet_does_not_show_the_teeth_to_be_chosen():
    def shapes(ratio):
        (figure,) = task_sheet(gears(ratio=ratio), "en").figures
        figure.draw(drawing := Drawing("en"))
        return [shape.points.tolist() for shape in drawing.shapes]

    assert shapes(4.5) == shapes(7)


def test_another_rack_sets_the_shifts_and_the_geometry():
    problem = gears(**OTHER_RACK | {"pair": {"pinion": 9, "wheel": 30}})
    ours, angle = solved(problem), math.radians(25)
    shift = 0.95 - 4.5 * math.sin(angle) ** 2
    assert (ours["x_1"], ours["alpha_w"], ours["h"]) == pytest.approx((shift, angle, 0.004 * 2.1))
    assert (ours["rb_1"], ours["rf_1"]) == pytest.approx(
        (0.018 * math.cos(angle), 0.018 + 0.004 * (shift - 1.15))
    )
    assert marked(problem, "gears", reference(problem, "gears")).score == 100
    assert with_verdict(marked(problem, "gears", {"x_1": 0}), "wrong") == {"x_1"}
    assert "α = 25°" in words(problem)


def test_y_and_the_sliding_follow_the_students_shifts():
    """The pair is the library's documented one; the sliding is worked from the flanks' speeds."""
    extra = ["x_1", "x_2", "y", "delta_y", "lambda_f_1", "lambda_a_2"]
    problem = gears(module=0.003, pair={"pinion": 12, "wheel": 24}, asks=extra)
    line = 56.4999 * math.sin(math.radians(26.0886))
    on_wheel = math.sqrt((36 + 3 * (1.36 - 0.1267)) ** 2 - (36 * math.cos(math.radians(20))) ** 2)
    pinion_speed, wheel_speed = 2 * (line - on_wheel), on_wheel
    values = [0.6, 0.36, 0.833, 0.127, 1 - wheel_speed / pinion_speed, 1 - pinion_speed / wheel_speed]
    assert marked(problem, "gears", dict(zip(extra, values, strict=True))).score == 100


def test_the_courses_names_stand_in_symbols_and_keys_stay():
    rows = worksheet_for(gears(pair=PAIR, names={"pinion": 4, "wheel": "5'"})).quantities
    assert (rows["rb_1"].symbol.en, rows["z_2"].symbol.en) == ("r_{b4}", "z_{5′}")


@pytest.mark.parametrize(("code", "is_whole"), [("6", False), ("1", False), ("9", True), ("4", True)])
def test_a_sheet_shows_the_motor_only_if_the_drive_gives_the_cranks_speed(code, is_whole):
    problem = bundled_task(code).problem(6)
    figure = next(x for x in task_sheet(problem, "en").figures if x.name == "gear-scheme")
    figure.draw(drawing := Drawing("en"))
    assert ("M" in [label.text for label in drawing.labels]) == is_whole
    assert ("Only a part of the drive" in words(problem)) != is_whole


@pytest.mark.parametrize("block", [*TO_CHOOSE, OTHER_RACK, SIMPLE | {"speed": 5, "ring_speed": 1}, IN_SERIES])
def test_the_reference_scores_full_marks_and_its_figures_are_legible(block):
    problem = gears(**block)
    assert marked(problem, "gears", reference(problem, "gears")).score == 100
    for figure in (x for x in worked_solution(problem, "uk").blocks if isinstance(x, Figure)):
        figure.draw(drawing := Drawing("uk"))
        assert drawing.layout().faults() == [], figure.name


@pytest.mark.parametrize(
    ("block", "cause"),
    [
        ({}, "needs a pair"),
        ({"sun": 20}, "teeth are missing: planet, ring"),
        ({"sun": 20, "ring": 75}, "planet: the number of teeth must be whole"),
        (SIMPLE | {"ratio": 5}, "either the teeth, or the ratio"),
        (SIMPLE | {"planets": 5}, "the most that fit are 4"),
        (SIMPLE | {"pair": PAIR}, "where the pair is"),
        (SIMPLE | {"ring_speed": 3}, "needs the input's speed"),
        ({"ratio": 40}, "no train of type simple"),
        ({"ratio": 0, "input": "carrier"}, "no train of type simple"),
        ({"type": "AA", "sun": 20, "planet": 30, "planet_ring": 30, "ring": 20}, "turn as one"),
        ({"type": "JJ", "sun": 20, "planet": 30, "planet_ring": 40, "ring": 30}, "needs more of them"),
        ({"stages": [{"type": "AJ", **SIMPLE, "planet_ring": 20}]}, "stages.0: the train is not coaxial"),
        ({"pair": PAIR, "rack": {"angle": 0.35}}, "from 14° to 30°"),
        ({"pair": PAIR, "names": {"pinion": "{x}"}}, "up to three letters"),
        ({"pair": PAIR, "names": {"pinion": "a", "wheel": "a"}}, "two different wheels"),
    ],
)
def test_a_faulty_drive_names_its_cause(block, cause):
    with pytest.raises(UserError, match=cause):
        worksheet_for(gears(**block))
