"""A linkage as data: a crank, Assur groups, marked points, masses and loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.groups import FRAME, PRP, RRP, RRR, Group, guides, joint_of, label, outer_pins
from mechanisms.linkage.law_of_motion import Regulation
from mechanisms.linkage.load import Diagram
from mechanisms.linkage.vectors import dot

CRANK = 1
GRAVITY = 9.81


@dataclass(frozen=True)
class Crank:
    """Link 1. It turns uniformly at `omega`, positive counter-clockwise. Its axis runs from pivot to pin."""

    length: float
    omega: float
    pivot: str = "O"
    pin: str = "A"
    # What holds it in equilibrium: a force at its pin, or a moment. The bearing's reaction differs.
    balancing: Literal["force", "moment"] = "force"
    # What a course calls the frame and the crank. All results still number them 0 and 1.
    shown_numbers: tuple[int, int] = (0, 1)


@dataclass(frozen=True)
class Point:
    """A marked point, at `local` in its link's own axes (each group says where those lie)."""

    name: str
    link: int
    local: complex = 0j


@dataclass(frozen=True)
class Body:
    """A link's mass, and its moment of inertia about its centre of mass, the point named `centre`."""

    link: int
    centre: str
    mass: float = 0.0
    inertia: float = 0.0


@dataclass(frozen=True)
class Output:
    """A link that does work, and its load.

    For a slider, `direction` points roughly along its working stroke, such as 1 or -1j. With "cw" or "ccw" the
    load is a moment on a link that rocks. With a `point`, it is a force there, along `direction` exactly.
    """

    link: int
    direction: complex | Literal["cw", "ccw"]
    working: Diagram = field(default_factory=Diagram)
    returning: Diagram = field(default_factory=Diagram)
    point: str | None = None
    # The working stroke and the return of every other turn, as in a four-stroke engine.
    second_turn: tuple[Diagram, Diagram] | None = None
    # Which of the `diagrams` is under way, or begins, at the first output's dead point.
    starts_with: int | None = None
    # Handed on to its `Load`, to tell it from the others.
    name: str = ""

    @property
    def turning(self) -> int:
        """1 or -1 for a rocker that works counter-clockwise or clockwise; otherwise 0."""
        return {"ccw": 1, "cw": -1}[self.direction] if isinstance(self.direction, str) else 0

    @property
    def diagrams(self) -> tuple[Diagram, ...]:
        return (self.working, self.returning, *(self.second_turn or ()))

    @property
    def turns(self) -> int:
        return len(self.diagrams) // 2

    @property
    def peak(self) -> float:
        return max(diagram.peak for diagram in self.diagrams)


@dataclass(frozen=True)
class SteadyLoad:
    """A force at a point, or a couple (positive counter-clockwise), that never changes its size or direction."""

    link: int
    point: str | None = None
    force: complex = 0j
    couple: float = 0.0
    name: str = ""


