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
    design.find(
        key="U",
        symbol="U",
        unit="",
        name=Text("Загальне передаточне відношення", "Overall ratio"),
        formula="[omega_10]/[omega_7]",
        rule=lambda v: v["omega_10"] / v["omega_7"],
        sign="magnitude",
    )
    design.find(
        key="U67",
        symbol="U_{67}",
        unit="",
        name=Text("Передаточне відношення пари", "Ratio of the pair"),
        formula="−[z7]/[z6]",
        rule=lambda v: -v["z7"] / v["z6"],
    )
    design.find(
        key="Up",
        symbol="U_{p}",
        unit="",
        name=Text("Потрібне відношення редуктора", "Required ratio of the reducer"),
        formula="|[U]|/|[U67]|",
        rule=lambda v: abs(v["U"] / v["U67"]),
        sign="magnitude",
    )
    _ask_teeth(design)
    _ask_actual_ratio(design)
    _ask_planets(design)


def _not_undercut(key: str) -> Condition:
    return demand("least_teeth", f"z ≥ {LEAST_UNSHIFTED_TEETH}", lambda v: v[key] >= LEAST_UNSHIFTED_TEETH)


def _ask_teeth(design: Design) -> None:
    design.step("train", of(drive.reducer, *_TEETH))

    def fitting(v: Values, *earlier: str) -> list[PlanetaryTrain]:
        trains = drive.reducers_for(v["Up"], v["k"])
        return [t for t in trains if (t.sun, t.planet)[: len(earlier)] == tuple(v[key] for key in earlier)]

    design.choose(
        key="z10",
        symbol="z_{10}",
        unit="",
        name=Text("Число зубців колеса 10", "Teeth of gear 10"),
        options=lambda v: [t.sun for t in fitting(v)],
        meets=[_not_undercut("z10")],
        kind="count",
        weight=0.5,
    )
    design.choose(
        key="z11",
        symbol="z_{11}",
        unit="",
        name=Text("Число зубців колеса 11", "Teeth of gear 11"),
        options=lambda v: [t.planet for t in fitting(v, "z10")],
        meets=[_not_undercut("z11")],
        kind="count",
        weight=0.5,
    )
    design.choose(
        key="z12",
        symbol="z_{12}",
        unit="",
        name=Text("Число зубців колеса 12", "Teeth of gear 12"),
        options=lambda v: [t.second_rim for t in fitting(v, "z10", "z11")],
        meets=[_not_undercut("z12")],
        kind="count",
        weight=0.5,
    )
    _ask_fixed_gear(design)


def _ask_fixed_gear(design: Design) -> None:
    # Conditions are tried on one value at a time, so they build the train anew.
    train = of(drive.reducer, *_TEETH)

    def is_accurate(v: Values) -> bool:
        return ratio_error(train(v).ratio, v["Up"]) < drive.MOST_RATIO_ERROR

    design.choose(
        key="z13",
        symbol="z_{13}",
        unit="",
        name=Text("Число зубців колеса 13", "Teeth of gear 13"),
        options=lambda v: [v["z10"] + v["z11"] - v["z12"]],
        meets=[
            _not_undercut("z13"),
            demand(
                "coaxial",
                Text(f"співвісність, {_COAXIAL}", f"coaxiality, {_COAXIAL}"),
                lambda v: train(v).is_coaxial,
            ),
            demand(
                "neighbours",
                Text("сусідні сателіти не торкаються", "neighbouring planets do not touch"),
                lambda v: train(v).neighbours_clear(v["k"]),
            ),
            demand(
                "ratio",
                Text("похибка відношення менша за 4 %", "the ratio is less than 4 % off"),
                is_accurate,
            ),
            demand(
                "assembly",
                Text("однакові сателіти складаються", "identical planets can be assembled"),
                lambda v: train(v).assembles(v["k"]),
                warning=True,
            ),
        ],
        kind="count",
        weight=3,
        from_own_numbers=True,
    )


def _ask_actual_ratio(design: Design) -> None:
    design.find(
        key="Up_actual",
        symbol="U′_{p}",
        unit="",
        name=Text("Фактичне відношення редуктора", "Actual ratio of the reducer"),
        formula="1 − [z11]·[z13]/([z10]·[z12])",
        rule=lambda v: v["train"].ratio,
        weight=2,
        spellings=("U_{p}′",),
    )
    design.find(
        key="U_actual",
        symbol="U′",
        unit="",
        name=Text("Фактичне відношення приводу", "Actual ratio of the drive"),
        formula="[Up_actual]·[U67]",
        rule=lambda v: v["Up_actual"] * v["U67"],
    )
    design.find(
        key="delta_U",
        symbol="ΔU",
        unit="%",
        name=Text("Похибка передаточного відношення", "Error of the ratio"),
        formula="100·|[U_actual] − [U]|/[U]",
        rule=of(ratio_error, "U_actual", "U"),
        tolerance=_RATIO_ERROR,
        scale=1.0,
    )
    design.check(
        key="accurate",
        symbol="C_{4}",
        name=Text("Умову точності виконано", "The accuracy check is met"),
        formula="[delta_U] < 4",
        holds=lambda v: v["delta_U"] < drive.MOST_RATIO_ERROR,
    )


def _ask_planets(design: Design) -> None:
    # The course's own text leaves the assembly condition out, so its two rows carry no weight.
    design.check(
        key="coaxial",
        symbol="C_{1}",
        name=Text("Умову співвісності виконано", "The coaxiality check is met"),
        formula=_COAXIAL,
        holds=lambda v: v["train"].is_coaxial,
    )
    design.find(
        key="planet_spacing",
        symbol="l_{k}",
        unit="",
        name=Text("Відстань між осями сателітів у модулях", "Spacing of the planets, in modules"),
        formula="([z10] + [z11])·sin(π/[k])",
        rule=of(drive.planet_spacing, "z10", "z11", "k"),
    )
    design.find(
        key="planet_size",
        symbol="d_{k}",
        unit="",
        name=Text("Найбільший діаметр сателіта в модулях", "Largest diameter of a planet, in modules"),
        formula="max([z11]; [z12]) + 2",
        rule=lambda v: max(v["z11"], v["z12"]) + 2,
    )
    # A narrow clearance vanishes when the spacing is rounded, so a tie passes.
    design.check(
        key="planets_clear",
        symbol="C_{2}",
        name=Text("Умову сусідства виконано", "The neighbour check is met"),
        formula="[planet_spacing] > [planet_size]",
        holds=lambda v: v["planet_spacing"] >= v["planet_size"],
    )
    design.find(
        key="assembly_number",
        symbol="Q",
        unit="",
        name=Text("Число складання (необов’язково)", "Assembly number (optional)"),
        formula=Text(
            "([z11]·[z13] − [z10]·[z12])/([k]·НСД([z11]; [z12]))",
            "([z11]·[z13] − [z10]·[z12])/([k]·gcd([z11]; [z12]))",
        ),
        rule=lambda v: v["train"].assembly_number(v["k"]),
        weight=0,
        digits=6,
    )
    design.check(
        key="assembles",
        symbol="C_{3}",
        name=Text("Умову складання виконано (необов’язково)", "The assembly check is met (optional)"),
        formula=Text("[assembly_number] — ціле число", "[assembly_number] is a whole number"),
        holds=lambda v: math.isclose(v["assembly_number"], round(v["assembly_number"])),
        weight=0,
    )
