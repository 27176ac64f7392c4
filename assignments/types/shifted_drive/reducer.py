"""The ratios, and the reducer's teeth with the conditions that they must meet."""

import math

from assignments.text import Text
from assignments.types.shifted_drive.data import SIZES
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.model import Condition, ToleranceRow, Values
from mechanisms import shifted_drive as drive
from mechanisms.gears import PlanetaryTrain
from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH
from mechanisms.ratios import ratio_error

_RATIO_ERROR = ToleranceRow(
    "drive_ratio_error",
    Text("Похибка відношення", "Error of the ratio"),
    0.01,
    0.1,
    Text("відсотка", "a per cent"),
)
_TEETH = "z10", "z11", "z12", "z13"
_COAXIAL = "[z10] + [z11] = [z12] + [z13]"


def ask_reducer(design: Design) -> None:
    design.section("reducer", Text("Синтез планетарного редуктора", "Synthesis of the reducer"), 22, SIZES)
    # fmt: off
    design.find("U", "U", "", Text("Загальне передаточне відношення", "Overall ratio"),
                "[omega_10]/[omega_7]", lambda v: v["omega_10"] / v["omega_7"], sign="magnitude")
    design.find("U67", "U_{67}", "", Text("Передаточне відношення пари", "Ratio of the pair"),
                "−[z7]/[z6]", lambda v: -v["z7"] / v["z6"])
    design.find("Up", "U_{p}", "", Text("Потрібне відношення редуктора", "Required ratio of the reducer"),
                "|[U]|/|[U67]|", lambda v: abs(v["U"] / v["U67"]), sign="magnitude")
    # fmt: on
    _ask_teeth(design)
    _ask_actual_ratio(design)
    _ask_planets(design)


def _ask_teeth(design: Design) -> None:
    design.step("train", of(drive.reducer, *_TEETH))

    def fitting(v: Values, *earlier: str) -> list[PlanetaryTrain]:
        trains = drive.reducers_for(v["Up"], v["k"])
        return [t for t in trains if (t.sun, t.planet)[: len(earlier)] == tuple(v[key] for key in earlier)]

    # Conditions are tried on one value at a time, so they build the train anew.
    train = of(drive.reducer, *_TEETH)

    def is_accurate(v: Values) -> bool:
        return ratio_error(train(v).ratio, v["Up"]) < drive.MOST_RATIO_ERROR

    def not_undercut(key: str) -> Condition:
        return demand(
            "least_teeth", f"z ≥ {LEAST_UNSHIFTED_TEETH}", lambda v: v[key] >= LEAST_UNSHIFTED_TEETH
        )

    # fmt: off
    design.choose("z10", "z_{10}", "", Text("Число зубців колеса 10", "Teeth of gear 10"),
                  lambda v: [t.sun for t in fitting(v)], not_undercut("z10"), kind="count", weight=0.5)
    design.choose("z11", "z_{11}", "", Text("Число зубців колеса 11", "Teeth of gear 11"),
                  lambda v: [t.planet for t in fitting(v, "z10")], not_undercut("z11"), kind="count", weight=0.5)
    design.choose("z12", "z_{12}", "", Text("Число зубців колеса 12", "Teeth of gear 12"),
                  lambda v: [t.second_rim for t in fitting(v, "z10", "z11")], not_undercut("z12"),
                  kind="count", weight=0.5)
    design.choose("z13", "z_{13}", "", Text("Число зубців колеса 13", "Teeth of gear 13"),
                  lambda v: [v["z10"] + v["z11"] - v["z12"]], not_undercut("z13"),
                  demand("coaxial", Text(f"співвісність, {_COAXIAL}", f"coaxiality, {_COAXIAL}"),
                         lambda v: train(v).is_coaxial),
                  demand("neighbours", Text("сусідні сателіти не торкаються", "neighbouring planets do not touch"),
                         lambda v: train(v).neighbours_clear(v["k"])),
                  demand("ratio", Text("похибка відношення менша за 4 %", "the ratio is less than 4 % off"),
                         is_accurate),
                  demand("assembly", Text("однакові сателіти складаються", "identical planets can be assembled"),
                         lambda v: train(v).assembles(v["k"]), warning=True),
                  kind="count", weight=3, from_own_numbers=True)
    # fmt: on


def _ask_actual_ratio(design: Design) -> None:
    # fmt: off
    design.find("Up_actual", "U′_{p}", "", Text("Фактичне відношення редуктора", "Actual ratio of the reducer"),
                "1 − [z11]·[z13]/([z10]·[z12])", lambda v: v["train"].ratio, weight=2, spellings=("U_{p}′",))
    design.find("U_actual", "U′", "", Text("Фактичне відношення приводу", "Actual ratio of the drive"),
                "[Up_actual]·[U67]", lambda v: v["Up_actual"] * v["U67"])
    design.find("delta_U", "ΔU", "%", Text("Похибка передаточного відношення", "Error of the ratio"),
                "100·|[U_actual] − [U]|/[U]", of(ratio_error, "U_actual", "U"),
                tolerance=_RATIO_ERROR, scale=1.0)
    design.check("accurate", "C_{4}", Text("Умову точності виконано", "The accuracy check is met"),
                 "[delta_U] < 4", lambda v: v["delta_U"] < drive.MOST_RATIO_ERROR)
    # fmt: on


def _ask_planets(design: Design) -> None:
    # The course's own text leaves the assembly condition out, so its two rows carry no weight.
    # fmt: off
    design.check("coaxial", "C_{1}", Text("Умову співвісності виконано", "The coaxiality check is met"),
                 _COAXIAL, lambda v: v["train"].is_coaxial)
    design.find("planet_spacing", "l_{k}", "",
                Text("Відстань між осями сателітів у модулях", "Spacing of the planets, in modules"),
                "([z10] + [z11])·sin(π/[k])", of(drive.planet_spacing, "z10", "z11", "k"))
    design.find("planet_size", "d_{k}", "",
                Text("Найбільший діаметр сателіта в модулях", "Largest diameter of a planet, in modules"),
                "max([z11]; [z12]) + 2", lambda v: max(v["z11"], v["z12"]) + 2)
    # A narrow clearance vanishes when the spacing is rounded, so a tie passes.
    design.check("planets_clear", "C_{2}", Text("Умову сусідства виконано", "The neighbour check is met"),
                 "[planet_spacing] > [planet_size]", lambda v: v["planet_spacing"] >= v["planet_size"])
    design.find("assembly_number", "Q", "", Text("Число складання (необов’язково)", "Assembly number (optional)"),
                Text("([z11]·[z13] − [z10]·[z12])/([k]·НСД([z11]; [z12]))",
                     "([z11]·[z13] − [z10]·[z12])/([k]·gcd([z11]; [z12]))"),
                lambda v: v["train"].assembly_number(v["k"]), weight=0, digits=6)
    design.check("assembles", "C_{3}",
                 Text("Умову складання виконано (необов’язково)", "The assembly check is met (optional)"),
                 Text("[assembly_number] — ціле число", "[assembly_number] is a whole number"),
                 lambda v: math.isclose(v["assembly_number"], round(v["assembly_number"])), weight=0)
    # fmt: on
