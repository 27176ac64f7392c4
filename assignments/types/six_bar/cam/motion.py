"""The rows of the follower's motion: positions 0–6 on the rise, and on offer, 7–13 on the return."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.names import cam_row
from assignments.types.six_bar.mistakes.cam import Rows
from assignments.types.six_bar.scheme.cam import CamTask, RollerTask
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Quantity, Values
from mechanisms.cams import Law, Motion

_PARTS = 6
_STEMS = "cam_s", "cam_ds", "cam_dds"


@dataclass(frozen=True)
class Phase:
    """The rise or the return. The return's formulas are the rise's, read backwards from its end."""

    falls: bool
    law: Law
    lift: float
    start: float
    angle: float
    # The share of the phase, counted from the follower's lowest place, at which it is fastest.
    peak: float

    @property
    def suffix(self) -> str:
        return "_fall" if self.falls else ""

    @property
    def positions(self) -> tuple[int, ...]:
        first = _PARTS + 1 if self.falls else 0
        return tuple(range(first, first + _PARTS + 1))

    @property
    def angles(self) -> list[float]:
        return list(np.linspace(self.start, self.start + self.angle, _PARTS + 1))

    @property
    def is_unequal(self) -> bool:
        return not math.isclose(self.peak, 0.5)

    def terms(self, position: int) -> dict[str, float]:
        """The u, q and c of the formulas. With equal acceleration and deceleration, q is 1 and c is 0."""
        done = (position - self.positions[0]) / _PARTS
        share = 1 - done if self.falls else done
        # At the peak itself the reference is the value just before it in time.
        if share < self.peak + (-1e-9 if self.falls else 1e-9):
            stretch = 2 * self.peak
            return {"u": share / stretch, "q": stretch, "c": 0, "sign": 1}
        stretch = 2 * (1 - self.peak)
        return {"u": 1 - (1 - share) / stretch, "q": stretch, "c": 1 - stretch, "sign": -1}


def phases_of(motion: Motion) -> tuple[Phase, Phase]:
    on_rise, on_fall = motion.speeding_shares
    return (
        Phase(falls=False, law=motion.laws[0], lift=motion.lift, start=0, angle=motion.rise, peak=on_rise),
        Phase(
            falls=True,
            law=motion.laws[1],
            lift=motion.lift,
            start=motion.phase_ends[1],
            angle=motion.fall,
            peak=1 - on_fall,
        ),
    )


def add_motion(builder: WorksheetBuilder, task: CamTask) -> Rows:
    """Returns the right values of every row."""
    swings = isinstance(task, RollerTask) and task.arm is not None
    builder.known(
        "cam_stroke", f"l·{task.lift_symbol}" if swings else task.lift_symbol, "mm", task.motion.lift
    )
    rows: dict[str, dict[int, float]] = {}
    for phase in phases_of(task.motion):
        builder.known(f"cam_phase{phase.suffix}", _angle_symbol(phase), "rad", phase.angle)
        for term in phase.terms(phase.positions[0]):
            _add_term(builder, phase, term)
        values, other_side = _values(task.motion, phase)
        add = builder.offer if phase.falls else builder.ask
        for stem in _STEMS:
            add(_row(builder, phase, stem, values[stem], other_side))
            rows[stem + phase.suffix] = values[stem]
    return rows


def _angle_symbol(phase: Phase) -> str:
    return "Φ_{2}" if phase.falls else "Φ"


def _add_term(builder: WorksheetBuilder, phase: Phase, term: str) -> None:
    builder.position_step(f"cam_{term}{phase.suffix}", lambda v: phase.terms(v.position)[term])


def _values(motion: Motion, phase: Phase) -> tuple[dict[str, dict[int, float]], dict[int, list[float]]]:
    """The three rows, and by position the value on the other side of a jump in s″."""
    before, after = motion.at(phase.angles, "before"), motion.at(phase.angles, "after")
    # At a jump the reference is the value within the phase, and inside it the one before.
    dds = [float(after.dds[0]), *before.dds[1:].tolist()]
    others = [float(before.dds[0]), *after.dds[1:].tolist()]
    jumps = {
        position: [other]
        for position, own, other in zip(phase.positions, dds, others, strict=True)
        if not math.isclose(other, own, rel_tol=1e-6)
    }
    rows = zip(_STEMS, (after.s.tolist(), after.ds.tolist(), dds), strict=True)
    return {stem: dict(zip(phase.positions, row, strict=True)) for stem, row in rows}, jumps


def _row(
    builder: WorksheetBuilder,
    phase: Phase,
    stem: str,
    values: dict[int, float],
    other_side: dict[int, list[float]],
) -> Quantity:
    def factor(v: Values) -> float:
        """It is 1 on the task's own data. Reading them lets a misread lift or angle be recognised."""
        steeper = phase.angle / v[f"cam_phase{phase.suffix}"]
        return float(v["cam_stroke"] / phase.lift * steeper ** _STEMS.index(stem))

    def rule(v: Values) -> float:
        return factor(v) * values.get(v.position, math.nan)

    fields: dict[str, Any] = {}
    if stem == "cam_dds":
        fields = {
            "also": lambda v: [factor(v) * x for x in other_side.get(v.position, [])],
            "sign": "convention",
        }
    elif stem == "cam_ds" and phase.falls:
        fields = {"sign": "convention"}
    template = _template(phase, stem)
    named = {"h": "[cam_stroke]", "Φ": f"[cam_phase{phase.suffix}]"}
    share = f"φ/{_angle_symbol(phase)}"
    u = "u" if phase.is_unequal else f"(1 − {share})" if phase.falls else share
    in_symbols = template.replace("{u}²", "({u})²") if u == share else template
    steps = {term: f"[cam_{term}{phase.suffix}]" for term in phase.terms(phase.positions[0])}
    return cam_row(
        builder,
        stem + phase.suffix,
        positions=phase.positions,
        rule=rule,
        scale=max(map(abs, values.values())),
        formula=in_symbols.format(u=u, q="q", c="c", sign=f"sign(1 − 2·{u})", **named),
        substitution=template.format(**steps, **named),
        **fields,
    )


def _template(phase: Phase, stem: str) -> str:
    travel, velocity, acceleration = LAW_TEXTS[phase.law].formulas
    if phase.is_unequal:
        travel, acceleration = "{c}·{h} + {q}·" + travel, acceleration + "/{q}"
    if phase.falls:
        velocity = "−" + velocity
    return {"cam_s": travel, "cam_ds": velocity, "cam_dds": acceleration}[stem]
