"""A single-row roller chain. `torque`, `teeth` and `speed` are the driving sprocket's."""

import math

_GRAVITY = 9.81


def allowed_pressure(tabulated: float, teeth: float) -> float:
    """Tables are for a sprocket of 17 teeth."""
    return tabulated * (1 + 0.01 * (teeth - 17))


def least_pitch(torque: float, service_factor: float, teeth: float, allowed_pressure: float) -> float:
    return 2.8 * math.cbrt(torque * service_factor / (teeth * allowed_pressure))


def chain_speed(teeth: float, pitch: float, speed: float) -> float:
    return teeth * pitch * speed / math.tau


def pull(torque: float, teeth: float, pitch: float) -> float:
    return math.tau * torque / (teeth * pitch)


def links(pitches_apart: float, teeth: float, driven_teeth: float) -> float:
    """Before rounding."""
    return (
        2 * pitches_apart
        + (teeth + driven_teeth) / 2
        + ((driven_teeth - teeth) / math.tau) ** 2 / pitches_apart
    )


def centre_distance(pitch: float, links: float, teeth: float, driven_teeth: float) -> float:
    free = links - (teeth + driven_teeth) / 2
    return pitch / 4 * (free + math.sqrt(free**2 - 8 * ((driven_teeth - teeth) / math.tau) ** 2))


def sprocket_diameter(pitch: float, teeth: float) -> float:
    return pitch / math.sin(math.pi / teeth)


def sag_force(sag_factor: float, mass_per_length: float, centre_distance: float) -> float:
    return _GRAVITY * sag_factor * mass_per_length * centre_distance


def safety(breaking_load: float, shock_factor: float, pull: float, centrifugal: float, sag: float) -> float:
    return breaking_load / (shock_factor * pull + centrifugal + sag)
