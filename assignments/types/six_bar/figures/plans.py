"""Velocity and acceleration plans, built from each group's two vector equations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from assignments.drawing.paper import Drawing, round_scale
from assignments.types.six_bar.figures.common import fitting_scale, merged, scale_note
from mechanisms.linkage import Linkage, Motion
from mechanisms.linkage.groups import FRAME, joint_of
from mechanisms.linkage.kinematics import GroupMotion, LegMotion

Kind = Literal["velocity", "acceleration"]


@dataclass(frozen=True)
class Edge:
    """A term of a vector equation: it starts at the node `start` and must end at the node `end`."""

    start: str
    end: str
    vector: complex
    symbol: str = ""


@dataclass
class PlanDiagram:
    """Nodes by their labels, in SI from the pole. `rays` end at the images of the lettered points."""

    pole: str
    nodes: dict[str, complex] = field(default_factory=dict)
    rays: list[str] = field(default_factory=list)
    centres: list[str] = field(default_factory=list)
    # The centres that have no node of their own, each with the node that serves.
    shared: dict[str, str] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    # Lines of the figures that are similar to the links.
    images: list[tuple[str, str]] = field(default_factory=list)


def target_of(solved: GroupMotion) -> str:
    """The point where a group closes: its joint, or the second link's point under the block's pin."""
    first = solved.legs[0].leg
    # A slotted slider in a fixed guide does not turn, so its lettered point will do for any other.
    if first.kind == "slide" and first.pin and not (joint_of(solved.group) and first.carrier == FRAME):
        return f"{first.pin}{solved.group.links[1]}"
    return joint_of(solved.group) or ""


def place_of(solved: GroupMotion) -> str:
    """The lettered point that is at the group's target."""
    target = target_of(solved)
    return target if target == joint_of(solved.group) else solved.legs[0].leg.pin or ""


def base_of(linkage: Linkage, solved: GroupMotion, leg: LegMotion) -> str | None:
    """The point that a leg's equation starts from; `None` for a guide on the frame."""
    on_carrier = f"{place_of(solved)}{linkage.number_of(leg.base_link)}"
    return leg.leg.pin or (on_carrier if leg.base_link != FRAME else None)


def node_of(point: str) -> str:
    return f"{point[0].lower()}_{{{point[1:]}}}" if point[1:] else point.lower()


def _terms(leg: LegMotion, kind: Kind, start: str, end: str, index: str) -> Iterator[Edge]:
    if kind == "velocity":
        yield Edge(start, end, leg.relative_velocity, f"v_{{{index}}}")
        return
    node, known, rest = ("n", "n", "τ") if leg.leg.kind == "turn" else ("k", "k", "r")
    if leg.leg.kind == "turn" or abs(leg.known_acceleration) > 0:
        middle = f"{node}_{{{leg.leg.link}}}"
        yield Edge(start, middle, leg.known_acceleration, f"a^{{{known}}}_{{{index}}}")
        start = middle
    yield Edge(start, end, leg.tangential_acceleration, f"a^{{{rest}}}_{{{index}}}")


def plan_of(linkage: Linkage, motion: Motion, kind: Kind) -> PlanDiagram:
    letters = {name.lower() for name in linkage.holders}
    plan = PlanDiagram("π" if kind == "acceleration" else "p_{v}" if "p" in letters else "p")
    plan.nodes[plan.pole] = 0j
    for name, link in sorted(linkage.holders.items(), key=lambda item: (item[0][0] == "S", item[0])):
        point, origin = motion.points[name], motion.links[link].pose.origin
        is_centre = name.startswith("S")
        # A centre of mass on a pin has that pin's image.
        pins = [
            n for n, x in motion.points.items() if n[0] != "S" and abs(x.position - point.position) < 1e-9
        ]
        if is_centre and pins:
            plan.shared[node_of(name)] = node_of(pins[0])
            continue
        if is_centre:
            name = f"S{linkage.number_of(link)}"
        plan.nodes[node_of(name)] = getattr(point, kind)
        if link != FRAME:
            (plan.centres if is_centre else plan.rays).append(node_of(name))
            anchors = [
                x for x, other in motion.points.items() if abs(other.position - origin) < 1e-9 and x[0] != "S"
            ]
            plan.images += [
                (node_of(anchor), node_of(name)) for anchor in anchors[:1] if anchor not in linkage.pivots
            ]
    for solved in motion.groups:
        target = target_of(solved)
        if node_of(target) not in plan.nodes:
            plan.nodes[node_of(target)] = getattr(solved.target, kind)
            plan.rays.append(node_of(target))
        for leg in solved.legs:
            base = base_of(linkage, solved, leg)
            start = node_of(base) if base else plan.pole
            if start not in plan.nodes:
                plan.nodes[start] = getattr(leg.base, kind)
                plan.rays.append(start)
            for edge in _terms(leg, kind, start, node_of(target), target + (base or "")):
                plan.nodes.setdefault(edge.end, plan.nodes[edge.start] + edge.vector)
                plan.edges.append(edge)
    return plan


