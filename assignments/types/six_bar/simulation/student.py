"""A simulated student works the whole six-bar assignment, honestly or with one named mistake."""

import math
from dataclasses import replace

from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.simulation.cam import cam
from assignments.types.six_bar.simulation.flywheel import flywheel, reduced
from assignments.types.six_bar.simulation.forces import ForceAnalysis
from assignments.types.six_bar.simulation.further import FURTHER_MISTAKES, further_rows
from assignments.types.six_bar.simulation.gears import gears
from assignments.types.six_bar.simulation.hand import Hand, rounded
from assignments.types.six_bar.simulation.plans import Draughtsman
from assignments.types.six_bar.simulation.positions import Drawn, draw_positions
from assignments.worksheets import Value, Worksheet, cell_key, worksheet_for
from mechanisms.linkage import RRP, RRR, AssemblyError, Cycle, Group, Linkage

# Nobody goes on with a drawing whose last group all but locks: about 12° is the least that they would accept.
_DRAWABLE = 0.2

MISTAKES = (
    "rpm_as_rad",
    "unit_scale",
    "reversed_rotation",
    "shifted_numbering",
    "other_branch",
    "other_variant",
    "no_coriolis",
    "coriolis_sign",
    "no_normal_acceleration",
    "weight_as_mass",
    "no_gravity",
    "no_inertia",
    "inertia_sign",
    "load_on_return",
    "no_rotational_energy",
    "diameter_for_radius",
    "no_shift",
    "degrees_as_radians",
    "peak_velocity_only",
)


def honest(worksheet: Worksheet, seed: int, unsteadiness: float = 1.0) -> dict[str, Value]:
    """Answers by cell, in SI, with only the errors of drawing and rounding."""
    return _asked(worksheet, _work(worksheet, _hand(worksheet, seed, unsteadiness), None))


def careless(worksheet: Worksheet, seed: int, mistake: str, unsteadiness: float = 1.0) -> dict[str, Value]:
    """The same with one of the mistakes made. Where the variant leaves no room for it, nothing changes."""
    if mistake not in (*MISTAKES, *FURTHER_MISTAKES):
        raise ValueError(f"No such mistake: {mistake}")
    hand, problem = _hand(worksheet, seed, unsteadiness), worksheet.problem
    if mistake == "other_variant":
        other = hand.random.choice([n for n in range(1, problem.task.variants + 1) if n != problem.variant])
        return _asked(worksheet, _work(worksheet_for(problem.task.problem(other)), hand, None))
    return _asked(worksheet, _work(worksheet, hand, mistake))


def _hand(worksheet: Worksheet, seed: int, unsteadiness: float) -> Hand:
    if worksheet.problem.task.type != "six-bar":
        raise ValueError("Simulated students work the six-bar assignment only")
    return Hand((worksheet.problem.label, seed), unsteadiness)


def _asked(worksheet: Worksheet, written: dict[str, Value]) -> dict[str, Value]:
    return {cell: written[cell] for cell in worksheet.cells if cell in written}


def _work(worksheet: Worksheet, hand: Hand, mistake: str | None) -> dict[str, Value]:
    problem = worksheet.problem
    # Counting links and pairs involves no drawing.
    written = {
        quantity.key: worksheet.reference[quantity.key] for quantity in worksheet.in_section("structure")
    }
    if scheme_of(problem).linkage:
        written |= _linkage(hand, machine_of(problem), mistake)
    if drive := drive_of(problem):
        written |= gears(drive, worksheet.reference, mistake)
    if task := cam_task_of(problem):
        written |= cam(hand, task, mistake)
    return written


def _linkage(hand: Hand, machine: Machine, mistake: str | None) -> dict[str, float]:
    linkage = _as_understood(hand, machine.linkage, mistake)
    first = hand.random.randrange(1, machine.positions.count) if mistake == "shifted_numbering" else 0
    slip = (
        hand.random.choice(("millimetres", "kilonewtons", "drawn lengths"))
        if mistake == "unit_scale"
        else None
    )
    drawn = draw_positions(hand, machine, linkage, first)
    omega = rounded(linkage.crank.omega * (30 / math.pi if mistake == "rpm_as_rad" else 1))
    metre = 1000 if slip == "millimetres" else 1

    written = {"omega_1": abs(omega), "stroke": metre * drawn.stroke}
    for index, position in enumerate(machine.positions.all):
        resistance = _resistance(drawn, machine, index, mistake) / (1000 if slip == "kilonewtons" else 1)
        velocities = Draughtsman(drawn, linkage, index, omega, mistake).draw()
        row = {"s": metre * drawn.displacements[index], **velocities.written}
        row |= reduced(linkage, velocities, resistance, omega, mistake)
        if slip == "drawn lengths":
            measured = [key for key in row if key.startswith("v_") and key != f"v_{linkage.crank.pin}"]
            row |= {key: rounded(row[key] / velocities.paper.scale) for key in measured}
        if position in machine.force_positions:
            accelerations = Draughtsman(drawn, linkage, index, omega, mistake, velocities).draw()
            row |= accelerations.written
            row |= ForceAnalysis(drawn, linkage, index, mistake).work(resistance, velocities, accelerations)
        row |= further_rows(row, drawn.motions[index], omega, mistake)
        written |= {cell_key(key, position): value for key, value in row.items()}
    if not machine.delta:
        return written
    moments, inertias = (
        [written[f"{key}@{position}"] for position in machine.positions.numbered]
        for key in ("M_red", "J_red")
    )
    return written | flywheel(hand, moments, inertias, omega, machine.delta, machine.positions.first)


def _as_understood(hand: Hand, linkage: Linkage, mistake: str | None) -> Linkage:
    if mistake == "reversed_rotation":
        backwards = replace(linkage.crank, omega=-linkage.crank.omega)
        return replace(linkage, crank=backwards)
    if mistake == "other_branch":
        branches = _misassembled(linkage)
        for other in hand.random.sample(branches, len(branches)):
            try:
                if abs(Cycle(other).positions.motion.groups[-1].transmission).min() > _DRAWABLE:
                    return other
            except AssemblyError:
                continue
    return linkage


def _misassembled(linkage: Linkage) -> list[Linkage]:
    """Every drawing in which the compass took the other crossing at one joint or more."""
    drawings: list[tuple[Group, ...]] = [()]
    for group in linkage.groups:
        drawings = [(*so_far, drawn) for so_far in drawings for drawn in _crossings(group)]
    return [replace(linkage, groups=groups) for groups in drawings if groups != linkage.groups]


def _crossings(group: Group) -> list[Group]:
    """An arc crosses another arc, or a guide, twice. The other groups are drawn without a compass."""
    if isinstance(group, RRR):
        return [replace(group, side="left"), replace(group, side="right")]
    if isinstance(group, RRP):
        return [replace(group, side="ahead"), replace(group, side="behind")]
    return [group]


def _resistance(drawn: Drawn, machine: Machine, position: int, mistake: str | None) -> float:
    if not machine.linkage.output:
        return 0.0
    output, share = machine.cycle.output, drawn.displacements[position] / drawn.stroke
    if drawn.working[position]:
        return rounded(output.working.force(share))
    return rounded(
        -output.working.force(share) if mistake == "load_on_return" else output.returning.force(share)
    )
