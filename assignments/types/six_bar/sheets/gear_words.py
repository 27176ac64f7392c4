"""A drive in words, for the task sheet. Nothing here gives an answer away."""

import math
import re
from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.text import LANGUAGES, Text
from assignments.types.six_bar.gears.pair import wheel_completes_the_drive
from assignments.types.six_bar.gears.planetary import module_symbol
from assignments.types.six_bar.gears.shifts import least_shift_formula
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gear_stages import Mesh, Planetary, Stage
from assignments.types.six_bar.scheme.gears import DesignedPair, Drive
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import UNITS

# What rounding a wheel's teeth may do to the crank's speed.
_SPEED_TOLERANCE = 0.03

_SUN_DRIVES = Text(
    "У планетарному редукторі ведучим є {sun}, {ring} {held}, ведена ланка — водило {carrier}; {planet}.",
    "In the planetary train {sun} drives, {ring} {held} and the carrier {carrier} is the output; {planet}.",
)
_CARRIER_DRIVES = Text(
    "У планетарному редукторі ведучим є водило {carrier}, {ring} {held}, ведена ланка — {sun}; {planet}.",
    "In the planetary train the carrier {carrier} drives, {ring} {held} and {sun} is the output; {planet}.",
)
_SUN = Text("сонячне колесо {name}", "the sun {name}")
_RING = Text("корончасте колесо {name}", "the ring {name}")
_FIXED = Text("нерухоме", "is fixed")
_TURNS = Text("обертається із заданою частотою", "turns at a given speed")
_PLANET = Text("сателіт — колесо {planet}", "the planet is gear {planet}")
_STEPPED_PLANET = Text(
    "сателіт має два вінці, {planet} і {planet_ring}", "the planet has two rims, {planet} and {planet_ring}"
)
_UNSHIFTED = Text(
    "Радіуси коліс редуктора визначайте як для коліс без зміщення.",
    "Find the train's radii as for unshifted gears.",
)
_MODULE = Text("Їхній модуль {symbol} = {module} мм.", "Their module is {symbol} = {module} mm.")
_PLANETS = Text(
    "Знайдіть найбільше число сателітів, яке задовольняє умови сусідства й складання.",
    "Find the largest number of planets that meets the neighbour and assembly conditions.",
)
_CHOOSE_TEETH = Text(
    "Доберіть числа зубців для передаточного відношення {ratio} і числа сателітів k = {planets}: умови "
    "наведено в переліку того, що потрібно здати.",
    "Choose the teeth for the ratio {ratio} and k = {planets} planets: the conditions stand in the list of what "
    "to hand in.",
)
_FIND_TEETH = Text("Число зубців {symbol} знайдіть з умови співвісності.", "Find {symbol} from coaxiality.")
_EXTERNAL = Text(
    "Колесо {pinion} веде колесо {wheel}; зачеплення зовнішнє.",
    "Gear {pinion} drives gear {wheel}; the mesh is external.",
)
_INTERNAL = Text(
    "Колесо {pinion} веде колесо {wheel}; зачеплення внутрішнє.",
    "Gear {pinion} drives gear {wheel}; the mesh is internal.",
)
_STAGE = Text("Ступінь {n}.", "Stage {n}.")
_SIGNS = Text(
    "Передаточне відношення — це частота обертання входу, поділена на частоту виходу; воно від’ємне, якщо вони "
    "обертаються в різні боки.",
    "A ratio is the input's speed over the output's; it is negative if they turn opposite ways.",
)
_SPEED = Text(
    "Частота обертання входу n_{{вх}} = {speed} об/хв.", "The input's speed is n_{{in}} = {speed} rpm."
)
_RING_SPEED = Text(
    "Частота обертання колеса {ring} n_{{{ring}}} = {speed} об/хв; передаточне відношення знайдіть так, ніби воно "
    "нерухоме.",
    "The speed of gear {ring} is n_{{{ring}}} = {speed} rpm; find the ratio as if it were fixed.",
)
_PART_OF_THE_DRIVE = Text(
    "Показано лише частину приводу: решта його до завдання не входить, тож частоту обертання кривошипа беріть "
    "із вихідних даних.",
    "Only a part of the drive is shown. The rest is not in the task, so take the crank's speed from the data.",
)
_PAIR = Text(
    "Спроєктуйте евольвентне зачеплення коліс {pinion} і {wheel}.",
    "Design the involute mesh of gears {pinion} and {wheel}.",
)
_INDICES = Text(
    "У розрахунку зачеплення індекс 1 має шестерня (колесо {pinion}), індекс 2 — колесо {wheel}.",
    "In the working of the mesh, index 1 is the pinion (gear {pinion}) and index 2 the wheel (gear {wheel}).",
)
_PINION = Text("Шестерня — колесо {pinion}.", "The pinion is gear {pinion}.")
_PAIR_MODULE = Text("Модуль цієї пари m = {module} мм.", "This pair's module is m = {module} mm.")
_WHEEL_FROM_SPEEDS = Text(
    "Число зубців {symbol} — найближче ціле, за якого привід дає задану частоту обертання кривошипа.",
    "{symbol} is the nearest whole number with which the drive gives the crank its stated speed.",
)
_RACK = Text(
    "Вихідний контур: α = {angle}°, h_{{a}}^{{*}} = {addendum}, c^{{*}} = {clearance}. Зачеплення без бічного "
    "зазору, зі стандартним радіальним зазором.",
    "The basic rack: α = {angle}°, h_{{a}}^{{*}} = {addendum}, c^{{*}} = {clearance}. The mesh has no backlash "
    "and keeps the standard radial clearance.",
)
_SHIFTS = Text(
    "Рекомендовані коефіцієнти зміщення: {pinion}, {wheel}. Можна обрати й інші, якщо зуби не підрізані, їхні "
    "вершини не надто тонкі, а перекриття достатнє: точні умови наведено в переліку того, що потрібно здати.",
    "The recommended shifts are {pinion} and {wheel}. Others will do if the teeth are not undercut, their tips "
    "not too thin and the overlap enough: the exact conditions stand in the list of what to hand in.",
)


