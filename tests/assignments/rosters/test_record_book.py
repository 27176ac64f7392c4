import pytest

from assignments.rosters.record_book import fitting_rule, variant_by, variant_for
from assignments.text import UserError


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("КВ-0047", ("7", 4)),
        ("004207", ("7", 4)),
        ("60", ("10", 6)),
        ("71", ("1", 1)),
        ("9/2-б", ("2", 3)),
        ("5", ("5", 4)),
        ("12²", ("2", 1)),
    ],
)
def test_six_bar_task_and_variant(number, expected):
    assert variant_for(number) == expected


def test_other_types_go_by_the_last_digit():
    assert variant_for("КВ-0040", "turning-tool") == ("turning-tool", 10)


def test_a_number_with_no_digit_is_refused():
    with pytest.raises(UserError, match="no digit"):
        variant_for("КВ")


@pytest.mark.parametrize(
    ("rule", "number", "expected"),
    [
        ("last_digit", "КВ-40", ("pump", 6)),
        ("task_variant", "КВ-53", ("press", 1)),
        ("task_variant", "8", ("pump", 10)),
        ("last_two", "КВ-0117", ("pump", 13)),
        ("last_two", "КВ-0100", ("pump", 96)),
        ("whole", "1/03", ("pump", 99)),
        ("whole", "105", ("press", 1)),
    ],
)
def test_the_other_rules_count_through_any_tasks(rule, number, expected):
    assert variant_by(rule, number, {"press": 4, "pump": 100}, "six-bar") == expected


@pytest.mark.parametrize(
    ("tasks", "rule"),
    [
        ({str(code): 6 for code in range(1, 11)}, "manual"),
        ({str(code): 6 for code in range(1, 12)}, "last_two"),
        ({"4": 6}, "last_digit"),
        ({"press": 25}, "last_two"),
        ({"press": 60, "pump": 60}, "whole"),
    ],
)
def test_the_rule_that_is_offered_reaches_every_variant(tasks, rule):
    assert fitting_rule(tasks, "six-bar") == rule
    assert len({variant_by(rule, str(n), tasks, "six-bar") for n in range(200)}) == sum(tasks.values())
