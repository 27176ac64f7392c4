"""The cam in a report. Its chapter takes the linkage's letters again, so most hold only under its heading."""

import math

from assignments.types.six_bar.scheme.cam import CamTask
from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Topic

# What textbooks call the follower's point, or its link.
_FOLLOWER = ("", "A", "B", "C", "D", "2", "т")

TOPIC = Topic(
    key="cam",
    words=r"кулач|кулак|штовхач|толкател|\bcams?\b|follower",
    sections=("cam",),
    is_thing=True,
    aliases={
        "cam_s": tuple(f"s_{{{point}}}" for point in _FOLLOWER if point),
        "cam_ds": tuple(x for point in _FOLLOWER for x in (f"s′_{{{point}}}", f"v_{{q{point}}}")),
        "cam_dds": tuple(x for point in _FOLLOWER for x in (f"s″_{{{point}}}", f"a_{{q{point}}}")),
        "cam_r0": (
            "r_{0min}",
            "r_{п}",
            "Радіус початкової шайби",
            "Радіус основної шайби",
            "Мінімальний радіус",
        ),
        "cam_L": ("a_{w}", "l_{0}", "L_{0}", "Міжосьова відстань"),
    },
)
ALIASES = {
    "cam_ds": ("Передатна функція швидкості штовхача",),
    "cam_dds": ("Передатна функція прискорення штовхача",),
    "cam_r0": ("Мінімальний радіус профілю кулачка", "Радіус початкової шайби кулачка"),
    "cam_roller": ("Радіус ролика штовхача",),
}


def angles(worksheet: Worksheet, task: CamTask) -> dict[str, tuple[float, ...]]:
    """The cam's angle at each position of the rows that divide its rise."""
    rise = math.degrees(task.motion.rise)
    rows = (worksheet.quantities.get(key) for key in ("cam_s", "cam_ds", "cam_dds"))
    return {
        row.key: tuple(rise * step / (len(row.positions) - 1) for step in range(len(row.positions)))
        for row in rows
        if row
    }