def draw_plan(
    drawing: Drawing, plan: PlanDiagram, scale: complex, *, detail: Literal["full", "nodes", "lever"]
) -> None:
    """A complex `scale` also turns the plan, as Zhukovsky's lever needs."""
    at = {name: vector / scale for name, vector in plan.nodes.items()}
    for first, second in plan.images:
        drawing.line([at[first], at[second]], "thin")
    drawn: list[complex] = [0j]
    for name in plan.rays:
        if all(abs(at[name] - other) > 0.1 for other in drawn):
            drawn.append(at[name])
            if detail == "lever":
                drawing.line([0, at[name]], "medium")
            else:
                drawing.arrow(0, at[name], "medium")
    for name in plan.centres:
        if detail == "full":
            drawing.arrow(0, at[name], "thin")
    for edge in plan.edges:
        start, end = at[edge.start], at[edge.start] + edge.vector / scale
        # A term that is itself an absolute vector is already there as a ray.
        if abs(start) < 1e-6 and edge.end in plan.rays:
            continue
        if detail == "full":
            drawing.arrow(start, end, "thin")
            if abs(end - start) > 11:
                drawing.label_line(start, end, edge.symbol, size=8)
        else:
            drawing.line([start, end], "thin")
    shown = {name: place for name, place in at.items() if detail != "nodes" or name not in plan.centres}
    for text, place in merged(shown, 0.7).items():
        drawing.dot(place, 0.45)
        drawing.label(place, text, size=8 if detail == "nodes" else 9)
    drawing.circle(0, 0.8, "thin", "white")


def scale_of(plan: PlanDiagram, kind: Kind) -> float:
    return fitting_scale(list(plan.nodes.values()), *((130, 80) if kind == "velocity" else (145, 98)))


def draw_kinematic_plan(drawing: Drawing, linkage: Linkage, motion: Motion, kind: Kind) -> None:
    plan = plan_of(linkage, motion, kind)
    scale = scale_of(plan, kind)
    draw_plan(drawing, plan, scale, detail="full")
    index, unit = ("v", "m/s") if kind == "velocity" else ("a", "m/s2")
    drawing.note(scale_note(index, scale, unit, drawing.language))


def draw_velocity_plans(drawing: Drawing, linkage: Linkage, motions: Sequence[Motion], first: int) -> None:
    """Four in a row, each as large as its cell allows: a quick return is many times faster than the rest."""
    width, height = 43.5, 47
    for position, motion in enumerate(motions):
        plan = plan_of(linkage, motion, "velocity")
        for pivot in linkage.pivots:
            del plan.nodes[node_of(pivot)]
        plan.edges = [
            edge if edge.start in plan.nodes else replace(edge, start=plan.pole) for edge in plan.edges
        ]
        scale = fitting_scale(list(plan.nodes.values()), width - 7, height - 11)
        while True:
            part = Drawing(drawing.language)
            draw_plan(part, plan, scale, detail="nodes")
            size = part.layout().size
            shrunk = np.abs(list(plan.nodes.values())).max() < 10 * scale
            if shrunk or (size.real <= width and size.imag <= height - 4.5):
                break
            scale = round_scale(scale * 1.01)
        corner = complex(position % 4 * width, -(position // 4) * height)
        drawing.box(corner + complex(width, -height) / 2, width, height, style="faint", fill=None)
        drawing.text(corner + 1.5 - 1.5j, f"№ {first + position}", 1 - 1j)
        note = scale_note("v", scale, "m/s", drawing.language)
        drawing.text(corner + width - 1.5 - 1.5j, note, -1 - 1j, size=7)
        drawing.paste(part, corner + complex(width, -height - 4.5) / 2)
