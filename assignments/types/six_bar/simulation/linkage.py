"""The simulated student's way through the linkage, position by position, and then the flywheel."""

import math

from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.simulation.flywheel import Dynamics, reduced
from assignments.types.six_bar.simulation.forces import ForceAnalysis
from assignments.types.six_bar.simulation.further import further_rows
from assignments.types.six_bar.simulation.hand import Hand, rounded
from assignments.types.six_bar.simulation.loads import place_loads, read_diagrams, resisting_power
from assignments.types.six_bar.simulation.plans import Draughtsman, DrawnPlan
from assignments.types.six_bar.simulation.positions import draw_positions
from assignments.types.six_bar.simulation.real_motion import real_plan, shaft_couple
from mechanisms.linkage import Linkage, Load
from mechanisms.linkage.model import CRANK


class LinkageWork:
    """`linkage` is the machine's, as the student has understood it. `rows` holds each position's numbers, by index."""

    def __init__(self, hand: Hand, machine: Machine, linkage: Linkage, mistake: str | None) -> None:
        self.machine, self.linkage, self.mistake = machine, linkage, mistake
        first = hand.random.randrange(1, machine.positions.count) if mistake == "shifted_numbering" else 0
        slips = ("millimetres", "kilonewtons", "drawn lengths")
        self.slip = hand.random.choice(slips) if mistake == "unit_scale" else None
        self.drawn = draw_positions(hand, machine, linkage, first)
        self.omega = rounded(linkage.crank.omega * (30 / math.pi if mistake == "rpm_as_rad" else 1))
        self.metre = 1000 if self.slip == "millimetres" else 1
        self.singles = {"omega_1": abs(self.omega)}
        for duty, stroke in zip(machine.duties, self.drawn.strokes, strict=True):
            self.singles[duty.stroke_key] = self.metre * stroke.length
        self.rows: list[dict[str, float]] = []
        self._velocities: list[DrawnPlan] = []
        self._accelerations: dict[int, DrawnPlan] = {}
        for index in range(len(machine.positions.all)):
            self._position(index)
        if machine.delta:
            self._flywheel(hand)

    def _position(self, index: int) -> None:
        machine, linkage, drawn, mistake = self.machine, self.linkage, self.drawn, self.mistake
        divisor = 1000 if self.slip == "kilonewtons" else 1
        row = {key: value / divisor for key, value in read_diagrams(drawn, machine, index, mistake).items()}
        if machine.positions.count <= index < len(machine.positions.numbered):
            velocities = self._velocities[index - machine.positions.count]
        else:
            velocities = Draughtsman(drawn, linkage, index, self.omega, mistake).draw()
        self._velocities.append(velocities)
        self.rows.append(row)
        for duty, stroke in zip(machine.duties, drawn.strokes, strict=True):
            row[duty.displacement_key] = self.metre * stroke.displacements[index]
        row |= velocities.written
        row |= reduced(
            linkage, velocities, resisting_power(machine, linkage, velocities, row), self.omega, mistake
        )
        if self.slip == "drawn lengths":
            measured = [key for key in row if key.startswith("v_") and key != f"v_{linkage.crank.pin}"]
            row |= {key: rounded(row[key] / velocities.paper.scale) for key in measured}
        if machine.positions.all[index] in machine.force_positions:
            accelerations = Draughtsman(drawn, linkage, index, self.omega, mistake, velocities).draw()
            self._accelerations[index] = accelerations
            row |= accelerations.written
            if not linkage.real_motion:
                self._forces(index, accelerations)
        row |= further_rows(row, drawn.motions[index], self.omega, mistake)

    def _forces(self, index: int, accelerations: DrawnPlan, on_the_shaft: float = 0.0) -> None:
        motion, row = self.drawn.motions[index], self.rows[index]
        loads = place_loads(self.machine, self.linkage, motion, row)
        if on_the_shaft:
            loads.append(
                (f"S{CRANK}", Load(CRANK, "inertia", motion.links[CRANK].pose.origin, 0j, on_the_shaft))
            )
        analysis = ForceAnalysis(self.drawn, self.linkage, index, self.mistake)
        row |= analysis.work(loads, self._velocities[index], accelerations)

    def _flywheel(self, hand: Hand) -> None:
        numbered = self.rows[: len(self.machine.positions.numbered)]
        moments, inertias = ([row[key] for row in numbered] for key in ("M_red", "J_red"))
        dynamics = Dynamics(hand, self.machine, moments, inertias, self.omega)
        self.singles |= dynamics.written
        if self.linkage.real_motion and "eps_real" in dynamics.rows:
            for index in self._accelerations:
                self._real_forces(index, dynamics)

    def _real_forces(self, index: int, dynamics: Dynamics) -> None:
        positions, row = self.machine.positions, self.rows[index]
        travel = math.radians(positions.travel(positions.all[index]))
        speed, gain = (dynamics.at(key, travel) for key in ("omega_real", "eps_real"))
        plan = real_plan(self.linkage, self._velocities[index], self._accelerations[index], speed, gain)
        couple = shaft_couple(self.linkage, dynamics.singles["J_flywheel"], gain)
        self._forces(index, plan, couple)
        row |= {f"real_{key}": value for key, value in plan.written.items()}
        row["dJ_red"] = rounded(dynamics.at("dJ_red", travel))
        row |= {"omega_real": speed, "eps_real": gain, f"Mi_{CRANK}": couple}
