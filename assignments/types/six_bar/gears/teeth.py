"""A planetary stage's teeth: given, found from coaxiality, or the student's own choice for a ratio."""

from collections.abc import Callable
from typing import Any

from assignments.text import LANGUAGES, Text
from assignments.types.six_bar.gears.train_words import (
    assembly_number,
    neighbour_condition,
    of_stage,
    role_words,
)
from assignments.types.six_bar.scheme.gear_stages import (
    LAYOUTS,
    Planetary,
    WantedRatio,
    coaxial_sides,
    coaxial_terms,
    train_ratio,
)
from assignments.typesetting.notation import format_number
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Condition, Values
from mechanisms.gears import PlanetaryTrain
from mechanisms.gears.planetary import train_of
from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH

_NOT_UNDERCUT = Text("зубців не менше за 17", "there are at least 17 teeth")
_COAXIAL = Text("співвісність, {inner} = {outer}", "coaxiality, {inner} = {outer}")
_RATIO = Text(
    "передаточне відношення відрізняється від {ratio} не більш ніж на {percent} %",
    "the ratio is within {percent} % of {ratio}",
)
_NEIGHBOURS = Text("сусідство за k = {k}, {condition}", "neighbours clear with k = {k}, {condition}")
_ASSEMBLY = Text("складання за k = {k}, {number} ціле", "assembly with k = {k}, {number} is whole")
_RINGS = Text(
    "внутрішнє зачеплення не заклинює: для вінця з z зубцями колесо має не менше за (z² − 34)/(2z − 34) і "
    "за z + 8 зубців",
    "an internal mesh does not jam: around a rim of z teeth, the ring has at least (z² − 34)/(2z − 34) and "
    "z + 8",
)
_SMALLEST = Text(
    "з найменшої передачі, що задовольняє всі умови", "from the smallest train that meets every condition"
)


def teeth_in(stage: Planetary, v: Values) -> dict[str, Any]:
    """The student's own, by role."""
    return {role: v[stage.key(f"z_{role}")] for role in stage.teeth}


def train_in(stage: Planetary, v: Values) -> PlanetaryTrain:
    return train_of(LAYOUTS[stage.type], **teeth_in(stage, v))


def add_teeth(builder: WorksheetBuilder, stage: Planetary) -> None:
    for role in stage.written:
        builder.known(stage.key(f"z_{role}"), stage.symbol(role), "", float(stage.teeth[role]))
    for role in stage.unknown:
        if not stage.wanted:
            _ask(builder, stage, role, **_from_coaxiality(stage, role))
        elif role != "ring":
            default = constant(float(stage.teeth[role]))
            _ask(builder, stage, role, formula=_SMALLEST, rule=default, choice=(_not_undercut(stage, role),))
        else:
            # What needs all the teeth stands on the last, so that it is charged once.
            fields = _from_coaxiality(stage, role)
            fields |= {"substitution": fields["formula"], "weight": 3, "from_own_numbers": True}
            demands = (_not_undercut(stage, role), *_train_conditions(stage, stage.wanted))
            _ask(builder, stage, role, choice=demands, **fields)


def _ask(builder: WorksheetBuilder, stage: Planetary, role: str, **fields: Any) -> None:
    words = role_words(stage, role)
    builder.find(
        key=stage.key(f"z_{role}"),
        symbol=stage.symbol(role),
        unit="",
        name=of_stage(stage, Text(f"Число зубців {words.uk}", f"Number of teeth of the {words.en}")),
        spellings=(f"число зубців колеса {stage.names[role]}", f"число зубьев колеса {stage.names[role]}"),
        kind="count",
        **fields,
    )


def _from_coaxiality(stage: Planetary, role: str) -> dict[str, Any]:
    terms = {stage.key(f"z_{other}"): factor for other, factor in coaxial_terms(stage.type, role).items()}
    written = ""
    for key, factor in sorted(terms.items(), key=lambda term: term[1] < 0):
        written += " − " if factor < 0 else " + "
        written += f"[{key}]" if abs(factor) == 1 else f"{abs(factor):g}·[{key}]"
    return {
        "formula": written.removeprefix(" + "),
        "rule": lambda v: sum(factor * v[key] for key, factor in terms.items()),
    }


def _not_undercut(stage: Planetary, role: str) -> Condition:
    return Condition(
        "least_teeth", _NOT_UNDERCUT, lambda v: v[stage.key(f"z_{role}")] >= LEAST_UNSHIFTED_TEETH
    )


def _train_conditions(stage: Planetary, wanted: WantedRatio) -> list[Condition]:
    planets = stage.planets or 1

    def demand(key: str, text: Text, holds: Callable[[PlanetaryTrain], bool]) -> Condition:
        return Condition(key, text, lambda v: holds(train_in(stage, v)))

    def is_accurate(v: Values) -> bool:
        return wanted.is_met_by(train_ratio(stage.type, stage.carrier_drives, teeth_in(stage, v)))

    inner, outer = coaxial_sides(stage.type, {role: stage.symbol(role) for role in stage.teeth})
    ratio, percent = (
        Text(*(format_number(x, language, 5) for language in LANGUAGES))
        for x in (wanted.value, 100 * wanted.tolerance)
    )
    neighbours = _NEIGHBOURS.format(k=planets, condition=neighbour_condition(stage))
    assembly = _ASSEMBLY.format(k=planets, number=assembly_number(stage))
    conditions = [
        demand("coaxial", _COAXIAL.format(inner=inner, outer=outer), lambda train: train.is_coaxial),
        Condition("ratio", _RATIO.format(ratio=ratio, percent=percent), is_accurate),
    ]
    if planets > 1:
        conditions.append(demand("neighbours", neighbours, lambda train: train.neighbours_clear(planets)))
        conditions.append(demand("assembly", assembly, lambda train: train.assembles(planets)))
    if stage.type != "AA":
        conditions.append(demand("interference", _RINGS, lambda train: train.rings_clear))
    return conditions
