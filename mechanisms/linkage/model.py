"""A linkage as data: a crank, Assur groups, marked points, masses and a load."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.groups import FRAME, RRP, RRR, Group, guides, joint_of, label, outer_pins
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
    """The slider that does the work. `direction` points roughly along its working stroke, such as 1 or -1j."""

    link: int
    direction: complex
    working: Diagram = field(default_factory=Diagram)
    returning: Diagram = field(default_factory=Diagram)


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
        if self.output:
            _ = self.working_direction

    def _check_bodies(self, holders: Mapping[str, int]) -> None:
        for body in self.bodies:
            if body.link not in self.links or sum(other.link == body.link for other in self.bodies) > 1:
                raise SchemeError("body_link", link=body.link)
            if holders.get(body.centre) != body.link:
                raise SchemeError("centre", point=body.centre, link=body.link)
            if body.mass < 0 or body.inertia < 0:
                raise SchemeError("negative_mass", link=body.link)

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

    @cached_property
    def output_group(self) -> Group:
        for group in self.groups:
            slides_on_frame = bool(guides(group)) and guides(group)[-1].link == FRAME
            if self.output and group.links[1] == self.output.link and slides_on_frame:
                return group
        raise SchemeError("output")

    @cached_property
    def working_direction(self) -> complex:
        """The unit vector of the working stroke."""
        axis = guides(self.output_group)[-1].unit
        along = dot(axis, complex(self.output.direction)) if self.output else 0
        if abs(along) < 1e-9:
            raise SchemeError("direction")
        return axis if along > 0 else -axis
