import pytest

from assignments.rosters.record_book import variant_for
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
