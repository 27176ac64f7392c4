"""The simulated student's gears: calculator work, each result rounded before it is used again."""

import math
from collections.abc import Mapping

from assignments.types.six_bar.scheme.gears import DesignedPair, Drive
from assignments.types.six_bar.simulation.hand import rounded
from assignments.worksheets import Value
from mechanisms.gears.steps import textbook_least_shift


def gears(drive: Drive, reference: Mapping[str, Value], mistake: str | None) -> dict[str, float]:
    """Tooth counts and the number of planets are whole numbers, which an honest student gets right."""
    written = {key: float(value) for key, value in reference.items() if key.startswith(("z_", "planets"))}
    half = 1 if mistake == "diameter_for_radius" else 0.5
    for stage in drive.groups:
        written[stage.ratio_key] = rounded(stage.ratio)
    written["u_total"] = rounded(math.prod(written[stage.ratio_key] for stage in drive.in_series))
    if drive.speed is not None:
        ring = drive.ring_speed or 0
        turns_a_minute = (ring + (drive.speed - ring) / written["u_total"]) * 30 / math.pi
        written["n_output"] = rounded(turns_a_minute) * math.pi / 30
    for stage in drive.trains:
        written |= {
            stage.key(f"r_{role}"): rounded(half * stage.module * z) for role, z in stage.teeth.items()
        }
    return written | _pair(drive.pair, mistake) if drive.pair else written


def _pair(pair: DesignedPair, mistake: str | None) -> dict[str, float]:
    module, rack = pair.module, pair.rack
    written: dict[str, float] = {}

    def write(key: str, value: float) -> float:
        written[key] = rounded(value)
        return written[key]

    half = 1 if mistake == "diameter_for_radius" else 0.5
    typed = math.degrees(rack.angle) if mistake == "degrees_as_radians" else rack.angle
    z = {1: pair.teeth["pinion"], 2: pair.teeth["wheel"]}
    x = {1: write("x_1", max(0, textbook_least_shift(z[1], rack)))}
    x[2] = write("x_2", max(-x[1], textbook_least_shift(z[2], rack)))
    x = dict.fromkeys(x, 0.0) if mistake == "no_shift" else x

    pitch = write("p", math.pi * module)
    angle = _involute_inverse(
        _involute(rack.angle) + 2 * (x[1] + x[2]) * math.tan(rack.angle) / (z[1] + z[2])
    )
    angle = written["alpha_w"] = math.radians(rounded(math.degrees(angle)))
    r = {i: write(f"r_{i}", half * module * z[i]) for i in z}
    base = {i: write(f"rb_{i}", r[i] * math.cos(typed)) for i in z}
    centres = write("aw", sum(write(f"rw_{i}", base[i] / math.cos(angle)) for i in z))
    root = {i: write(f"rf_{i}", r[i] + module * (x[i] - rack.dedendum)) for i in z}
    height = write("h", centres - root[1] - root[2] - rack.clearance * module)
    tip = {i: write(f"ra_{i}", root[i] + height) for i in z}
    thickness = {i: write(f"st_{i}", module * (math.pi / 2 + 2 * x[i] * math.tan(typed))) for i in z}
    if all(0 < base[i] < tip[i] for i in z):
        for i in z:
            turn = _involute(rack.angle) - _involute(math.acos(base[i] / tip[i]))
            write(f"sa_{i}", 2 * tip[i] * (thickness[i] / (2 * r[i]) + turn))
        path = sum(math.sqrt(tip[i] ** 2 - base[i] ** 2) for i in z) - centres * math.sin(angle)
        write("eps_alpha", path / (pitch * math.cos(rack.angle)))
    return written


def _involute(angle: float) -> float:
    return math.tan(angle) - angle


def _involute_inverse(value: float) -> float:
    angle = math.radians(30)
    for _ in range(8):
        angle -= (_involute(angle) - value) / math.tan(angle) ** 2
    return angle
