"""The drive that a task's `gears` block describes in one variant.

A drive is any number of stages in series, and at most one pair whose mesh is designed. Task 4, for example, has
one planetary stage with the designed pair after it. A gear pair alone has no stages.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pydantic import ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gear_fields import GearsSpec, MeshSpec, PairSpec, RackSpec, TrainSpec
from assignments.types.six_bar.scheme.gear_names import wheel_names
from assignments.types.six_bar.scheme.gear_stages import (
    Mesh,
    Planetary,
    Stage,
    mesh_of,
    planetary_of,
    whole_teeth,
)
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.gears import STANDARD_RACK, GearPair, Rack, steps

_MODULES = (0.0001, 0.1)

_BAD_MODULE = Text(
    "{place}.module: модуль має бути від 0,1 до 100 мм. Число без одиниці означає метри.",
    "{place}.module: the module must be from 0.1 to 100 mm. A plain number means metres.",
)
_NOT_IN_TRAIN = Text(
    "scheme.gears.pair: якщо place — «planetary», пару утворюють сонячне колесо й сателіт першого ступеня, із "
    "заданими числами зубців, зовнішнім зачепленням і модулем редуктора.",
    "scheme.gears.pair: where place is “planetary”, the pair must be the sun and the planet of the first stage, "
    "with given teeth, an external mesh and the train's module.",
)
_BAD_RACK = Text(
    "scheme.gears.rack: кут профілю має бути від 14° до 30°, коефіцієнт висоти головки — від 0,5 до 1,25, а "
    "радіального зазору — від 0,1 до 0,5, і зуб рейки не повинен загострюватися.",
    "scheme.gears.rack: the angle must be from 14° to 30°, the addendum from 0.5 to 1.25 and the clearance from "
    "0.1 to 0.5, and the rack's tooth must not come to a point.",
)
NO_SOUND_PAIR = Text(
    "scheme.gears.pair: з числами зубців {pinion} і {wheel} рекомендовані зміщення дають загострені зуби або "
    "коефіцієнт перекриття, менший за 1,1. Збільште число зубців.",
    "scheme.gears.pair: with {pinion} and {wheel} teeth the recommended shifts give pointed teeth or a "
    "contact ratio under 1.1. Use more teeth.",
)


@dataclass(frozen=True, kw_only=True)
class DesignedPair(Mesh):
    # As in the task file; "after" for a pair alone.
    place: str
    # With the recommended shifts.
    geometry: GearPair
    # What stands in the symbols of the pinion's and the wheel's rows: 1 and 2, or the wheels' own names.
    indices: tuple[str, str]

    @property
    def ratio_key(self) -> str:
        return "u_pair"

    @property
    def module(self) -> float:
        return self.geometry.pinion.module

    @property
    def rack(self) -> Rack:
        return self.geometry.pinion.rack


@dataclass(frozen=True)
class Drive:
    stages: tuple[Stage, ...]
    pair: DesignedPair | None
    # The pair's; with no pair, the one that the stages have unless they name their own.
    module: float
    # Of the input, and of a differential's ring, where the task gives them.
    speed: float | None
    ring_speed: float | None

    @property
    def trains(self) -> list[Planetary]:
        return [stage for stage in self.stages if isinstance(stage, Planetary)]

    @property
    def in_series(self) -> list[Stage]:
        """All that the motion goes through, from the input to the output."""
        if self.pair and self.pair.place == "before":
            return [self.pair, *self.stages]
        return [*self.stages, self.pair] if self.pair and self.pair.place == "after" else list(self.stages)

    @property
    def ratio(self) -> float:
        return math.prod(stage.ratio for stage in self.in_series)

    @property
    def groups(self) -> list[Stage]:
        """The stages, and then the pair."""
        return [*self.stages, self.pair] if self.pair else list(self.stages)

    @property
    def teeth(self) -> dict[str, int]:
        """By role: sun, ring, sun_2 and so on for the stages, and pinion and wheel for the designed pair."""
        return {group.key(role): teeth for group in self.groups for role, teeth in group.teeth.items()}

    @property
    def written_teeth(self) -> list[Expression]:
        return [written for group in self.groups for written in group.written.values()]


def drive_of(problem: Problem) -> Drive | None:
    block = scheme_of(problem).gears
    if block is None:
        return None
    try:
        spec = GearsSpec.model_validate(block)
    except ValidationError as error:
        raise UserError(describe(error, "scheme.gears")) from error
    sizes = Sizes(problem)
    module = _module("scheme.gears", sizes(spec.module))
    stage_names, pair_names = wheel_names(spec)
    stages = tuple(_stages(spec, sizes, stage_names))
    pair = _pair(spec, spec.pair, sizes, stages, pair_names) if spec.pair else None
    speed, ring_speed = (
        None if written is None else sizes(written) for written in (spec.speed, spec.ring_speed)
    )
    return Drive(stages, pair, pair.module if pair else module, speed, ring_speed)


def _module(place: str, module: float) -> float:
    if not _MODULES[0] <= module <= _MODULES[1]:
        raise UserError(_BAD_MODULE.format(place=place))
    return module


def _stages(spec: GearsSpec, sizes: Sizes, all_names: list[dict[str, str]]) -> Iterator[Stage]:
    places = [f"scheme.gears.stages.{index}" for index in range(len(spec.stages))]
    places = ["scheme.gears", *places] if spec.is_train else places
    for number, (stage, place, names) in enumerate(zip(spec.all_stages, places, all_names, strict=True), 1):
        if isinstance(stage, MeshSpec):
            yield mesh_of(stage, sizes, place=place, number=number, names=names)
        else:
            own = stage.module if isinstance(stage, TrainSpec) else None
            module = _module(place, sizes(spec.module if own is None else own))
            train = planetary_of(stage, sizes, place=place, number=number, names=names, module=module)
            by_name = _goes_by_names(spec) and not (spec.pair and spec.pair.place == "planetary")
            yield replace(train, by_name=by_name, ring_turns=spec.ring_speed is not None)


def _goes_by_names(spec: GearsSpec) -> bool:
    """Whether symbols carry the wheels' names, where the usual ones are r_sun and, for the pinion, r_1.

    They do if the course names its wheels, or if the usual symbols would be mistaken for others.
    """
    finds_teeth = spec.is_train and len(spec.teeth) < len(spec.roles)
    return any(name for _, name in spec.names) or bool(spec.stages) or finds_teeth


def _pair(
    spec: GearsSpec, pair: PairSpec, sizes: Sizes, stages: tuple[Stage, ...], names: dict[str, str]
) -> DesignedPair:
    teeth = {role: whole_teeth(f"scheme.gears.pair.{role}", sizes(x)) for role, x in pair.teeth.items()}
    module = _module("scheme.gears.pair", sizes(spec.module if pair.module is None else pair.module))
    place = pair.place if stages and pair.place else "after"
    if place == "planetary":
        names = _names_in_train(stages[0], teeth, module)
    rack = _rack(spec.rack, sizes)
    try:
        geometry = recommended_pair(module, (teeth["pinion"], teeth["wheel"]), rack)
    except ValueError as error:
        raise UserError(NO_SOUND_PAIR.format(**teeth)) from error
    return DesignedPair(
        teeth=teeth,
        written=pair.teeth,
        names=names,
        internal=False,
        place=place,
        geometry=geometry,
        indices=(names["pinion"], names["wheel"]) if _goes_by_names(spec) else ("1", "2"),
    )


def _names_in_train(stage: Stage, teeth: dict[str, int], module: float) -> dict[str, str]:
    """Those of the sun and the planet, which are the pair."""
    if isinstance(stage, Planetary) and stage.type != "JJ" and not stage.wanted and stage.module == module:
        for pinion, wheel in (("sun", "planet"), ("planet", "sun")):
            if (stage.teeth[pinion], stage.teeth[wheel]) == (teeth["pinion"], teeth["wheel"]):
                return {"pinion": stage.names[pinion], "wheel": stage.names[wheel]}
    raise UserError(_NOT_IN_TRAIN)


def recommended_pair(module: float, teeth: tuple[int, int], rack: Rack) -> GearPair:
    pinion_shift = steps.default_pinion_shift(teeth[0], rack)
    return GearPair.of(
        module, teeth, (pinion_shift, steps.default_wheel_shift(teeth[1], pinion_shift, rack)), rack
    )


def _rack(spec: RackSpec, sizes: Sizes) -> Rack:
    angle, addendum, clearance = sizes.angle(spec.angle), sizes(spec.addendum), sizes(spec.clearance)
    if (angle, addendum, clearance) == (STANDARD_RACK.angle, STANDARD_RACK.addendum, STANDARD_RACK.clearance):
        return STANDARD_RACK
    half_tip = math.pi / 4 - (addendum + clearance) * math.tan(angle)
    in_range = (
        14 <= round(math.degrees(angle), 6) <= 30 and 0.5 <= addendum <= 1.25 and 0.1 <= clearance <= 0.5
    )
    if not in_range or half_tip <= 0:
        raise UserError(_BAD_RACK)
    # The cutter's rounding must stay within the clearance, and within half of its tip.
    fillet = min(clearance, half_tip * math.cos(angle)) / (1 - math.sin(angle))
    return Rack(angle, addendum, clearance, min(fillet, STANDARD_RACK.fillet))
