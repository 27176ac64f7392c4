"""The kinematic scheme in motion, for `sheets.js`. Its data are coordinates on the paper and nothing else."""

import json
from html import escape

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.placement import Label
from assignments.drawing.shapes import PENS, Points, bounds, unit
from assignments.drawing.svg import shape_elements, svg_element, text_elements
from assignments.text import Text
from assignments.types.six_bar.figures.frame import swept_points
from assignments.types.six_bar.figures.scheme import KinematicScheme
from mechanisms.linkage.groups import FRAME

_CONTROLS = Text(
    """<button type="button" data-play data-other="Пауза">Пуск</button>
<button type="button" data-step="-1" aria-label="Попереднє положення">‹</button>
<input type="range" min="{first}" max="{last}" step="1" value="{position}" aria-label="Положення механізму">
<button type="button" data-step="1" aria-label="Наступне положення">›</button>
<output data-word="Положення">Положення {position}</output>""",
    """<button type="button" data-play data-other="Pause">Play</button>
<button type="button" data-step="-1" aria-label="Previous position">‹</button>
<input type="range" min="{first}" max="{last}" step="1" value="{position}" aria-label="The mechanism's position">
<button type="button" data-step="1" aria-label="Next position">›</button>
<output data-word="Position">Position {position}</output>""",
)


def _label_paths(scheme: KinematicScheme, fixed: Drawing) -> tuple[list[Label], list[Points]]:
    """For each label and frame: its centre and its leader's two ends.

    Labels are placed at the numbered positions, and glide along with their links in between.
    """
    skeleton = scheme.skeleton
    placed: dict[tuple[str, int], list[Points]] = {}
    labels: dict[tuple[str, int], Label] = {}
    for motion in scheme.motions:
        drawing = Drawing(fixed.language)
        drawing.shapes, drawing.labels = list(fixed.shapes), list(fixed.labels)
        carriers = [FRAME] * len(fixed.labels) + scheme.draw_moving(drawing, motion)
        keys = [
            (f"{i} {x.text}", link) for i, (x, link) in enumerate(zip(drawing.labels, carriers, strict=True))
        ]
        for key, label in zip(keys, drawing.labels, strict=True):
            if key in placed:
                # Staying on the same side keeps a label from jumping about.
                origin, axis = skeleton.pose(motion, key[1])
                label.prefer = axis * unit(placed[key][-1][0] - placed[key][-1][2])
        drawing.layout()
        for key, label in zip(keys, drawing.labels, strict=True):
            origin, axis = skeleton.pose(motion, key[1])
            leader = label.leader_line()
            ends = [label.anchors[0]] * 2 if leader is None else list(leader)
            placed.setdefault(key, []).append((np.array([label.centre, *ends]) - origin) / axis)
            labels[key] = label
    frames = np.linspace(0, len(scheme.motions), len(skeleton.sweep.crank_angle))
    paths = []
    for (_, link), places in placed.items():
        origin, axis = skeleton.pose(skeleton.sweep, link)
        local = np.array([*places, places[0]]).T
        paths.append(np.array([origin + axis * np.interp(frames, np.arange(len(x)), x) for x in local]))
    return list(labels.values()), paths


def moving_scheme(scheme: KinematicScheme, language: str, description: str) -> str:
    """Hidden until the script has started, so that the still picture serves without one."""
    skeleton, links = scheme.skeleton, scheme.skeleton.linkage.links
    fixed = Drawing(language)
    scheme.draw_fixed(fixed)
    labels, paths = _label_paths(scheme, fixed)

    columns = []
    for link in links:
        origin, axis = skeleton.pose(skeleton.sweep, link)
        columns += [origin.real, -origin.imag, -np.degrees(np.unwrap(np.angle(axis)))]
    # To the script, a load's arrow is one more link, which does not turn.
    places = [np.asarray(load.place(skeleton, skeleton.sweep)) for load in scheme.loads]
    for place in places:
        columns += [place.real, -place.imag, np.zeros(len(place))]
    for path in paths:
        columns += [coordinate for track in path for coordinate in (track.real, -track.imag)]
    frames = json.dumps(np.round(np.array(columns).T, 1).tolist(), separators=(",", ":"))

    layers = [*((link, mark.shapes) for link, mark in scheme.marks()), *skeleton.layers()]
    content = shape_elements(fixed.shapes)
    content += "".join(f'<g data-link="{links.index(link)}">{shape_elements(x)}</g>' for link, x in layers)
    for index, load in enumerate(scheme.loads, len(links)):
        content += f'<g data-link="{index}">{shape_elements(load.shapes)}</g>'
    for label in labels:
        content += f'<line data-leader="" stroke="#000" stroke-width="{PENS["thin"].width}"/>'
        content += f'<g data-label="">{text_elements(label.lettering.runs)}</g>'

    boxes = [
        path[0] + side * label.half for label, path in zip(labels, paths, strict=True) for side in (1, -1)
    ]
    bodies = [swept_points(skeleton) + corner for corner in (4.5 + 4.5j, -4.5 - 4.5j)]
    for load, place in zip(scheme.loads, places, strict=True):
        bodies += [place + spot for spot in load.spots]
    low, high = bounds(np.concatenate([*boxes, *bodies, *(shape.outline() for shape in fixed.shapes)]))
    first = scheme.first
    controls = _CONTROLS.format(
        first=first, last=first + len(scheme.motions) - 1, position=first + scheme.position
    )
    return (
        f'<div class="sheet-motion" hidden data-links="{len(links) + len(places)}" '
        f'data-frames="{escape(frames)}">'
        f"{svg_element(low - 1 - 1j, high - low + 2 + 2j, content, description)}"
        f'<div class="sheet-controls">{controls[language]}</div></div>'
    )
