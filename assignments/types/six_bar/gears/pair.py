"""The rows of the designed pair, from its teeth and shifts to its contact ratio."""

from assignments.catalogue import Problem
from assignments.catalogue.expressions import evaluate
from assignments.text import Text
from assignments.types.six_bar.gears.shifts import shift_conditions
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import Drive
from assignments.worksheets.builder import WorksheetBuilder, of
from assignments.worksheets.gear_pair import GearPairRows
from assignments.worksheets.gear_pair.names import PINION, WHEEL
from assignments.worksheets.model import ToleranceRow
from mechanisms.gears import steps

GEOMETRY = ToleranceRow(
    "gear_geometry", Text("Геометрія зачеплення", "Gear geometry"), 0.005, 0.02, Text("модуля", "the module")
)
_CONTACT_RATIO = ToleranceRow("contact_ratio", Text("Коефіцієнт перекриття", "Contact ratio"), 0.02)


def add_pair(builder: WorksheetBuilder, problem: Problem, drive: Drive) -> None:
    pair = GearPairRows(builder)
    _add_teeth(pair, problem, drive)
    _add_shifts(pair)
    for length in ("p", "r_#", "rb_#"):
        pair.ask(length, scale=drive.module)
    pair.ask("alpha_w")
    for length in ("rw_#", "aw", "rf_#", "h", "ra_#", "st_#", "sa_#"):
        pair.ask(length, scale=drive.module)
    pair.ask("eps_alpha", tolerance=_CONTACT_RATIO)


def _add_teeth(pair: GearPairRows, problem: Problem, drive: Drive) -> None:
    pair.ask_with("z_#", PINION, formula="[z_pinion]", rule=lambda v: v["z_pinion"], kind="count")
    if wheel_completes_the_drive(problem, drive):
        pair.ask_with(
            "z_#",
            WHEEL,
            formula=Text("округл({x})", "round({x})").format(x="[z_1]·[drive_ratio]/[u_planetary]"),
            rule=lambda v: _nearest(v["z_1"] * v["drive_ratio"] / v["u_planetary"]),
            kind="count",
        )
    else:
        pair.ask_with("z_#", WHEEL, formula="[z_wheel]", rule=lambda v: v["z_wheel"], kind="count")


def _add_shifts(pair: GearPairRows) -> None:
    """The shifts are free choices. Their rules give the ones that the worked solution takes."""
    defaults = {
        PINION: ("max(0; (17 − [z_1])/17)", of(steps.default_pinion_shift, "z_1")),
        WHEEL: ("max(−[x_1]; (17 − [z_2])/17)", of(steps.default_wheel_shift, "z_2", "x_1")),
    }
    for gear, (formula, rule) in defaults.items():
        pair.ask_with(
            "x_#",
            gear,
            formula=formula,
            rule=rule,
            substitution=formula,
            choice=shift_conditions(gear),
            scale=1.0,
        )


def wheel_completes_the_drive(problem: Problem, drive: Drive) -> bool:
    """Whether the student finds the wheel's teeth from the motor's and the crank's speeds."""
    motor, crank = (problem.numbers.get(key) for key in ("n_motor", "n1"))
    if not (motor and crank and drive.spec.pair.wheel in scheme_of(problem).derived):
        return False
    needed = _nearest(drive.teeth["pinion"] * (motor / crank) / drive.train.ratio)
    return drive.spec.pair.place in ("before", "after") and needed == drive.teeth["wheel"]


def _nearest(value: float) -> float:
    """Rounds as task files do."""
    return evaluate("round(x)", {"x": value})
