"""The cam section: the follower's motion on the rise, then the cam's size, curvature and roller."""

import math
from typing import Any

import numpy as np

from assignments.catalogue import Problem
from assignments.text import LANGUAGES, Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.names import NAMES
from assignments.types.six_bar.mistakes.cam import Rows, cam_mistakes
from assignments.types.six_bar.scheme.cam import CamTask, cam_task_of
from assignments.typesetting.notation import format_number
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Condition, Part, Section, ToleranceRow, Values
from mechanisms.cams import Cam, Oscillating, roller_range

POSITIONS = tuple(range(7))

_SECTION = Section("cam", Text("Кулачковий механізм", "Cam"), 10)
_TOLERANCE = ToleranceRow(
    "cam", Text("Кулачок", "Cam"), 0.07, 0.02, Text("найбільшого значення в рядку", "the row's largest value")
)
# What a drawn construction may add to the pressure angle.
_ANGLE_ALLOWANCE = math.radians(1)
_LARGEST_OVERSIZE = 1.25
# A size taken at its very limit and written to three digits must still pass.
_ROUNDING = 0.005


def cam_part(problem: Problem) -> Part:
    task = cam_task_of(problem)
    if task is None:
        return Part()
    rows, other_side = _rise(task)
    builder = WorksheetBuilder()
    builder.begin(_SECTION, _TOLERANCE)
    builder.known("cam_stroke", "h" if task.arm is None else "l·ψ_{max}", "mm", task.motion.lift)
    builder.known("cam_phase", "Φ", "rad", task.motion.rise)
    builder.position_step("cam_share", lambda v: v.position / POSITIONS[-1])
    _add_motion(builder, task, rows, other_side)
    sizing = _Sizing(task)
    sizing.add_size(builder)
    sizing.add_roller(builder)
    return builder.part(cam_mistakes(task, rows))


def _ask(builder: WorksheetBuilder, key: str, **fields: Any) -> None:
    names = NAMES[key]
    builder.find(
        key=key, symbol=names.symbol, unit="mm", name=names.name, spellings=names.spellings, **fields
    )


def _rise(task: CamTask) -> tuple[Rows, dict[int, list[float]]]:
    """The three rows, and by position the value on the other side of a jump in cam_dds."""
    angles = np.linspace(0, task.motion.rise, len(POSITIONS))
    before, after = task.motion.at(angles, "before"), task.motion.at(angles, "after")
    # At a jump the reference is the value within the rise, and at its middle the one before.
    dds = [float(after.dds[0]), *before.dds[1:].tolist()]
    others = [float(before.dds[0]), *after.dds[1:].tolist()]
    jumps = {at: [other] for at, other in enumerate(others) if not math.isclose(other, dds[at], rel_tol=1e-6)}
    rows = {"cam_s": after.s.tolist(), "cam_ds": after.ds.tolist(), "cam_dds": dds}
    return {key: dict(enumerate(row)) for key, row in rows.items()}, jumps


def _add_motion(
    builder: WorksheetBuilder, task: CamTask, rows: Rows, other_side: dict[int, list[float]]
) -> None:
    jumps: dict[str, Any] = {"also": lambda v: other_side.get(v.position, []), "sign": "convention"}
    for (key, row), written in zip(rows.items(), LAW_TEXTS[task.motion.law].formulas, strict=True):
        named = {"h": "[cam_stroke]", "Φ": "[cam_phase]"}
        _ask(
            builder,
            key,
            positions=POSITIONS,
            rule=lambda v, row=row: row.get(v.position),
            scale=max(map(abs, row.values())),
            formula=Text.same(written.replace("{u}²", "({u})²").format(u="φ/Φ", **named)),
            substitution=written.format(u="[cam_share]", **named),
            **(jumps if key == "cam_dds" else {}),
        )


def default_roller(radius: float, least_curvature_radius: float) -> float:
    """The middle of the allowed range, in whole millimetres if that stays inside it."""
    smallest, largest = roller_range(radius, least_curvature_radius)
    middle = (smallest + largest) / 2
    return round(middle, 3) if smallest <= round(middle, 3) <= largest else middle


