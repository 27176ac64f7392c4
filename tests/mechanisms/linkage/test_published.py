"""Solutions printed by others; the data file names each source."""

import json
import math

import numpy as np
import pytest

from mechanisms.linkage import RPR, RRP, RRR, Crank, Guide, Linkage, Point, solve_motion
from tests.variants import DATA

CASES = json.loads((DATA / "published-linkages.json").read_text())


def printed(values):
    """Both sources print three decimals."""
    return pytest.approx(values, abs=0.0005 + 1e-9)


def test_a_six_bar_with_a_slotted_lever():
    linkage = Linkage(
        pivots={"A": 0j, "C": -0.3 + 0j},
        crank=Crank(0.15, 700 * math.pi / 30, pivot="A", pin="B"),
        groups=(RPR((2, 3), ("B", "C")), RRP((4, 5), "D", "E", 0.14, Guide(-0.55 + 0j, math.pi / 2))),
        points=(Point("D", 3, -0.2), Point("F", 3, 0.5)),
    )
    motion = solve_motion(linkage, math.radians(200)).at(0)
    d, e, f = (motion.points[name] for name in "DEF")
    lever, rod, slide = motion.links[3], motion.links[4], motion.groups[0].legs[0]
    vectors = {
        "rD": d.position,
        "rE": e.position,
        "vD": d.velocity,
        "aD": d.acceleration,
        "vF": f.velocity,
        "aF": f.acceleration,
    }
    ours = {key: [vector.real, vector.imag] for key, vector in vectors.items()} | {
        "phi3_deg": np.angle(lever.pose.axis, deg=True),
        "omega3": lever.omega,
        "eps3": lever.epsilon,
        "omega4": rod.omega,
        "eps4": rod.epsilon,
        "vEy": e.velocity.imag,
        "aEy": e.acceleration.imag,
        "v_B3_rel_B2": slide.rate,
        "a_B3_rel_B2": slide.rate_change,
    }
    published = CASES["sixbar_slot_kinematics"]["published"]
    assert ours == {key: printed(value) for key, value in published.items()}


def test_a_four_bar_in_six_positions():
    # The source's lengths and crank speed were recovered from 4 of its 36 values; the other 32 are the check.
    linkage = Linkage({"O": 0j, "C": 4 + 0j}, Crank(1, 10), (RRR((2, 3), ("A", "C"), "B", (4.4, 1.75)),))
    motion = solve_motion(linkage, np.radians(range(0, 360, 60)))
    ours = {}
    for number in (2, 3):
        link = motion.links[number]
        ours[f"phi{number}_deg"] = np.angle(link.pose.axis, deg=True).tolist()
        ours[f"omega{number}"], ours[f"eps{number}"] = link.omega.tolist(), link.epsilon.tolist()
    published = CASES["fourbar_six_positions"]["published"]
    assert ours == {key: printed(values) for key, values in published.items()}
