"""The simulated student's further rows: read with a protractor, or worked out from what is already written."""

import cmath
import math

from assignments.types.six_bar.simulation.hand import rounded
from mechanisms.linkage import Motion


def protractor(vector: complex) -> float:
    """To the nearest half degree."""
    return math.radians(round(2 * math.degrees(cmath.phase(vector))) / 2 % 360)


def further_rows(written: dict[str, float], drawn: Motion, omega: float) -> dict[str, float]:
    rows = {f"phi_{link}": protractor(motion.pose.axis) for link, motion in drawn.links.items()}
    divisors = {"v": abs(omega), "omega": omega, "a": omega**2, "eps": omega**2}
    for key, value in written.items():
        stem, _, of = key.partition("_")
        if stem in divisors:
            rows[f"{stem}q_{of}"] = rounded(value / divisors[stem])
        if stem == "an":
            rows[f"a_{of}"] = rounded(math.hypot(value, written[f"at_{of}"]))
    return rows
