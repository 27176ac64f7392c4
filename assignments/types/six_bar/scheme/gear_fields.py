"""The `gears` block of a six-bar task file."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from assignments.catalogue.expressions import Expression
from assignments.catalogue.problem import FileModel
from assignments.text import Text

# A planetary type is named by its two meshes: A is an external one, and J an internal one.
TrainType = Literal["simple", "AJ", "AA", "JJ"]

_NAME = Text(
    "назва колеса — це до трьох літер або цифр, можна зі штрихом: 4, 2′, a",
    "a wheel's name is up to three letters or digits, with a prime if need be: 4, 2′, a",
)
_NOTHING = Text(
    "потрібна пара коліс (pair), планетарний редуктор або ступені (stages)",
    "it needs a pair, a planetary train or stages",
)
_NO_PLACE = Text(
    "вкажіть, де стоїть пара (pair.place): planetary, before, after або auxiliary",
    "say where the pair is (pair.place): planetary, before, after or auxiliary",
)
_SIMPLE = Text("сателіт типу simple не має другого вінця", "a simple train's planet has no second rim")
_TEETH_OR_RATIO = Text(
    "задайте або числа зубців, або передаточне відношення ratio, для якого їх добирає студент",
    "give either the teeth, or the ratio for which students choose them",
)
_TOO_FEW_TEETH = Text(
    "бракує чисел зубців: {roles}. З умови співвісності можна знайти лише одне",
    "teeth are missing: {roles}. Only one number can be found from coaxiality",
)
_DIFFERENTIAL = Text(
    "для диференціала (ring_speed) потрібна швидкість входу speed, а планетарна передача має бути єдиним ступенем",
    "a differential (ring_speed) needs the input's speed, and the planetary train must be the only stage",
)


def _wheel_name(written: object) -> str:
    name = str(written).strip().replace("'", "′").replace("’", "′")
    if not re.fullmatch(r"[^\W_]{1,3}′?", name):
        raise ValueError(_NAME)
    return name


WheelName = Annotated[str, BeforeValidator(_wheel_name)]


class TrainNames(FileModel):
    sun: WheelName | None = None
    planet: WheelName | None = None
    planet_ring: WheelName | None = None
    ring: WheelName | None = None
    carrier: WheelName | None = None


class PairNames(FileModel):
    pinion: WheelName | None = None
    wheel: WheelName | None = None


class GearsNames(TrainNames, PairNames):
    pass


class TrainFields(FileModel):
    """A planetary stage. In every type, the `sun` is the central wheel that turns and the `ring` the fixed one."""

    type: TrainType | None = None
    input: Literal["sun", "carrier"] = "sun"
    sun: Expression | None = None
    planet: Expression | None = None
    planet_ring: Expression | None = None
    ring: Expression | None = None
    # In place of the teeth: input over output, and the per cent by which the students' teeth may miss it.
    ratio: Expression | None = None
    ratio_tolerance: Expression = 4
    planets: Expression | None = None
    names: TrainNames = TrainNames()

    @property
    def train_type(self) -> TrainType:
        return self.type or ("simple" if self.planet_ring is None else "AJ")

    @property
    def roles(self) -> tuple[str, ...]:
        stepped = self.train_type != "simple"
        return ("sun", "planet", "planet_ring", "ring") if stepped else ("sun", "planet", "ring")

    @property
    def teeth(self) -> dict[str, Expression]:
        """Those that are given, by role."""
        return {role: written for role in self.roles if (written := getattr(self, role)) is not None}

    @property
    def is_train(self) -> bool:
        """Whether any of these fields is in use. A pair alone has none."""
        stated = self.type, self.ratio, self.planets
        return bool(self.teeth) or any(field is not None for field in stated)

    @model_validator(mode="after")
    def _teeth_can_be_found(self) -> Self:
        if self.type == "simple" and self.planet_ring is not None:
            raise ValueError(_SIMPLE)
        if self.is_train and bool(self.teeth) == (self.ratio is not None):
            raise ValueError(_TEETH_OR_RATIO)
        missing = [role for role in self.roles if role not in self.teeth]
        if self.teeth and len(missing) > 1:
            raise ValueError(_TOO_FEW_TEETH.format(roles=", ".join(missing)))
        return self


class TrainSpec(TrainFields):
    type: TrainType
    module: Expression | None = None


class MeshSpec(FileModel):
    """A stage on fixed axles. The pinion drives; in an `internal` stage, the larger of the two is a ring."""

    type: Literal["external", "internal"]
    pinion: Expression
    wheel: Expression
    names: PairNames = PairNames()

    @property
    def teeth(self) -> dict[str, Expression]:
        return {"pinion": self.pinion, "wheel": self.wheel}


class PairSpec(FileModel):
    """The pair whose mesh is designed."""

    pinion: Expression
    wheel: Expression
    # The sun and planet themselves; a stage before or after the others; or a drive off the crankshaft.
    place: Literal["planetary", "before", "after", "auxiliary"] | None = None
    module: Expression | None = None

    @property
    def teeth(self) -> dict[str, Expression]:
        return {"pinion": self.pinion, "wheel": self.wheel}


class RackSpec(FileModel):
    angle: Expression = 20
    addendum: Expression = 1
    clearance: Expression = 0.25


class GearsSpec(TrainFields):
    """The block's own train fields are the first stage, and `stages` follow it in series."""

    module: Expression
    pair: PairSpec | None = None
    rack: RackSpec = RackSpec()
    stages: list[Annotated[TrainSpec | MeshSpec, Field(discriminator="type")]] = Field(
        default=[], max_length=4
    )
    names: GearsNames = GearsNames()
    # Of the input, and in a differential of the ring too.
    speed: Expression | None = None
    ring_speed: Expression | None = None

    @property
    def all_stages(self) -> list[TrainFields | MeshSpec]:
        return [self, *self.stages] if self.is_train else list(self.stages)

    @model_validator(mode="after")
    def _is_a_drive(self) -> Self:
        if self.pair is None and not self.all_stages:
            raise ValueError(_NOTHING)
        if self.pair and self.all_stages and self.pair.place is None:
            raise ValueError(_NO_PLACE)
        in_series = self.pair is not None and self.pair.place in ("before", "after")
        if self.ring_speed is not None and (
            self.speed is None or not self.is_train or self.stages or in_series
        ):
            raise ValueError(_DIFFERENTIAL)
        return self
