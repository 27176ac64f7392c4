"""The rows of the loads and of the law of motion: their rules, and how errors in them are marked."""

import copy
import math

import pytest

from assignments.catalogue.gallery import gallery_tasks
from assignments.worksheets import worksheet_for
from assignments.worksheets.evaluation import Evaluation
from grading.reports.tables import tables
from tests.assignments.types.six_bar.dynamics.machines import COMPRESSOR, MACHINES, ROCKER, task
from tests.selection import sampled
from tests.variants import marked, with_verdict


def followed(sheet, slips=None, rules=None):
    worked = Evaluation(sheet.rulebook.replacing(rules or {}), slips)
    return {cell: worked[cell] for cell in sheet.cells}


@pytest.mark.parametrize("name", MACHINES)
def test_the_rules_give_the_solvers_values_and_those_score_in_full(name):
    sheet = worksheet_for(MACHINES[name]).whole
    reference = {cell: sheet.reference[cell] for cell in sheet.cells}
    numbers = {cell: value for cell, value in followed(sheet).items() if not isinstance(value, str)}
    assert numbers == pytest.approx({cell: reference[cell] for cell in numbers}, rel=1e-7, abs=1e-7)
    assert marked(sheet, reference).score == pytest.approx(100)


def test_a_rockers_swing_and_moment():
    found = worksheet_for(task(ROCKER)).reference
    # At the dead points the crank and the coupler are in line, and reach 0.4 m and 0.2 m from O.
    far, near = (math.acos((0.3**2 + 0.2**2 - reach**2) / (2 * 0.3 * 0.2)) for reach in (0.4, 0.2))
    assert found["stroke"] == pytest.approx(far - near)
    assert found["M_res@3"] == pytest.approx(100 + 200 * found["s@3"] / (far - near))
    assert (found["s@0"], found["M_res@0"], found["M_res@10"]) == pytest.approx((0, 100, 0))
    assert found["omega_3@2"] < 0
    assert found["M_drive"] == pytest.approx(200 * (far - near) / math.tau)


def test_a_compressor_takes_the_work_that_its_diagram_encloses():
    found = worksheet_for(task(COMPRESSOR)).reference
    force, enclosed = 500000 * math.pi * 0.1**2 / 4, (0.3 + 0.7 / 2) - 0.2 / 2
    assert (found["p_3@11"], found["F_gas_3@11"], found["F_gas_3@5"]) == pytest.approx((500000, force, 0))
    assert found["M_drive"] == pytest.approx(force * 0.2 * enclosed / math.tau)


@pytest.mark.parametrize(
    ("shape", "per_kilogram"),
    [
        ({}, (1 + 0.8**2) / 8),
        ({"bore": 0, "density": 7200}, 1 / 8),
        ({"diameter": 0.9, "bore": 0.5}, 1.25 / 8),
    ],
)
def test_the_wheel_has_the_mass_and_inertia_of_its_shape(shape, per_kilogram):
    found = worksheet_for(task(ROCKER, flywheel=shape)).reference
    face = math.pi / 4 * found["fly_D"] ** 2 * (1 - shape.get("bore", 0.8) ** 2)
    assert found["fly_mass"] == pytest.approx(shape.get("density", 7800) * face * found["fly_b"])
    assert found["J_flywheel"] == pytest.approx(per_kilogram * found["fly_mass"] * found["fly_D"] ** 2)
    assert found["fly_D"] == pytest.approx(shape.get("diameter", 5 * found["fly_b"]))


def test_a_four_stroke_cycle_asks_for_the_velocities_once():
    rows = worksheet_for(MACHINES["engine"]).quantities
    assert rows["v_B"].positions == rows["J_red"].positions == tuple(range(12))
    assert rows["M_red"].positions == rows["omega_real"].positions == tuple(range(24))


@pytest.mark.parametrize(
    ("name", "root", "factor", "spoiled"),
    [
        ("rocker", "M_res@2", 1.6, {"R_23@2", "P_bal@2", "P_zhuk@2", "M_red@2"}),
        ("rocker", "omega_3@4", 1.7, {"M_red@4", "J_red@4"}),
        ("compressor", "p_3@10", 1.7, {"F_gas_3@10", "R_23@10", "M_red@10"}),
        ("compressor", "J_drive", 3, {"J_red@0", "J_red@7"}),
        ("engine", "v_B@3", 1.9, {"M_red@3", "M_red@15"}),
        ("engine", "dT_I_max", 1.5, {"J_I", "J_flywheel", "fly_mass", "eps_real@2"}),
        ("engine", "eps_real@2", 2, {"Mi_1@2", "P_bal@2"}),
    ],
)
def test_a_slip_is_charged_once(name, root, factor, spoiled):
    sheet = worksheet_for(MACHINES[name])
    marks = marked(sheet, followed(sheet, {root: sheet.reference[root] * factor}))
    assert with_verdict(marks, "wrong") == {root}
    assert spoiled <= with_verdict(marks, "carried")


