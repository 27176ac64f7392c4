"""The simulated student's further rows: read with a protractor, or worked out from what is already written."""

import cmath
import math

from assignments.types.six_bar.simulation.hand import rounded
from mechanisms.linkage import Motion

# Most of these show only where a task asks the further rows.
FURTHER_MISTAKES = ("other_balancing", "parts_added", "reaction_reversed", "analogue_power")


def protractor(vector: complex) -> float:
    """To the nearest half degree."""
    return math.radians(round(2 * math.degrees(cmath.phase(vector))) / 2 % 360)


def further_rows(
    written: dict[str, float], drawn: Motion, omega: float, mistake: str | None
) -> dict[str, float]:
    rows = {f"phi_{link}": protractor(motion.pose.axis) for link, motion in drawn.links.items()}
    squared = abs(omega) if mistake == "analogue_power" else omega**2
    divisors = {"v": abs(omega), "omega": omega, "a": squared, "eps": squared}
    for key, value in written.items():
        stem, _, of = key.partition("_")
        if stem in divisors:
            rows[f"{stem}q_{of}"] = rounded(value / divisors[stem])
        if stem == "an":
            parts = value, written[f"at_{of}"]
            rows[f"a_{of}"] = rounded(sum(parts) if mistake == "parts_added" else math.hypot(*parts))
        if stem == "Rdir" and mistake == "reaction_reversed":
            rows[key] = (value + math.pi) % math.tau
    return rows
