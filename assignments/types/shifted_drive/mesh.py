"""The pair's shifts, and the circles and thicknesses that follow from them."""

import math
from functools import partial

from assignments.text import Text
from assignments.types.shifted_drive.data import ANGLES, MM, SIZES, TIPS, chosen_pair, named
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.model import Condition, Values
from mechanisms import shifted_drive as drive
from mechanisms.gears import steps

MINUTE = math.radians(1 / 60)
_SHIFTS = [twentieths / 20 for twentieths in range(-20, 25)]


def ask_mesh(design: Design) -> None:
    design.section("mesh", Text("Геометрія зачеплення", "Geometry of the mesh"), 30, SIZES)
    _ask_shifts(design)
    # fmt: off
    design.find("p", "p", "mm", Text("Ділильний крок", "Circular pitch"), "π·[m]", of(steps.circular_pitch, "m"))
    design.find("pb", "p_{b}", "mm", Text("Основний крок", "Base pitch"),
                "[p]·cos [alpha]", of(steps.base_pitch, "p", "rack"))
    # fmt: on
    for ask in (_pitch_radius, _base_radius):
        ask(design, 6)
        ask(design, 7)
    _ask_working_circles(design)
    _ask_height(design)
    for ask in (
        _tip_radius,
        _pitch_thickness,
        _base_thickness,
        _working_thickness,
        _tip_angle,
        _tip_thickness,
    ):
        ask(design, 6)
        ask(design, 7)


def _ask_shifts(design: Design) -> None:
    def not_undercut(gear: int) -> Condition:
        return demand(
            "undercut",
            Text("немає підрізання, z·sin²α/2 ≥ [ha] − x", "no undercut, z·sin²α/2 ≥ [ha] − x"),
            # The limit is usually met with a shift rounded to three decimals.
            lambda v: v[f"x{gear}"] >= steps.least_shift(v[f"z{gear}"], v["rack"]) - 0.0005,
        )

    def nearest(usual: float, _: Values) -> list[float]:
        return sorted(_SHIFTS, key=lambda shift: abs(shift - usual))

    def has_blunt_tips(v: Values) -> bool:
        return all(gear.tip_thickness >= drive.LEAST_TIP_THICKNESS * v["m"] for gear in chosen_pair(v).gears)

    # fmt: off
    design.choose("x6", "x_{6}", "", named(6, "Коефіцієнт зміщення {gear}", "Shift coefficient of {gear}"),
                  partial(nearest, 0.5), not_undercut(6))
    design.choose("x7", "x_{7}", "", named(7, "Коефіцієнт зміщення {gear}", "Shift coefficient of {gear}"),
                  partial(nearest, 0.3), not_undercut(7),
                  demand("tips", Text("разом із [x6] дає на обох колесах s_{a} ≥ 0,4m",
                                      "with [x6] it leaves both gears s_{a} ≥ 0.4m"), has_blunt_tips),
                  demand("contact", "ε_{α} ≥ 1.15",
                         lambda v: chosen_pair(v).contact_ratio >= drive.LEAST_CONTACT_RATIO),
                  weight=2)
    # fmt: on


def _ask_working_circles(design: Design) -> None:
    def involute(v: Values) -> float:
        return steps.involute(steps.working_angle(v["z6"] + v["z7"], v["x6"] + v["x7"], v["rack"]))

    # fmt: off
    design.find("inv_alpha_w", "inv α_{w}", "", Text("Інволюта кута зачеплення", "Involute of the working angle"),
                "inv [alpha] + 2·([x6] + [x7])·tan [alpha]/([z6] + [z7])", involute)
    design.find("alpha_w", "α_{w}", "deg", Text("Кут зачеплення", "Working pressure angle"),
                "inv^{-1}([inv_alpha_w])", of(steps.inverse_involute, "inv_alpha_w"),
                tolerance=ANGLES, scale=MINUTE, weight=2, digits=5)
    for i in (6, 7):
        design.find(f"rw{i}", f"r_{{w{i}}}", "mm", named(i, "Початковий радіус {gear}", "Working radius of {gear}"),
                    f"[rb{i}]/cos [alpha_w]", of(steps.working_radius, f"rb{i}", "alpha_w"), digits=5)
    design.find("a", "a", "mm", Text("Ділильна міжосьова відстань", "Reference centre distance"),
                "[r6] + [r7]", lambda v: v["r6"] + v["r7"], weight=0.5, digits=5)
    design.find("aw", "a_{w}", "mm", Text("Міжосьова відстань", "Centre distance"),
                "[rw6] + [rw7]", lambda v: v["rw6"] + v["rw7"], digits=5)
    # fmt: on


