import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assignments.catalogue.expressions import Names, evaluate
from assignments.text import UserError

NAMES = {"a": 2.0, "BC": 0.5}


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        (3, 3),
        ("a + 0.8*BC", 2.4),
        (" −a ", -2),
        ("sqrt(a**2 + 5)", 3),
        ("round(2.5)", 3),
        ("abs(BC - a)/3", 0.5),
    ],
)
def test_arithmetic(expression, value):
    assert evaluate(expression, NAMES) == pytest.approx(value)


@pytest.mark.parametrize(
    ("expression", "said"),
    [
        ("a + b", "no value named b"),
        ("0,8*BC", "decimal point"),
        ("a.real", "are allowed"),
        ("print(a)", "are allowed"),
        ("'a'", "are allowed"),
        ("True", "are allowed"),
        ("", "number is missing"),
        ("1+" * 200 + "1", "are allowed"),
        ("1/(a - 2)", "cannot be computed"),
        ("sqrt(-a)", "cannot be computed"),
        ("9**9**9", "cannot be computed"),
        ("1e999", "cannot be computed"),
    ],
)
def test_anything_else_is_refused_with_its_cause(expression, said):
    with pytest.raises(UserError, match=said):
        evaluate(expression, NAMES)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text() | st.text("aBC019.e+-*/(), sqrt", max_size=20))
def test_any_text_gives_a_number_or_a_reason(text):
    try:
        outcome = evaluate(text, NAMES)
    except UserError as error:
        outcome = error.text.uk
    assert isinstance(outcome, float) or outcome.startswith("Вираз")


@pytest.mark.parametrize(
    "half",
    ["sin(30)", "sin(30°)", "sin(pi/6)", "cos(3*alpha)", "sin(alpha + 10)", "tg(arctg(0.5))", "sin(x)"],
)
def test_an_angle_means_the_same_however_it_is_written(half):
    names = Names({"pi": math.pi, "alpha": math.radians(20)}, angles=["alpha"])
    names.define("x", "pi/2 - 3*alpha")
    assert names.value(half) == pytest.approx(0.5)


@pytest.mark.parametrize("sixty", [60, "3*alpha", "acos(0.5)", "atan2(sqrt(3), 1)", "third*180/pi", "x"])
def test_an_angles_field_is_in_degrees(sixty):
    names = Names({"pi": math.pi, "alpha": math.radians(20), "third": math.pi / 3}, angles=["alpha"])
    names.define("x", "90 - asin(0.5)")
    assert names.degrees(sixty) == pytest.approx(60)
