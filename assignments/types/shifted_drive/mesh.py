"""The pair's shifts, and the circles and thicknesses that follow from them."""

import math
from functools import partial

from assignments.text import Text
from assignments.types.shifted_drive.data import ANGLES, MM, SIZES, TIPS, chosen_pair, named, pair_rows
from assignments.worksheets.design import Design, demand
from assignments.worksheets.model import Condition, Values
from mechanisms import shifted_drive as drive
from mechanisms.gears import steps

MINUTE = math.radians(1 / 60)
_SHIFTS = [twentieths / 20 for twentieths in range(-20, 25)]


def ask_mesh(design: Design) -> None:
    design.section("mesh", Text("Геометрія зачеплення", "Geometry of the mesh"), 30, SIZES)
    _ask_shifts(design)
    pair = pair_rows(design)
    pair.ask("p")
    pair.ask("pb")
    pair.ask("r_#", weight=0.5, digits=5)
    pair.ask("rb_#", digits=5)
    pair.ask("inv_alpha_w")
    pair.ask("alpha_w", tolerance=ANGLES, scale=MINUTE, weight=2, digits=5)
    pair.ask("rw_#", name=Text("Початковий радіус {gear}", "Working radius of {gear}"), digits=5)
    pair.ask("a", weight=0.5, digits=5)
    pair.ask("aw", digits=5)
    pair.ask("rf_#", digits=5)
    pair.ask("h", name=Text("Висота зуба", "Height of a tooth"), digits=5)
    pair.ask("ra_#", digits=5)
    pair.ask("st_#", name=Text("Ділильна товщина зуба {gear}", "Pitch thickness of {gear}"))
    pair.ask("sb_#")
    pair.ask("sw_#", digits=5)
    pair.ask("alpha_a_#", tolerance=ANGLES, scale=MINUTE, digits=5)
    tip = Text("Товщина зуба {gear} на вершині", "Tip thickness of {gear}")
    pair.ask("sa_#", name=tip, tolerance=TIPS, scale=MM)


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

    design.choose(
        key="x6",
        symbol="x_{6}",
        unit="",
        name=named(6, "Коефіцієнт зміщення {gear}", "Shift coefficient of {gear}"),
        options=partial(nearest, 0.5),
        meets=[not_undercut(6)],
    )
    design.choose(
        key="x7",
        symbol="x_{7}",
        unit="",
        name=named(7, "Коефіцієнт зміщення {gear}", "Shift coefficient of {gear}"),
        options=partial(nearest, 0.3),
        meets=[
            not_undercut(7),
            demand(
                "tips",
                Text(
                    "разом із [x6] дає на обох колесах s_{a} ≥ 0,4m",
                    "with [x6] it leaves both gears s_{a} ≥ 0.4m",
                ),
                has_blunt_tips,
            ),
            demand(
                "contact", "ε_{α} ≥ 1.15", lambda v: chosen_pair(v).contact_ratio >= drive.LEAST_CONTACT_RATIO
            ),
        ],
        weight=2,
    )