def drive_statements(problem: Problem, drive: Drive) -> Iterator[Text]:
    for stage in drive.stages:
        heading = [_STAGE.format(n=stage.number)] if len(drive.stages) > 1 else []
        told = _train(drive, stage) if isinstance(stage, Planetary) else _mesh(stage)
        yield Text.join(" ", [*heading, *told, *teeth_not_in_the_table(problem, drive, stage)])
    if drive.speed is not None or len(drive.stages) > 1 or any(x.ratio < 0 or x.wanted for x in drive.trains):
        yield Text.join(" ", [_SIGNS, *_speeds(drive)])
    if (
        drive.stages
        and "n_motor" in problem.numbers
        and _crank_speed(problem)
        and not gives_the_speed(problem, drive)
    ):
        yield _PART_OF_THE_DRIVE
    if pair := drive.pair:
        yield Text.join(" ", [_PAIR.format(**pair.names), *pair_notes(problem, drive, pair)])
        yield from _rack_and_shifts(pair)


def gives_the_speed(problem: Problem, drive: Drive) -> bool:
    """Whether the drive takes the motor's speed down to the crank's. Some tables leave a part of it out."""
    motor, crank = problem.numbers.get("n_motor"), _crank_speed(problem)
    return bool(motor and crank and math.isclose(abs(motor / drive.ratio), crank, rel_tol=_SPEED_TOLERANCE))


def _crank_speed(problem: Problem) -> float | None:
    linkage = scheme_of(problem).linkage
    return abs(Sizes(problem)(linkage.crank.speed)) if linkage else None


def _number(value: float) -> Text:
    return Text(*(format_number(value, language, 5) for language in LANGUAGES))


