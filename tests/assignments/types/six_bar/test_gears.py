import math

import pytest

from assignments.catalogue import bundled_task
from assignments.text import UserError
from assignments.types.six_bar.gears.part import gears_part
from assignments.types.six_bar.scheme.gears import drive_of
from mechanisms.gears import GearPair
from tests.assignments.types.six_bar.gear_and_cam_work import diagnoses, edited, marked, reference
from tests.variants import INDEPENDENT, every_variant, with_verdict

EXAMPLE = bundled_task("example").problem(1)


def worked(problem, shifts=None, teeth=None):
    drive = drive_of(problem)
    pair = GearPair.of(drive.module, teeth or (drive.teeth["pinion"], drive.teeth["wheel"]), shifts)
    values = {"alpha_w": pair.working_angle, "aw": pair.centre_distance, "h": pair.pinion.height}
    values["eps_alpha"] = pair.contact_ratio
    fields = {"z": "teeth", "x": "shift", "r": "radius", "rb": "base_radius", "rf": "root_radius"}
    fields |= {"ra": "tip_radius", "st": "thickness", "sa": "tip_thickness"}
    for i, gear in enumerate(pair.gears, 1):
        values |= {f"{stem}_{i}": getattr(gear, name) for stem, name in fields.items()}
        values[f"rw_{i}"] = pair.working_radii[i - 1]
    return reference(problem, "gears") | values


@pytest.mark.parametrize("label", [f"{code}-1" for code in range(1, 11)])
def test_matches_the_independent_solver(label):
    ours = reference(bundled_task(label.split("-")[0]).problem(1), "gears")
    theirs = {key: value for key, value in INDEPENDENT[label].items() if key in ours}
    assert len(theirs) == 14
    assert {key: ours[key] for key in theirs} == pytest.approx(theirs, rel=1e-6)


@every_variant
def test_the_default_design_scores_full_even_to_three_digits(problem):
    values = worked(problem)
    assert values == pytest.approx(reference(problem, "gears"))
    assert marked(problem, "gears", {key: float(f"{x:.3g}") for key, x in values.items()}).score == 100


@every_variant
def test_other_admissible_shifts_score_full(problem):
    default = reference(problem, "gears")
    values = worked(problem, (default["x_1"] + 0.01, default["x_2"] + 0.4))
    assert values["aw"] > 1.005 * default["aw"]
    assert marked(problem, "gears", values).score == 100


@every_variant
@pytest.mark.parametrize("change", [-0.13, 1.0], ids=["undercut", "thin tip"])
def test_an_inadmissible_shift_is_wrong_once_and_then_carried(problem, change):
    default = reference(problem, "gears")
    shift = (17 - default["z_1"]) / 17 + change * (1 if change < 0 else default["z_1"] / 12)
    marks = marked(problem, "gears", worked(problem, (shift, default["x_2"])))
    assert with_verdict(marks, "wrong") == {"x_1"}
    assert {"rf_1", "st_1"} <= with_verdict(marks, "carried")
    assert marks.cells["rf_1"].follows_from == ("x_1",)


def test_a_shift_may_be_rounded_down_by_five_thousandths():
    for shift, verdict in ((0.29, "correct"), (0.288, "wrong")):
        assert marked(EXAMPLE, "gears", {"x_1": shift}).cells["x_1"].verdict == verdict


@pytest.mark.parametrize(("x_1", "x_2"), [(0.6, 1.3), (0.4, 40.0), (0.4, -3.0)])
def test_what_needs_both_shifts_is_charged_to_the_second(x_1, x_2):
    marks = marked(EXAMPLE, "gears", {"x_1": x_1, "x_2": x_2})
    assert (marks.cells["x_1"].verdict, marks.cells["x_2"].verdict) == ("correct", "wrong")


