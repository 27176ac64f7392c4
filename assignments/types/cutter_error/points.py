"""The tip of the flank that the cutter leaves (point A), and of the one that the gear should have (B)."""

import math
from collections.abc import Callable
from typing import Any

from assignments.text import Text
from assignments.types.cutter_error.cutter import Job
from assignments.worksheets.design import Design, mistake, of
from assignments.worksheets.design.gear_mistakes import DIAMETER_FOR_RADIUS
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, ToleranceRow, Values
from mechanisms import disc_cutter
from mechanisms.gears import STANDARD_RACK, steps

# The error is a small difference of these values, so they are held far tighter than it is.
_MODULE, _DEGREE = Text("модуля", "the module"), Text("градуса", "a degree")
_RADII = ToleranceRow("cutter_radii", Text("Радіуси", "Radii"), 0.0, 0.001, _MODULE)
_PRESSURE = ToleranceRow("cutter_pressure", Text("Кути тиску", "Pressure angles"), 0.0, 0.01, _DEGREE)
_GAP = ToleranceRow("cutter_gap", Text("Кути западини", "Angles of the gap"), 0.0, 0.003, _DEGREE)
_COORDINATES = ToleranceRow("cutter_coordinates", Text("Координати", "Coordinates"), 0.0, 0.0003, _MODULE)


def ask_points(design: Design, job: Job) -> list[Mistake]:
    design.known("alpha", "α", "deg", STANDARD_RACK.angle)
    design.section("points", Text("Точки профілю", "Points of the flank"), 45, _RADII)
    gears = "AB" if job.teeth else "A"
    for point in gears:
        _ask_radii(design, point, job.module)
        _ask_tip(design, point, job.module)
    if not job.teeth:
        _ask_rack_tip(design, job.module)
    return _mistakes(gears)


def _named(point: str, uk: str, en: str) -> Text:
    return Text(f"{uk}, точка {point}", f"{en}, point {point}")


def _ask_radii(design: Design, p: str, module: float) -> None:
    teeth = "z" if p == "B" and design.has("z") else f"z_{p}"
    fields = {"scale": module, "digits": 7, "weight": 0.5}
    design.find(
        key=f"R_{p}",
        symbol=f"R_{{{p}}}",
        unit="mm",
        name=_named(p, "Радіус ділильного кола", "Pitch radius"),
        formula=f"[m]·[{teeth}]/2",
        rule=of(steps.pitch_radius, "m", teeth),
        **fields,
    )
    design.find(
        key=f"R0_{p}",
        symbol=f"R_{{0{p}}}",
        unit="mm",
        name=_named(p, "Радіус основного кола", "Base radius"),
        formula=f"[R_{p}]·cos [alpha]",
        rule=of(steps.base_radius, f"R_{p}"),
        **fields,
    )
    design.find(
        key=f"Re_{p}",
        symbol=f"R_{{e{p}}}",
        unit="mm",
        name=_named(p, "Радіус кола вершин", "Tip radius"),
        formula=f"[R_{p}] + [m]",
        rule=lambda v: v[f"R_{p}"] + STANDARD_RACK.addendum * v["m"],
        **fields,
    )
    design.find(
        key=f"Ri_{p}",
        symbol=f"R_{{i{p}}}",
        unit="mm",
        name=_named(p, "Радіус кола западин", "Root radius"),
        formula=f"[R_{p}] − 1.25·[m]",
        rule=lambda v: steps.root_radius(v[f"R_{p}"], v["m"], 0),
        **fields,
    )


