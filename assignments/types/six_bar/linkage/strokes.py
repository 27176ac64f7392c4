"""The rows of each loaded link's stroke, and of how far along it the link is."""

import math
from typing import Any

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.evaluation import constant
from mechanisms.linkage.groups import joint_of

# A protractor is no finer on a small swing, so a tolerance's floor is a share of at least this.
_LEAST_SWING = math.radians(60)

_STROKE = {
    "name": Text("Хід {of}", "Stroke of {of}"),
    "formula": Text(
        "відстань між крайніми положеннями {of} на плані, помножена на μ_{{l}}",
        "the distance between the dead points of {of} on the drawing, times μ_{{l}}",
    ),
    "along": Text("Переміщення {of}", "Displacement of {of}"),
    "along formula": Text(
        "відстань {of} від {origin} на плані, помножена на μ_{{l}}",
        "the distance of {of} from {origin} on the drawing, times μ_{{l}}",
    ),
}
_SWING = {
    "name": Text("Кут розмаху {of}", "Swing of {of}"),
    "formula": Text(
        "кут між крайніми положеннями {of} на плані",
        "the angle between the dead points of {of} on the drawing",
    ),
    "along": Text("Кутове переміщення {of}", "Angular displacement of {of}"),
    "along formula": Text(
        "кут повороту {of} від {origin} на плані", "the turn of {of} from {origin}, on the drawing"
    ),
}


def stroke_origin(machine: Machine, duty: Duty) -> Text:
    """What displacements are measured from, to follow the word "from"."""
    if duty.bore:
        return Text("верхньої мертвої точки", "top dead centre")
    if machine.lead or duty.index:
        return Text("початку робочого ходу", "the start of the working stroke")
    return Text("положення {n}", "position {n}").format(n=machine.positions.first)


def _spellings(machine: Machine, duty: Duty) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Of the stroke and of the displacement. A name with no link in it is the first load's."""
    point = duty.output.point or (duty.is_slider and joint_of(machine.linkage.slider_group(duty.output.link)))
    own = (f"s_{point}",) if point and "_" not in duty.tag else ()
    if duty.index:
        return (), own
    if duty.output.turning:
        swing = ("Кут розмаху", "Розмах коромисла", "Угол размаха", "Угол качания коромысла", "Swing")
        return swing, ("Кутове переміщення", "Угловое перемещение", "Angular displacement")
    stroke = ("H", "Хід", "Ход", "Ход ползуна", "Хід поршня", "Ход поршня", "S_max")
    return stroke, ("Переміщення", "Перемещение", "Перемещение ползуна", "Displacement", *own)


def add_stroke(builder: LinkageBuilder, duty: Duty) -> None:
    machine = builder.machine
    stroke = machine.cycle.strokes[duty.index].length
    shares = (builder.solved[duty.displacement_key] / stroke).tolist()
    words = {
        key: text.format(of=duty.of_whom, origin=stroke_origin(machine, duty))
        for key, text in (_SWING if duty.output.turning else _STROKE).items()
    }
    common: dict[str, Any] = {
        "unit": "deg" if duty.output.turning else "m",
        "tolerance": tolerances.POSITION,
        "scale": max(stroke, _LEAST_SWING) if duty.output.turning else stroke,
    }
    spellings = _spellings(machine, duty)
    builder.find(
        key=duty.stroke_key,
        name=words["name"],
        symbol=duty.stroke_symbol,
        weight=4,
        rule=constant(stroke),
        formula=words["formula"],
        spellings=spellings[0],
        **common,
    )
    displacement = builder.row(
        key=duty.displacement_key,
        name=words["along"],
        symbol=duty.displacement_symbol,
        positions=machine.positions.all,
        rule=lambda v: shares[v.index] * v[duty.stroke_key],
        formula=words["along formula"],
        spellings=spellings[1],
        **common,
    )
    builder.ask_unless_trivial(displacement)
