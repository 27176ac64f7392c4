"""The rows of the designed pair, from its teeth and shifts to its contact ratio."""

from assignments.catalogue import Problem
from assignments.catalogue.expressions import evaluate
from assignments.text import Text
from assignments.types.six_bar.gears.ratios import add_mesh
from assignments.types.six_bar.gears.shifts import least_shift_formula, shift_conditions
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import DesignedPair, Drive
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.gear_pair import GearPairRows, PairKeys
from assignments.worksheets.gear_pair.names import PINION, WHEEL
from assignments.worksheets.model import Rule, ToleranceRow
from mechanisms.gears import STANDARD_RACK, steps

GEOMETRY = ToleranceRow(
    "gear_geometry", Text("Геометрія зачеплення", "Gear geometry"), 0.005, 0.02, Text("модуля", "the module")
)
_CONTACT_RATIO = ToleranceRow("contact_ratio", Text("Коефіцієнт перекриття", "Contact ratio"), 0.02)
_SLIDING = ToleranceRow("gear_sliding", Text("Питоме ковзання", "Specific sliding"), 0.05)
# With the geometry's floor of 2 %, this lets y and Δy be rounded to two decimals.
_COEFFICIENT_SCALE = 0.25


def add_pair(builder: WorksheetBuilder, problem: Problem, drive: Drive, pair: DesignedPair) -> None:
    _add_rack(builder, pair)
    rows = GearPairRows(builder, PairKeys(indices=pair.indices))
    _add_teeth(builder, rows, problem, drive, pair)
    _add_shifts(rows, pair)
    for length in ("p", "r_#", "rb_#"):
        rows.ask(length, scale=pair.module)
    rows.ask("alpha_w")
    for length in ("rw_#", "aw", "rf_#", "h", "ra_#", "st_#", "sa_#"):
        rows.ask(length, scale=pair.module)
    rows.ask("eps_alpha", tolerance=_CONTACT_RATIO)

    add_mesh(builder, pair)
    rows.offer("inv_alpha_w")
    rows.offer("alpha_a_#")
    for length in ("pb", "pw", "sb_#", "sw_#"):
        rows.offer(length, scale=pair.module)
    rows.offer("a", in_full_working=True, scale=pair.module)
    for coefficient in ("y", "delta_y"):
        rows.offer(coefficient, in_full_working=True, scale=_COEFFICIENT_SCALE)
    for length in ("line_of_action", "rho_a_#"):
        rows.offer(length, scale=pair.module)
    for sliding in ("lambda_f_#", "lambda_a_#"):
        rows.offer(sliding, in_full_working=True, tolerance=_SLIDING, sign="magnitude")


def _add_rack(builder: WorksheetBuilder, pair: DesignedPair) -> None:
    builder.known("rack_angle", "α", "deg", pair.rack.angle)
    if pair.rack != STANDARD_RACK:
        builder.known("ha", "h_{a}^{*}", "", pair.rack.addendum)
        builder.known("c", "c^{*}", "", pair.rack.clearance)
        builder.step("rack", lambda _: pair.rack)


def _add_teeth(
    builder: WorksheetBuilder, rows: GearPairRows, problem: Problem, drive: Drive, pair: DesignedPair
) -> None:
    builder.known("z_pinion", pair.symbol("pinion"), "", float(pair.teeth["pinion"]))
    rows.ask_with("z_#", PINION, formula="[z_pinion]", rule=lambda v: v["z_pinion"], kind="count")
    if wheel_completes_the_drive(problem, drive):
        symbol = f"({problem.data['n_motor'].symbol}/{problem.data['n1'].symbol})"
        builder.known(
            "drive_ratio", Text.same(symbol), "", problem.numbers["n_motor"] / problem.numbers["n1"]
        )
        rows.ask_with(
            "z_#",
            WHEEL,
            formula=Text("округл({x})", "round({x})").format(x="[z_1]·[drive_ratio]/[u_planetary]"),
            rule=lambda v: _nearest(v["z_1"] * v["drive_ratio"] / v["u_planetary"]),
            kind="count",
        )
    else:
        builder.known("z_wheel", pair.symbol("wheel"), "", float(pair.teeth["wheel"]))
        rows.ask_with("z_#", WHEEL, formula="[z_wheel]", rule=lambda v: v["z_wheel"], kind="count")


def _add_shifts(rows: GearPairRows, pair: DesignedPair) -> None:
    """The shifts are free choices. Their rules give the ones that the worked solution takes."""
    defaults: dict[int, tuple[str, Rule]] = {
        PINION: ("0", lambda v: steps.default_pinion_shift(v["z_1"], pair.rack)),
        WHEEL: ("−[x_1]", lambda v: steps.default_wheel_shift(v["z_2"], v["x_1"], pair.rack)),
    }
    for gear, (wanted, rule) in defaults.items():
        least = least_shift_formula(pair.rack, f"[z_{gear}]", addendum="[ha]", angle="[rack_angle]")
        formula = f"max({wanted}; {least})"
        rows.ask_with(
            "x_#",
            gear,
            formula=formula,
            rule=rule,
            substitution=formula,
            choice=shift_conditions(gear, pair.rack),
            scale=1.0,
        )


def wheel_completes_the_drive(problem: Problem, drive: Drive) -> bool:
    """Whether the student finds the wheel's teeth from the motor's and the crank's speeds."""
    pair = drive.pair
    motor, crank = (problem.numbers.get(key) for key in ("n_motor", "n1"))
    if not (pair and motor and crank and pair.written["wheel"] in scheme_of(problem).derived):
        return False
    if pair.place not in ("before", "after") or len(drive.stages) != 1 or not drive.trains:
        return False
    return _nearest(pair.teeth["pinion"] * (motor / crank) / drive.stages[0].ratio) == pair.teeth["wheel"]


def _nearest(value: float) -> float:
    """Rounds as task files do."""
    return evaluate("round(x)", {"x": value})
