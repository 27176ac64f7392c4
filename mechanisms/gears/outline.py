"""True tooth outlines: the involute, and the fillet that the rack's rounded tip leaves below it."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from mechanisms.gears.pair import Gear

Array = NDArray[np.float64]


def flank(gear: Gear, points: int = 24) -> tuple[Array, Array]:
    """One side of a tooth from root to tip: radii, and angles from the tooth's centre line.

    The fillet and the involute get `points` each. An undercut fillet cuts into the involute, and a pointed
    tooth ends where its flanks meet.

    >>> radii, angles = flank(Gear(0.002, 20))
    >>> radii[[0, -1]].round(6).tolist()
    [0.0175, 0.022]
    """
    if points < 2:
        raise ValueError("a flank needs at least two points on each curve")

    def on_involute_or_past_it(normal: float) -> bool:
        radius, angle = _fillet(gear, np.array(normal))
        return bool(radius >= gear.base_radius and angle >= _involute(gear, radius))

    last_normal = gear.rack.angle
    if _fillet_overshoots(gear):
        last_normal = _boundary(on_involute_or_past_it, math.pi / 2, last_normal)
    fillet_radii, fillet_angles = _fillet(gear, np.linspace(math.pi / 2, last_normal, points))
    if fillet_angles.min() <= 0 or fillet_radii[-1] >= gear.tip_radius:
        raise ValueError(
            f"the rack cuts away the teeth of a gear with z = {gear.teeth}, x = {gear.shift:.3g}"
        )

    top = gear.tip_radius
    if gear.tip_thickness < 0:
        top = _boundary(lambda radius: gear.thickness_at(radius) >= 0, top, gear.base_radius)
    # Even steps of roll put more points where the involute bends most.
    rolls = np.sqrt(np.maximum(np.array([fillet_radii[-1], top]) ** 2 - gear.base_radius**2, 0))
    radii = np.hypot(gear.base_radius, np.linspace(rolls[0], rolls[1], points + 1)[1:])
    return np.concatenate([fillet_radii, radii]), np.concatenate([fillet_angles, _involute(gear, radii)])


def outline(gear: Gear, turned: float = 0.0, points: int = 24) -> Array:
    """The whole gear as a closed line of (x, y), with a tooth centred at the angle `turned`."""
    radii, angles = flank(gear, points)
    step = 2 * math.pi / gear.teeth
    tip, root = (
        np.linspace(-angles[-1], angles[-1], 7)[1:-1],
        np.linspace(angles[0], step - angles[0], 7)[1:-1],
    )
    tooth_radii = np.concatenate(
        [radii, np.full(tip.size, radii[-1]), radii[::-1], np.full(root.size, radii[0])]
    )
    tooth_angles = np.concatenate([-angles, tip, angles[::-1], root])
    around = turned + step * np.arange(gear.teeth)[:, None] + tooth_angles
    line = (tooth_radii * np.exp(1j * around)).ravel()
    line = np.append(line, line[0])
    return np.column_stack([line.real, line.imag])


def _involute(gear: Gear, radii: Array) -> Array:
    roll = np.sqrt(np.maximum((radii / gear.base_radius) ** 2 - 1, 0))
    return gear.base_thickness / (2 * gear.base_radius) - (roll - np.arctan(roll))


def _fillet(gear: Gear, normals: Array) -> tuple[Array, Array]:
    """What the cutter's tip arc cuts with the point whose normal makes these angles with the rolling line."""
    rack, module = gear.rack, gear.module
    arc = rack.fillet * module
    # The arc's centre: below the rolling line, and aside from the middle of the cutter's tooth.
    depth = (rack.dedendum - gear.shift) * module - arc
    aside = (
        gear.pitch / 4 - (rack.dedendum * module - arc) * math.tan(rack.angle) - arc / math.cos(rack.angle)
    )
    if aside < 0:
        raise ValueError("the rack's fillets are too large for the tip of its tooth")
    # A point cuts when its normal passes through the pitch point.
    centre = depth / np.tan(normals)
    x, y = centre + arc * np.cos(normals), gear.radius - depth - arc * np.sin(normals)
    from_space = np.arctan2(x, y) - (centre - aside) / gear.radius
    return np.hypot(x, y), math.pi / gear.teeth - from_space


def _fillet_overshoots(gear: Gear) -> bool:
    """Whether the cutter's straight edge reaches past the end of the line of action."""
    sine = math.sin(gear.rack.angle)
    straight_depth = gear.rack.dedendum - gear.rack.fillet * (1 - sine) - gear.shift
    return straight_depth > gear.teeth * sine**2 / 2


def _boundary(holds: Callable[[float], bool], outside: float, inside: float) -> float:
    for _ in range(48):
        middle = (outside + inside) / 2
        outside, inside = (outside, middle) if holds(middle) else (middle, inside)
    return inside
