"""How each value of a spur pair follows from earlier ones.

`#` in a key stands for either gear's number, and `~` for its mate's.
"""

from collections.abc import Callable
from dataclasses import dataclass

from mechanisms.gears import STANDARD_RACK, Rack, steps
from mechanisms.shifted_drive import thickness_by_angle


@dataclass(frozen=True)
class Formula:
    """`compute` takes the values of `inputs`, and then the rack if it `needs_rack`."""

    written: str
    compute: Callable[..., float]
    inputs: tuple[str, ...]
    needs_rack: bool = False


def _sum(first: float, second: float) -> float:
    return first + second


def _working_angle(z1: float, z2: float, x1: float, x2: float, rack: Rack = STANDARD_RACK) -> float:
    return steps.working_angle(z1 + z2, x1 + x2, rack)


def _working_involute(z1: float, z2: float, x1: float, x2: float, rack: Rack = STANDARD_RACK) -> float:
    return steps.involute(_working_angle(z1, z2, x1, x2, rack))


def _height(aw: float, rf1: float, rf2: float, module: float, rack: Rack = STANDARD_RACK) -> float:
    return steps.tooth_height(aw, (rf1, rf2), module, rack)


def _base_thickness(rb: float, thickness: float, radius: float, rack: Rack = STANDARD_RACK) -> float:
    return thickness_by_angle(rb, 0, thickness, radius, rack)


def _thickness(at: float, angle: float, thickness: float, radius: float, rack: Rack = STANDARD_RACK) -> float:
    return thickness_by_angle(at, angle, thickness, radius, rack)


def _contact_ratio(
    ra1: float, ra2: float, rb1: float, rb2: float, aw: float, alpha_w: float, pb: float
) -> float:
    return steps.contact_ratio((ra1, ra2), (rb1, rb2), steps.line_of_action(aw, alpha_w), pb)


def _contact_ratio_by_pitch(
    ra1: float,
    ra2: float,
    rb1: float,
    rb2: float,
    aw: float,
    alpha_w: float,
    p: float,
    rack: Rack = STANDARD_RACK,
) -> float:
    return _contact_ratio(ra1, ra2, rb1, rb2, aw, alpha_w, steps.base_pitch(p, rack))


def _spread(aw: float, a: float, module: float) -> float:
    return (aw - a) / module


def _shortening(x1: float, x2: float, y: float) -> float:
    return x1 + x2 - y


def _tip_sliding(tip_roll: float, line_of_action: float, teeth: float, mate_teeth: float) -> float:
    return 1 - (line_of_action - tip_roll) * teeth / (tip_roll * mate_teeth)


def _root_sliding(mate_tip_roll: float, line_of_action: float, teeth: float, mate_teeth: float) -> float:
    """Where the mate's tip touches."""
    return _tip_sliding(line_of_action - mate_tip_roll, line_of_action, teeth, mate_teeth)


_INVOLUTE = "inv [rack_angle] + 2·([x_1] + [x_2])·tan [rack_angle]/([z_1] + [z_2])"
_TEETH_AND_SHIFTS = ("z_1", "z_2", "x_1", "x_2")
_HALF_TOOTH = "[st_#]/(2·[r_#]) + inv [rack_angle]"
_CONTACT_PATH = "(√([ra_1]² − [rb_1]²) + √([ra_2]² − [rb_2]²) − [aw]·sin [alpha_w])"
_MESH = ("ra_1", "ra_2", "rb_1", "rb_2", "aw", "alpha_w")
_ROOT = ("r_#", "gear_module", "x_#")
_HEIGHT = ("aw", "rf_1", "rf_2", "gear_module")

