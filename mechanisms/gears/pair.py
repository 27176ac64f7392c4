"""A profile-shifted external spur pair in mesh without backlash."""

import math
from dataclasses import dataclass
from typing import Self

from mechanisms.gears import steps
from mechanisms.gears.steps import STANDARD_RACK, Both, Rack


@dataclass(frozen=True)
class Gear:
    """One gear. `shortening` is what its mesh takes off the tip radius.

    >>> round(Gear(0.005, 15, shift=0.519).thickness, 6)
    0.009743
    """

    module: float
    teeth: int
    shift: float = 0.0
    shortening: float = 0.0
    rack: Rack = STANDARD_RACK

    def __post_init__(self) -> None:
        if not 0 < self.module < math.inf:
            raise ValueError("the module must be positive")
        if not (self.teeth >= 1 and float(self.teeth).is_integer()):
            raise ValueError(f"a gear needs a whole, positive number of teeth, not {self.teeth}")
        if not math.isfinite(self.shift + self.shortening):
            raise ValueError("the shift and the tip's shortening must be finite")
        if self.root_radius <= 0:
            raise ValueError(f"{self.teeth} teeth with the shift {self.shift:.3g} leave no root circle")
        if self.tip_radius <= max(self.base_radius, self.root_radius):
            raise ValueError(f"the shifts leave no involute on the gear of {self.teeth} teeth")

    @property
    def radius(self) -> float:
        return steps.pitch_radius(self.module, self.teeth)

    @property
    def base_radius(self) -> float:
        return steps.base_radius(self.radius, self.rack)

    @property
    def root_radius(self) -> float:
        return steps.root_radius(self.radius, self.module, self.shift, self.rack)

    @property
    def tip_radius(self) -> float:
        return self.radius + self.module * (self.rack.addendum + self.shift) - self.shortening

    @property
    def height(self) -> float:
        return self.tip_radius - self.root_radius

    @property
    def pitch(self) -> float:
        return steps.circular_pitch(self.module)

    @property
    def base_pitch(self) -> float:
        return steps.base_pitch(self.pitch, self.rack)

    @property
    def thickness(self) -> float:
        """On the pitch circle."""
        return steps.pitch_thickness(self.module, self.shift, self.rack)

    def thickness_at(self, radius: float) -> float:
        return steps.thickness_at(radius, self.thickness, self.radius, self.base_radius, self.rack)

    @property
    def base_thickness(self) -> float:
        return self.thickness_at(self.base_radius)

    @property
    def tip_thickness(self) -> float:
        """Negative if the flanks meet below the tip circle."""
        return self.thickness_at(self.tip_radius)

    @property
    def tip_angle(self) -> float:
        return steps.profile_angle(self.tip_radius, self.base_radius)

    @property
    def is_undercut(self) -> bool:
        return self.shift < steps.least_shift(self.teeth, self.rack)

    @property
    def constant_chord(self) -> float:
        return steps.constant_chord(self.thickness, self.rack)

    @property
    def constant_chord_height(self) -> float:
        return steps.constant_chord_height(self.tip_radius, self.radius, self.thickness, self.rack)

    def span(self, pitches: int | None = None) -> float:
        """The common normal over `pitches` + 1 teeth; by default over the usual number."""
        pitches = steps.span_pitches(self.teeth, self.rack) if pitches is None else pitches
        return steps.span(pitches, self.base_pitch, self.base_thickness)

    def can_measure(self, span: float) -> bool:
        """Whether a gauge of this opening touches the involutes, not the fillets or the tips."""
        lowest = steps.form_roll_length(self.radius, self.module, self.shift, self.rack)
        return lowest <= span / 2 <= steps.roll_length(self.tip_radius, self.base_radius)


@dataclass(frozen=True)
class GearPair:
    """Made by `GearPair.of`.

    >>> pair = GearPair.of(0.003, teeth=(12, 24), shifts=(0.6, 0.36))
    >>> round(pair.centre_distance, 7), round(pair.pinion.tip_radius, 5)
    (0.0564999, 0.02242)
    """

    pinion: Gear
    wheel: Gear
    working_angle: float

    @classmethod
    def of(
        cls, module: float, teeth: tuple[int, int], shifts: Both | None = None, rack: Rack = STANDARD_RACK
    ) -> Self:
        """Without `shifts`, the pinion is shifted just enough against undercut, and the wheel back."""
        if shifts is None:
            first = steps.default_pinion_shift(teeth[0])
            shifts = first, steps.default_wheel_shift(teeth[1], first)
        full = [Gear(module, z, x, rack=rack) for z, x in zip(teeth, shifts, strict=True)]
        angle = steps.working_angle(sum(teeth), sum(shifts), rack)
        spread = sum(steps.working_radius(gear.base_radius, angle) - gear.radius for gear in full)
        pinion, wheel = (Gear(module, g.teeth, g.shift, module * sum(shifts) - spread, rack) for g in full)
        return cls(pinion, wheel, angle)

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.pinion, self.wheel

    @property
    def ratio(self) -> float:
        """ω1/ω2, which an external mesh makes negative."""
        return -self.wheel.teeth / self.pinion.teeth

    @property
    def working_radii(self) -> Both:
        first, second = (steps.working_radius(gear.base_radius, self.working_angle) for gear in self.gears)
        return first, second

    @property
    def working_thicknesses(self) -> Both:
        first, second = self.working_radii
        return self.pinion.thickness_at(first), self.wheel.thickness_at(second)

    @property
    def working_pitch(self) -> float:
        return steps.working_pitch(self.pinion.pitch, self.working_angle, self.pinion.rack)

    @property
    def centre_distance(self) -> float:
        return sum(self.working_radii)

    @property
    def line_of_action(self) -> float:
        """The length N1N2."""
        return steps.line_of_action(self.centre_distance, self.working_angle)

    @property
    def path_of_contact(self) -> Both:
        """How far from N1 contact begins and ends, when the pinion drives."""
        first, second = (steps.roll_length(gear.tip_radius, gear.base_radius) for gear in self.gears)
        return self.line_of_action - second, first

    @property
    def contact_ratio(self) -> float:
        """Nominal: it does not allow for flank lost to undercut."""
        start, end = self.path_of_contact
        return (end - start) / self.pinion.base_pitch

    def specific_sliding(self, share: float) -> Both:
        """Of the pinion's and the wheel's flank, at `share` of the way from N1 to N2."""
        return steps.specific_sliding(share, (self.pinion.teeth, self.wheel.teeth))
