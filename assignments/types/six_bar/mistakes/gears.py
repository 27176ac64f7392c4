"""The gears worked out with a known mistake made."""

import math
import operator
from collections.abc import Callable

from assignments.text import Text
from assignments.types.six_bar.gears.planetary import module_key
from assignments.types.six_bar.gears.shifts import chosen_pair, least_shift_formula
from assignments.types.six_bar.gears.teeth import teeth_in
from assignments.types.six_bar.mistakes.angles import degrees_as_radians
from assignments.types.six_bar.scheme.gear_stages import Planetary, train_ratio
from assignments.types.six_bar.scheme.gears import DesignedPair, Drive
from assignments.typesetting.notation import in_both_languages
from assignments.worksheets.builder import of
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Values, Way
from mechanisms.gears import GearPair, Rack, steps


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
    mistakes = [diameter]
    if pair := drive.pair:
        mistakes += [_no_shift(pair), degrees_as_radians(lambda: _radian_ways(pair.rack))]
    if drive.trains:
        mistakes.append(_willis(drive.trains))
    return tuple(mistakes)


def _willis(trains: list[Planetary]) -> Mistake:
    return Mistake(
        key="willis_formula",
        title=Text("Помилка у формулі Вілліса", "Willis's formula is misapplied"),
        explanation=Text(
            "За зупиненого водила кожне зовнішнє зачеплення змінює знак відношення, а внутрішнє — ні. Це "
            "відношення віднімають від одиниці; якщо веде водило, беруть обернене число.",
            "With the carrier held, each external mesh changes the ratio's sign and an internal one does not. "
            "That ratio is taken from 1; if the carrier drives, the result is inverted.",
        ),
        formula=Text.same("u_{1H} = 1 − u_{13}^{H}; u_{H1} = 1/u_{1H}"),
        ways=lambda: [way for train in trains for way in _willis_ways(train)],
    )


def _willis_ways(stage: Planetary) -> list[Way]:
    def way(from_held: Callable[[float], float], inverted: bool) -> Way:
        def ratio(v: Values) -> float:
            value = from_held(1 - train_ratio(stage.type, False, teeth_in(stage, v)))
            return 1 / value if inverted else value

        return Way({stage.ratio_key: ratio})

    # The held train's ratio has the wrong sign; it is not taken from 1; or input and output change places.
    return [
        way(lambda held: 1 + held, stage.carrier_drives),
        way(abs, stage.carrier_drives),
        way(lambda held: 1 - held, not stage.carrier_drives),
    ]


def _no_shift(pair: DesignedPair) -> Mistake:
    rack = pair.rack
    return Mistake(
        key="no_shift",
        title=Text("Не враховано зміщення", "The profile shift is left out"),
        explanation=Text(
            "Колеса розраховано як нульові. Якщо зубців мало, без зміщення рейка підрізає ніжку зуба; "
            "обране зміщення входить у кут зачеплення, радіуси западин і вершин та товщину зуба.",
            "The gears are worked out as unshifted. With few teeth the rack then undercuts them; "
            "the chosen shift enters the working angle, the root and tip radii and the tooth's thickness.",
        ),
        formula=in_both_languages(
            f"x ≥ {least_shift_formula(rack, 'z')}; r_{{f}} = r + m·(x − {rack.dedendum:g}); "
            "s = m·(π/2 + 2x·tan α)"
        ),
        ways=lambda: _no_shift_ways(rack),
    )


def _both(stem: str, rule: Callable[[Values, int], float]) -> dict[str, Rule]:
    return {f"{stem}_1": lambda v: rule(v, 1), f"{stem}_2": lambda v: rule(v, 2)}


def _diameter_ways(drive: Drive) -> list[Way]:
    train = {
        stage.key(f"r_{role}"): of(operator.mul, module_key(drive, stage), stage.key(f"z_{role}"))
        for stage in drive.trains
        for role in stage.teeth
    }
    if drive.pair is None:
        return [Way(train)]
    rack = drive.pair.rack
    used_as_radii = _both("r", lambda v, i: v["gear_module"] * v[f"z_{i}"])

    def true(measure: Callable[[GearPair], float]) -> Rule:
        return lambda v: measure(chosen_pair(v, rack))

    # Worked rightly in diameters, which are then written in the rows for radii.
    written_as_radii = (
        used_as_radii
        | _both("rf", lambda v, i: 2 * chosen_pair(v, rack).gears[i - 1].root_radius)
        | _both("ra", lambda v, i: 2 * chosen_pair(v, rack).gears[i - 1].tip_radius)
        | _both("sa", lambda v, i: chosen_pair(v, rack).gears[i - 1].tip_thickness)
        | {
            "aw": true(lambda pair: pair.centre_distance),
            "h": true(lambda pair: pair.pinion.height),
            "eps_alpha": true(lambda pair: pair.contact_ratio),
        }
    )
    forms = [written_as_radii, used_as_radii]
    if train:
        forms = [train | written_as_radii, train | used_as_radii, *forms, train]
    return [Way(rules) for rules in forms]


def _no_shift_ways(rack: Rack) -> list[Way]:
    roots = _both("rf", lambda v, i: steps.root_radius(v[f"r_{i}"], v["gear_module"], 0, rack))
    thickness = _both("st", lambda v, _: steps.pitch_thickness(v["gear_module"], 0, rack))
    angle = {"alpha_w": constant(rack.angle)}
    # No shift is chosen; or one is, and all or some of the formulas ignore it.
    forms = (_both("x", lambda *_: 0.0), angle | roots | thickness, roots, thickness, angle)
    return [Way(rules) for rules in forms]


def _radian_ways(rack: Rack) -> list[Way]:
    # The rack's 20°, typed into a calculator that is set to radians.
    misread = math.degrees(rack.angle)
    base = _both("rb", lambda v, i: v[f"r_{i}"] * math.cos(misread))
    working = _both("rw", lambda v, i: v[f"rb_{i}"] / math.cos(math.degrees(v["alpha_w"])))
    thickness = _both(
        "st", lambda v, i: v["gear_module"] * (math.pi / 2 + 2 * v[f"x_{i}"] * math.tan(misread))
    )

    def tip_by_degrees(v: Values, i: int) -> float:
        """With inv α = tan α − α°."""
        angles = rack.angle, steps.profile_angle(v[f"ra_{i}"], v[f"rb_{i}"])
        on_pitch, on_tip = (math.tan(angle) - math.degrees(angle) for angle in angles)
        return float(2 * v[f"ra_{i}"] * (v[f"st_{i}"] / (2 * v[f"r_{i}"]) + on_pitch - on_tip))

    forms = (base | working | thickness, base | thickness, thickness, _both("sa", tip_by_degrees))
    return [Way(rules) for rules in forms]
