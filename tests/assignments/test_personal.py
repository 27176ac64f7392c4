import io
import json
import math
import random
from itertools import combinations
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from assignments.catalogue import bundled_tasks, parse_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.personal import carry_personal, deal, draw_personal, has_personal_mode
from assignments.worksheets import worksheet_for

TASKS = {
    code: x for code, x in bundled_tasks().items() if has_personal_mode(x.type) and "example" not in code
}


def group_of(table, size):
    chance, group = random.Random(table.label), []
    for _ in range(size):
        group.append(table.task.problem(table.variant, deal(table, chance, group).personal))
    return group


@pytest.fixture(scope="module")
def group():
    return group_of(TASKS["1"].problem(1), 12)


@pytest.mark.parametrize("code", TASKS)
def test_every_variant_has_personal_data_that_can_be_solved(code):
    task, chance = TASKS[code], random.Random(code)
    for number in range(1, task.variants + 1):
        table = task.problem(number)
        personal = draw_personal(table, chance)
        assert any(value != table.data[key].shown for key, value in personal.items())
        assert worksheet_for(task.problem(number, personal)).reference != worksheet_for(table).reference


@pytest.mark.parametrize("code", gallery_tasks())
def test_a_gallery_task_varies_at_least_half_of_its_numbers(code):
    table = gallery_tasks()[code].problem(1)
    personal = draw_personal(table, random.Random(code))
    assert 2 * sum(value != table.data[key].shown for key, value in personal.items()) >= len(table.numbers)


def test_any_two_differ_in_the_linkage_the_gears_and_the_cam(group):
    parts = (
        ["OA", "AB", "BC", "BD"],
        ["G2", "G3", "G4", "G5"],
        ["Z1", "Z2", "module"],
        ["cam_lift", "cam_rise"],
    )
    for first, second in combinations(group, 2):
        for rows in parts:
            assert any(abs(first.numbers[key] / second.numbers[key] - 1) > 0.05 for key in rows), rows


def test_data_move_independently_and_are_round(group):
    table = TASKS["1"].problem(1)
    ways = {tuple(x.numbers[key] > table.numbers[key] for key in ("OA", "n1", "G5", "F1")) for x in group}
    assert len(ways) > 4
    assert len({round(x.numbers["AB"] / x.numbers["OA"], 1) for x in group}) > 3
    for problem in group:
        for key, value in problem.personal.items():
            digits = f"{value:.6e}".partition("e")[0].replace(".", "").rstrip("0")
            assert len(digits) <= 2 or digits[2:] == "5" or key.startswith("Z"), (key, value)


def test_each_is_a_sound_machine(group):
    for problem in group:
        x = problem.personal
        assert x["Z1"] + 2 * x["Z2"] == x["Z3"]
        assert x["module"] in (3.5, 4, 4.5, 5, 5.5, 6, 7, 8)
        frame = math.hypot(x["a"], x["b"])
        for reach in (frame - x["OA"], frame + x["OA"]):
            transmission = math.acos((x["AB"] ** 2 + x["BC"] ** 2 - reach**2) / (2 * x["AB"] * x["BC"]))
            assert 25 < math.degrees(transmission) < 155


def test_force_positions_vary_within_their_strokes():
    """The table's 4 is on the shaper's cutting stroke, and 10 on its idle one."""
    group = group_of(TASKS["4"].problem(1), 6)
    assert len({(x.personal["position_1"], x.personal["position_2"]) for x in group}) > 3
    for problem in group:
        cutting, idle = (
            worksheet_for(problem).reference[f"F_res@{problem.personal[f'position_{n}']:.0f}"] for n in (1, 2)
        )
        assert (cutting, idle) == (pytest.approx(1000 * problem.personal["Fmax"]), 0)


def edited(table, **values):
    content = table.task.model_dump(mode="json")
    for key, value in values.items():
        content["data"][key]["values"][table.variant - 1] = value
    return parse_task(json.dumps(content)).problem(table.variant)


def test_an_edit_of_the_table_moves_only_that_value_and_in_proportion(group):
    old, personal = TASKS["1"].problem(1), group[0].personal
    doubled = personal | {"G5": pytest.approx(2 * personal["G5"])}
    assert carry_personal(personal, old, edited(old, G5=1200)) == (doubled, False)


def test_an_edit_of_the_teeth_deals_only_the_gears_again(group):
    old, personal = TASKS["1"].problem(1), group[0].personal
    new = edited(old, Z2=30, Z3=75)
    kept, is_incomplete = carry_personal(personal, old, new)
    assert is_incomplete
    assert personal.keys() - kept.keys() == {"Z1", "Z2", "Z3", "module"}
    again = deal(new, random.Random(1), keep=kept).personal
    assert again.items() > kept.items()


def test_data_of_the_first_release_stay_as_they_are():
    old, personal = TASKS["7"].problem(1), {"n_motor": 1010.0, "m5": 10.7}
    assert carry_personal(personal, old, edited(old, cam_lift=30)) == (personal, False)


def run(*arguments):
    output, errors = io.StringIO(), io.StringIO()
    call_command(*map(str, arguments), stdout=output, stderr=errors)
    return output.getvalue(), errors.getvalue()


def test_the_command_writes_the_same_files_for_a_seed_and_solve_takes_them(tmp_path):
    line = ("deal", 4, 2, "--count", 3, "--out", tmp_path / "group")
    listed, warning = run(*line, "--seed", 5)
    assert (len(listed.split()), warning) == (3, "")
    for name in listed.split():
        (rpm,) = json.loads(Path(name).read_bytes())["data"]["n1"]["values"]
        # The crank turns clockwise.
        assert json.loads(run("solve", name, 1, "--json")[0])["omega_1"] == pytest.approx(-math.pi * rpm / 30)
    assert run(*line, "--seed", 5)[0] == listed
    with pytest.raises(CommandError, match="already exists with other data"):
        run(*line, "--seed", 6)


def test_the_command_warns_of_too_few_data_and_refuses_a_bad_count(tmp_path):
    assert "too few data" in run("deal", "cutter-error", 1, "--count", 9, "--seed", 1, "--out", tmp_path)[1]
    with pytest.raises(CommandError, match="from 1 to 500"):
        run("deal", 1, 1, "--count", 0, "--out", tmp_path)
