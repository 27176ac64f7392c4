"""The simulated student's gears: calculator work, each result rounded before it is used again."""

import math
from collections.abc import Mapping

from assignments.types.six_bar.scheme.gears import Drive
from assignments.types.six_bar.simulation.hand import rounded
from assignments.worksheets import Value

_ANGLE = math.radians(20)


def gears(drive: Drive, reference: Mapping[str, Value], mistake: str | None) -> dict[str, float]:
    """Tooth counts and the number of planets are whole numbers, which an honest student gets right."""
    module, teeth = drive.module, drive.teeth
    written = {key: float(reference[key]) for key in ("planets", "z_1", "z_2")}

    def write(key: str, value: float) -> float:
        written[key] = rounded(value)
        return written[key]

    half = 1 if mistake == "diameter_for_radius" else 0.5
    typed = 20 if mistake == "degrees_as_radians" else _ANGLE
    rim = teeth["planet_ring" if "planet_ring" in drive.train_roles else "planet"]
    write("u_planetary", 1 + teeth["planet"] * teeth["ring"] / (teeth["sun"] * rim))
    for role in drive.train_roles:
        write(f"r_{role}", half * module * teeth[role])
    z = {i: written[f"z_{i}"] for i in (1, 2)}
    x = {1: write("x_1", max(0, (17 - z[1]) / 17))}
    x[2] = write("x_2", max(-x[1], (17 - z[2]) / 17))
    x = dict.fromkeys(x, 0.0) if mistake == "no_shift" else x

    pitch = write("p", math.pi * module)
    angle = _involute_inverse(_involute(_ANGLE) + 2 * (x[1] + x[2]) * math.tan(_ANGLE) / (z[1] + z[2]))
    angle = written["alpha_w"] = math.radians(rounded(math.degrees(angle)))
    r = {i: write(f"r_{i}", half * module * z[i]) for i in z}
    base = {i: write(f"rb_{i}", r[i] * math.cos(typed)) for i in z}
    centres = write("aw", sum(write(f"rw_{i}", base[i] / math.cos(angle)) for i in z))
    root = {i: write(f"rf_{i}", r[i] + module * (x[i] - 1.25)) for i in z}
    height = write("h", centres - root[1] - root[2] - 0.25 * module)
    tip = {i: write(f"ra_{i}", root[i] + height) for i in z}
    thickness = {i: write(f"st_{i}", module * (math.pi / 2 + 2 * x[i] * math.tan(typed))) for i in z}
    if all(0 < base[i] < tip[i] for i in z):
        for i in z:
            turn = _involute(_ANGLE) - _involute(math.acos(base[i] / tip[i]))
            write(f"sa_{i}", 2 * tip[i] * (thickness[i] / (2 * r[i]) + turn))
        path = sum(math.sqrt(tip[i] ** 2 - base[i] ** 2) for i in z) - centres * math.sin(angle)
        write("eps_alpha", path / (pitch * math.cos(_ANGLE)))
    return written


def _involute(angle: float) -> float:
    return math.tan(angle) - angle


def _involute_inverse(value: float) -> float:
    angle = _ANGLE
    for _ in range(8):
        angle -= (_involute(angle) - value) / math.tan(angle) ** 2
    return angle
