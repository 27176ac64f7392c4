"""Questions on a student's own linkage. Their tables hold magnitudes at set positions, so these ask for more."""

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from random import Random

import numpy as np
from numpy.typing import ArrayLike

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.typesetting.units import UNITS
from assignments.worksheets.questions import CHANGES, Question, amount, from_to
from mechanisms.linkage import Cycle, State
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK

# Below this share of its peak, a drawing may well give a value the other direction.
_CLEAR = 0.25
_COMPASS = (
    Text("праворуч", "to the right"),
    Text("угору й праворуч", "up and to the right"),
    Text("угору", "up"),
    Text("угору й ліворуч", "up and to the left"),
    Text("ліворуч", "to the left"),
    Text("униз і ліворуч", "down and to the left"),
    Text("униз", "down"),
    Text("униз і праворуч", "down and to the right"),
)
_HEADING = Text("{way}, під кутом {angle}° до осі x; {size}", "{way}, at {angle}° to the x axis; {size}")
_SENSES = {
    True: Text("проти годинникової стрілки", "counter-clockwise"),
    False: Text("за годинниковою стрілкою", "clockwise"),
}
_PACES = {True: Text("прискорено", "speeding up"), False: Text("сповільнено", "slowing down")}
_AT = Text("У положенні {n}", "At position {n}")
_PAST = Text(
    "Через {angle}° повороту кривошипа після положення {n}", "With the crank {angle}° past position {n}"
)

_VELOCITY = Text(
    "{where}: куди напрямлена швидкість точки {point} і яка вона приблизно? Накресліть план швидкостей.",
    "{where}: which way does point {point} move, and about how fast? Sketch the velocity plan.",
)
_ACCELERATION = Text(
    "{where}: куди напрямлене прискорення точки {point}, якщо кривошип обертається рівномірно?",
    "{where}: which way does the acceleration of point {point} point, if the crank turns uniformly?",
)
_TURNING = Text(
    "{where}: у який бік обертається ланка {link}? Покажіть це на плані швидкостей.",
    "{where}: which way does link {link} turn? Show it on the velocity plan.",
)
_PACE = Text(
    "{where}: ланка {link} обертається прискорено чи сповільнено, якщо кривошип обертається рівномірно? Чому?",
    "{where}: is link {link} speeding up or slowing down, if the crank turns uniformly? Why?",
)
_INERTIA = Text(
    "{where}: куди напрямлена сила інерції ланки {link} і чому?",
    "{where}: which way does the inertia force of link {link} point, and why?",
)
_REACTION = Text(
    "{where}: куди напрямлена сила, з якою ланка {by} діє на ланку {on}? Покажіть її на плані сил.",
    "{where}: which way does the force of link {by} on link {on} point? Show it on the force plan.",
)
_FASTER = Text(
    "{where}: як зміняться швидкість і прискорення точки {point}, якщо швидкість рівномірного обертання "
    "кривошипа {change}?",
    "{where}: what becomes of the velocity and the acceleration of point {point} if the crank's uniform speed "
    "{change}?",
)
_FASTER_ANSWER = Text("швидкість — {v}; прискорення — {a}", "velocity {v}; acceleration {a}")
_BALANCE = Text(
    "{where}: як зміниться зрівноважувальний момент, якщо швидкість кривошипа {change}, а корисне навантаження "
    "залишити? Які сили зміняться, а які ні?",
    "{where}: what becomes of the balancing moment if the crank's speed {change} under the same useful load? "
    "Which forces change, and which do not?",
)
_BALANCE_ANSWER = Text(
    "від {before} до {after} (додатний — рушійний). Змінюються лише сили й моменти інерції",
    "from {before} to {after} (positive if it drives). Only the inertia forces and moments change",
)
_FLYWHEEL = Text(
    "Як і чому зміниться потрібний момент інерції маховика, якщо {what} {change}, а решту даних залишити?",
    "How does the flywheel's moment of inertia have to change, and why, if {what} {change} and the other data "
    "stay?",
)
_DELTA = Text("коефіцієнт нерівномірності δ", "the coefficient of fluctuation δ")
_SPEED = Text("швидкість кривошипа", "the crank's speed")
_NO_FLYWHEEL = Text(
    "маховик стане непотрібним: вистачить інерції самої машини",
    "no flywheel is needed then: the machine's own inertia is enough",
)


