"""The rows of the designed pair, from its teeth and shifts to its contact ratio."""

from collections.abc import Callable, Iterator
from typing import Any

from assignments.catalogue import Problem
from assignments.catalogue.expressions import evaluate
from assignments.text import Text
from assignments.types.six_bar.gears.shifts import shift_conditions
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import Drive
from assignments.typesetting.notation import in_both_languages
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Quantity, Rule, ToleranceRow, Values
from mechanisms.gears import steps

GEOMETRY = ToleranceRow(
    "gear_geometry", Text("Геометрія зачеплення", "Gear geometry"), 0.005, 0.02, Text("модуля", "the module")
)
_CONTACT_RATIO = ToleranceRow("contact_ratio", Text("Коефіцієнт перекриття", "Contact ratio"), 0.02)

# By the gear's index: Ukrainian, Russian and English.
_WHOSE = {1: ("шестерні", "шестерни", "pinion"), 2: ("колеса", "колеса", "wheel")}
# By key: the symbol's stem; the name in Ukrainian, Russian and English; other names.
_EACH_GEAR = {
    "z": ("z", "Число зубців", "число зубьев", "Number of teeth", "кількість зубців", "число зубів", "teeth"),
    "x": ("x", "Коефіцієнт зміщення", "коэффициент смещения", "Shift coefficient", "profile shift"),
    "r": ("r", "Ділильний радіус", "делительный радиус", "Pitch radius", "радіус ділильного кола",
          "радиус делительной окружности", "reference radius"),
    "rb": ("rb", "Основний радіус", "основной радиус", "Base radius", "радіус основного кола",
           "радиус основной окружности"),
    "rw": ("rw", "Початковий радіус", "начальный радиус", "Working pitch radius", "радіус початкового кола",
           "радиус начальной окружности", "operating pitch radius"),
    "rf": ("rf", "Радіус кола западин", "радиус окружности впадин", "Root radius", "радіус западин",
           "радиус впадин", "dedendum radius"),
    "ra": ("ra", "Радіус кола вершин", "радиус окружности вершин", "Tip radius", "радіус вершин",
           "радіус кола виступів", "радиус окружности выступов", "addendum radius"),
    "st": ("s", "Ділильна товщина зуба", "делительная толщина зуба", "Pitch tooth thickness", "товщина зуба",
           "товщина зуба за ділильним колом", "толщина зуба по делительной окружности", "tooth thickness"),
    "sa": ("sa", "Товщина вершини зуба", "толщина вершины зуба", "Tip thickness",
           "товщина зуба за колом вершин", "толщина зуба по окружности вершин"),
}  # fmt: skip
# By key: the symbol; the name in Ukrainian and English; other spellings.
_OF_THE_PAIR = {
    "p": ("p", "Ділильний крок", "Circular pitch", "крок", "крок зачеплення", "крок за ділильним колом",
          "шаг", "шаг зацепления", "делительный шаг", "шаг по делительной окружности", "pitch"),
    "alpha_w": ("α_{w}", "Кут зачеплення", "Working pressure angle", "угол зацепления",
                "operating pressure angle"),
    "aw": ("a_{w}", "Міжосьова відстань", "Centre distance", "межосевое расстояние", "center distance"),
    "h": ("h", "Висота зуба", "Tooth height", "висота зубця", "высота зуба", "whole depth"),
    "eps_alpha": ("ε_{α}", "Коефіцієнт перекриття", "Contact ratio", "коэффициент перекрытия",
                  "коефіцієнт торцевого перекриття", "коэффициент торцового перекрытия"),
}  # fmt: skip


