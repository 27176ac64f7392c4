"""Disc cams with roller or flat followers. A cam turns clockwise about the origin; mirror it for the other way.

>>> from math import radians
>>> motion = Motion("cosine", lift=0.025, rise=radians(60), dwell=radians(45), fall=radians(60))
>>> cam = Cam(motion, Translating.least(motion.sampled, radians(30)))
>>> round(cam.follower.radius, 5), round(cam.least_curvature_radius, 5)
(0.05364, 0.03236)
"""

from mechanisms.cams.cam import Cam, roller_range
from mechanisms.cams.flat import FlatCam
from mechanisms.cams.followers import Follower, Oscillating, Translating
from mechanisms.cams.motion import LAWS, Law, Motion, Travel

__all__ = [
    "LAWS",
    "Cam",
    "FlatCam",
    "Follower",
    "Law",
    "Motion",
    "Oscillating",
    "Translating",
    "Travel",
    "roller_range",
]
