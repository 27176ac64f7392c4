"""What the task sheet lays down for the flywheel and the law of motion."""

from collections.abc import Collection, Iterator

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.typesetting.notation import in_both_languages
from mechanisms.flywheel import STEEL_DENSITY, Wheel

_DRIVEN = Text(
    "Зведений момент сил опору й ваги додатний, коли він протидіє рухові. Рушійний момент сталий;",
    "The reduced moment of the load and the weights is positive when it resists. The driving moment is "
    "constant, and",
)
_DRIVING = Text(
    "Зведений момент заданих сил і ваги додатний, коли він протидіє рухові, тож у двигуна він переважно "
    "від’ємний. Момент опору на валу сталий і теж від’ємний, бо дорівнює середньому зведеному;",
    "The reduced moment of the given forces and the weights is positive when it resists, so an engine's is "
    "mostly negative. The load's moment on the shaft is constant, and negative too, being that moment's mean;",
)
_ORIGIN = Text("ΔT відлічують від положення {n}.", "ΔT = 0 at position {n}.")
_NO_DRIVE = Text(
    "Двигун і зубчасті колеса до зведеного моменту інерції не входять.",
    "The motor and gears are left out of the reduced inertia.",
)
_WITH_DRIVE = Text(
    "Зведений момент інерції включає задані обертові частини, але не маховик.",
    "The reduced inertia includes the given rotating parts, but not the flywheel.",
)
_BY_MERTSALOV = Text("Маховик визначте методом Мерцалова.", "Find the flywheel by Mertsalov's method.")
_GROUPS = Text(
    "У методі Мерцалова перша група — кривошип і все, що обертається з ним; друга — решта ланок. Енергію "
    "другої групи T_{II} обчислюють за середньої швидкості ω_{1}; ΔT_{I} = ΔT − T_{II}.",
    "In Mertsalov's method group I is the crank and all that turns with it, and group II the other links. "
    "Their energy T_{II} is taken at the mean speed ω_{1}, and ΔT_{I} = ΔT − T_{II}.",
)
_MERTSALOVS_ROWS = {"T_II", "dT_I", "dT_I_max", "dT_I_min", "J_I"}
_LAW = Text(
    "Дійсну швидкість кривошипа з маховиком наводять за модулем, з п’ятьма значущими цифрами; півсума її "
    "найбільшого й найменшого значень дорівнює ω_{1}. Дійсне кутове прискорення додатне, коли кривошип "
    "розганяється.",
    "The crank's real speed, with the flywheel fitted, is a magnitude, to five significant digits; its highest "
    "and lowest values average to ω_{1}. Its real acceleration is positive when it speeds up.",
)
_REAL_FORCES = Text(
    "Плани швидкостей і прискорень будують для рівномірного обертання, а сили інерції визначають для дійсного "
    "руху (ε_{1} ≠ 0), тому спершу розрахуйте маховик. Момент сил інерції кривошипа враховує маховик і все, що "
    "обертається з ним; вагу маховика не враховують.",
    "The plans are drawn for a uniform turn, but the inertia loads are those of the real motion (ε_{1} ≠ 0), so "
    "work the flywheel out first. The crank's inertia moment includes the flywheel and all that turns with "
    "it; the flywheel's weight is left out.",
)
_TWO_TURNS = Text(
    "Положення, швидкості й зведений момент інерції у другому оберті повторюються, тому їх наводять лише для "
    "першого.",
    "Positions, velocities and the reduced inertia repeat in the second turn, so they are asked for the first.",
)


def works_mertsalov(problem: Problem) -> bool:
    """Whether the task uses his method, or ticks its rows beside Wittenbauer's."""
    asks = scheme_of(problem).asks
    ticked = isinstance(asks, list) and not _MERTSALOVS_ROWS.isdisjoint(asks)
    return ticked or machine_of(problem).method == "mertsalov"


def dynamics_conventions(problem: Problem, sections: Collection[str]) -> Iterator[Text]:
    machine = machine_of(problem)
    if machine.cycle.turns > 1:
        yield _TWO_TURNS
    if "forces" in sections and machine.linkage.real_motion:
        yield _REAL_FORCES
    if {"flywheel", "motion"} & set(sections) or ("forces" in sections and machine.linkage.real_motion):
        origin = _ORIGIN.format(n=machine.positions.first)
        opening = _DRIVING if machine.is_engine else _DRIVEN
        yield Text.join(" ", [opening, origin, _WITH_DRIVE if machine.drive else _NO_DRIVE])
        if works_mertsalov(problem):
            yield Text.join(" ", [*[_BY_MERTSALOV] * (machine.method == "mertsalov"), _GROUPS])
    if "flywheel" in sections and machine.delta:
        yield _shape(machine.wheel)
    if "motion" in sections:
        yield _LAW


def _shape(wheel: Wheel) -> Text:
    def number(value: float) -> Text:
        return in_both_languages(f"{value:g}")

    steel = Text("сталевий ", "steel ") if wheel.density == STEEL_DENSITY else ""
    diameter = Text("D = {d} м", "D = {d} m").format(d=number(wheel.diameter)) if wheel.diameter else "D"
    if wheel.bore:
        text = Text(
            "Маховик — {steel}обід ({density} кг/м³) із зовнішнім діаметром {diameter}, внутрішнім {bore}·D{width}.",
            "The flywheel is a {steel}rim ({density} kg/m³) of outer diameter {diameter}, bore {bore}·D{width}.",
        )
    else:
        text = Text(
            "Маховик — суцільний {steel}диск ({density} кг/м³) діаметром {diameter}{width}.",
            "The flywheel is a solid {steel}disc ({density} kg/m³) of diameter {diameter}{width}.",
        )
    width = (
        "" if wheel.diameter else Text(" і шириною {b}·D", " and width {b}·D").format(b=number(wheel.width))
    )
    return text.format(
        steel=steel, density=number(wheel.density), diameter=diameter, bore=number(wheel.bore), width=width
    )