# Where a value has several formulas, a worksheet gets the first whose every term it has.
FORMULAS = {
    "p": [Formula("π·[gear_module]", steps.circular_pitch, ("gear_module",))],
    "pb": [Formula("[p]·cos [rack_angle]", steps.base_pitch, ("p",), needs_rack=True)],
    "r_#": [Formula("[gear_module]·[z_#]/2", steps.pitch_radius, ("gear_module", "z_#"))],
    "rb_#": [Formula("[r_#]·cos [rack_angle]", steps.base_radius, ("r_#",), needs_rack=True)],
    "inv_alpha_w": [Formula(_INVOLUTE, _working_involute, _TEETH_AND_SHIFTS, needs_rack=True)],
    "alpha_w": [
        Formula("inv^{-1}([inv_alpha_w])", steps.inverse_involute, ("inv_alpha_w",)),
        Formula(f"inv^{{−1}}({_INVOLUTE})", _working_angle, _TEETH_AND_SHIFTS, needs_rack=True),
    ],
    "rw_#": [Formula("[rb_#]/cos [alpha_w]", steps.working_radius, ("rb_#", "alpha_w"))],
    "a": [Formula("[r_1] + [r_2]", _sum, ("r_1", "r_2"))],
    "aw": [Formula("[rw_1] + [rw_2]", _sum, ("rw_1", "rw_2"))],
    "rf_#": [
        Formula("[r_#] + [gear_module]·([x_#] − [ha] − [c])", steps.root_radius, _ROOT, needs_rack=True),
        Formula("[r_#] + [gear_module]·([x_#] − 1.25)", steps.root_radius, _ROOT),
    ],
    "h": [
        Formula("[aw] − [rf_1] − [rf_2] − [c]·[gear_module]", _height, _HEIGHT, needs_rack=True),
        Formula("[aw] − [rf_1] − [rf_2] − 0.25·[gear_module]", _height, _HEIGHT),
    ],
    "ra_#": [Formula("[rf_#] + [h]", _sum, ("rf_#", "h"))],
    "st_#": [
        Formula(
            "[gear_module]·(π/2 + 2·[x_#]·tan [rack_angle])",
            steps.pitch_thickness,
            ("gear_module", "x_#"),
            needs_rack=True,
        )
    ],
    "sb_#": [Formula(f"2·[rb_#]·({_HALF_TOOTH})", _base_thickness, ("rb_#", "st_#", "r_#"), needs_rack=True)],
    "sw_#": [
        Formula(
            f"2·[rw_#]·({_HALF_TOOTH} − inv [alpha_w])",
            _thickness,
            ("rw_#", "alpha_w", "st_#", "r_#"),
            needs_rack=True,
        )
    ],
    "alpha_a_#": [Formula("arccos([rb_#]/[ra_#])", steps.profile_angle, ("ra_#", "rb_#"))],
    "sa_#": [
        Formula(
            f"2·[ra_#]·({_HALF_TOOTH} − inv [alpha_a_#])",
            _thickness,
            ("ra_#", "alpha_a_#", "st_#", "r_#"),
            needs_rack=True,
        ),
        Formula(
            f"2·[ra_#]·({_HALF_TOOTH} − inv arccos([rb_#]/[ra_#]))",
            steps.thickness_at,
            ("ra_#", "st_#", "r_#", "rb_#"),
            needs_rack=True,
        ),
    ],
    "pw": [
        Formula("[p]·cos [rack_angle]/cos [alpha_w]", steps.working_pitch, ("p", "alpha_w"), needs_rack=True)
    ],
    "y": [Formula("([aw] − [a])/[gear_module]", _spread, ("aw", "a", "gear_module"))],
    "delta_y": [Formula("[x_1] + [x_2] − [y]", _shortening, ("x_1", "x_2", "y"))],
    "line_of_action": [Formula("[aw]·sin [alpha_w]", steps.line_of_action, ("aw", "alpha_w"))],
    "rho_a_#": [Formula("√([ra_#]² − [rb_#]²)", steps.roll_length, ("ra_#", "rb_#"))],
    "lambda_f_#": [
        Formula(
            "1 − [rho_a_~]·[z_#]/(([line_of_action] − [rho_a_~])·[z_~])",
            _root_sliding,
            ("rho_a_~", "line_of_action", "z_#", "z_~"),
        )
    ],
    "lambda_a_#": [
        Formula(
            "1 − ([line_of_action] − [rho_a_#])·[z_#]/([rho_a_#]·[z_~])",
            _tip_sliding,
            ("rho_a_#", "line_of_action", "z_#", "z_~"),
        )
    ],
    "eps_alpha": [
        Formula(f"{_CONTACT_PATH}/[pb]", _contact_ratio, (*_MESH, "pb")),
        Formula(
            f"{_CONTACT_PATH}/([p]·cos [rack_angle])", _contact_ratio_by_pitch, (*_MESH, "p"), needs_rack=True
        ),
    ],
}
