"""A simulated student works the whole six-bar assignment, honestly or with one named mistake."""

from dataclasses import replace

from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.simulation.cam import cam
from assignments.types.six_bar.simulation.further import FURTHER_MISTAKES
from assignments.types.six_bar.simulation.gears import gears
from assignments.types.six_bar.simulation.hand import Hand
from assignments.types.six_bar.simulation.linkage import LinkageWork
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
    work = LinkageWork(hand, machine, _as_understood(hand, machine.linkage, mistake), mistake)
    rows = zip(machine.positions.all, work.rows, strict=True)
    return {
        cell_key(key, position): value for position, row in rows for key, value in row.items()
    } | work.singles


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
