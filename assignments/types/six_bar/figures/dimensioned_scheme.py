"""A variant's kinematic scheme, with the dimensions that its task file names."""

import math
from collections.abc import Iterator

import numpy as np

from assignments.catalogue import Problem
from assignments.types.six_bar.figures.frame import Dimension
from assignments.types.six_bar.figures.scheme import Angle, KinematicScheme, first_groups, sweep_of
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.sheets.scheme_words import SchemeWords


def _frame_guides(words: SchemeWords) -> Iterator[spec.GuideSpec]:
    for group in words.linkage.groups:
        if isinstance(group, spec.RRPSpec | spec.RPPSpec | spec.PRPSpec):
            guides = group.guides if isinstance(group, spec.PRPSpec) else (group.guide,)
            yield from (guide for guide in guides if guide.link == 0)


def dimensions_of(words: SchemeWords) -> list[Dimension]:
    """Each coordinate that places a pivot or a guide, once."""
    found: dict[tuple[complex, str, bool], Dimension] = {}

    def add(point: spec.Pair, axes: tuple[int, ...], to_guide: bool = False) -> None:
        at = complex(*map(words.size, point))
        for axis in axes:
            if value := words.size(point[axis]):
                dimension = Dimension(at, (1, 1j)[axis], words.magnitude(point[axis]), to_guide)
                found.setdefault((dimension.along, dimension.text, value > 0), dimension)

    for pivot in words.linkage.pivots.values():
        add(pivot, (0, 1))
    for guide in _frame_guides(words):
        angle = words.size.angle(guide.angle)
        axes = (1,) if abs(math.sin(angle)) < 1e-9 else (0,) if abs(math.cos(angle)) < 1e-9 else (0, 1)
        add(guide.through, axes, to_guide=len(axes) == 1)
    return list(found.values())


def angles_of(words: SchemeWords) -> list[Angle]:
    """The angles at which links are bent."""
    bends = [(point.link, point.angle) for point in words.linkage.points]
    return [
        Angle(link, words.size.angle(angle), words.angle(angle))
        for link, angle in bends
        if abs(math.sin(words.size.angle(angle))) > 1e-9
    ]


def kinematic_scheme(problem: Problem, language: str) -> KinematicScheme:
    machine, words = machine_of(problem), SchemeWords(problem, language)
    sweep = sweep_of(machine.cycle, machine.lead)
    return KinematicScheme(
        machine.linkage,
        sweep,
        machine.turn,
        dimensions_of(words),
        angles_of(words),
        first=machine.positions.first,
        states_scale=_may_be_measured(words),
    )


def is_cramped(problem: Problem) -> bool:
    """Whether the crank and the first group are so small beside the rest that they need a view of their own."""
    machine = machine_of(problem)
    points = machine.state.motion.points
    whole, part = (
        np.concatenate([points[name].position for name in linkage.holders])
        for linkage in (machine.linkage, first_groups(machine.linkage, 1))
    )
    return bool(max(np.ptp(whole.real), np.ptp(whole.imag)) > 2.5 * max(np.ptp(part.real), np.ptp(part.imag)))


def enlarged_start(problem: Problem, language: str) -> KinematicScheme:
    machine, words = machine_of(problem), SchemeWords(problem, language)
    linkage = first_groups(machine.linkage, 1)
    dimensions = [x for x in dimensions_of(words) if x.point in linkage.pivots.values() and not x.to_guide]
    angles = [angle for angle in angles_of(words) if angle.link in linkage.links]
    return KinematicScheme(
        linkage,
        sweep_of(machine.cycle, machine.lead),
        machine.turn,
        dimensions,
        angles,
        height=100,
        first=machine.positions.first,
        states_scale=_may_be_measured(words),
    )


def _may_be_measured(words: SchemeWords) -> bool:
    """Lengths that students must find are not to be read off the sheet with a ruler."""
    return not words.size.asked_behind(words.problem.scheme["linkage"])
