"""Puts each label near what it names, clear of lines and of the other labels."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from assignments.drawing.lettering import Lettering
from assignments.drawing.shapes import Points, Run, Shape, unit

_DIRECTIONS = np.exp(2j * np.pi * np.arange(24) / 24)
# Gaps between a label and its anchor, in mm. The far ones are tried only when no near one is free.
_NEAR = np.array([1.0, 1.6, 2.3, 3.1])
_FAR = np.array([4.5, 6, 8, 10.5, 13.5, 17, 21, 26, 32, 40])
_COLLISION = 1000.0


@dataclass(eq=False)
class Label:
    """With no anchors, a label stays at its `centre`. Earlier anchors are preferred."""

    text: str
    lettering: Lettering
    anchors: Points
    prefer: complex = 0
    leader: bool = False
    # The ends of the line that it names, if it names one.
    line: Points | None = None
    centre: complex | None = None
    leads_to: complex | None = None

    @property
    def half(self) -> complex:
        return self.lettering.half

    def runs(self) -> list[Run]:
        at = self.centre or 0j
        return [run._replace(x=run.x + at.real, y=run.y + at.imag) for run in self.lettering.runs]

    def leader_line(self) -> Points | None:
        if self.leads_to is None or self.centre is None:
            return None
        towards = self.leads_to - self.centre
        reach = max(abs(towards.real) / (self.half.real + 0.5), abs(towards.imag) / (self.half.imag + 0.5))
        return np.array([self.centre + towards / reach, self.leads_to])


def segments(shapes: Sequence[Shape], faint: bool = False) -> Points:
    """Rows of (start, end): of the lines that labels must avoid, or of the faint ones."""
    outlines = [shape.outline() for shape in shapes if (shape.style == "faint") == faint]
    pairs = [np.column_stack([outline[:-1], outline[1:]]) for outline in outlines]
    return np.concatenate(pairs) if pairs else np.empty((0, 2), complex)


def crossing(centres: Points, half: complex, lines: Points, margin: float) -> NDArray[np.bool_]:
    """For each box and each segment, whether they meet: no axis separates them."""
    width, height = half.real + margin, half.imag + margin
    along = (lines[:, 1] - lines[:, 0]) / 2
    offset = (lines[:, 0] + along)[None, :] - centres[:, None]
    dx, dy = np.abs(along.real), np.abs(along.imag)
    return (
        (np.abs(offset.real) <= width + dx)
        & (np.abs(offset.imag) <= height + dy)
        & (np.abs(offset.real * along.imag - offset.imag * along.real) <= width * dy + height * dx)
    )


def overlapping(centres: Points, half: complex, others: Sequence[Label], margin: float) -> NDArray[np.bool_]:
    offset = np.array([other.centre for other in others], complex)[None, :] - centres[:, None]
    reach = np.array([other.half for other in others], complex) + half
    return (np.abs(offset.real) < reach.real + 1.6 * margin) & (np.abs(offset.imag) < reach.imag + margin)


def _within_reach(lines: Points, centres: Points, half: complex) -> Points:
    middle = centres.mean()
    spread = complex(np.abs((centres - middle).real).max(), np.abs((centres - middle).imag).max())
    return lines[crossing(np.array([middle]), spread + half, lines, 2)[0]]


def _distance(centres: Points, half: complex, targets: Points) -> NDArray[np.float64]:
    """From each box to each point."""
    offset = targets[None, :] - centres[:, None]
    return np.hypot(
        np.maximum(np.abs(offset.real) - half.real, 0), np.maximum(np.abs(offset.imag) - half.imag, 0)
    )


def _to_lines(centres: Points, lines: Points) -> NDArray[np.float64]:
    """From each point to each segment."""
    along, offset = lines[:, 1] - lines[:, 0], centres[:, None] - lines[:, 0]
    share = (offset * along.conjugate()).real / np.maximum(np.abs(along) ** 2, 1e-12)
    distances: NDArray[np.float64] = np.abs(offset - share.clip(0, 1) * along)
    return distances


def _lines_between(starts: Points, ends: Points, lines: Points) -> NDArray[np.int_]:
    """How many of the lines each way from a start to its end crosses."""
    way, along = (ends - starts)[:, None], (lines[:, 1] - lines[:, 0])[None, :]
    offset = lines[None, :, 0] - starts[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        area = (way.conjugate() * along).imag
        on_way, on_line = (offset.conjugate() * along).imag / area, (offset.conjugate() * way).imag / area
    crossed: NDArray[np.int_] = ((on_way > 0) & (on_way < 1) & (on_line >= 0) & (on_line <= 1)).sum(axis=1)
    return crossed


def _best(
    label: Label, far: bool, lines: Points, faint: Points, others: Sequence[Label]
) -> tuple[float, complex, complex | None]:
    """The cheapest place: its cost, the label's centre, and where its leader ends."""
    half = label.half
    grids = np.meshgrid(np.arange(len(label.anchors)), _DIRECTIONS, _FAR if far else _NEAR)
    rank, direction, gap = (grid.ravel() for grid in grids)
    anchor = label.anchors[rank]
    # The box slides round its anchor, touching it with a side or a corner.
    touch = (
        np.clip(1.8 * direction.real, -1, 1) * half.real
        + 1j * np.clip(1.8 * direction.imag, -1, 1) * half.imag
    )
    centres = anchor + gap * direction + touch
    cost = gap + 0.35 * rank + 6.0 * far
    if label.prefer:
        cost += 1.5 * np.clip(abs(label.prefer), 1, 3) * (1 - (direction / unit(label.prefer)).real)

    lines, faint = _within_reach(lines, centres, half), _within_reach(faint, centres, half)
    # A label beyond another line would be read as that line's name.
    sliding = len(label.anchors) > 1
    beyond = _lines_between(anchor + (0.3 if sliding else 1.5) * direction, centres, lines)
    cost += np.minimum(beyond, 3) * (1.5 if far else 9.0 if sliding else 1.5)
    cost += _COLLISION * crossing(centres, half, lines, 0.55).any(axis=1)
    cost += 0.9 * crossing(centres, half, lines, 0.95).any(axis=1)
    cost += 2.5 * crossing(centres, half, faint, 0.3).any(axis=1)
    placed = [other for other in others if other.centre is not None]
    cost += 2 * _COLLISION * overlapping(centres, half, placed, 0.6).any(axis=1)
    cost += 1.2 * overlapping(centres, half, placed, 1.5).any(axis=1)
    if far:
        leaders = np.column_stack([anchor, centres])
        for other in placed:
            if abs((other.centre or 0) - anchor[0]) < 60 + other.half.real:
                cost += _COLLISION * crossing(np.array([other.centre]), other.half, leaders, 0.3)[0]
        # A leader that runs along a line cannot be seen, and one that crosses many is hard to follow.
        for share in (0.45, 0.7, 0.95):
            cost += 3.0 * crossing(anchor + share * gap * direction, 0j, lines, 0.7).any(axis=1)
    else:
        # A label that is nearer to another named point would be read as its name.
        rivals = np.array([other.anchors[0] for other in others if len(other.anchors) == 1], complex)
        rivals = rivals[np.abs(rivals - label.anchors[0]) > 0.3]
        cost += 9.0 * (_distance(centres, half, rivals) < gap[:, None]).any(axis=1)
        if label.line is not None:
            # So would one that is about as near to another line.
            own, distances = _to_lines(centres, label.line[None, :]), _to_lines(centres, lines)
            apart = _to_lines(lines.ravel(), label.line[None, :]).reshape(-1, 2).max(axis=1) > 0.8
            cost += 7.0 * (distances < own - 0.3).any(axis=1)
            cost += 3.5 * (distances[:, apart] < own + 1.2).any(axis=1)
    index = int(np.argmin(cost))
    return float(cost[index]), complex(centres[index]), complex(anchor[index]) if far else None