def test_the_manuals_printed_values_are_correct():
    in_mm = {"rb_1": 56.38, "rb_2": 140.95, "st_1": 17.84, "st_2": 13.56, "rf_1": 50.44, "rf_2": 134.56}
    in_mm |= {"ra_1": 72.94, "ra_2": 157.06, "aw": 210}
    printed = {"u_planetary": 4.8, "planets": 4, "z_1": 12, "z_2": 30, "x_1": 0.294, "x_2": -0.294}
    printed |= {"eps_alpha": 1.47} | {key: value / 1000 for key, value in in_mm.items()}
    assert with_verdict(marked(EXAMPLE, "gears", printed), "correct") == set(printed)


def test_fewer_planets_than_the_most_is_wrong():
    assert marked(EXAMPLE, "gears", {"planets": 3}).cells["planets"].verdict == "wrong"


def test_a_wrong_ratio_carries_through_the_wheels_teeth_into_the_geometry():
    problem = bundled_task("4").problem(1)
    marks = marked(problem, "gears", worked(problem, teeth=(9, 27)) | {"u_planetary": 4})
    assert with_verdict(marks, "wrong") == {"u_planetary"}
    assert {marks.cells[key].follows_from for key in ("z_2", "r_2", "aw")} == {("u_planetary",)}


@every_variant
def test_the_thin_tip_remark_is_for_pinions_of_eight_and_nine_teeth(problem):
    values = reference(problem, "gears")
    remarked = any("not your fault" in note.en for note in marked(problem, "gears", values).notes)
    assert remarked == (values["z_1"] <= 9)


@every_variant
def test_diameters_for_radii_are_named(problem):
    values = {key: 2 * x if key.startswith("r") else x for key, x in worked(problem).items()}
    assert diagnoses(marked(problem, "gears", values)) == {"diameter_for_radius"}


@every_variant
def test_a_missing_shift_is_named_where_one_is_needed(problem):
    default = reference(problem, "gears")
    unshifted = worked(problem, (0, 0))
    expected = {"no_shift"} if default["z_1"] < 17 else set()
    assert diagnoses(marked(problem, "gears", unshifted)) == expected
    stated_but_unused = unshifted | {key: default[key] for key in ("x_1", "x_2")}
    assert diagnoses(marked(problem, "gears", stated_but_unused)) == expected


@every_variant
def test_a_calculator_in_radians_is_named(problem):
    v, module = worked(problem), drive_of(problem).module
    values = {key: v[key] for key in ("z_1", "z_2", "x_1", "x_2", "r_1", "r_2", "p")}
    for i in (1, 2):
        values[f"rb_{i}"] = v[f"r_{i}"] * math.cos(20)
        values[f"st_{i}"] = module * (math.pi / 2 + 2 * v[f"x_{i}"] * math.tan(20))
    assert diagnoses(marked(problem, "gears", values)) == {"degrees_as_radians"}


def test_only_a_stepped_planet_has_a_second_radius():
    assert "r_planet_ring" not in reference(EXAMPLE, "gears")
    assert reference(bundled_task("6").problem(1), "gears")["r_planet_ring"] == pytest.approx(0.0525)


def test_a_scheme_without_gears_asks_for_none():
    assert gears_part(edited("1", "gears")).quantities == ()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"ring": "Z3 + 1"}, "not coaxial"),
        ({"sun": 15.5}, "scheme.gears.sun"),
        ({"module": 5}, "plain number means metres"),
        ({"planet": "Z9"}, "no value named Z9"),
        ({"moon": 1}, "scheme.gears.moon"),
        ({"pair": {"pinion": 12, "wheel": 30, "place": "planetary"}}, "sun and the planet"),
        ({"pair": {"pinion": 5, "wheel": 5, "place": "after"}}, "more teeth"),
        ({"pair": {"pinion": 12, "wheel": 1e9, "place": "after"}}, "scheme.gears.pair.wheel"),
    ],
)
def test_a_faulty_block_names_its_cause(changes, cause):
    with pytest.raises(UserError, match=cause):
        gears_part(edited("1", "gears", **changes))
