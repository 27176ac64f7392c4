"""What can be wrong with a linkage."""

import math
from typing import Literal

FAULTS = {
    "diagram_order": "A load diagram's points must run in order from u = 0 to u = 1",
    "crank_pivot": "The crank's pivot {point} is not a point of the frame",
    "crank_size": "The crank needs a positive length and a speed",
    "link_numbers": "Each link needs a number of its own; the frame is 0 and the crank is 1",
    "lengths": "The lengths in group {group} must be positive",
    "point_link": "Point {point} is on link {link}, which is not a moving link",
    "body_link": "Link {link} is not a moving link, or has two masses",
    "centre": "The centre of mass {point} is not a point of link {link}",
    "negative_mass": "Link {link} has a negative mass or moment of inertia",
    "same_name": "Two points are named {point}",
    "unplaced_point": "Group {group} attaches to point {point}, which is not yet placed",
    "unplaced_link": "Group {group} attaches to link {link}, which is not yet placed",
    "output": "A force with no point must be on a group's second link, sliding in a guide on the frame. "
    "For a rocker, give the working stroke as cw or ccw",
    "direction": "The working stroke points across the slider's guide",
    "still": "The loaded slider or point of link {link} does not move",
    "no_swing": "Link {link} does not turn, so its load cannot be a moment; give a direction such as right",
    "revolves": "Link {link} turns fully, so it has no swing; give it a constant moment instead",
    "load_link": "A load is on link {link}, which is not a moving link",
    "load_point": "A load is at point {point}, which is not a point of link {link}",
    "force_point": "The constant force on link {link} needs a point to act at",
    "starts_with": "At the first load's dead point, piston {link} is moving the other way than its stated stroke",
    "smooth": "A smooth diagram needs at least four points, and no step",
    "negative_drive": "The drive has a negative moment of inertia",
    "no_inertia": "The machine has no inertia and needs no flywheel, so it has no law of motion",
}


class SchemeError(ValueError):
    """The description is inconsistent, whatever the crank angle. `fault` is a key of `FAULTS`."""

    def __init__(self, fault: str, **details: object) -> None:
        self.fault = fault
        self.details = details
        super().__init__(FAULTS[fault].format(**details))


class AssemblyError(ValueError):
    """A group cannot be put together, or locks, at a crank angle (radians from +x, counter-clockwise)."""

    def __init__(self, group: str, crank_angle: float, reason: Literal["apart", "locks"]) -> None:
        self.group = group
        self.crank_angle = crank_angle % math.tau
        self.reason = reason
        what = "cannot assemble" if reason == "apart" else "locks"
        super().__init__(f"Group {group} {what} at crank angle {math.degrees(self.crank_angle):.1f}°")