def place(labels: Sequence[Label], shapes: Sequence[Shape]) -> None:
    """Sets `centre` and `leads_to` of every anchored label."""
    lines, faint = segments(shapes), segments(shapes, faint=True)

    def settle(label: Label) -> float:
        others = [other for other in labels if other is not label]
        leaders = [line for other in others if (line := other.leader_line()) is not None]
        obstacles = np.vstack([lines, *leaders])
        best = _best(label, label.leader, obstacles, faint, others)
        if best[0] > 10 and not label.leader:
            best = min(best, _best(label, True, obstacles, faint, others), key=lambda found: found[0])
        cost, label.centre, label.leads_to = best
        return cost

    # Labels that can slide along a line give way to those tied to one point.
    movable = sorted((label for label in labels if len(label.anchors)), key=lambda x: len(x.anchors) > 1)
    for _ in range(6):
        for label in movable:
            label.centre = label.leads_to = None
        stuck = [label for label in movable if settle(label) >= _COLLISION]
        if not stuck:
            return
        movable = stuck + [label for label in movable if label not in stuck]


def collisions(labels: Sequence[Label], shapes: Sequence[Shape]) -> list[str]:
    found = []
    lines = segments(shapes)
    for index, label in enumerate(labels):
        centre = np.array([label.centre], complex)
        if crossing(centre, label.half, lines, 0.1).any():
            found.append(f"a line crosses “{label.text}”")
        hits = np.flatnonzero(overlapping(centre, label.half, labels[:index], 0.1)[0])
        found += [f"“{label.text}” overlaps “{labels[int(hit)].text}”" for hit in hits]
    return found
