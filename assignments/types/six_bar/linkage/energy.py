"""The works, the driving moment and the change in kinetic energy.

A dozen positions and the trapezoid rule miss part of an integral with no slip at all. So each integrated value
is right anywhere between its *drawn* value, from the positions alone, and its exact one. What the positions
*miss* is known from the solver; added to a student's own sum, it gives that sum's exact counterpart.
"""

from typing import Any

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.reduced import RESISTING_NAMES
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Rule, Values
from mechanisms.flywheel import trapezoid_work
from mechanisms.linkage.vectors import Scalar


def whole_row(builder: LinkageBuilder, key: str) -> Rule:
    """The row at every numbered position."""
    cells = [f"{key}@{position}" for position in builder.positions]
    return lambda v: np.array([v[cell] for cell in cells])


def solved_row(builder: LinkageBuilder, key: str) -> Scalar:
    """The solver's own, likewise."""
    return builder.solved[key][: len(builder.positions)]


def constant_moment_symbol(machine: Machine) -> Text:
    return Text("M_{оп}", "M_{load}") if machine.is_engine else Text("M_{руш}", "M_{drive}")


def work_symbols(machine: Machine) -> tuple[Text, Text]:
    """Of the reduced moment, and of the constant one."""
    if machine.is_engine:
        return Text("A_{зв}", "A_{red}"), Text("A_{оп}", "A_{load}")
    return Text("A_{о}", "A_{res}"), Text("A_{руш}", "A_{drive}")


def _travels(machine: Machine) -> Scalar:
    return machine.state.travel - machine.lead


def _drawn_work(machine: Machine, moments: Scalar) -> Scalar:
    """At each position. One that is given by an angle is read off the line between its neighbours."""
    work = trapezoid_work(moments, machine.cycle.turns)
    return np.interp(_travels(machine), np.linspace(0, machine.cycle.period, len(work)), work)


def drawn_energy(machine: Machine, moments: Scalar) -> Scalar:
    return moments.mean() * _travels(machine) - _drawn_work(machine, moments)


def _beyond(value: float, drawn: float, missed: float) -> float:
    """How far a value lies outside its right range."""
    low, high = sorted((drawn, drawn + missed))
    return value - min(max(value, low), high)


def add_energy(builder: LinkageBuilder) -> None:
    machine, rows = builder.machine, builder.solved
    travels, moments = _travels(machine).tolist(), solved_row(builder, "M_red")
    missed_moment = float(rows["M_drive"] - moments.mean())
    missed_work = (rows["A_res"] - _drawn_work(machine, moments)).tolist()
    missed_energy = (rows["dT"] - drawn_energy(machine, moments)).tolist()
    builder.step("moments", whole_row(builder, "M_red"))
    builder.step("mean_moment", lambda v: float(v["moments"].mean()))
    builder.step("drawn_work", lambda v: _drawn_work(machine, v["moments"]).tolist())
    builder.step("drawn_energy", lambda v: drawn_energy(machine, v["moments"]).tolist())
    builder.step("cycle_work", lambda v: v["M_drive"] * machine.cycle.period)
    builder.position_step("travel", lambda v: travels[v.index])
    builder.position_step("work", lambda v: round(v["M_drive"] * v["travel"] - v["dT"], 9))
    _offer_works(builder, missed_work)

    def drawn(v: Values) -> float:
        """A driving moment beyond its own range tilts the whole diagram, and a wrong work moves its point."""
        tilt = _beyond(v["M_drive"], v["mean_moment"], missed_moment) * v["travel"]
        slips = v["A_drive"] - v["M_drive"] * v["travel"]
        slips -= _beyond(v["A_res"], v["drawn_work"][v.index], missed_work[v.index])
        return float(v["drawn_energy"][v.index] + tilt + slips)

    builder.find(
        key="dT",
        name=Text("Приріст кінетичної енергії", "Change in kinetic energy"),
        symbol="ΔT",
        unit="J",
        positions=builder.positions,
        sign="convention",
        scale=builder.peak("dT"),
        rule=lambda v: drawn(v) + missed_energy[v.index],
        also=lambda v: [(drawn(v), drawn(v) + missed_energy[v.index])],
        formula=Text.same("[M_drive]·φ − ∫[M_red]·dφ"),
        substitution="[M_drive]·[travel] − [work]",
        spellings=(
            *("ΔE", "ΔE_к", "ΔA", "Зміна кінетичної енергії", "Надлишкова робота"),
            *("Приращение кинетической энергии", "Изменение кинетической энергии", "Избыточная работа"),
        ),
    )
    _add_constant_moment(builder, missed_moment)


def _offer_works(builder: LinkageBuilder, missed: list[float]) -> None:
    reduced, constant = work_symbols(builder.machine)
    scale = max(builder.peak("A_res"), builder.peak("A_drive"))
    common: dict[str, Any] = {
        "unit": "J",
        "positions": builder.positions,
        "sign": "convention",
        "scale": scale,
    }
    resisting = ("A_оп", "A_c", "Робота сил опору", "Работа сил сопротивления", "Work of resistance")
    driving = ("A_р", "A_д", "A_дв", "Робота рушійних сил", "Работа движущих сил", "Driving work")
    of_reduced, of_constant = (driving, resisting) if builder.machine.is_engine else (resisting, driving)
    builder.offer(
        builder.row(
            key="A_res",
            name=Text("Робота зведеного моменту", "Work of the reduced moment"),
            symbol=reduced,
            rule=lambda v: v["drawn_work"][v.index] + missed[v.index],
            also=lambda v: [(v["drawn_work"][v.index], v["drawn_work"][v.index] + missed[v.index])],
            formula=Text(
                "площа під діаграмою зведеного моменту від першого положення",
                "the area under the reduced moment's diagram, from the first position",
            ),
            spellings=of_reduced,
            **common,
        ),
        in_full_working=True,
    )
    builder.offer(
        builder.row(
            key="A_drive",
            name=Text("Робота сталого моменту", "Work of the constant moment"),
            symbol=constant,
            rule=lambda v: v["M_drive"] * v["travel"],
            formula="[M_drive]·φ",
            substitution="[M_drive]·[travel]",
            spellings=of_constant,
            **common,
        ),
        in_full_working=True,
    )


def _add_constant_moment(builder: LinkageBuilder, missed_moment: float) -> None:
    machine, period = builder.machine, f"({2 * builder.machine.cycle.turns}π)"
    spellings: tuple[str, ...]
    if machine.is_engine:
        name = Text("Сталий момент опору на валу", "Constant load moment on the shaft")
        spellings = (*RESISTING_NAMES, "Момент опору", "Момент сил опору", "Момент сопротивления")
    else:
        name = Text("Рушійний момент", "Driving moment")
        spellings = ("M_р", "M_д", "M_дв", "Момент рушійних сил", "Движущий момент", "Момент движущих сил")
    builder.find(
        key="M_drive",
        name=name,
        symbol=constant_moment_symbol(machine),
        unit="N*m",
        weight=3,
        sign="convention",
        scale=builder.peak("M_drive"),
        rule=lambda v: v["mean_moment"] + missed_moment,
        also=lambda v: [(v["mean_moment"], v["mean_moment"] + missed_moment)],
        formula=Text.same(f"∮[M_red]·dφ / {period}"),
        substitution=f"[cycle_work] / {period}",
        spellings=spellings,
    )
