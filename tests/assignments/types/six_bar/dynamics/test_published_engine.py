"""A textbook's opposed four-stroke engine, from its task file to its printed results."""

import json
import math
from pathlib import Path

import pytest

import tests
from assignments.catalogue.files import parse_task
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets import worksheet_for

CASE = json.loads((Path(tests.__file__).parent / "data" / "published-engine.json").read_text("utf-8"))
PROBLEM = parse_task(json.dumps(CASE["task"]).encode()).problem(1)
PUBLISHED = CASE["published"]


def printed(value):
    """0.1 % for the source's grid, beyond its three decimals."""
    return pytest.approx(value, abs=1e-3 * abs(value) + 5e-4)


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ("M_drive", "M_resist"),
        ("dT_I_min", "dT_min"),
        ("dT_I_max", "dT_max"),
        ("J_I", "J_const_mertsalov"),
        ("J_flywheel", "J_flywheel"),
        ("fly_D", "fly_D"),
        ("fly_b", "fly_b"),
        ("omega_real@0", "omega_at_0"),
        ("eps_real@2", "eps1"),
    ],
)
def test_the_flywheel_and_the_law_of_motion(cell, name):
    assert worksheet_for(PROBLEM).reference[cell] == printed(PUBLISHED[name])


def test_the_exact_constant_inertia():
    found = worksheet_for(PROBLEM).reference
    assert found["J_const"] + found["J_flywheel"] == printed(PUBLISHED["J_const_exact"])


@pytest.mark.parametrize(("on", "by"), [(5, 0), (5, 4), (4, 1), (3, 0), (3, 2), (2, 1)])
def test_the_reactions_in_the_real_motion(on, by):
    x, y = (PUBLISHED.get(f"R{on}{by}{axis}", 0) for axis in "xy")
    force = machine_of(PROBLEM).state.equilibrium.reactions[by, on].force[2]
    assert (force.real, force.imag) == (printed(x), printed(y))
    assert worksheet_for(PROBLEM).reference[f"R_{by}{on}@2"] == printed(math.hypot(x, y))
