"""The `gears` block of a six-bar task file, and the drive that it describes in one variant."""

import re
from dataclasses import dataclass
from typing import Literal

from pydantic import ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.gears import GearPair, PlanetaryTrain

_TEETH = range(5, 501)
_MODULES = (0.0001, 0.1)

_BAD_TEETH = Text(
    "scheme.gears.{place}: число зубців має бути цілим, від {least} до {most}, а не {value:g}.",
    "scheme.gears.{place}: the number of teeth must be whole, from {least} to {most}, not {value:g}.",
)
_BAD_MODULE = Text(
    "scheme.gears.module: модуль має бути від 0,1 до 100 мм. Число без одиниці означає метри.",
    "scheme.gears.module: the module must be from 0.1 to 100 mm. A plain number means metres.",
)
_NOT_COAXIAL = Text(
    "scheme.gears: не виконано умову співвісності: {sun} + {planet} ≠ {ring} − {rim}.",
    "scheme.gears: the train is not coaxial: {sun} + {planet} ≠ {ring} − {rim}.",
)
_NOT_IN_TRAIN = Text(
    "scheme.gears.pair: якщо place — «planetary», пару утворюють сонячне колесо й сателіт.",
    "scheme.gears.pair: where place is “planetary”, the pair must be the sun and the planet.",
)


class PairSpec(FileModel):
    pinion: Expression
    wheel: Expression
    # The sun and planet themselves; a stage before or after the train; or a drive off the crankshaft.
    place: Literal["planetary", "before", "after", "auxiliary"]


class GearsSpec(FileModel):
    sun: Expression
    planet: Expression
    planet_ring: Expression | None = None
    ring: Expression
    module: Expression
    pair: PairSpec

    @property
    def teeth(self) -> dict[str, Expression]:
        """By role: sun, planet, planet_ring (if stepped), ring, pinion, wheel."""
        train = {"sun": self.sun, "planet": self.planet, "planet_ring": self.planet_ring, "ring": self.ring}
        given = {role: teeth for role, teeth in train.items() if teeth is not None}
        return given | {"pinion": self.pair.pinion, "wheel": self.pair.wheel}


@dataclass(frozen=True)
class Drive:
    spec: GearsSpec
    module: float
    train: PlanetaryTrain
    # With the default shifts.
    pair: GearPair
    # By role, as in the spec.
    teeth: dict[str, int]
    # What the figures and formulas call each gear, such as "2′".
    names: dict[str, str]

    @property
    def train_roles(self) -> list[str]:
        return [role for role in self.teeth if role not in ("pinion", "wheel")]

    def symbol(self, role: str) -> str:
        return f"Z_{{{self.names[role]}}}"


def drive_of(problem: Problem) -> Drive | None:
    block = scheme_of(problem).gears
    if block is None:
        return None
    try:
        spec = GearsSpec.model_validate(block)
    except ValidationError as error:
        raise UserError(describe(error, "scheme.gears")) from error
    sizes = Sizes(problem)
    teeth = {role: _teeth(role, sizes(expression)) for role, expression in spec.teeth.items()}
    module = sizes(spec.module)
    if not _MODULES[0] <= module <= _MODULES[1]:
        raise UserError(_BAD_MODULE)
    rim = teeth.get("planet_ring", teeth["planet"])
    if teeth["sun"] + teeth["planet"] != teeth["ring"] - rim:
        raise UserError(_NOT_COAXIAL.format(rim=rim, **teeth))
    meshing = teeth["pinion"], teeth["wheel"]
    if spec.pair.place == "planetary" and sorted(meshing) != sorted([teeth["sun"], teeth["planet"]]):
        raise UserError(_NOT_IN_TRAIN)
    train = PlanetaryTrain(teeth["sun"], teeth["planet"], teeth["ring"], teeth.get("planet_ring"))
    return Drive(spec, module, train, GearPair.of(module, meshing), teeth, _names(spec.teeth))


def _teeth(role: str, value: float) -> int:
    if abs(value - round(value)) > 1e-9 or round(value) not in _TEETH:
        place = f"pair.{role}" if role in ("pinion", "wheel") else role
        raise UserError(_BAD_TEETH.format(place=place, value=value, least=_TEETH[0], most=_TEETH[-1]))
    return round(value)


def _names(written: dict[str, Expression]) -> dict[str, str]:
    """The row Z2p names gear 2′. Gears given in any other way take the numbers that are left."""
    found = {role: re.fullmatch(r"[Zz]_?(\d{1,2}p?)", str(x).strip()) for role, x in written.items()}
    named = {role: match[1].replace("p", "′") for role, match in found.items() if match}
    free = (str(number) for number in range(1, 20) if str(number) not in named.values())
    return {role: named.get(role) or next(free) for role in written}