def _ask_tip(design: Design, p: str, module: float) -> None:
    degree = math.radians(1)
    design.find(
        key=f"alpha_x{p}",
        symbol=f"α_{{x{p}}}",
        unit="deg",
        name=_named(p, "Кут тиску на вершині", "Pressure angle at the tip"),
        formula=f"arccos([R0_{p}]/[Re_{p}])",
        rule=of(steps.profile_angle, f"Re_{p}", f"R0_{p}"),
        tolerance=_PRESSURE,
        scale=degree,
        digits=6,
    )
    design.find(
        key=f"phi_x{p}",
        symbol=f"φ_{{x{p}}}",
        unit="deg",
        name=_named(p, "Половина кутової ширини западини", "Half angle of the gap"),
        formula=f"π·[m]/(4·[R_{p}]) + inv [alpha_x{p}] − inv [alpha]",
        rule=of(disc_cutter.gap_half_angle, "m", f"R_{p}", f"alpha_x{p}"),
        tolerance=_GAP,
        scale=degree,
        digits=6,
        weight=2,
    )
    _ask_coordinates(
        design,
        p,
        module,
        (f"[Re_{p}]·sin [phi_x{p}]", of(disc_cutter.abscissa, f"Re_{p}", f"phi_x{p}")),
        (f"[Re_{p}]·cos [phi_x{p}] − [Ri_{p}]", of(disc_cutter.ordinate, f"Re_{p}", f"phi_x{p}", f"Ri_{p}")),
    )


def _ask_rack_tip(design: Design, module: float) -> None:
    tip = disc_cutter.flank_point(module, None)
    design.known("alpha_xB", "α_{xB}", "deg", tip.pressure_angle)
    design.known("phi_xB", "φ_{xB}", "deg", tip.gap_half_angle)
    _ask_coordinates(
        design, "B", module, ("[m]·(π/4 + tan [alpha])", constant(tip.x)), ("2.25·[m]", constant(tip.y))
    )


def _ask_coordinates(design: Design, p: str, module: float, x: tuple[str, Rule], y: tuple[str, Rule]) -> None:
    fields: dict[str, Any] = {"tolerance": _COORDINATES, "scale": module, "digits": 6, "weight": 1.5}
    design.find(f"x_{p}", f"x_{{{p}}}", "mm", _named(p, "Абсциса", "Abscissa"), *x, **fields)
    design.find(f"y_{p}", f"y_{{{p}}}", "mm", _named(p, "Ордината", "Ordinate"), *y, **fields)


def _mistakes(gears: str) -> list[Mistake]:
    def each(stem: str, rule: Callable[[Values, str], float]) -> dict[str, Rule]:
        def at(point: str) -> Rule:
            return lambda v: rule(v, point)

        return {stem + point: at(point) for point in gears}

    def of_the_tooth(v: Values, p: str) -> float:
        gap = disc_cutter.gap_half_angle(v["m"], v[f"R_{p}"], v[f"alpha_x{p}"])
        return float(math.pi * v["m"] / (2 * v[f"R_{p}"]) - gap)

    tooth = mistake(
        "tooth_for_gap",
        Text("Зуб замість западини", "The tooth in place of the gap"),
        Text(
            "Фреза має форму западини, а западина до вершини розширюється. У формулі для зуба знаки інволют "
            "протилежні.",
            "The cutter has the shape of the gap, which widens towards the tip. The formula for a tooth has "
            "the involutes with the opposite signs.",
        ),
        "φ_{x} = π·m/(4R) + inv α_{x} − inv α",
        each("phi_x", of_the_tooth),
    )
    from_centre = mistake(
        "origin_at_centre",
        Text("Ординату відраховано від осі колеса", "The ordinate is measured from the gear's axis"),
        Text(
            "Обидва профілі суміщають по дну западини, тому від ординати віднімають радіус кола западин.",
            "The two flanks are laid together at the bottom of the gap, so the root radius is taken off the ordinate.",
        ),
        "y = R_{e}·cos φ_{x} − R_{i}",
        each("y_", lambda v, p: disc_cutter.ordinate(v[f"Re_{p}"], v[f"phi_x{p}"], 0)),
    )
    diameter = mistake(*DIAMETER_FOR_RADIUS, each("R_", lambda v, p: v["m"] * v[f"z_{p}"]))
    return [tooth, from_centre, diameter]