@dataclass(frozen=True, eq=False)
class Linkage:
    """Groups are listed in the order in which they attach. `pivots` are the frame's lettered points."""

    pivots: Mapping[str, complex]
    crank: Crank
    groups: tuple[Group, ...]
    points: tuple[Point, ...] = ()
    bodies: tuple[Body, ...] = ()
    output: Output | None = None
    gravity: float = GRAVITY
    further_outputs: tuple[Output, ...] = ()
    steady_loads: tuple[SteadyLoad, ...] = ()
    # Of the motor and the gears, reduced to the crank.
    drive_inertia: float = 0.0
    # If given, the inertia loads are those of the real motion under this flywheel, and not of a uniform turn.
    real_motion: Regulation | None = None

    def __post_init__(self) -> None:
        if self.crank.pivot not in self.pivots:
            raise SchemeError("crank_pivot", point=self.crank.pivot)
        if not self.crank.length > 0 or not abs(self.crank.omega) > 0:
            raise SchemeError("crank_size")
        if len(set(self.links)) < len(self.links) or min(self.links) <= FRAME:
            raise SchemeError("link_numbers")
        for group in self.groups:
            lengths = group.lengths if isinstance(group, RRR) else ()
            if not all(x > 0 for x in ((group.length,) if isinstance(group, RRP) else lengths)):
                raise SchemeError("lengths", group=label(group))
        for point in self.points:
            if point.link not in self.links:
                raise SchemeError("point_link", point=point.name, link=point.link)
        self._check_bodies(self.holders)
        self._check_loads()

    def _check_loads(self) -> None:
        loads: list[Output | SteadyLoad] = [*self.outputs, *self.steady_loads]
        for load in loads:
            if load.link not in self.links:
                raise SchemeError("load_link", link=load.link)
            if load.point and load.point not in self.points_on(load.link):
                raise SchemeError("load_point", point=load.point, link=load.link)
        for load in self.steady_loads:
            if load.force and not load.point:
                raise SchemeError("force_point", link=load.link)
        for output in self.outputs:
            if not output.turning:
                self.direction_of(output)
        if self.drive_inertia < 0:
            raise SchemeError("negative_drive")

    def _check_bodies(self, holders: Mapping[str, int]) -> None:
        for body in self.bodies:
            if body.link not in self.links or sum(other.link == body.link for other in self.bodies) > 1:
                raise SchemeError("body_link", link=body.link)
            if holders.get(body.centre) != body.link:
                raise SchemeError("centre", point=body.centre, link=body.link)
            if body.mass < 0 or body.inertia < 0:
                raise SchemeError("negative_mass", link=body.link)

    def number_of(self, link: int) -> int:
        """As the course shows it."""
        return self.crank.shown_numbers[link] if link in (FRAME, CRANK) else link

    @property
    def input_label(self) -> str:
        """The crank on its frame, as in the structural formula."""
        return f"I({self.number_of(FRAME)},{self.number_of(CRANK)})"

    @property
    def links(self) -> tuple[int, ...]:
        """The moving links."""
        return (CRANK, *(link for group in self.groups for link in group.links))

    @cached_property
    def holders(self) -> dict[str, int]:
        """The link that carries each point. A joint counts as its group's second link's."""
        holders = dict.fromkeys(self.pivots, FRAME)
        placed = {FRAME}

        def attach(links: tuple[int, ...], joint: str | None) -> None:
            placed.update(links)
            named = [(joint, links[-1])] if joint else []
            for name, link in named + [(p.name, p.link) for p in self.points if p.link in links]:
                if name in holders:
                    raise SchemeError("same_name", point=name)
                holders[name] = link

        attach((CRANK,), self.crank.pin)
        for group in self.groups:
            for pin in outer_pins(group):
                if pin not in holders:
                    raise SchemeError("unplaced_point", group=label(group), point=pin)
            for guide in guides(group):
                if guide.link not in placed:
                    raise SchemeError("unplaced_link", group=label(group), link=guide.link)
            attach(group.links, joint_of(group))
        return holders

    def points_on(self, link: int) -> set[str]:
        """Its marked points and the pins that it carries."""
        names = {name for name, holder in self.holders.items() if holder == link}
        for group in self.groups:
            names |= {pin for pin, own in zip(outer_pins(group), group.links, strict=False) if own == link}
            if link == group.links[0] and isinstance(group, RRR | RRP | PRP):
                names.add(group.joint)
        return names

    @property
    def outputs(self) -> tuple[Output, ...]:
        return (self.output, *self.further_outputs) if self.output else self.further_outputs

    @property
    def constant_inertia(self) -> float:
        """The part of the reduced inertia that never changes: the crank's about its pivot, and the drive's."""
        arms = {point.name: abs(point.local) for point in self.points} | {self.crank.pin: self.crank.length}
        crank = (x.inertia + x.mass * arms[x.centre] ** 2 for x in self.bodies if x.link == CRANK)
        return self.drive_inertia + sum(crank)

    def slider_group(self, link: int) -> Group:
        for group in self.groups:
            if group.links[1] == link and guides(group) and guides(group)[-1].link == FRAME:
                return group
        raise SchemeError("output")

    def direction_of(self, output: Output) -> complex:
        """The unit vector of a working stroke that is not a swing."""
        if isinstance(output.direction, str):
            raise SchemeError("output")
        rough = complex(output.direction)
        axis = (
            rough / abs(rough) if output.point and rough else guides(self.slider_group(output.link))[-1].unit
        )
        if abs(dot(axis, rough)) < 1e-9:
            raise SchemeError("direction")
        return axis if dot(axis, rough) > 0 else -axis

    @cached_property
    def output_group(self) -> Group:
        """Of the first output, if that is a slider."""
        return self.slider_group(self.output.link if self.output else FRAME)

    @cached_property
    def working_direction(self) -> complex:
        """The unit vector of the first output's working stroke."""
        if self.output is None:
            raise SchemeError("output")
        return self.direction_of(self.output)
