import math

import numpy as np
import pytest

from assignments.types.six_bar.scheme.machine import machine_of
from mechanisms.flywheel import rim_diameter, rim_mass, trapezoid_work, wittenbauer
from tests.variants import every_variant


@every_variant
def test_with_its_flywheel_the_crank_keeps_to_the_allowed_fluctuation(problem):
    machine = machine_of(problem)
    energy, wheel, omega = machine.cycle.energy, machine.flywheel, abs(machine.linkage.crank.omega)
    # The two tangents cross at the true origin of the curve, which fixes the energy at position 0.
    at_start = wheel.upper_slope * wheel.inertia - wheel.upper_intercept
    speed = np.sqrt(2 * (at_start + energy.energy_change) / (wheel.inertia + energy.reduced_inertia))
    assert speed.max() ** 2 == pytest.approx(omega**2 * (1 + machine.delta))
    assert speed.min() ** 2 == pytest.approx(omega**2 * (1 - machine.delta))


@every_variant
def test_the_work_is_the_integral_of_the_reduced_moment(problem):
    cycle = machine_of(problem).cycle
    steps = 14_400
    summed = (
        np.cumsum(cycle.state((np.arange(steps) + 0.5) * math.tau / steps).reduced_moment) * math.tau / steps
    )
    exact = np.interp(np.arange(1, 13) * math.tau / 12, cycle.energy.travel, cycle.energy.work)
    assert summed[steps // 12 - 1 :: steps // 12] == pytest.approx(exact, abs=1e-3 * abs(exact).max())


def test_a_machine_that_runs_evenly_enough_needs_no_flywheel():
    assert wittenbauer([0, 1, -1], [5, 5, 5], omega=10, delta=0.1).inertia == pytest.approx(-4.8)
    assert rim_diameter(-4.8) == 0


def test_the_rim_has_the_inertia_that_was_asked():
    outer = rim_diameter(60)
    mass = 7800 * math.pi / 4 * (outer**2 - (0.8 * outer) ** 2) * 0.2 * outer
    assert rim_mass(outer) == pytest.approx(mass)
    assert mass * (outer**2 + (0.8 * outer) ** 2) / 8 == pytest.approx(60)


def test_trapezoids_close_the_turn():
    assert trapezoid_work([1, 3, 1, -1]) == pytest.approx(np.array([0, 2, 4, 4, 4]) * math.pi / 2)


@pytest.mark.parametrize("delta", [0, 1, -0.1, math.nan])
def test_an_impossible_fluctuation_is_refused(delta):
    with pytest.raises(ValueError, match="between 0 and 1"):
        wittenbauer([0, 1], [1, 1], 10, delta)