def pair_quantities(problem: Problem, drive: Drive) -> Iterator[Quantity]:
    yield from _teeth_and_shifts(problem, drive)
    length: dict[str, Any] = {"unit": UNITS["mm"], "tolerance": GEOMETRY, "scale": drive.module}

    def both(stem: str, formula: str, step: Callable[..., float], *inputs: str) -> Iterator[Quantity]:
        for i in (1, 2):
            rule = _from(step, *(key.replace("#", str(i)) for key in inputs))
            yield _of_gear(stem, i, rule, in_both_languages(formula.replace("#", str(i))), **length)

    yield _of_pair("p", _from(steps.circular_pitch, "gear_module"), "π·[gear_module]", **length)
    yield from both("r", "[gear_module]·[z_#]/2", steps.pitch_radius, "gear_module", "z_#")
    yield from both("rb", "[r_#]·cos [rack_angle]", steps.base_radius, "r_#")
    yield _of_pair(
        "alpha_w",
        lambda v: steps.working_angle(v["z_1"] + v["z_2"], v["x_1"] + v["x_2"]),
        "inv^{−1}(inv [rack_angle] + 2·([x_1] + [x_2])·tan [rack_angle]/([z_1] + [z_2]))",
        unit=UNITS["deg"],
        tolerance=GEOMETRY,
    )
    yield from both("rw", "[rb_#]/cos [alpha_w]", steps.working_radius, "rb_#", "alpha_w")
    yield _of_pair("aw", lambda v: v["rw_1"] + v["rw_2"], "[rw_1] + [rw_2]", **length)
    yield from both(
        "rf", "[r_#] + [gear_module]·([x_#] − 1.25)", steps.root_radius, "r_#", "gear_module", "x_#"
    )
    yield _of_pair(
        "h",
        lambda v: steps.tooth_height(v["aw"], (v["rf_1"], v["rf_2"]), v["gear_module"]),
        "[aw] − [rf_1] − [rf_2] − 0.25·[gear_module]",
        **length,
    )
    yield from both("ra", "[rf_#] + [h]", lambda root, height: root + height, "rf_#", "h")
    on_pitch = "[gear_module]·(π/2 + 2·[x_#]·tan [rack_angle])"
    yield from both("st", on_pitch, steps.pitch_thickness, "gear_module", "x_#")
    on_tip = "2·[ra_#]·([st_#]/(2·[r_#]) + inv [rack_angle] − inv arccos([rb_#]/[ra_#]))"
    yield from both("sa", on_tip, steps.thickness_at, "ra_#", "st_#", "r_#", "rb_#")
    yield _of_pair(
        "eps_alpha",
        _contact_ratio,
        "(√([ra_1]² − [rb_1]²) + √([ra_2]² − [rb_2]²) − [aw]·sin [alpha_w])/([p]·cos [rack_angle])",
        tolerance=_CONTACT_RATIO,
    )


def _contact_ratio(v: Values) -> float:
    line = steps.line_of_action(v["aw"], v["alpha_w"])
    return steps.contact_ratio((v["ra_1"], v["ra_2"]), (v["rb_1"], v["rb_2"]), line, steps.base_pitch(v["p"]))


def _teeth_and_shifts(problem: Problem, drive: Drive) -> Iterator[Quantity]:
    yield _of_gear("z", 1, lambda v: v["z_pinion"], Text.same("[z_pinion]"), kind="count")
    if wheel_completes_the_drive(problem, drive):
        formula = "[z_1]·[drive_ratio]/[u_planetary]"
        yield _of_gear(
            "z",
            2,
            lambda v: _nearest(v["z_1"] * v["drive_ratio"] / v["u_planetary"]),
            Text("округл({x})", "round({x})").format(x=formula),
            kind="count",
        )
    else:
        yield _of_gear("z", 2, lambda v: v["z_wheel"], Text.same("[z_wheel]"), kind="count")
    defaults = (
        (_from(steps.default_pinion_shift, "z_1"), "max(0; (17 − [z_1])/17)"),
        (_from(steps.default_wheel_shift, "z_2", "x_1"), "max(−[x_1]; (17 − [z_2])/17)"),
    )
    for i, (rule, written) in enumerate(defaults, 1):
        choice: dict[str, Any] = {"choice": shift_conditions(i), "tolerance": GEOMETRY, "scale": 1.0}
        yield _of_gear("x", i, rule, Text.same(written), substitution=written, **choice)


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


def _from(step: Callable[..., float], *keys: str) -> Rule:
    return lambda v: step(*[v[key] for key in keys])


def _of_gear(stem: str, index: int, rule: Rule, formula: Text, **fields: Any) -> Quantity:
    letters, uk, ru, en, *others = _EACH_GEAR[stem]
    whose_uk, whose_ru, whose_en = _WHOSE[index]
    spellings = [f"{name} {index}" for name in (uk, ru, en, *others)]
    for name in (ru, *others):
        whose = (whose_en,) if name.isascii() else dict.fromkeys((whose_uk, whose_ru))
        spellings += [f"{name} {owner}" for owner in whose]
    spellings += [f"{whose_en} {name.lower()}" for name in (en, *others) if name.isascii()]
    return Quantity(
        key=f"{stem}_{index}",
        section="gears",
        name=Text(f"{uk} {whose_uk}", f"{en} of the {whose_en}"),
        symbol=Text.same(f"{letters[0]}_{{{letters[1:]}{index}}}"),
        spellings=tuple(spellings),
        rule=rule,
        formula=formula,
        **fields,
    )


def _of_pair(key: str, rule: Rule, formula: str, **fields: Any) -> Quantity:
    symbol, uk, en, *spellings = _OF_THE_PAIR[key]
    return Quantity(
        key=key,
        section="gears",
        name=Text(uk, en),
        symbol=Text.same(symbol),
        spellings=tuple(spellings),
        rule=rule,
        formula=in_both_languages(formula),
        **fields,
    )
