"""Involute spur gears and planetary trains.

`GearPair` and `PlanetaryTrain` give whole results; `mechanisms.gears.steps` has each formula on its own.

>>> pair = GearPair.of(0.010, teeth=(12, 30))
>>> round(pair.centre_distance, 6), round(pair.contact_ratio, 3)
(0.21, 1.481)
"""

from mechanisms.gears.outline import flank, outline
from mechanisms.gears.pair import Gear, GearPair
from mechanisms.gears.planetary import PlanetaryTrain, Speeds, TwoRingTrain, choose_teeth
from mechanisms.gears.steps import STANDARD_RACK, Rack

__all__ = [
    "STANDARD_RACK",
    "Gear",
    "GearPair",
    "PlanetaryTrain",
    "Rack",
    "Speeds",
    "TwoRingTrain",
    "choose_teeth",
    "flank",
    "outline",
]