class _Sizing:
    """The rules and conditions that look at the student's own cam."""

    def __init__(self, task: CamTask) -> None:
        self.task = task
        self.allowed = task.limit + _ANGLE_ALLOWANCE + 1e-9

    def chosen(self, v: Values) -> Cam:
        return self.task.cam(v["cam_r0"]) if self.task.arm is None else self.task.cam(v["cam_r0"], v["cam_L"])

    def best_distance(self, v: Values) -> float | None:
        follower = self.task.cam(v["cam_r0"]).follower
        return follower.distance if isinstance(follower, Oscillating) else None

    def radius_can_keep_the_angle(self, v: Values) -> bool:
        return self.task.cam(v["cam_r0"]).peak_pressure_angle <= self.allowed

    def distance_keeps_the_angle(self, v: Values) -> bool:
        peak = self.chosen(v).peak_pressure_angle
        if peak <= self.allowed:
            return True
        # A radius too small for any distance is charged there; the distance need only make the best of it.
        best = self.task.cam(v["cam_r0"]).peak_pressure_angle
        return self.allowed < best >= peak - _ANGLE_ALLOWANCE

    def add_size(self, builder: WorksheetBuilder) -> None:
        least = self.task.least.follower.radius
        limit = Text(*(format_number(math.degrees(self.task.limit), language) for language in LANGUAGES))
        angle = Text(
            "кут тиску ніде на віддаленні й наближенні не перевищує {limit}° (запас на побудову — 1°)",
            "the pressure angle exceeds {limit}° at no point of rise or return (1° is allowed for drawing)",
        ).format(limit=limit)
        compact = Text(
            "радіус перевищує найменший можливий не більш ніж на 25 %",
            "the radius is at most 25 % above the least possible",
        )
        _ask(
            builder,
            "cam_r0",
            rule=lambda _: least,
            scale=least,
            choice=(
                Condition("pressure_angle", angle, self.radius_can_keep_the_angle),
                Condition(
                    "cam_size", compact, lambda v: v["cam_r0"] <= _LARGEST_OVERSIZE * least * (1 + 1e-9)
                ),
            ),
            formula=Text(
                "найменший, за якого {check} у всіх точках", "the least with {check} at every point"
            ).format(check=pressure_check(self.task)),
        )
        if self.task.arm is not None:
            _ask(
                builder,
                "cam_L",
                rule=self.best_distance,
                choice=(Condition("pressure_angle", angle, self.distance_keeps_the_angle),),
                formula=Text(
                    "від осі коромисла до центра кулачка, обраного в допустимій зоні",
                    "from the arm's pivot to the cam's centre, chosen in the allowed zone",
                ),
            )

    def add_roller(self, builder: WorksheetBuilder) -> None:
        _ask(
            builder,
            "cam_rho_min",
            rule=lambda v: self.chosen(v).least_curvature_radius,
            formula=Text(
                "найменший на опуклих ділянках центрового профілю",
                "the least on the pitch curve's convex parts",
            ),
        )
        bounds = Text(
            "від 0,15·r_{0} до min(0,4·r_{0}; 0,8·ρ_{min})", "from 0.15·r_{0} to min(0.4·r_{0}; 0.8·ρ_{min})"
        )
        fits = Text(
            "радіус ролика становить від 0,15 до 0,4 мінімального радіуса кулачка й не більше за 0,8 "
            "найменшого радіуса кривини",
            "the roller's radius is from 0.15 to 0.4 of the cam's least radius, and at most 0.8 of the least "
            "radius of curvature",
        )
        _ask(
            builder,
            "cam_roller",
            rule=lambda v: default_roller(v["cam_r0"], v["cam_rho_min"]),
            choice=(Condition("roller", fits, _roller_fits),),
            formula=bounds,
        )


def _roller_fits(v: Values) -> bool:
    smallest, largest = roller_range(v["cam_r0"], v["cam_rho_min"])
    return bool(0 < smallest * (1 - _ROUNDING) <= v["cam_roller"] <= largest * (1 + _ROUNDING))


def pressure_check(task: CamTask) -> Text:
    if task.arm is not None:
        tangent = "|l + s′ − L·cos(ψ_{0} + ψ)|/(L·sin(ψ_{0} + ψ))"
    else:
        tangent = "|s′ − e|/(√(r_{0}² − e²) + s)" if task.offset else "|s′|/(r_{0} + s)"
    return Text(f"{tangent} ≤ tg ϑ_{{max}}", f"{tangent} ≤ tan ϑ_{{max}}")
