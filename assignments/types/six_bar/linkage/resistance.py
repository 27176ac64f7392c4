"""The rows of the useful resistance: a slider's force, a rocker's moment, or the gas on a piston."""

import math

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.scheme.duties import Duty, load_symbol
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Quantity, Rule, Values
from mechanisms.linkage import Load
from mechanisms.linkage.statics import steady_loads
from mechanisms.linkage.stroke import load_on

_STEP_MARGIN = math.radians(2)

_FORCE_NAMES = (
    *("F_оп", "F_о", "F_пс", "F_c", "P_ко", "P_пс", "F_різ"),
    *("Сила опору", "Сила полезного сопротивления", "Сила сопротивления", "Load"),
)
_MOMENT_NAMES = ("M_пс", "M_ко", "Момент полезного сопротивления", "Момент сил корисного опору", "Load")
_FROM_THE_DIAGRAM = Text(
    "з діаграми навантаження при u = {u}; {positive} проти робочого ходу",
    "from the load diagram at u = {u}; positive when it {positive} against the working direction",
)


def add_resistances(builder: LinkageBuilder) -> None:
    """The step `loads.resistance` lists them as loads, with the constant ones."""
    machine = builder.machine
    for duty in machine.duties:
        if duty.bore:
            _add_gas(builder, duty)
        else:
            builder.ask_unless_trivial(_resistance(builder, duty), even_if_repeated=True)
    for load in machine.linkage.steady_loads:
        unit, size = ("N", abs(load.force)) if load.point else ("N*m", load.couple)
        builder.known(load.name, load_symbol(load.name), unit, size)

    def loads(v: Values) -> list[Load]:
        linkage, motion = machine.linkage, machine.motions[v.index]
        useful = [load_on(linkage, x.output, motion, x.sign * v[x.key]) for x in machine.duties]
        return useful + steady_loads(linkage, motion)

    builder.position_step("loads.resistance", loads)


def read_off(machine: Machine, duty: Duty, branch: int | None = None) -> Rule:
    """Reads the diagram at the student's own u. With `branch`, always that one of its branches."""
    branches = machine.state.readings[duty.index].branch.tolist()

    def rule(v: Values) -> float:
        diagram = duty.output.diagrams[branches[v.index] if branch is None else branch]
        return duty.read_factor * float(diagram.force(v[duty.displacement_key] / v[duty.stroke_key]))

    return rule


def _share(builder: LinkageBuilder, duty: Duty) -> str:
    return f"{builder.term(duty.displacement_key)} / [{duty.stroke_key}]"


def _resistance(builder: LinkageBuilder, duty: Duty) -> Quantity:
    turning, share = bool(duty.output.turning), _share(builder, duty)
    if turning:
        name, positive = (
            Text("Момент корисного опору", "Useful resisting moment"),
            Text("додатний, коли напрямлений", "acts"),
        )
    else:
        name, positive = (
            Text("Сила корисного опору", "Useful resistance"),
            Text("додатна, коли напрямлена", "points"),
        )
    if duty.index:
        name = Text("{name} на ланці {n}{which}", "{name} on link {n}{which}").format(
            name=name, n=duty.output.link, which=duty.which
        )
    return builder.row(
        key=duty.key,
        name=name,
        symbol=duty.symbol,
        unit="N*m" if turning else "N",
        positions=builder.machine.force_positions,
        sign="convention",
        tolerance=tolerances.LOAD,
        scale=duty.output.peak,
        rule=read_off(builder.machine, duty),
        formula=_FROM_THE_DIAGRAM.format(u=share, positive=positive),
        substitution=f"{'M' if turning else 'F'}({share})",
        spellings=() if duty.index else _MOMENT_NAMES if turning else _FORCE_NAMES,
    )


def _add_gas(builder: LinkageBuilder, duty: Duty) -> None:
    link, share, bore = duty.output.link, _share(builder, duty), f"bore_{duty.tag}"
    common = {
        "positions": builder.machine.force_positions,
        "tolerance": tolerances.LOAD,
        "sign": "convention",
    }
    builder.known(bore, f"d_{{{link}}}", "m", duty.bore)
    builder.find(
        key=duty.read_key,
        name=Text(f"Тиск газу на поршень {link}", f"Gas pressure on piston {link}"),
        symbol=f"p_{{{link}}}",
        unit="MPa",
        scale=duty.output.peak / duty.area,
        rule=read_off(builder.machine, duty),
        formula=Text(
            f"з індикаторної діаграми при u = {share}, на гілці того такту, який виконує поршень",
            f"from the indicator diagram at u = {share}, on the branch of the stroke that the piston is making",
        ),
        substitution=f"p({share})",
        spellings=(f"Давление газа на поршень {link}",),
        **common,
    )
    builder.find(
        key=duty.key,
        name=Text(f"Сила тиску газу на поршень {link}", f"Gas force on piston {link}"),
        symbol=duty.symbol,
        unit="N",
        scale=duty.output.peak,
        rule=lambda v: v[duty.read_key] * math.pi * v[bore] ** 2 / 4,
        formula=f"10⁶·[{duty.read_key}]·π·[{bore}]² / 4",
        spellings=(f"P_г{link}", f"F_газ{link}", f"F_д{link}", f"Сила давления газа на поршень {link}"),
        **common,
    )


def other_side_of_steps(machine: Machine, duty: Duty) -> dict[int, float]:
    """By index, for each position within 2° of a step in the load, what is read beyond that step."""
    cycle, beyond = machine.cycle, {}
    own = machine.state.readings[duty.index].resistance
    for index, travel in enumerate(machine.state.travel):
        for step in cycle.steps_by_output[duty.index]:
            if abs(math.remainder(step - travel, cycle.period)) <= _STEP_MARGIN:
                sides = cycle.state([step - 1e-4, step + 1e-4]).readings[duty.index].resistance
                beyond[index] = duty.read_factor * float(sides[np.abs(sides - own[index]).argmax()])
    return beyond


def beyond_the_steps(machine: Machine) -> dict[str, Rule]:
    """Rules that take the other side of each step. Loads with no position at a step have none."""

    def rule(duty: Duty, beyond: dict[int, float]) -> Rule:
        usual = read_off(machine, duty)
        return lambda v: beyond[v.index] if v.index in beyond else usual(v)

    found = ((duty, other_side_of_steps(machine, duty)) for duty in machine.duties)
    return {duty.read_key: rule(duty, beyond) for duty, beyond in found if beyond}
