"""The cam of a flat follower in the worked solution: how its least radius is found, and its profile."""

import cmath
import math

import numpy as np

from assignments.drawing import Chart, Drawing, round_scale
from assignments.drawing.gears.symbols import scale_note
from assignments.text import Text
from assignments.types.six_bar.figures.cam_design import (
    draw_phases,
    draw_resting_radius,
    numbered_positions,
    phase_ticks,
    smooth_travel,
)
from assignments.types.six_bar.figures.cam_task import draw_flat_follower
from mechanisms.cams import FlatCam


def draw_curvature(drawing: Drawing, cam: FlatCam) -> None:
    """s + s″ over the moving phases. Its lowest point is where the profile bends most sharply."""
    travel = smooth_travel(cam.motion)
    angles, total = np.degrees(travel.angle), 1000 * (travel.s + travel.dds)
    label, ticks = Text("s + s″, мм", "s + s″, mm"), phase_ticks(drawing, cam.motion)
    chart = Chart(drawing, angles, total, "φ, °", label, size=(140, 55), x_ticks=ticks)
    chart.plot(angles, total)
    lowest = int(total.argmin())
    chart.plot(angles[[0, -1]], total[[lowest, lowest]], "dashed")
    chart.dots(angles[[lowest]], total[[lowest]])
    drawing.label(complex(chart.at(angles[lowest], total[lowest])), "min(s + s″)", 1 + 1j)


def draw_flat_profile(drawing: Drawing, cam: FlatCam) -> None:
    """The face in each position of the inverted motion, and the profile as their envelope."""
    profile = cam.profile(cam.motion.at(np.linspace(0, 2 * math.pi, 541))) @ np.array([1, 1j])
    scale = round_scale(max(np.ptp(profile.real), np.ptp(profile.imag)) / 95, fine=True)
    drawing.polygon(profile / scale, "thick", "grey")
    numbered = numbered_positions(cam.motion)
    turns = np.exp(1j * numbered.angle)
    feet = 1j * (cam.radius + numbered.s) * turns / scale
    half_face = cam.face_diameter / 2 / scale
    for foot, turn in zip(feet, turns, strict=True):
        drawing.line([foot - half_face * turn, foot + half_face * turn], "thin")
    start = 1j * cam.radius / scale
    draw_phases(drawing, cam.motion, start, abs(start) / 2)
    draw_flat_follower(drawing, cam, scale)
    for number, foot in enumerate(feet):
        # With no dwell, positions 6 and 7 are one point.
        if number == 0 or not cmath.isclose(foot, feet[number - 1]):
            drawing.circle(foot, 0.65, "thin", "white")
            drawing.label(foot, str(number), foot, size=7.5, italic=False)
    draw_resting_radius(drawing, cam.motion, start)
    scale_note(drawing, scale)