def _train(drive: Drive, stage: Planetary) -> Iterator[Text]:
    names = stage.names
    yield (_CARRIER_DRIVES if stage.carrier_drives else _SUN_DRIVES).format(
        sun=(_RING if stage.type == "JJ" else _SUN).format(name=names["sun"]),
        ring=(_SUN if stage.type == "AA" else _RING).format(name=names["ring"]),
        held=_TURNS if stage.ring_turns else _FIXED,
        carrier=names["carrier"],
        planet=(_PLANET if stage.type == "simple" else _STEPPED_PLANET).format(**names),
    )
    if stage.wanted:
        yield _CHOOSE_TEETH.format(ratio=_number(stage.wanted.value), planets=stage.planets)
    elif stage.unknown:
        yield _FIND_TEETH.format(symbol=stage.symbol(stage.unknown[0]))
    yield _UNSHIFTED
    yield _MODULE.format(symbol=module_symbol(drive, stage), module=_number(1000 * stage.module))
    if stage.planets is None:
        yield _PLANETS


def _mesh(mesh: Mesh) -> Iterator[Text]:
    yield (_INTERNAL if mesh.internal else _EXTERNAL).format(**mesh.names)


def _speeds(drive: Drive) -> Iterator[Text]:
    if drive.speed is not None:
        yield _SPEED.format(speed=_number(UNITS["rpm"].from_si(drive.speed)))
    if drive.ring_speed is not None:
        speed = _number(UNITS["rpm"].from_si(drive.ring_speed))
        yield _RING_SPEED.format(ring=drive.stages[0].names["ring"], speed=speed)


def pair_notes(problem: Problem, drive: Drive, pair: DesignedPair) -> Iterator[Text]:
    has_own_indices = pair.indices == (pair.names["pinion"], pair.names["wheel"])
    yield (_PINION if has_own_indices else _INDICES).format(**pair.names)
    yield _PAIR_MODULE.format(module=_number(1000 * pair.module))
    if pair.place != "planetary":
        yield from teeth_not_in_the_table(problem, drive, pair)


def _rack_and_shifts(pair: DesignedPair) -> Iterator[Text]:
    rack = pair.rack
    yield _RACK.format(
        angle=_number(math.degrees(rack.angle)),
        addendum=_number(rack.addendum),
        clearance=_number(rack.clearance),
    )
    first, second = pair.indices
    least_first, least_second = (least_shift_formula(rack, f"z_{{{index}}}") for index in pair.indices)
    yield _SHIFTS.format(
        pinion=f"x_{{{first}}} = max(0; {least_first})",
        wheel=f"x_{{{second}}} = max(−x_{{{first}}}; {least_second})",
    )


def teeth_not_in_the_table(problem: Problem, drive: Drive, group: Stage) -> Iterator[Text]:
    """How to find them, and never their value unless the scheme states it outright."""
    derived = scheme_of(problem).derived

    def symbol(name: re.Match[str]) -> str:
        return problem.data[name[0]].symbol if name[0] in problem.data else name[0]

    equations = []
    for role, expression in group.written.items():
        if group is drive.pair and role == "wheel" and wheel_completes_the_drive(problem, drive):
            yield _WHEEL_FROM_SPEEDS.format(symbol=group.symbol(role))
            continue
        rule = derived.get(expression, expression) if isinstance(expression, str) else expression
        written = re.sub(r"[A-Za-z]\w*", symbol, rule) if isinstance(rule, str) else f"{rule:g}"
        # A row that already has the wheel's own symbol needs no introduction.
        if re.sub(r"[_{}]", "", written).casefold() != f"z{group.names[role]}".casefold():
            equations.append(f"{group.symbol(role)} = {written.replace('*', '·')}")
    if equations:
        yield Text("Число зубців: {x}.", "Teeth: {x}.").format(x="; ".join(equations))
