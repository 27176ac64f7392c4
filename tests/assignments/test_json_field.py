import pytest

from assignments.models.base import JSONTextField


@pytest.mark.parametrize(
    ("value", "stored"),
    [({"floor": 0.00005, "name": "Ґ"}, '{"floor":5e-05,"name":"Ґ"}'), (["\ud800\0"], '["\\ud800\\u0000"]')],
)
def test_values_are_always_written_the_same_way_and_read_back(value, stored):
    field = JSONTextField()
    assert field.get_prep_value(value) == stored
    assert field.from_db_value(stored) == value
