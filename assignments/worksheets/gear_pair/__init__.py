"""The rows of an involute spur pair, for any type that asks for one."""

from assignments.worksheets.gear_pair.rows import GearPairRows, PairKeys

__all__ = ["GearPairRows", "PairKeys"]
