"""The pressure angle at each position, from the student's own motion and cam. These rows are on offer."""

import math

import numpy as np

from assignments.types.six_bar.cam.motion import Phase, phases_of
from assignments.types.six_bar.cam.names import cam_row
from assignments.types.six_bar.cam.roller import chosen_cam
from assignments.types.six_bar.scheme.cam import RollerTask
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Quantity, Values
from mechanisms.cams import Oscillating, Travel


def offer_pressure_angles(builder: WorksheetBuilder, task: RollerTask) -> None:
    if (arm := task.arm) is not None:
        builder.known("cam_arm", "l", "mm", arm)
        start = cam_row(
            builder,
            "cam_beta0",
            rule=lambda v: Oscillating(v["cam_r0"], arm, v["cam_L"]).start_angle,
            formula="arccos(([cam_L]² + [cam_arm]² − [cam_r0]²)/(2·[cam_L]·[cam_arm]))",
        )
        builder.offer(start)
    elif task.offset:
        builder.known("cam_e", "e", "mm", task.offset)
    for phase, limit in zip(phases_of(task.motion), task.limits, strict=True):
        builder.offer(_angle_row(builder, task, phase, limit))


def _angle_row(builder: WorksheetBuilder, task: RollerTask, phase: Phase, limit: float) -> Quantity:
    s, ds = f"cam_s{phase.suffix}", f"cam_ds{phase.suffix}"

    def angle(v: Values) -> float:
        # The angle depends on the travel and its first derivative alone.
        travel = Travel(angle=np.zeros(1), s=np.array([v[s]]), ds=np.array([v[ds]]), dds=np.zeros(1))
        return float(chosen_cam(task, v).pressure_angle(travel)[0])

    if task.arm is not None:
        turned = f"[cam_beta0] + {math.degrees(1):.4g}°·[{s}]/[cam_arm]"
        tangent = f"([cam_arm] + [{ds}] − [cam_L]·cos({turned}))/([cam_L]·sin({turned}))"
    elif task.offset == 0:
        tangent = f"[{ds}]/([cam_r0] + [{s}])"
    else:
        tangent = f"([{ds}] − [cam_e])/(√([cam_r0]² − [cam_e]²) + [{s}])"
    return cam_row(
        builder,
        f"cam_theta{phase.suffix}",
        positions=phase.positions,
        rule=angle,
        scale=limit,
        sign="drawn",
        formula=f"arctan({tangent})",
    )
