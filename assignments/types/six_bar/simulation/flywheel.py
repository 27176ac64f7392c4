"""The simulated student's reduced quantities, flywheel and law of motion, from the numbered positions."""

import math
from itertools import accumulate

import numpy as np

from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.simulation.hand import Hand, Paper, rounded
from assignments.types.six_bar.simulation.plans import DrawnPlan
from mechanisms.linkage import Linkage

_DIAGRAM_MILLIMETRES = 100


def reduced(
    linkage: Linkage, plan: DrawnPlan, power: float, omega: float, mistake: str | None
) -> dict[str, float]:
    """`power` is that of the loads, against the motion."""
    doubled_energy = 0.0
    for body in linkage.bodies:
        if mistake != "no_gravity":
            power += rounded(body.mass * linkage.gravity) * plan.paper.measure(plan.images[body.centre].imag)
        mass = rounded(body.mass * (linkage.gravity if mistake == "weight_as_mass" else 1))
        doubled_energy += mass * plan.written[f"v_{body.centre}"] ** 2
        if mistake != "no_rotational_energy":
            doubled_energy += body.inertia * plan.written[f"omega_{body.link}"] ** 2
    inertia = doubled_energy / omega**2 + rounded(linkage.drive_inertia)
    return {"M_red": rounded(power / abs(omega)), "J_red": rounded(inertia)}


class Dynamics:
    """Works the tabled moments and inertias into `singles`, and `rows` over the numbered positions."""

    def __init__(
        self, hand: Hand, machine: Machine, moments: list[float], inertias: list[float], omega: float
    ) -> None:
        self.hand, self.machine, self.omega = hand, machine, abs(omega)
        self.step = machine.cycle.period / len(moments)
        self.rows = {"M_red": moments, "J_red": inertias}
        self.singles = {
            "J_drive": rounded(machine.linkage.drive_inertia),
            "J_const": rounded(machine.linkage.constant_inertia),
        }
        self._integrate()
        inertia, start = self._mertsalov() if machine.method == "mertsalov" else self._wittenbauer()
        self._size(inertia)
        # With no flywheel the speed never reaches its limit, so the start cannot be read off that.
        if inertia > 0:
            self._law_of_motion(inertia, start)

    def _integrate(self) -> None:
        """By the trapezoid rule."""
        moments, step = self.rows["M_red"], self.step
        ends = zip(moments, moments[1:] + moments[:1], strict=True)
        work = [0.0, *accumulate((first + second) / 2 * step for first, second in ends)]
        driving, count = work[-1] / self.machine.cycle.period, range(len(moments))
        self.singles["M_drive"] = rounded(driving)
        self.rows["A_res"] = [rounded(work[n]) for n in count]
        self.rows["A_drive"] = [rounded(driving * n * step) for n in count]
        self.rows["F_red"] = [rounded(moment / self.machine.linkage.crank.length) for moment in moments]
        self.rows["dT"] = [rounded(driving * n * step - work[n]) for n in count]

    def _wittenbauer(self) -> tuple[float, float]:
        """The flywheel and the starting energy, by tangents drawn to the tabled points."""
        energies, inertias, delta = self.rows["dT"], self.rows["J_red"], self.machine.delta
        up = Paper(self.hand, max(energies) - min(energies), _DIAGRAM_MILLIMETRES)
        across = Paper(self.hand, max(inertias), _DIAGRAM_MILLIMETRES)
        curve = [
            (inertia + across.slip(), energy + up.slip())
            for inertia, energy in zip(inertias, energies, strict=True)
        ]
        # The slopes differ by very little, so they are computed and not taken with a protractor.
        steep, shallow = (self.omega**2 * (1 + sign * delta) / 2 for sign in (1, -1))
        upper = max(energy - steep * inertia for inertia, energy in curve)
        lower = min(energy - shallow * inertia for inertia, energy in curve)
        inertia = max(rounded(up.measure(upper - lower) / (delta * self.omega**2)), 0.0)
        return inertia, steep * inertia - upper

    def _mertsalov(self) -> tuple[float, float]:
        """The same, from the extremes of a drawn diagram of ΔT_I."""
        constant, delta = self.singles["J_const"], self.machine.delta
        second = [rounded((inertia - constant) * self.omega**2 / 2) for inertia in self.rows["J_red"]]
        first = [rounded(whole - part) for whole, part in zip(self.rows["dT"], second, strict=True)]
        paper = Paper(self.hand, max(first) - min(first), _DIAGRAM_MILLIMETRES)
        highest, lowest = rounded(paper.measure(max(first))), rounded(paper.measure(min(first)))
        needed = rounded((highest - lowest) / (delta * self.omega**2))
        self.rows |= {"T_II": second, "dT_I": first}
        self.singles |= {"dT_I_max": highest, "dT_I_min": lowest, "J_I": needed}
        inertia = max(rounded(needed - constant), 0.0)
        return inertia, (inertia + constant) * (self.omega * (1 + delta / 2)) ** 2 / 2 - highest

    def _size(self, inertia: float) -> None:
        wheel = self.machine.wheel
        diameter = rounded(wheel.outer_diameter(inertia))
        mass = wheel.mass(inertia) if wheel.diameter else wheel.mass_at(diameter)
        self.singles |= {"J_flywheel": inertia, "fly_D": diameter, "fly_mass": rounded(mass)}
        self.singles["fly_b"] = rounded(wheel.breadth(inertia))

    def _law_of_motion(self, flywheel: float, start: float) -> None:
        """The speed is written to five digits, as the sheet asks. A slope is the chord between two neighbours."""
        moments, inertias, energies = (np.array(self.rows[key]) for key in ("M_red", "J_red", "dT"))
        squares = np.maximum(2 * (start + energies) / (flywheel + inertias), 0)
        slopes = (np.roll(inertias, -1) - np.roll(inertias, 1)) / (2 * self.step)
        gains = (self.singles["M_drive"] - moments - squares * slopes / 2) / (flywheel + inertias)
        self.singles["T_0"] = float(f"{start:.5g}")
        self.rows["omega_real"] = [float(f"{math.sqrt(square):.5g}") for square in squares]
        self.rows |= {"dJ_red": list(map(rounded, slopes)), "eps_real": list(map(rounded, gains))}

    def at(self, key: str, travel: float) -> float:
        """A row read off its diagram, `travel` after the first position."""
        row = self.rows[key]
        return float(
            np.interp(travel, np.arange(len(row)) * self.step, row, period=self.machine.cycle.period)
        )

    @property
    def written(self) -> dict[str, float]:
        first = self.machine.positions.first
        cells = {f"{key}@{n}": value for key, row in self.rows.items() for n, value in enumerate(row, first)}
        return self.singles | cells
