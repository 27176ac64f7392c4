"""The gears worked out with a known mistake made."""

import math
from collections.abc import Callable

from assignments.text import Text
from assignments.types.six_bar.gears.shifts import chosen_pair
from assignments.types.six_bar.mistakes.angles import degrees_as_radians
from assignments.types.six_bar.scheme.gears import Drive
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Values, Way
from mechanisms.gears import STANDARD_RACK, GearPair, steps

# 20°, typed into a calculator that is set to radians.
_MISREAD_ANGLE = math.degrees(STANDARD_RACK.angle)


def gear_mistakes(drive: Drive) -> tuple[Mistake, ...]:
    diameter = Mistake(
        key="diameter_for_radius",
        title=Text("Діаметр замість радіуса", "Diameter in place of radius"),
        explanation=Text(
            "Добуток модуля на число зубців дає діаметр кола, а в завданні потрібні радіуси.",
            "The module times the number of teeth is a circle's diameter, and the task asks for radii.",
        ),
        formula=Text.same("r = m·z/2"),
        ways=lambda: _diameter_ways(drive),
    )
    no_shift = Mistake(
        key="no_shift",
        title=Text("Не враховано зміщення", "The profile shift is left out"),
        explanation=Text(
            "Колеса розраховано як нульові. Якщо зубців менше за 17, без зміщення рейка підрізає ніжку зуба; "
            "обране зміщення входить у кут зачеплення, радіуси западин і вершин та товщину зуба.",
            "The gears are worked out as unshifted. With fewer than 17 teeth the rack then undercuts them; "
            "the chosen shift enters the working angle, the root and tip radii and the tooth's thickness.",
        ),
        formula=Text(
            "x ≥ (17 − z)/17; r_{f} = r + m·(x − 1,25); s = m·(π/2 + 2x·tg α)",
            "x ≥ (17 − z)/17; r_{f} = r + m·(x − 1.25); s = m·(π/2 + 2x·tan α)",
        ),
        ways=_no_shift_ways,
    )
    return diameter, no_shift, degrees_as_radians(_radian_ways)


def _both(stem: str, rule: Callable[[Values, int], float]) -> dict[str, Rule]:
    return {f"{stem}_1": lambda v: rule(v, 1), f"{stem}_2": lambda v: rule(v, 2)}


def _diameter_ways(drive: Drive) -> list[Way]:
    train = {f"r_{role}": constant(drive.module * drive.teeth[role]) for role in drive.train_roles}
    used_as_radii = _both("r", lambda v, i: v["gear_module"] * v[f"z_{i}"])

    def true(measure: Callable[[GearPair], float]) -> Rule:
        return lambda v: measure(chosen_pair(v))

    # Worked rightly in diameters, which are then written in the rows for radii.
    written_as_radii = (
        used_as_radii
        | _both("rf", lambda v, i: 2 * chosen_pair(v).gears[i - 1].root_radius)
        | _both("ra", lambda v, i: 2 * chosen_pair(v).gears[i - 1].tip_radius)
        | _both("sa", lambda v, i: chosen_pair(v).gears[i - 1].tip_thickness)
        | {
            "aw": true(lambda pair: pair.centre_distance),
            "h": true(lambda pair: pair.pinion.height),
            "eps_alpha": true(lambda pair: pair.contact_ratio),
        }
    )
    forms = (train | written_as_radii, train | used_as_radii, written_as_radii, used_as_radii, train)
    return [Way(rules) for rules in forms]


def _no_shift_ways() -> list[Way]:
    roots = _both("rf", lambda v, i: steps.root_radius(v[f"r_{i}"], v["gear_module"], 0))
    thickness = _both("st", lambda v, _: steps.pitch_thickness(v["gear_module"], 0))
    angle = {"alpha_w": constant(STANDARD_RACK.angle)}
    # No shift is chosen; or one is, and all or some of the formulas ignore it.
    forms = (_both("x", lambda *_: 0.0), angle | roots | thickness, roots, thickness, angle)
    return [Way(rules) for rules in forms]


def _radian_ways() -> list[Way]:
    base = _both("rb", lambda v, i: v[f"r_{i}"] * math.cos(_MISREAD_ANGLE))
    working = _both("rw", lambda v, i: v[f"rb_{i}"] / math.cos(math.degrees(v["alpha_w"])))
    thickness = _both(
        "st", lambda v, i: v["gear_module"] * (math.pi / 2 + 2 * v[f"x_{i}"] * math.tan(_MISREAD_ANGLE))
    )

    def tip_by_degrees(v: Values, i: int) -> float:
        """With inv α = tan α − α°."""
        angles = STANDARD_RACK.angle, steps.profile_angle(v[f"ra_{i}"], v[f"rb_{i}"])
        on_pitch, on_tip = (math.tan(angle) - math.degrees(angle) for angle in angles)
        return float(2 * v[f"ra_{i}"] * (v[f"st_{i}"] / (2 * v[f"r_{i}"]) + on_pitch - on_tip))

    forms = (base | working | thickness, base | thickness, thickness, _both("sa", tip_by_degrees))
    return [Way(rules) for rules in forms]
