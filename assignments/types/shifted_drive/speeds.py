"""The reducer's radii and speeds, and the scales of its velocity diagrams."""

from assignments.drawing import round_scale
from assignments.text import Text
from assignments.types.shifted_drive.data import MM, SIZES
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.model import Condition, Values
from mechanisms import shifted_drive as drive
from mechanisms.gears import steps

# What the solution's diagrams have room for, in mm of paper.
_HEIGHT, _POLE_VELOCITY = 110, 60
_LONGEST_POLE = 500 * MM


def ask_speeds(design: Design) -> None:
    design.section("speeds", Text("Кінематика приводу", "Kinematics of the drive"), 13, SIZES)
    for gear in (10, 11, 12, 13):
        design.find(
            key=f"r{gear}",
            symbol=f"r_{{{gear}}}",
            unit="mm",
            name=Text(f"Ділильний радіус колеса {gear}", f"Pitch radius of gear {gear}"),
            formula=f"[m]·[z{gear}]/2",
            rule=of(steps.pitch_radius, "m", f"z{gear}"),
            weight=0.5,
        )
    design.find(
        key="omega_H",
        symbol="ω_{H}",
        unit="rad/s",
        name=Text("Кутова швидкість водила", "Angular velocity of the carrier"),
        formula="[omega_10]/[Up_actual]",
        rule=lambda v: v["omega_10"] / v["Up_actual"],
        sign="magnitude",
        spellings=("ω_{6}",),
    )
    design.find(
        key="omega_7_actual",
        symbol="ω′_{7}",
        unit="rad/s",
        name=Text("Фактична кутова швидкість колеса 7", "Actual angular velocity of gear 7"),
        formula="[omega_H]/[U67]",
        rule=lambda v: v["omega_H"] / v["U67"],
        sign="magnitude",
        spellings=("ω_{7}′",),
    )
    design.find(
        key="omega_11",
        symbol="ω_{11}",
        unit="rad/s",
        name=Text("Кутова швидкість сателіта", "Angular velocity of a planet"),
        formula="[omega_H]·(1 + [z13]/[z12])",
        rule=of(drive.planet_speed, "omega_H", "z12", "z13"),
        sign="magnitude",
        spellings=("ω_{12}",),
        weight=2,
    )
    design.find(
        key="V_A",
        symbol="V_{A}",
        unit="m/s",
        name=Text("Швидкість полюса A", "Velocity of the pitch point A"),
        formula="[omega_10]·[r10]/1000",
        rule=lambda v: v["omega_10"] * v["r10"],
    )
    _ask_scales(design)


def _ask_scales(design: Design) -> None:
    def positive(key: str) -> Condition:
        return demand("positive", Text("будь-яке додатне число", "any positive number"), lambda v: v[key] > 0)

    def length_scale(v: Values) -> list[float]:
        return [round_scale((v["r10"] + v["r11"] + max(v["r11"], v["r12"])) / _HEIGHT) / MM]

    def with_any_pole(v: Values) -> list[tuple[float, float]]:
        """A pole distance that is not handed in is still the student's to choose."""
        return (
            []
            if "pole" in v["given"]
            else [(v["mu_V"] / (v["mu_l"] * _LONGEST_POLE), v["mu_V"] / (v["mu_l"] * MM))]
        )

    design.choose(
        key="mu_l",
        symbol="μ_{l}",
        unit="m/mm",
        name=Text("Масштабний коефіцієнт довжин", "Scale of lengths"),
        options=length_scale,
        meets=[positive("mu_l")],
        weight=0.1,
    )
    design.choose(
        key="mu_V",
        symbol="μ_{V}",
        unit="m/s/mm",
        name=Text("Масштабний коефіцієнт швидкостей", "Scale of velocities"),
        options=lambda v: [round_scale(v["V_A"] / _POLE_VELOCITY) / MM],
        meets=[positive("mu_V")],
        weight=0.1,
    )
    design.choose(
        key="pole",
        symbol="OP",
        unit="mm",
        name=Text("Полюсна відстань", "Pole distance"),
        options=lambda _: [20 * MM],
        meets=[positive("pole")],
        weight=0.1,
    )
    design.find(
        key="mu_omega",
        symbol="μ_{ω}",
        unit="rad/s/mm",
        name=Text("Масштабний коефіцієнт кутових швидкостей", "Scale of angular velocities"),
        formula="[mu_V]/([mu_l]·[pole])",
        rule=lambda v: v["mu_V"] / (v["mu_l"] * v["pole"]),
        also=with_any_pole,
    )
