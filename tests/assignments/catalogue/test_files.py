import json

import pytest

from assignments.catalogue import bundled_task, bundled_tasks, dump_task, parse_task
from assignments.text import UserError


def test_the_course_has_sixty_variants_and_two_examples():
    assert [bundled_task(str(code)).variants for code in range(1, 11)] == [6] * 10
    assert bundled_task("example").variants == 2


@pytest.mark.parametrize("code", bundled_tasks())
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_task_survives_its_file(code, encoding):
    assert parse_task(dump_task(bundled_task(code)).encode(encoding)) == bundled_task(code)


def test_values_know_whether_they_are_printed():
    data = bundled_task("9").problem(1).data
    assert (data["a"].origin, data["Fmax"].origin) == ("printed", "assumed")
    assert all(
        any(part.origin == "assumed" for part in bundled_task(str(code)).provenance) for code in range(1, 11)
    )


def test_values_come_out_in_si():
    numbers = bundled_task("4").problem(1).numbers
    assert [numbers[key] for key in ("Fmax", "module", "delta", "n1")] == pytest.approx(
        [12_000, 0.004, 1 / 16, 8.37758]
    )


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda task: task["data"]["a"]["values"].pop(), "row 'a' needs 6 values"),
        (lambda task: task["data"]["a"].update(unit="ell"), "data.a.unit"),
        (lambda task: task.update(format=2), "format"),
        (lambda task: task.update(titel="x"), "titel"),
    ],
)
def test_a_faulty_file_names_the_place(spoil, said):
    content = json.loads(dump_task(bundled_task("4")))
    spoil(content)
    with pytest.raises(UserError, match=said):
        parse_task(json.dumps(content))


def test_problems_are_equal_by_content():
    task = bundled_task("4")
    assert task.problem(1) == parse_task(dump_task(task)).problem(1)
    assert len({task.problem(1), task.problem(2), task.problem(1, {"a": 0.2})}) == 3