def linkage_questions(problem: Problem, chance: Random) -> Iterator[Question]:
    if scheme_of(problem).linkage is None:
        return
    machine = machine_of(problem)
    places, between = _between_positions(machine, chance)
    yield from _of_points(places, between, chance)
    yield from _of_links(machine, places, between, chance)
    if machine.has_forces and machine.force_positions:
        yield from _of_inertia(machine, places, between, chance)
        yield from _of_reactions(machine, chance)
        yield from _of_balance(machine, chance)
    if machine.has_forces and machine.delta and machine.needed_inertia > 0:
        yield from _of_flywheel(machine, chance)


def _between_positions(machine: Machine, chance: Random) -> tuple[list[Text], State]:
    """One place of the crank after each numbered position, and the machine there."""
    crank = machine.positions
    past = {n: round(crank.step * chance.choice((1 / 3, 1 / 2, 2 / 3))) for n in crank.numbered}
    state = machine.cycle.state([machine.lead + math.radians(crank.travel(n) + x) for n, x in past.items()])
    return [_PAST.format(angle=angle, n=n) for n, angle in past.items()], state


def _clear(*rows: ArrayLike, chance: Random) -> int | None:
    """An index at which all the rows are well away from zero."""
    sizes = [np.abs(np.atleast_1d(row)) for row in rows]
    clear = np.flatnonzero(np.logical_and.reduce([size > max(_CLEAR * size.max(), 1e-6) for size in sizes]))
    return chance.choice(clear.tolist()) if clear.size else None


def _heading(vector: complex, unit: str) -> Text:
    angle = round(math.degrees(cmath.phase(vector))) % 360
    way = _COMPASS[round(angle / 45) % 8]
    return _HEADING.format(way=way, angle=angle, size=amount(abs(vector), UNITS[unit]))


def _of_points(places: list[Text], state: State, chance: Random) -> Iterator[Question]:
    for name, motion in state.motion.points.items():
        velocity, acceleration = motion.velocity, motion.acceleration
        # A point of the frame stands still, and one of the crank is too easy.
        if np.ptp(np.abs(velocity)) < 1e-9:
            continue
        point = re.sub(r"(\d+)", r"_{\1}", name)
        if (i := _clear(velocity, chance=chance)) is not None:
            text = _VELOCITY.format(where=places[i], point=point)
            yield Question("velocities", "velocity", text, _heading(_at(velocity, i), "m/s"))
        if (i := _clear(acceleration, chance=chance)) is not None:
            text = _ACCELERATION.format(where=places[i], point=point)
            yield Question("accelerations", "acceleration", text, _heading(_at(acceleration, i), "m/s2"))
        if (i := _clear(velocity, acceleration, chance=chance)) is not None:
            factor, change = chance.choice(list(CHANGES.items()))
            v, a = abs(_at(velocity, i)), abs(_at(acceleration, i))
            answer = _FASTER_ANSWER.format(
                v=from_to(v, v * factor, UNITS["m/s"]), a=from_to(a, a * factor**2, UNITS["m/s2"])
            )
            text = _FASTER.format(where=places[i], point=point, change=change)
            yield Question("accelerations", "speed", text, answer)


