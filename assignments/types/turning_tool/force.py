"""The cutting force. Coefficients that the variant does not give come from the tables."""

import math
from dataclasses import astuple, dataclass

from assignments.text import Text
from assignments.worksheets.design import Design, Inputs, mistake
from assignments.worksheets.design.inputs import NUMBER, POSITIVE, POSITIVE_OR_EMPTY, WORD
from assignments.worksheets.model import Mistake, Rule, ToleranceRow, Values
from mechanisms import turning_tool as tool

FORCES = ToleranceRow("tool_forces", Text("Сили, напруження, переріз", "Forces, stress and section"), 0.01)

_NO_SUCH_MATERIAL = Text(
    "такого номера немає в таблиці матеріалів", "the table of materials has no such number"
)
_ONE_BASE = Text(
    "для кожного матеріалу задайте або базову міцність, або базову твердість",
    "give each material either a base strength or a base hardness",
)
# By key: the symbol, and the bounds of a value that the variant gives.
_LAW = {"Cp": ("C_{p}", 1, 2000), "x": ("x", 0, 2), "y": ("y", 0, 2), "n": ("n", -1, 1)}


@dataclass(frozen=True)
class Workpiece:
    law: tool.ForceLaw
    # The datum that the material factor goes by: "sigma_b" or "HB".
    measure: str
    base: float
    exponent: float
    grades: tuple[str, ...]
    # Those of every material.
    known_grades: tuple[str, ...]


def workpiece_of(inputs: Inputs) -> Workpiece:
    rows = {
        row[0]: row
        for row in inputs.rows("materials", POSITIVE * 2 + NUMBER * 3 + POSITIVE_OR_EMPTY * 2 + NUMBER + WORD)
    }
    number = inputs.datum("material", "", 1, 200, whole=True)
    if number not in rows:
        raise inputs.bad_datum("material", _NO_SUCH_MATERIAL)
    _, *law, strength, hardness, exponent, grades = rows[number]
    if (strength is None) == (hardness is None):
        raise inputs.bad_table("materials", _ONE_BASE)
    if (
        not all(low <= x <= high for x, (_, low, high) in zip(law, _LAW.values(), strict=True))
        or abs(exponent) > 2
    ):
        why = Text("Cp або показник степеня неправдоподібний", "Cp or an exponent is not plausible")
        raise inputs.bad_table("materials", why)
    known = ",".join(row[-1] for row in rows.values())
    measure, base = ("HB", hardness) if strength is None else ("sigma_b", strength * 1e6)
    return Workpiece(tool.ForceLaw(*law), measure, base, exponent, _listed(grades), _listed(known))


def _listed(words: str) -> tuple[str, ...]:
    return tuple(word.strip() for word in words.replace(";", ",").split(",") if word.strip())


def law_suits(inputs: Inputs, workpiece: Workpiece) -> bool:
    """Whether the coefficients that the variant gives are those of its material."""
    listed = zip(_LAW, astuple(workpiece.law), strict=True)
    return all(math.isclose(inputs.problem.numbers.get(key, value), value) for key, value in listed)


def ask_force(design: Design, workpiece: Workpiece) -> list[Mistake]:
    design.given("t", "mm", 0.05, 30)
    design.given("S", "mm", 0.01, 5)
    design.given("V", "m/min", 1, 2000)
    design.given("phi", "deg", 10, 120)
    for (key, (symbol, low, high)), value in zip(_LAW.items(), astuple(workpiece.law), strict=True):
        design.known(key, symbol, "", design.datum(key, "", low, high) if design.has(key) else value)

    design.section("force", Text("Сила різання", "The cutting force"), 15, FORCES)
    if design.has("Kp"):
        design.given("Kp", "", 0.1, 10)
    else:
        _ask_correction(design, workpiece)
    design.find(
        key="Pz",
        symbol="P_{z}",
        unit="N",
        name=Text("Головна складова сили різання", "Main cutting force"),
        formula="10·[Cp]·[t]^{[x]}·[S]^{[y]}·[V]^{[n]}·[Kp]",
        rule=_force(),
        weight=3,
        spellings=("сила різання", "сила резания", "главная составляющая силы резания", "cutting force"),
    )
    speed_in_si = mistake(
        "speed_per_second",
        Text("Швидкість різання в м/с", "The cutting speed in m/s"),
        Text(
            "Довідникові коефіцієнти сили різання розраховано на швидкість у м/хв, а підставлено м/с.",
            "The handbook's force coefficients are for a speed in m/min, and m/s went in.",
        ),
        Text("V_{м/хв} = 60·V_{м/с}", "V_{m/min} = 60·V_{m/s}"),
        {"Pz": _force(speed_factor=1 / 60)},
    )
    no_ten = mistake(
        "force_without_ten",
        Text("Пропущено множник 10", "The factor 10 is left out"),
        Text(
            "Без множника 10 формула дає силу в кілограмах, а не в ньютонах.",
            "Without the factor 10 the formula gives kilograms of force, not newtons.",
        ),
        "P_{z} = 10·C_{p}·t^{x}·S^{y}·V^{n}·K_{p}",
        {"Pz": lambda v: _force()(v) / 10},
    )
    return [speed_in_si, no_ten]


def _force(speed_factor: float = 1.0) -> Rule:
    def rule(v: Values) -> float:
        law = tool.ForceLaw(*(v[key] for key in _LAW))
        return tool.cutting_force(law, v["t"], v["S"], v["V"] * speed_factor, v["Kp"])

    return rule


def _ask_correction(design: Design, workpiece: Workpiece) -> None:
    measure = workpiece.measure
    unit, low, high = ("", 50, 700) if measure == "HB" else ("MPa", 100, 3000)
    design.given(measure, unit, low, high)
    design.known("base", "HB_{0}" if measure == "HB" else "σ_{0}", unit, workpiece.base)
    design.known("n_material", "n_{M}", "", workpiece.exponent)
    factors = design.curve(
        "plan_angles", ((math.radians(x), y) for x, y in design.rows("plan_angles", POSITIVE * 2))
    )
    design.find(
        key="K_material",
        symbol="K_{M}",
        unit="",
        name=Text("Коефіцієнт на оброблюваний матеріал", "Material factor"),
        formula=f"([{measure}]/[base])^{{[n_material]}}",
        rule=lambda v: tool.material_factor(v[measure], v["base"], v["n_material"]),
    )
    design.find(
        key="K_phi",
        symbol="K_{φ}",
        unit="",
        name=Text("Коефіцієнт на кут у плані", "Plan-angle factor"),
        formula=Text("з таблиці за кутом φ", "from the table, by φ"),
        rule=lambda v: factors.at(v["phi"]),
        weight=0.5,
    )
    design.find(
        key="Kp",
        symbol="K_{p}",
        unit="",
        name=Text("Поправковий коефіцієнт", "Correction factor"),
        formula="[K_material]·[K_phi]",
        rule=lambda v: v["K_material"] * v["K_phi"],
        weight=0.5,
    )
