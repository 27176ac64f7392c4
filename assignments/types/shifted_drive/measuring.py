"""The sizes by which the teeth are inspected, and the rack that cuts the pinion."""

from assignments.text import Text
from assignments.types.shifted_drive.data import CHORDS, MM, SIZES, named
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.model import Values
from mechanisms.gears import Gear, steps

_GAUGE = Text(
    "ціла частина z/9 або інше число, за якого вимірювач торкається евольвент",
    "the whole part of z/9, or another number with which the gauge touches the involutes",
)


def ask_measuring(design: Design) -> None:
    design.section("measuring", Text("Контрольні розміри й рейка", "Inspection sizes and the rack"), 8, SIZES)
    for gear in (6, 7):
        _ask_chord(design, gear)
        _ask_span(design, gear)
    design.find(
        key="h_rack",
        symbol="h_{0}",
        unit="mm",
        name=Text("Висота зуба рейки", "Height of the rack's tooth"),
        formula="2·([ha] + [c])·[m]",
        rule=lambda v: 2 * v["rack"].dedendum * v["m"],
        weight=0.5,
    )
    design.find(
        key="y",
        symbol="y",
        unit="mm",
        name=Text("Зміщення рейки для шестерні", "Shift of the rack for the pinion"),
        formula="[x6]·[m]",
        rule=lambda v: v["x6"] * v["m"],
        weight=0.5,
    )
    design.find(
        key="rho",
        symbol="ρ",
        unit="mm",
        name=Text("Радіус заокруглення зуба рейки", "Fillet radius of the rack's tooth"),
        formula="[rho_f]·[m]",
        rule=lambda v: v["rho_f"] * v["m"],
        weight=0.5,
    )


def _ask_chord(design: Design, i: int) -> None:
    design.find(
        key=f"sc{i}",
        symbol=f"s_{{c{i}}}",
        unit="mm",
        name=named(i, "Постійна хорда {gear}", "Constant chord of {gear}"),
        formula=f"[s{i}]·cos² [alpha]",
        rule=of(steps.constant_chord, f"s{i}", "rack"),
    )
    design.find(
        key=f"hc{i}",
        symbol=f"h_{{c{i}}}",
        unit="mm",
        name=named(i, "Висота до постійної хорди {gear}", "Height to the constant chord of {gear}"),
        formula=f"[ra{i}] − [r{i}] − [s{i}]·sin(2·[alpha])/4",
        rule=of(steps.constant_chord_height, f"ra{i}", f"r{i}", f"s{i}", "rack"),
        tolerance=CHORDS,
        scale=MM,
    )


def _ask_span(design: Design, i: int) -> None:
    def usual(v: Values) -> int:
        return steps.span_pitches(v[f"z{i}"], v["rack"])

    def can_measure(v: Values) -> bool:
        full = Gear(v["m"], v[f"z{i}"], v[f"x{i}"], rack=v["rack"])
        gear = Gear(full.module, full.teeth, full.shift, full.tip_radius - v[f"ra{i}"], full.rack)
        return gear.can_measure(gear.span(v[f"n{i}"]))

    design.choose(
        key=f"n{i}",
        symbol=f"n_{{{i}}}",
        unit="",
        name=named(i, "Число кроків у загальній нормалі {gear}", "Pitches in the common normal of {gear}"),
        options=lambda v: [usual(v)],
        meets=[demand("gauge", _GAUGE, lambda v: v[f"n{i}"] == usual(v) or can_measure(v))],
        kind="count",
        weight=0.5,
    )
    design.find(
        key=f"W{i}",
        symbol=f"W_{{{i}}}",
        unit="mm",
        name=named(i, "Довжина загальної нормалі {gear}", "Common normal of {gear}"),
        formula=f"[n{i}]·[pb] + [sb{i}]",
        rule=of(steps.span, f"n{i}", "pb", f"sb{i}"),
        also=lambda v: [steps.span(v[f"n{i}"], v["pb"], v[f"sb{i}_summary"])],
        digits=5,
    )
