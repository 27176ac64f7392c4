import random

import pytest

from assignments.catalogue import bundled_tasks
from assignments.personal import carry_personal, draw_personal, has_personal_mode
from assignments.worksheets import worksheet_for

TASKS = {
    code: x for code, x in bundled_tasks().items() if has_personal_mode(x.type) and "example" not in code
}


@pytest.mark.parametrize("code", TASKS)
def test_every_variant_has_personal_data_that_can_be_solved(code):
    task, chance = TASKS[code], random.Random(code)
    for number in range(1, task.variants + 1):
        table = task.problem(number)
        personal = draw_personal(table, chance)
        assert any(value != table.data[key].shown for key, value in personal.items())
    assert worksheet_for(task.problem(number, personal)).reference != worksheet_for(table).reference


def test_an_edit_of_the_table_moves_only_that_value_and_in_proportion():
    old, chance = TASKS["1"].problem(1), random.Random(1)
    new = old.task.problem(1, {"G5": 2 * old.data["G5"].shown})
    personal = draw_personal(old, chance)
    assert carry_personal(personal, old, new, chance) == personal | {
        "G5": pytest.approx(2 * personal["G5"], rel=0.005)
    }
