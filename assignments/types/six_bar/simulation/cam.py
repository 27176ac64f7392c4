"""The simulated student's cam: diagrams read off paper, and the least radius from limiting lines."""

import math
from dataclasses import replace

import numpy as np

from assignments.types.six_bar.scheme.cam import CamTask, FlatTask, RollerTask
from assignments.types.six_bar.simulation.hand import Hand, Paper, rounded
from mechanisms.cams import Oscillating, roller_range

_ORDINATE_MILLIMETRES = 50
_CAM_MILLIMETRES = 100
_SIXTHS = np.arange(7) / 6


def cam(hand: Hand, task: CamTask, mistake: str | None) -> dict[str, float]:
    motion = task.motion
    top = motion.rise
    rise = motion.at(np.minimum(_SIXTHS * top, top - 1e-6))
    written: dict[str, float] = {}
    for key, row in (("cam_s", rise.s), ("cam_ds", rise.ds), ("cam_dds", rise.dds)):
        diagram = Paper(hand, float(abs(row).max()), _ORDINATE_MILLIMETRES)
        written |= {
            f"{key}@{position}": rounded(diagram.measure(x)) for position, x in enumerate(row.tolist())
        }
    if isinstance(task, FlatTask):
        return written | _flat_cam(hand, task)
    return written | _roller_cam(hand, task, mistake)


def _flat_cam(hand: Hand, task: FlatTask) -> dict[str, float]:
    travel = task.motion.sampled
    hollow = Paper(hand, float(abs(travel.dds).max()), _ORDINATE_MILLIMETRES).measure(
        float((travel.s + travel.dds).min())
    )
    radius = rounded((task.min_curvature - hollow) * (1 + hand.random.uniform(0, 0.05)))
    return {"cam_r0": radius, "cam_rho_min": rounded(radius + hollow)}


def _roller_cam(hand: Hand, task: RollerTask, mistake: str | None) -> dict[str, float]:
    motion = task.motion
    top, leaves, lands = motion.phase_ends
    written: dict[str, float] = {}
    paper = Paper(hand, task.least.follower.radius, _CAM_MILLIMETRES)
    twelfths = np.arange(13) / 12
    angles = (
        [] if mistake == "peak_velocity_only" else [*twelfths * top, *leaves + twelfths * (lands - leaves)]
    )
    # The diagram has its peak there, so nobody leaves that point out.
    angles += [peak for peak in motion.fastest_angles if not np.isclose(angles, peak).any()]
    points = motion.at(angles)
    plotted = replace(
        points, s=points.s + [paper.slip() for _ in points.s], ds=points.ds + [paper.slip() for _ in points.s]
    )
    tilt = hand.tilt()
    try:
        follower = replace(task, limits=(task.limits[0] + tilt, task.limits[1] + tilt)).least_follower(
            plotted
        )
    except ValueError:
        return written
    # The centre goes a little inside the allowed region, as the textbook advises.
    radius = written["cam_r0"] = paper.read(follower.radius * (1 + hand.random.uniform(0, 0.05)))
    placing = None
    if isinstance(follower, Oscillating):
        along = (follower.distance**2 - follower.arm**2 - follower.radius**2) / (2 * follower.radius)
        placing = written["cam_L"] = paper.read(math.sqrt(follower.arm**2 + radius**2 + 2 * radius * along))
    elif task.offset is None:
        placing = written["cam_e"] = rounded(paper.measure(follower.offset))
    sharpest = written["cam_rho_min"] = paper.read(task.cam(radius, placing).least_curvature_radius)
    smallest, largest = roller_range(radius, sharpest)
    written["cam_roller"] = rounded(smallest + hand.random.uniform(0.1, 0.9) * (largest - smallest))
    return written
