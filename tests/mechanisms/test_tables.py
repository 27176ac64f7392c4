import pytest

from mechanisms.tables import Curve, Series, nearest_whole

PITCHES = Series([19.05, 15.875, 25.4])
STRESS = Curve((1, 2, 4), (179, 173, 161))


def test_a_rounded_size_is_still_standard():
    assert (PITCHES.exactly(15.9), PITCHES.exactly(19.1)) == (15.875, 19.05)
    with pytest.raises(ValueError, match="not a standard size"):
        PITCHES.exactly(25)


def test_rounding_up_stops_at_the_end_of_the_series():
    assert [PITCHES.round_up(size) for size in (1, 19.05, 19.06, 30)] == [15.875, 19.05, 25.4, 30]


@pytest.mark.parametrize(
    ("argument", "value", "neighbours"),
    [(0, 179, (179, 179)), (2, 173, (173, 173)), (3, 167, (173, 161)), (9, 161, (161, 161))],
)
def test_reading_a_curve(argument, value, neighbours):
    assert (STRESS.at(argument), STRESS.neighbours(argument)) == (value, neighbours)


def test_a_curves_arguments_must_rise():
    with pytest.raises(ValueError, match="must rise"):
        Curve((2, 1), (0, 0))


def test_halves_round_up():
    assert [nearest_whole(x) for x in (22.5, 23.5, 23.49)] == [23, 24, 23]