def _ask_height(design: Design) -> None:
    # fmt: off
    for i in (6, 7):
        design.find(f"rf{i}", f"r_{{f{i}}}", "mm", named(i, "Радіус кола западин {gear}", "Root radius of {gear}"),
                    f"[r{i}] + [m]·([x{i}] − [ha] − [c])", of(steps.root_radius, f"r{i}", "m", f"x{i}", "rack"),
                    digits=5)
    design.find("h", "h", "mm", Text("Висота зуба", "Height of a tooth"), "[aw] − [rf6] − [rf7] − [c]·[m]",
                lambda v: steps.tooth_height(v["aw"], (v["rf6"], v["rf7"]), v["m"], v["rack"]), digits=5)
    # fmt: on


# fmt: off
def _pitch_radius(design: Design, i: int) -> None:
    design.find(f"r{i}", f"r_{{{i}}}", "mm", named(i, "Ділильний радіус {gear}", "Pitch radius of {gear}"),
                f"[m]·[z{i}]/2", of(steps.pitch_radius, "m", f"z{i}"), weight=0.5, digits=5)


def _base_radius(design: Design, i: int) -> None:
    design.find(f"rb{i}", f"r_{{b{i}}}", "mm", named(i, "Основний радіус {gear}", "Base radius of {gear}"),
                f"[r{i}]·cos [alpha]", of(steps.base_radius, f"r{i}", "rack"), digits=5)


def _tip_radius(design: Design, i: int) -> None:
    design.find(f"ra{i}", f"r_{{a{i}}}", "mm", named(i, "Радіус кола вершин {gear}", "Tip radius of {gear}"),
                f"[rf{i}] + [h]", lambda v: v[f"rf{i}"] + v["h"], digits=5)


def _pitch_thickness(design: Design, i: int) -> None:
    design.find(f"s{i}", f"s_{{{i}}}", "mm", named(i, "Ділильна товщина зуба {gear}", "Pitch thickness of {gear}"),
                f"[m]·(π/2 + 2·[x{i}]·tan [alpha])", of(steps.pitch_thickness, "m", f"x{i}", "rack"))


def _base_thickness(design: Design, i: int) -> None:
    design.find(f"sb{i}", f"s_{{b{i}}}", "mm", named(i, "Основна товщина зуба {gear}", "Base thickness of {gear}"),
                f"2·[rb{i}]·([s{i}]/(2·[r{i}]) + inv [alpha])",
                lambda v: drive.thickness_by_angle(v[f"rb{i}"], 0, v[f"s{i}"], v[f"r{i}"], v["rack"]))


def _working_thickness(design: Design, i: int) -> None:
    design.find(f"sw{i}", f"s_{{w{i}}}", "mm",
                named(i, "Початкова товщина зуба {gear}", "Working thickness of {gear}"),
                f"2·[rw{i}]·([s{i}]/(2·[r{i}]) + inv [alpha] − inv [alpha_w])",
                of(drive.thickness_by_angle, f"rw{i}", "alpha_w", f"s{i}", f"r{i}", "rack"), digits=5)


def _tip_angle(design: Design, i: int) -> None:
    design.find(f"alpha_a{i}", f"α_{{a{i}}}", "deg",
                named(i, "Кут профілю на вершині зуба {gear}", "Profile angle at the tip of {gear}"),
                f"arccos([rb{i}]/[ra{i}])", of(steps.profile_angle, f"ra{i}", f"rb{i}"),
                tolerance=ANGLES, scale=MINUTE, digits=5)


def _tip_thickness(design: Design, i: int) -> None:
    design.find(f"sa{i}", f"s_{{a{i}}}", "mm", named(i, "Товщина зуба {gear} на вершині", "Tip thickness of {gear}"),
                f"2·[ra{i}]·([s{i}]/(2·[r{i}]) + inv [alpha] − inv [alpha_a{i}])",
                of(drive.thickness_by_angle, f"ra{i}", f"alpha_a{i}", f"s{i}", f"r{i}", "rack"),
                tolerance=TIPS, scale=MM)
# fmt: on
