"""The gear train's kinematic scheme, and the planetary stage seen along its axis."""

import cmath
import math

from assignments.drawing import Drawing, round_scale
from assignments.drawing.gears.symbols import RIM, draw_bearing, draw_gear, draw_motor, scale_note
from assignments.text import Text
from assignments.types.six_bar.scheme.gears import Drive

_RING = 44.0
# The pair is not to scale: its wheel's teeth may be among the answers.
_PINION, _WHEEL = 8.0, 17.0

_CRANK = Text("до кривошипа", "to the crank")


def draw_train_scheme(drawing: Drawing, drive: Drive) -> None:
    """The upper half of the planetary stage, with what drives it and what it drives."""
    place = drive.spec.pair.place
    carrier = _planetary_stage(drawing, drive)
    draw_bearing(drawing, -14)
    draw_bearing(drawing, carrier + 11)
    if place == "before":
        motor = complex(-38, _PINION + _WHEEL)
        drawing.line([-27, 0])
        drawing.line([motor - 8, motor + 11])
        draw_bearing(drawing, motor)
        draw_gear(drawing, motor + 11, _PINION, drive.names["pinion"])
        draw_gear(drawing, -27, _WHEEL, drive.names["wheel"], label_side=-1)
        draw_motor(drawing, motor - 8)
    else:
        drawing.line([-26, 0])
        if place == "planetary":
            drawing.text(-27.5, Text("вхід", "input"), -1)
        else:
            draw_motor(drawing, -26)

    pinion = complex(carrier + 25)
    end = pinion + (12 if place == "auxiliary" else 0)
    drawing.line([carrier, end])
    if place != "after":
        drawing.text(end + 1.5, Text("вихід", "output") if place == "planetary" else _CRANK, 1)
    if place in ("after", "auxiliary"):
        wheel = pinion + 1j * (_PINION + _WHEEL)
        draw_gear(drawing, pinion, _PINION, drive.names["pinion"], label_side=-1)
        draw_gear(drawing, wheel, _WHEEL, drive.names["wheel"])
        drawing.line([wheel, wheel + 20])
        draw_bearing(drawing, wheel + 11)
        drawing.text(
            wheel + 21.5, _CRANK if place == "after" else Text("допоміжний привід", "auxiliary drive"), 1
        )


def _planetary_stage(drawing: Drawing, drive: Drive) -> float:
    """Returns where the carrier's arm stands on the axis."""
    train, names = drive.train, drive.names
    per_tooth = _RING / train.ring
    axle = 1j * per_tooth * (train.sun + train.planet)
    second = 12.0 if train.planet_ring else 0.0
    draw_gear(drawing, 0, per_tooth * train.sun, names["sun"], label_side=-1)
    draw_gear(drawing, axle, per_tooth * train.planet, names["planet"])
    if train.planet_ring:
        draw_gear(
            drawing, axle + second, per_tooth * train.planet_ring, names["planet_ring"], label_towards=1
        )

    # Internal teeth: a rim that reaches round the planet, fixed to the frame.
    mesh = second + 1j * (_RING + 0.35)
    drawing.line([mesh - RIM, mesh + RIM])
    drawing.line([mesh, mesh + 4j, mesh + 7 + 4j, mesh + 7 - 1j], "thick")
    drawing.ground(mesh + 8.5 + 4j, mesh - 1.5 + 4j)
    drawing.label(mesh + 7 + 1j, names["ring"], 1, leader=True)

    carrier = second + 17
    fork = axle + carrier - 8
    drawing.line([axle, fork + 3.5])
    for side in (1j, -1j):
        drawing.line([fork - 2.5 + 1.2 * side, fork + 2.5 + 1.2 * side])
    drawing.line([fork - 1.2j, fork - 4.5j, fork + 8 - 4.5j, carrier], "thick")
    drawing.label(carrier + axle / 2, "H", 1, leader=True)
    return carrier


def draw_planets(drawing: Drawing, drive: Drive) -> None:
    """The pitch circles to scale, with the largest number of planets."""
    train, names = drive.train, drive.names
    scale = round_scale(drive.module * max(train.ring, train.sun + 2 * train.planet) / 105)
    per_tooth = drive.module / 2 / scale
    orbit, planets = per_tooth * (train.sun + train.planet), train.most_planets
    axles = [cmath.rect(orbit, math.pi / 2 + 2 * math.pi * k / planets) for k in range(planets)]
    between = cmath.rect(1, math.pi / 2 - math.pi / max(planets, 3))

    drawing.circle(0, per_tooth * train.ring, "thick")
    drawing.circle(0, orbit, "axis")
    drawing.circle(0, per_tooth * train.sun, "thick", "grey")
    for axle in axles:
        drawing.circle(axle, per_tooth * train.planet, "medium" if train.planet_ring else "thick")
        if train.planet_ring:
            drawing.circle(axle, per_tooth * train.planet_ring, "thick")
        drawing.line([0, axle])
        drawing.pin(axle)
    drawing.pin(0)

    drawing.label(per_tooth * train.sun * between, names["sun"], between, leader=True)
    drawing.label(per_tooth * train.ring * between, names["ring"], between, leader=True)
    for role, way in (("planet", -0.8 + 0.6j), ("planet_ring", 0.6 + 0.8j)):
        if role in names:
            on_rim = axles[0] + per_tooth * drive.teeth[role] * way
            drawing.label(on_rim, names[role], way if role == "planet" else -way, leader=True)
    drawing.label(axles[-1] * (1 - 0.6 * train.planet / (train.sun + train.planet)), "H", leader=True)
    scale_note(drawing, scale)
