"""A planetary stage seen along its axis."""

import cmath
import math

from assignments.drawing import Drawing, round_scale
from assignments.drawing.gears.symbols import scale_note
from assignments.types.six_bar.scheme.gear_stages import Planetary


def draw_planets(drawing: Drawing, stage: Planetary) -> None:
    """The pitch circles to scale, with the stated number of planets or else the largest."""
    train, names = stage.train, stage.names
    scale = round_scale(stage.module * (train.orbit + max(train.planet, train.second_rim)) / 105)
    per_tooth = stage.module / 2 / scale
    orbit, planets = per_tooth * train.orbit, stage.planets or train.most_planets
    axles = [cmath.rect(orbit, math.pi / 2 + 2 * math.pi * k / planets) for k in range(planets)]
    between = cmath.rect(1, math.pi / 2 - math.pi / max(planets, 3))

    drawing.circle(0, per_tooth * train.sun, "thick", None if stage.type == "JJ" else "grey")
    drawing.circle(0, per_tooth * train.ring, "thick")
    drawing.circle(0, orbit, "axis")
    for axle in axles:
        drawing.circle(axle, per_tooth * train.planet, "medium" if train.planet_ring else "thick")
        if train.planet_ring:
            drawing.circle(axle, per_tooth * train.planet_ring, "thick")
        drawing.line([0, axle])
        drawing.pin(axle)
    drawing.pin(0)

    # Two suns or two rings may be nearly of a size, so each is named on the side away from the other.
    alike = stage.type in ("AA", "JJ")
    for role in ("sun", "ring"):
        is_inner = alike and stage.teeth[role] == min(train.sun, train.ring)
        towards = -between if is_inner else between
        drawing.label(per_tooth * stage.teeth[role] * between, names[role], towards, leader=True)
    for role, way in (("planet", -0.8 + 0.6j), ("planet_ring", 0.6 + 0.8j)):
        if role in names:
            is_outer = stage.teeth[role] == max(train.planet, train.second_rim)
            on_rim = axles[0] + per_tooth * stage.teeth[role] * way
            drawing.label(on_rim, names[role], way if is_outer else -way, leader=True)
    drawing.label(axles[-1] * max(0.3, 1 - 0.6 * train.planet / train.orbit), names["carrier"], leader=True)
    scale_note(drawing, scale)
