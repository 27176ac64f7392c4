"""The plan of positions, and the linkage taken apart into its groups."""

from collections.abc import Sequence

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import unit
from assignments.types.six_bar.figures.common import merged, placed_symbol, point_symbol, scale_note
from assignments.types.six_bar.figures.frame import draw_frame
from assignments.types.six_bar.figures.load_marks import draw_strokes
from assignments.types.six_bar.figures.scheme import (
    clearest,
    draw_outline,
    draw_rotation,
    fitted_skeleton,
    sweep_of,
)
from assignments.types.six_bar.figures.skeleton import Skeleton
from assignments.types.six_bar.scheme.machine import Machine
from mechanisms.linkage import Cycle, Motion
from mechanisms.linkage.groups import FRAME, label
from mechanisms.linkage.model import CRANK


def positions_skeleton(cycle: Cycle) -> Skeleton:
    """It leaves room at the sides for the sliders' scales, or for a rocker's swing."""
    linkage = cycle.linkage
    room = sum(12 if x.turning else 32 * abs(linkage.direction_of(x).imag) for x in linkage.outputs[:2])
    return fitted_skeleton(linkage, sweep_of(cycle), 160 - room, 165)


def draw_positions(drawing: Drawing, machine: Machine) -> None:
    cycle, motions, first = machine.cycle, machine.turn, machine.positions.first
    linkage, skeleton = cycle.linkage, positions_skeleton(cycle)
    bold = clearest(skeleton, motions)
    moving = [name for name, link in linkage.holders.items() if link != FRAME and not name.startswith("S")]
    sliders = {duty.output.link for duty in machine.duties if duty.is_slider}
    traced = [name for name in moving if linkage.holders[name] not in sliders]
    for motion in motions:
        draw_outline(
            drawing, skeleton, motion, "faint", [link for link in linkage.links if link not in sliders]
        )
    draw_frame(drawing, skeleton, motions[bold])
    for name in traced:
        drawing.line(skeleton.sweep.points[name].position / skeleton.scale, "thin")
    draw_strokes(drawing, skeleton, machine)
    for name in moving:
        for motion in motions:
            drawing.circle(skeleton.at(motion, name), 0.6, "thin", "white")
    skeleton.draw(drawing, motions[bold], centres=False)
    for name in moving:
        places = [skeleton.at(motion, name) for motion in motions]
        named = {placed_symbol(name, first + n): places[n] for n in sorted({0, bold})}
        named |= {str(first + n): at for n, at in enumerate(places) if n not in (0, bold) and name in traced}
        # The way out is numbered on one side of a path, and the way back on the other.
        for text, at in merged(named, 0.9).items():
            heading = motions[places.index(at)].points[name].velocity
            drawing.label(at, text, -1j * cycle.sense * unit(heading), size=8 if name[0] in text else 7)
    for name in linkage.pivots:
        drawing.label(skeleton.at(motions[0], name), point_symbol(name))
    draw_rotation(drawing, skeleton, motions[bold], 8)
    drawing.note(scale_note("l", skeleton.scale, "m", drawing.language))


def _large_enough(skeleton: Skeleton, motion: Motion, links: Sequence[int]) -> Skeleton:
    """Enlarged if these links are too small to letter. Those on a guide are not: it would grow too long."""
    ends = np.array([end for link in links for bar in skeleton.bars(motion, link) for end in bar])
    if not len(ends) or any(track.block in links for track in skeleton.tracks):
        return skeleton
    size, least = np.abs(ends[:, None] - ends).max(), 13 if len(links) == 1 else 36
    return Skeleton(skeleton.linkage, skeleton.sweep, skeleton.scale * min(1, size / least))


def draw_groups(drawing: Drawing, cycle: Cycle, motions: Sequence[Motion]) -> None:
    """The crank and each Assur group by itself, side by side."""
    linkage = cycle.linkage
    whole = fitted_skeleton(linkage, sweep_of(cycle), 150 / len(linkage.groups) + 8, 62)
    motion = motions[clearest(whole, motions)]
    parts = {linkage.input_label: (CRANK,)} | {label(group): group.links for group in linkage.groups}
    corner = 0j
    for name, links in parts.items():
        part, skeleton = Drawing(drawing.language), _large_enough(whole, motion, links)
        draw_frame(part, skeleton, motion, links)
        skeleton.draw(part, motion, links, centres=False)
        skeleton.name_points(part, motion, links, centres=False)
        skeleton.number_links(part, motion, links)
        part.note(name)
        if corner.real + part.layout().size.real > 174:
            corner = 1j * (drawing.extent()[0].imag - part.layout().size.imag - 4)
        drawing.paste(part, corner, 1 + 1j)
        corner += part.layout().size.real + 6
