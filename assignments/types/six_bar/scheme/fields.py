"""The `scheme` of a six-bar task file. Lengths are in metres and angles in degrees, as numbers or expressions."""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel
from assignments.text import UserError

# One capital letter, because keys such as v_BA join two of them. S is kept for centres of mass.
Letter = Annotated[str, Field(pattern=r"^[A-RT-Z]$")]
# One digit, because keys such as R_12 join two of them.
LinkNumber = Annotated[int, Field(ge=0, le=9)]
Pair = tuple[Expression, Expression]


class GuideSpec(FileModel):
    through: Pair = (0, 0)
    angle: Expression = 0
    link: LinkNumber = 0


class RRRSpec(FileModel):
    kind: Literal["RRR"]
    links: tuple[LinkNumber, LinkNumber]
    pins: tuple[Letter, Letter]
    joint: Letter
    lengths: Pair
    side: Literal["left", "right"]


class RRPSpec(FileModel):
    kind: Literal["RRP"]
    links: tuple[LinkNumber, LinkNumber]
    pin: Letter
    joint: Letter
    length: Expression
    guide: GuideSpec
    side: Literal["ahead", "behind"]


class RPRSpec(FileModel):
    kind: Literal["RPR"]
    links: tuple[LinkNumber, LinkNumber]
    pins: tuple[Letter, Letter]
    offset: Expression = 0


class PRPSpec(FileModel):
    kind: Literal["PRP"]
    links: tuple[LinkNumber, LinkNumber]
    joint: Letter
    guides: tuple[GuideSpec, GuideSpec]


class RPPSpec(FileModel):
    kind: Literal["RPP"]
    links: tuple[LinkNumber, LinkNumber]
    pin: Letter
    joint: Letter
    guide: GuideSpec
    slot_angle: Expression = 90


GroupSpec = Annotated[RRRSpec | RRPSpec | RPRSpec | PRPSpec | RPPSpec, Field(discriminator="kind")]


class CrankSpec(FileModel):
    pivot: Letter = "O"
    pin: Letter = "A"
    length: Expression
    # In rad/s once evaluated, so a table row in rpm can be named as it is.
    speed: Expression
    direction: Literal["cw", "ccw"]


class PointSpec(FileModel):
    """At `distance` from the link's origin, turned by `angle` from the link's axis."""

    name: Letter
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


class LoadSpec(FileModel):
    """Each diagram is a list of (u, force), positive against the working direction."""

    link: LinkNumber
    direction: Literal["right", "left", "up", "down"]
    working: list[Pair] = Field(max_length=100)
    returning: list[Pair] = Field(default=[(0, 0), (1, 0)], max_length=100)


class LinkageSpec(FileModel):
    pivots: dict[Letter, Pair]
    crank: CrankSpec
    groups: list[GroupSpec] = Field(min_length=1, max_length=4)
    points: list[PointSpec] = []
    bodies: list[BodySpec] = []
    load: LoadSpec


class Scheme(FileModel):
    # Names that follow from the table, each from those before it. Students work them out themselves.
    derived: dict[str, Expression] = {}
    linkage: LinkageSpec
    force_positions: list[Expression] = Field(min_length=1, max_length=12)
    delta: Expression
    gears: dict[str, Any] | None = None
    cam: dict[str, Any] | None = None


def scheme_of(problem: Problem) -> Scheme:
    try:
        return Scheme.model_validate(problem.scheme)
    except ValidationError as error:
        raise UserError(describe(error, "scheme")) from error
