import random

import pytest

from mechanisms.gears import PlanetaryTrain, choose_teeth
from tests.mechanisms.gears.published import PUBLISHED


def test_published_speeds():
    given, printed = (PUBLISHED["planetary_simple"][key] for key in ("inputs", "published"))
    train = PlanetaryTrain(given["z_sun"], given["z_planet"], given["z_ring"])
    speeds = train.willis(ring=given["n_ring"], carrier=given["n_carrier"])
    assert (speeds.sun, speeds.planet) == pytest.approx((printed["n_sun"], printed["n_planet"]))


def test_the_manuals_train_is_the_smallest_for_its_ratio():
    train = choose_teeth(1380 / 115 / 2.5, planets=4)[0]
    assert (train.sun, train.planet, train.ring, train.most_planets) == (20, 28, 76, 4)


def test_two_external_meshes():
    train = PlanetaryTrain(18, 50, 50, planet_ring=18, external=True)
    speeds = train.willis(sun=115, ring=0)
    assert (train.ratio, speeds.carrier) == pytest.approx((-6.716, -17.123), abs=5e-4)
    assert speeds.planet == pytest.approx(-64.69, abs=0.005)
    assert train.is_coaxial
    assert train.neighbours_clear(3)
    assert train.assembly_number(3) == pytest.approx(362.67, abs=0.005)
    assert not train.assembles(3)
    assert PlanetaryTrain(17, 47, 47, planet_ring=17, external=True).assembles(3)


def test_planets_whose_tips_just_touch_do_not_clear():
    assert not PlanetaryTrain(24, 20, 64).neighbours_clear(6)


@pytest.mark.parametrize("seed", range(20))
def test_speeds_roll_without_slip_and_assembly_matches_a_search(seed):
    pick = random.Random(seed)
    sun, planet, rim = pick.randint(25, 40), pick.randint(20, 40), pick.randint(17, 28)
    sign = pick.choice([1, -1])
    ring = sun + planet - sign * rim
    train = PlanetaryTrain(sun, planet, ring, rim, external=sign == 1)
    w = train.willis(sun=pick.uniform(-9, 9), ring=pick.uniform(-9, 9))
    axle = w.carrier * (sun + planet)
    assert w.sun * sun == pytest.approx(axle - w.planet * planet)
    assert w.ring * ring == pytest.approx(axle - sign * w.planet * rim)
    assert train.willis(sun=w.sun, carrier=w.carrier).ring == pytest.approx(w.ring)
    for k in range(2, 7):
        # The next planet goes in if some turn of it, in steps of 1/(k·planet), meets both central gears.
        turns = range(sun, sun + k * planet, k)
        assert train.assembles(k) == any((t * rim - sign * ring * planet) % (k * planet) == 0 for t in turns)


@pytest.mark.parametrize(("ratio", "layout"), [(5.3, "simple"), (11.0, "stepped"), (-6.738, "external")])
def test_chosen_teeth_meet_every_condition(ratio, layout):
    trains = choose_teeth(ratio, 3, layout, tolerance=0.04)
    assert len(trains) == 10
    for train in trains:
        assert train.ratio == pytest.approx(ratio, rel=0.04)
        assert (train.is_coaxial, train.neighbours_clear(3), train.assembles(3)) == (True, True, True)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: choose_teeth(30, 3), "no simple train"),
        (lambda: PlanetaryTrain(20, 30, 25), "more teeth"),
        (lambda: PlanetaryTrain(20, 28, 76).willis(sun=1), "exactly two"),
        (lambda: PlanetaryTrain(20, 28, 76).assembles(0), "number of planets"),
        (lambda: PlanetaryTrain(20, 30, 20, 30, external=True).willis(sun=1, ring=0), "carrier free"),
    ],
)
def test_impossible_requests_name_their_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
