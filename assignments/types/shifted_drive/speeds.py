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
    # fmt: off
    for gear in (10, 11, 12, 13):
        design.find(f"r{gear}", f"r_{{{gear}}}", "mm",
                    Text(f"Ділильний радіус колеса {gear}", f"Pitch radius of gear {gear}"),
                    f"[m]·[z{gear}]/2", of(steps.pitch_radius, "m", f"z{gear}"), weight=0.5)
    design.find("omega_H", "ω_{H}", "rad/s", Text("Кутова швидкість водила", "Angular velocity of the carrier"),
                "[omega_10]/[Up_actual]", lambda v: v["omega_10"] / v["Up_actual"],
                sign="magnitude", spellings=("ω_{6}",))
    design.find("omega_7_actual", "ω′_{7}", "rad/s",
                Text("Фактична кутова швидкість колеса 7", "Actual angular velocity of gear 7"),
                "[omega_H]/[U67]", lambda v: v["omega_H"] / v["U67"], sign="magnitude", spellings=("ω_{7}′",))
    design.find("omega_11", "ω_{11}", "rad/s", Text("Кутова швидкість сателіта", "Angular velocity of a planet"),
                "[omega_H]·(1 + [z13]/[z12])", of(drive.planet_speed, "omega_H", "z12", "z13"),
                sign="magnitude", spellings=("ω_{12}",), weight=2)
    design.find("V_A", "V_{A}", "m/s", Text("Швидкість полюса A", "Velocity of the pitch point A"),
                "[omega_10]·[r10]/1000", lambda v: v["omega_10"] * v["r10"])
    # fmt: on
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

    # fmt: off
    design.choose("mu_l", "μ_{l}", "m/mm", Text("Масштабний коефіцієнт довжин", "Scale of lengths"),
                  length_scale, positive("mu_l"), weight=0.1)
    design.choose("mu_V", "μ_{V}", "m/s/mm", Text("Масштабний коефіцієнт швидкостей", "Scale of velocities"),
                  lambda v: [round_scale(v["V_A"] / _POLE_VELOCITY) / MM], positive("mu_V"), weight=0.1)
    design.choose("pole", "OP", "mm", Text("Полюсна відстань", "Pole distance"),
                  lambda _: [20 * MM], positive("pole"), weight=0.1)
    design.find("mu_omega", "μ_{ω}", "rad/s/mm",
                Text("Масштабний коефіцієнт кутових швидкостей", "Scale of angular velocities"),
                "[mu_V]/([mu_l]·[pole])", lambda v: v["mu_V"] / (v["mu_l"] * v["pole"]), also=with_any_pole)
    # fmt: on