@pytest.mark.parametrize(
    ("name", "mistake", "rules"),
    [
        (
            "compressor",
            "bore_as_radius",
            {f"F_gas_{n}": lambda v, n=n: v[f"p_{n}"] * math.pi * 0.12**2 for n in (3, 5)},
        ),
        ("compressor", "drive_not_reduced", {"J_drive": lambda v: 0.02}),
        ("engine", "one_turn", {"M_drive": lambda v: v["moments"].sum() / 12}),
    ],
)
def test_a_known_mistake_is_named(name, mistake, rules):
    sheet = worksheet_for(MACHINES[name])
    assert mistake in {cause.mistake for cause in marked(sheet, followed(sheet, rules=rules)).causes}


def test_the_mean_speed_does_not_pass_for_the_real_one():
    sheet = worksheet_for(MACHINES["engine"])
    speeds = dict.fromkeys(sheet.quantities["omega_real"].cells, sheet.reference["omega_1"])
    marks = marked(sheet, followed(sheet) | speeds)
    assert len(with_verdict(marks, "wrong") & speeds.keys()) >= 12


def test_wittenbauers_angles_follow_the_students_own_scales():
    sheet = worksheet_for(task(ROCKER, asks=["mu_T", "mu_J", "fly_psi_max"]))
    # 2 J and 0.01 kg·m² to the millimetre.
    scales, angle = {"mu_T": 2000, "mu_J": 10}, math.atan(0.01 * 10**2 * 1.05 / (2 * 2))
    assert marked(sheet, scales | {"fly_psi_max": angle}).score == pytest.approx(100)
    assert with_verdict(marked(sheet, scales | {"fly_psi_max": 1.1 * angle}), "wrong") == {"fly_psi_max"}


@pytest.mark.parametrize("variant", sampled(range(1, 11), quick=[1]))
@pytest.mark.parametrize("code", ["v-compressor", "four-stroke-engine"])
def test_work_from_the_positions_alone_is_right(code, variant):
    """By trapezoids, chords and the tabled extremes, as a student with no solver does it."""
    sheet = worksheet_for(gallery_tasks()[code].problem(variant)).whole
    given, count = sheet.reference, len(sheet.crank.numbered)
    omega, delta, step = abs(given["omega_1"]), sheet.givens["delta"].value, math.radians(30)
    moments, inertias = ([given[f"{key}@{n}"] for n in range(count)] for key in ("M_red", "J_red"))
    mean = sum(moments) / count
    works = [step * sum((moments[i] + moments[i + 1]) / 2 for i in range(n)) for n in range(count)]
    energies = [mean * step * n - work for n, work in enumerate(works)]
    first = [
        energy - (j - given["J_const"]) * omega**2 / 2 for energy, j in zip(energies, inertias, strict=True)
    ]
    needed = (max(first) - min(first)) / (delta * omega**2)
    wheel = needed - given["J_const"]
    start = needed * (omega * (1 + delta / 2)) ** 2 / 2 - max(first)
    speeds = [math.sqrt(2 * (start + energies[n]) / (wheel + inertias[n])) for n in range(count)]
    slopes = [(inertias[(n + 1) % count] - inertias[n - 1]) / (2 * step) for n in range(count)]
    gains = [
        (mean - moments[n] - speeds[n] ** 2 * slopes[n] / 2) / (wheel + inertias[n]) for n in range(count)
    ]
    rows = {
        "A_res": works,
        "dT": energies,
        "dT_I": first,
        "omega_real": speeds,
        "dJ_red": slopes,
        "eps_real": gains,
    }
    work = {f"{key}@{n}": value for key, row in rows.items() for n, value in enumerate(row)}
    work |= {"M_drive": mean, "dT_I_max": max(first), "dT_I_min": min(first), "J_I": needed}
    work = {
        cell: x for cell, x in (work | {"J_flywheel": wheel, "T_0": start}).items() if cell in sheet.cells
    }
    assert with_verdict(marked(sheet, work), "correct") == work.keys()


def test_the_feedback_has_room_for_the_numbers_of_two_turns():
    sheet = worksheet_for(MACHINES["engine"])
    drawn = list(tables([sheet.quantities["M_red"]], marked(sheet, followed(sheet)).cells, "en"))
    assert [table.rows[0].positions for table in drawn] == [tuple(range(12)), tuple(range(12, 24))]


@pytest.mark.parametrize("offset", [0.01, -0.01])
def test_an_offset_cylinder_keeps_its_place_in_the_firing_order(offset):
    """Its dead point comes a little before or after the first piston's."""
    engine = MACHINES["engine"].task
    scheme = copy.deepcopy(engine.scheme)
    scheme["linkage"]["groups"][1]["guide"]["through"] = [0, offset]
    found = worksheet_for(engine.model_copy(update={"scheme": scheme}).problem(1)).reference
    assert found["p_5@2"] < 0
    assert found["p_5@14"] > 1e6
