"""The cam as the task sheet shows it: the kind of follower and the shape of the law, with no sizes."""

import cmath
import math

import numpy as np

from assignments.drawing import Drawing
from assignments.types.six_bar.scheme.cam import CamTask, FlatTask, RollerTask
from mechanisms.cams import Cam, FlatCam, Motion, Oscillating, Translating

# One made-up cam, in mm of paper, stands for every variant's.
_SKETCH = Motion("cosine", lift=9, rise=1.9, dwell=0.5, fall=1.9)
_SKETCH_RADIUS, _SKETCH_ROLLER = 17.0, 3.5
_LAW_CORNER = 42 + 10j
_LAW_WIDTH, _LAW_HEIGHT = 72.0, 14.0


def draw_follower(drawing: Drawing, cam: Cam, roller: float, scale: float = 1.0) -> complex:
    """The follower at its lowest, and the cam's bearing. Returns the roller's centre."""
    centre = complex(cam.follower.path(np.zeros(1))[0][0]) / scale
    drawing.circle(centre, roller / scale, "medium", "white")
    if isinstance(cam.follower, Oscillating):
        pivot = cam.follower.pivot / scale
        drawing.line([pivot, centre], "thick")
        drawing.pivot(pivot)
    else:
        _stem(drawing, centre, centre + 1j * (roller / scale + 11))
    drawing.pin(centre)
    drawing.pivot(0)
    return centre


def draw_flat_follower(drawing: Drawing, cam: FlatCam, scale: float = 1.0) -> complex:
    """The follower at its lowest, and the cam's bearing. Returns the middle of the face."""
    middle, half = complex(-cam.offset, cam.radius) / scale, cam.face_diameter / 2 / scale + 3
    drawing.box(middle + 0.7j, 2 * half, 1.4)
    _stem(drawing, middle + 1.4j, middle + 14j)
    drawing.pivot(0)
    return middle


def _stem(drawing: Drawing, foot: complex, guide: complex) -> None:
    drawing.line([foot, guide + 8j], "thick")
    for side in (1, -1):
        drawing.ground(guide + side * (1.2 - 4j), guide + side * (1.2 + 4j))


def draw_rotation(drawing: Drawing, radius: float, at: float) -> None:
    drawing.arc(0, radius, at + 7 / radius, at - 7 / radius, "medium", heads=1)
    drawing.label(cmath.rect(radius, at), "ω", cmath.rect(1, at))


def draw_cam_task(drawing: Drawing, task: CamTask) -> None:
    offset = 0.0 if task.offset == 0 else math.copysign(7, task.offset or 1)
    if isinstance(task, FlatTask):
        cam = FlatCam(_SKETCH, _SKETCH_RADIUS, offset)
        drawing.polygon(cam.profile(_SKETCH.at(np.linspace(0, 2 * math.pi, 181))), "thick", "grey")
        _mark_travel(drawing, draw_flat_follower(drawing, cam))
    else:
        _roller_cam(drawing, task, offset)
    drawing.arrow(1.1, _SKETCH_RADIUS, "thin")
    drawing.label_line(2, _SKETCH_RADIUS - 4, "r_{0}", 1j)
    draw_rotation(drawing, _SKETCH_RADIUS + 4, math.radians(20))
    _law(drawing, task.motion)


def _roller_cam(drawing: Drawing, task: RollerTask, offset: float) -> None:
    follower = (
        Translating(_SKETCH_RADIUS, offset) if task.arm is None else Oscillating(_SKETCH_RADIUS, 40, 47)
    )
    cam, travel = Cam(_SKETCH, follower), _SKETCH.at(np.linspace(0, 2 * math.pi, 181))
    drawing.polygon(cam.profile(travel, _SKETCH_ROLLER), "thick", "grey")
    drawing.line(cam.pitch_curve(travel), "axis")
    centre = draw_follower(drawing, cam, _SKETCH_ROLLER)
    if isinstance(follower, Oscillating):
        start, swing = follower.start_angle, 0.42
        drawing.line([follower.pivot, follower.pivot + cmath.rect(follower.arm, start + swing)], "dashed")
        drawing.arc(follower.pivot, follower.arm, start + 0.09, start + swing, heads=1)
        drawing.label(follower.pivot + cmath.rect(follower.arm, start + 0.7 * swing), task.lift_symbol, 1)
        drawing.label(follower.pivot + 0.45 * (centre - follower.pivot), "l", 1j)
        drawing.dimension(follower.pivot - 7j, -7j, "L", offset=-23)
    else:
        _mark_travel(drawing, centre)


def _mark_travel(drawing: Drawing, foot: complex) -> None:
    drawing.arrow(foot + 7 + 11j, foot + 7 + 21j, "thin")
    drawing.label(foot + 7 + 16j, "s", 1)
    if foot.real:
        drawing.dimension(foot, 0, "e", offset=27, along=1)


def _law(drawing: Drawing, motion: Motion) -> None:
    """The acceleration over rise, dwell and return, with no ordinates."""
    ends = np.array([0, *motion.phase_ends])
    travel = motion.sampled
    moving = travel.angle <= ends[-1]
    curve = _LAW_WIDTH * travel.angle / ends[-1] + 1j * _LAW_HEIGHT * travel.dds / np.abs(travel.dds).max()
    drawing.line(_LAW_CORNER + np.concatenate([[0], curve[moving], [_LAW_WIDTH]]), "thick")
    drawing.arrow(_LAW_CORNER, _LAW_CORNER + _LAW_WIDTH + 8, "thin")
    drawing.arrow(_LAW_CORNER - 1j * _LAW_HEIGHT, _LAW_CORNER + 1j * (_LAW_HEIGHT + 8), "thin")
    drawing.text(_LAW_CORNER + _LAW_WIDTH + 6 + 1.5j, "φ", 1j, italic=True)
    drawing.text(_LAW_CORNER - 1.5 + 1j * (_LAW_HEIGHT + 6), "s″", -1, italic=True)
    feet = _LAW_CORNER + _LAW_WIDTH * ends / ends[-1]
    level = -1j * (_LAW_HEIGHT + 5)
    for foot in feet:
        drawing.line([foot, foot + level - 1.5j], "thin")
    for start, end, angle in zip(feet[:-1] + level, feet[1:] + level, np.diff(ends), strict=True):
        if angle > 1e-9:
            drawing.arrow((start + end) / 2, start, "thin")
            drawing.arrow((start + end) / 2, end, "thin")
            drawing.label(
                (start + end) / 2 - 1.5j, f"{drawing.number(math.degrees(angle))}°", -1j, italic=False
            )
