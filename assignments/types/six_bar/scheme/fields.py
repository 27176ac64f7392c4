"""The `scheme` of a six-bar task file. Lengths are in metres and angles in degrees, as numbers or expressions."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, model_validator

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.own_names import PointName, in_solvers_numbers
from assignments.types.six_bar.scheme.synthesis import AskedValueSpec, SynthesisSpec
from assignments.worksheets.asking import Asks, Symbols
from mechanisms import flywheel
from mechanisms.linkage.cycle import POSITIONS

# One digit, because keys such as R_12 join two of them.
LinkNumber = Annotated[int, Field(ge=0, le=9)]
Pair = tuple[Expression, Expression]

_NO_MECHANISM = Text(
    "потрібен хоча б один механізм: важільний (linkage), зубчастий (gears) або кулачковий (cam)",
    "it needs at least one mechanism: a linkage, gears or a cam",
)


class GuideSpec(FileModel):
    through: Pair = (0, 0)
    angle: Expression = 0
    link: LinkNumber = 0


class RRRSpec(FileModel):
    kind: Literal["RRR"]
    links: tuple[LinkNumber, LinkNumber]
    pins: tuple[PointName, PointName]
    joint: PointName
    lengths: Pair
    side: Literal["left", "right"]


class RRPSpec(FileModel):
    kind: Literal["RRP"]
    links: tuple[LinkNumber, LinkNumber]
    pin: PointName
    joint: PointName
    length: Expression
    guide: GuideSpec
    side: Literal["ahead", "behind"]


class RPRSpec(FileModel):
    kind: Literal["RPR"]
    links: tuple[LinkNumber, LinkNumber]
    pins: tuple[PointName, PointName]
    offset: Expression = 0


class PRPSpec(FileModel):
    kind: Literal["PRP"]
    links: tuple[LinkNumber, LinkNumber]
    joint: PointName
    guides: tuple[GuideSpec, GuideSpec]


class RPPSpec(FileModel):
    kind: Literal["RPP"]
    links: tuple[LinkNumber, LinkNumber]
    pin: PointName
    joint: PointName
    guide: GuideSpec
    slot_angle: Expression = 90


GroupSpec = Annotated[RRRSpec | RRPSpec | RPRSpec | PRPSpec | RPPSpec, Field(discriminator="kind")]


class CrankSpec(FileModel):
    # The course's number for it.
    link: LinkNumber = 1
    pivot: PointName = "O"
    pin: PointName = "A"
    length: Expression
    # In rad/s once evaluated, so a table row in rpm can be named as it is.
    speed: Expression
    direction: Literal["cw", "ccw"]


class PointSpec(FileModel):
    """At `distance` from the link's origin, turned by `angle` from the link's axis."""

    name: PointName
    link: LinkNumber
    distance: Expression
    angle: Expression = 0


class BodySpec(FileModel):
    """A link's mass. Its centre of mass, S with the link's number, is placed as a point is."""

    link: LinkNumber
    mass: Expression = 0
    inertia: Expression = 0
    distance: Expression = 0
    angle: Expression = 0


Corners = Annotated[list[Pair], Field(min_length=2, max_length=100)]
Side = Literal["right", "left", "up", "down"]


class LoadSpec(FileModel):
    """Each diagram is a list of (u, force), positive against the working direction.

    It is a force along a slider's guide, a force at a `point` of any link, or with cw or ccw a moment.
    """

    link: LinkNumber
    direction: Literal[Side, "cw", "ccw"]
    point: PointName | None = None
    working: list[Pair] = Field(max_length=100)
    returning: list[Pair] = Field(default=[(0, 0), (1, 0)], max_length=100)


class ConstantLoadSpec(FileModel):
    """A force at a point, at `angle` to the x axis, or a moment, positive counter-clockwise."""

    link: LinkNumber
    point: PointName | None = None
    force: Expression | None = None
    angle: Expression = 0
    moment: Expression | None = None


class IndicatorSpec(FileModel):
    """Each stroke is a list of (u, share of the highest pressure), with u from top dead centre."""

    expansion: Corners
    compression: Corners
    # With these two the cycle takes two turns.
    exhaust: Corners | None = None
    intake: Corners | None = None
    # How the points of expansion and compression are joined.
    curve: Literal["lines", "smooth"] = "lines"


class PistonSpec(FileModel):
    link: LinkNumber
    # Where the cylinder's head is, seen from the piston.
    head: Side
    bore: Expression
    # What 1 on the indicator diagram stands for.
    pressure: Expression
    # The stroke that it is making, or beginning, at the first load's dead point.
    starts_with: Literal["expansion", "exhaust", "intake", "compression"] | None = None


class DrivePartSpec(FileModel):
    """Something that turns with the crank, `ratio` times as fast."""

    part: Literal["motor", "gears", "coupling", "other"] = "other"
    inertia: Expression
    ratio: Expression = 1


class FlywheelSpec(FileModel):
    method: Literal["wittenbauer", "mertsalov"] = "wittenbauer"
    # Whether the inertia loads are those of a uniform turn, or of the real motion.
    forces: Literal["uniform", "real"] = "uniform"
    # As shares of the outer diameter. With no bore it is a disc.
    bore: Expression = flywheel.BORE
    width: Expression = flywheel.WIDTH
    density: Expression = flywheel.STEEL_DENSITY
    # If it is given, the width is found instead.
    diameter: Expression | None = None


class LinkageSpec(FileModel):
    pivots: dict[PointName, Pair]
    crank: CrankSpec
    groups: list[GroupSpec] = Field(min_length=1, max_length=4)
    points: list[PointSpec] = []
    bodies: list[BodySpec] = []
    load: LoadSpec | None = None
    loads: list[LoadSpec] = Field(default=[], max_length=8)
    constant_loads: list[ConstantLoadSpec] = Field(default=[], max_length=8)
    pistons: list[PistonSpec] = Field(default=[], max_length=4)
    indicator: IndicatorSpec | None = None
    drive: list[DrivePartSpec] = Field(default=[], max_length=8)
    # The course's number for the frame.
    frame: LinkNumber = 0
    # What holds the crank in equilibrium: a force at its pin, or a moment on its shaft.
    balancing: Literal["force", "moment"] = "force"

    @model_validator(mode="before")
    @classmethod
    def _in_solvers_numbers(cls, written: Any) -> Any:
        return in_solvers_numbers(written)

    @property
    def diagram_loads(self) -> list[LoadSpec]:
        return [self.load, *self.loads] if self.load else self.loads

    def number_of(self, link: int) -> int:
        return {0: self.frame, 1: self.crank.link}.get(link, link)


class PositionsSpec(FileModel):
    # In one turn of the crank.
    count: Expression = POSITIONS
    first: Expression = 0
    # The crank's angle from the x axis at the first position. Without it: the first load's dead point.
    start: Expression | None = None


class Scheme(FileModel):
    # Names that follow from the table, each from those before it. Students work them out themselves.
    derived: dict[str, Expression] = {}
    # The derived values that students hand in.
    asked_values: dict[str, AskedValueSpec] = {}
    # Finds lengths, which the linkage uses by name.
    synthesis: SynthesisSpec | None = None
    linkage: LinkageSpec | None = None
    positions: PositionsSpec | None = None
    force_positions: list[Expression] = Field(default=[], max_length=144)
    # Further force positions, as the crank's angle from the x axis.
    force_angles: list[Expression] = Field(default=[], max_length=24)
    delta: Expression | None = None
    flywheel: FlywheelSpec | None = None
    gears: dict[str, Any] | None = None
    cam: dict[str, Any] | None = None
    asks: Asks = None
    symbols: Symbols = {}

    @model_validator(mode="after")
    def _has_a_mechanism(self) -> Self:
        if self.linkage is None and self.gears is None and self.cam is None:
            raise ValueError(_NO_MECHANISM)
        return self

    @property
    def required_linkage(self) -> LinkageSpec:
        """For the parts that cannot do without it."""
        if self.linkage is None:
            raise UserError(Text("У схемі немає важільного механізму.", "The scheme has no linkage."))
        return self.linkage


def scheme_of(problem: Problem) -> Scheme:
    try:
        return Scheme.model_validate(problem.scheme)
    except ValidationError as error:
        raise UserError(describe(error, "scheme")) from error
