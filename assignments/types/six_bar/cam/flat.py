"""The size of a cam with a flat follower."""

from assignments.text import LANGUAGES, Text
from assignments.types.six_bar.cam.names import cam_row
from assignments.types.six_bar.cam.roller import is_compact
from assignments.types.six_bar.scheme.cam import FlatTask
from assignments.typesetting.notation import format_number
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Condition, Values

# What reading s + s″ off a diagram may cost, as a share of the least radius.
_DRAWING_ALLOWANCE = 0.02

_CONVEX = Text(
    "радіус кривини профілю ніде не менший за {limit} мм (запас на побудову — 2 % найменшого можливого "
    "радіуса кулачка)",
    "the profile's radius of curvature is nowhere below {limit} mm (2 % of the least possible cam radius is "
    "allowed for drawing)",
)


def add_flat_cam(builder: WorksheetBuilder, task: FlatTask) -> None:
    least = task.least.radius
    builder.known("cam_min_curvature", Text("ρ_{доп}", "ρ_{allowed}"), "mm", task.min_curvature)
    builder.known("cam_hollow", "min(s + s″)", "mm", task.min_curvature - least)
    limit = Text(*(format_number(1000 * task.min_curvature, language) for language in LANGUAGES))

    def is_round_enough(v: Values) -> bool:
        return bool(v["cam_r0"] >= least * (1 - _DRAWING_ALLOWANCE - 1e-9))

    radius = cam_row(
        builder,
        "cam_r0",
        rule=lambda _: least,
        scale=least,
        choice=(Condition("curvature", _CONVEX.format(limit=limit), is_round_enough), is_compact(least)),
        formula="[cam_min_curvature] − [cam_hollow]",
        substitution="[cam_min_curvature] − [cam_hollow]",
    )
    builder.ask(radius)
    curvature = cam_row(
        builder,
        "cam_rho_min",
        rule=lambda v: task.cam(v["cam_r0"]).least_curvature_radius,
        # It is a small difference of values as large as the radius.
        scale=least,
        formula="[cam_r0] + [cam_hollow]",
    )
    builder.ask(curvature)
    face = task.least.face_diameter
    builder.known("cam_reach", "max|s′ − e|" if task.offset else "max|s′|", "mm", face / 2)
    builder.offer(cam_row(builder, "cam_face", rule=lambda v: 2 * v["cam_reach"], formula="2·[cam_reach]"))
