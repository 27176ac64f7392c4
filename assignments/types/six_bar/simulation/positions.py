"""The simulated student's plan of positions."""

import math
from dataclasses import dataclass, replace

import numpy as np

from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.simulation.hand import Hand, Paper, rounded
from mechanisms.linkage import PRP, RPR, RRP, RRR, Cycle, Group, Guide, Linkage, Motion
from mechanisms.linkage.stroke import Reading, Stroke

# The whole mechanism spans at least this much of the paper.
_DRAWING_MILLIMETRES = 200


@dataclass(frozen=True)
class DrawnStroke:
    length: float
    # By position: how far along it the link is, and which of the load's diagrams it is about to follow.
    displacements: list[float]
    branches: list[int]


@dataclass(frozen=True)
class Drawn:
    """The mechanism on paper. Only the positions in `motions` are looked at, never their velocities."""

    paper: Paper
    motions: list[Motion]
    # One for each of the linkage's outputs.
    strokes: list[DrawnStroke]


def draw_positions(hand: Hand, machine: Machine, linkage: Linkage, first: int = 0) -> Drawn:
    """`first` is the index of the true position that the student starts from."""
    places = np.concatenate([point.position for point in machine.state.motion.points.values()])
    paper = Paper(hand, max(np.ptp(places.real), np.ptp(places.imag)), _DRAWING_MILLIMETRES)
    # The compass is set once for each length, so those errors stay for all positions.
    drawn = replace(
        linkage,
        pivots={name: paper.mark(at) if at else at for name, at in linkage.pivots.items()},
        crank=replace(linkage.crank, length=linkage.crank.length + paper.slip()),
        groups=tuple(_set_out(paper, group) for group in linkage.groups),
        points=tuple(replace(p, local=paper.lay_off(abs(p.local), p.local)) for p in linkage.points),
    )
    cycle = Cycle(drawn)
    positions = machine.positions
    cycle_end = len(positions.numbered)
    stops = positions.all[first:cycle_end] + positions.all[:first] + positions.all[cycle_end:]
    on_paper = replace(machine, linkage=drawn, cycle=cycle)
    travel = [
        on_paper.lead
        + math.radians(on_paper.positions.travel(position))
        + (hand.tilt() if position != positions.first else 0)
        for position in stops
    ]
    state = cycle.state(travel)
    strokes = zip(cycle.strokes, state.readings, cycle.state(np.add(travel, 5e-4)).readings, strict=True)
    return Drawn(
        paper,
        [state.motion.at(index) for index in range(len(travel))],
        [_measured(paper, stroke, *readings) for stroke, *readings in strokes],
    )


def _measured(paper: Paper, stroke: Stroke, now: Reading, onward: Reading) -> DrawnStroke:
    """With a ruler, or for a swing with a protractor."""

    def read(value: float) -> float:
        return rounded(
            value and max(value + paper.hand.tilt(), 0) if stroke.output.turning else paper.measure(value)
        )

    return DrawnStroke(
        read(stroke.length), list(map(read, now.displacement.tolist())), onward.branch.tolist()
    )


def _set_out(paper: Paper, group: Group) -> Group:
    def guide(line: Guide) -> Guide:
        # Guides are level or upright as a rule, and are drawn along the T-square.
        return replace(line, through=line.through + 1j * line.unit * paper.slip())

    if isinstance(group, RRR):
        return replace(group, lengths=(group.lengths[0] + paper.slip(), group.lengths[1] + paper.slip()))
    if isinstance(group, RRP):
        return replace(group, length=group.length + paper.slip(), guide=guide(group.guide))
    if isinstance(group, PRP):
        return replace(group, guides=(guide(group.guides[0]), guide(group.guides[1])))
    return group if isinstance(group, RPR) else replace(group, guide=guide(group.guide))