def _of_links(machine: Machine, places: list[Text], state: State, chance: Random) -> Iterator[Question]:
    for link in machine.linkage.links:
        motion = state.motion.links[link]
        if link == CRANK or (i := _clear(motion.omega, motion.epsilon, chance=chance)) is None:
            continue
        omega, epsilon = _at(motion.omega, i).real, _at(motion.epsilon, i).real
        words = {"where": places[i], "link": machine.linkage.number_of(link)}
        turns = Text.same("ω = {size}, {sense}").format(
            size=amount(abs(omega), UNITS["rad/s"]), sense=_SENSES[omega > 0]
        )
        pace = Text.same("{pace}: {turns}; ε = {size}, {sense}").format(
            pace=_PACES[omega * epsilon > 0],
            turns=turns,
            size=amount(abs(epsilon), UNITS["rad/s2"]),
            sense=_SENSES[epsilon > 0],
        )
        # One answer would give the other away.
        yield chance.choice(
            [
                Question("velocities", "turning", _TURNING.format(**words), turns),
                Question("accelerations", "pace", _PACE.format(**words), pace),
            ]
        )


def _of_inertia(machine: Machine, places: list[Text], state: State, chance: Random) -> Iterator[Question]:
    for load in state.inertia_loads:
        if load.link != CRANK and (i := _clear(load.force, chance=chance)) is not None:
            text = _INERTIA.format(where=places[i], link=machine.linkage.number_of(load.link))
            yield Question("forces", "inertia", text, _heading(_at(load.force, i), "N"))


def _of_reactions(machine: Machine, chance: Random) -> Iterator[Question]:
    """Where the student has drawn the force plans."""
    reactions, named = machine.state.equilibrium.reactions.values(), machine.linkage.number_of
    for reaction in reactions:
        position = chance.choice(machine.force_positions)
        i = machine.positions.index(position)
        force, by, on = _at(reaction.force, i), reaction.by, reaction.on
        if on != FRAME and by != FRAME and chance.random() < 0.5:
            force, by, on = -force, on, by
        if abs(force) > max(0.05 * max(abs(_at(other.force, i)) for other in reactions), 1e-6):
            text = _REACTION.format(where=_AT.format(n=position), by=named(by), on=named(on))
            yield Question("forces", "reaction", text, _heading(force, "N"))


def _of_balance(machine: Machine, chance: Random) -> Iterator[Question]:
    # In the real motion another speed would need another flywheel too.
    if machine.linkage.real_motion:
        return
    position, (factor, change) = chance.choice(machine.force_positions), chance.choice(list(CHANGES.items()))
    i, arm = machine.positions.index(position), machine.linkage.crank.length
    before, after = (
        amount(_at(each.state.equilibrium.balancing_force, i).real * arm, UNITS["N*m"])
        for each in (machine, _at_speed(machine, factor))
    )
    if before != after:
        text = _BALANCE.format(where=_AT.format(n=position), change=change)
        yield Question("forces", "speed", text, _BALANCE_ANSWER.format(before=before, after=after))


def _of_flywheel(machine: Machine, chance: Random) -> Iterator[Question]:
    for kind, what in (("delta", _DELTA), ("speed", _SPEED)):
        factor, change = chance.choice([x for x in CHANGES.items() if x[0] * machine.delta < 1])
        other = (
            replace(machine, delta=machine.delta * factor) if kind == "delta" else _at_speed(machine, factor)
        )
        needed = from_to(machine.needed_inertia, other.needed_inertia, UNITS["kg*m2"])
        answer = needed if other.needed_inertia > 0 else _NO_FLYWHEEL
        yield Question("flywheel", kind, _FLYWHEEL.format(what=what, change=change), answer)


def _at_speed(machine: Machine, factor: float) -> Machine:
    crank = machine.linkage.crank
    linkage = replace(machine.linkage, crank=replace(crank, omega=crank.omega * factor))
    return replace(machine, linkage=linkage, cycle=Cycle(linkage))


def _at(row: ArrayLike, index: int) -> complex:
    """The solver gives a plain number for a row that is the same everywhere."""
    values = np.asarray(row)
    return complex(values[index] if values.ndim else values)
