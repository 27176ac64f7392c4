"""A hand with a ruler, a protractor and a calculator."""

import cmath
import math
import random

# Every single stroke or reading is off by up to this much, evenly spread.
MILLIMETRES = 0.5
DEGREES = 0.5


def rounded(value: float) -> float:
    """To the three digits that a student writes down."""
    return float(f"{value:.3g}")


def round_scale(size: float, millimetres: float) -> float:
    """Per millimetre. The student tries the usual scales, coarsest first, until `size` comes out long enough."""
    decade = 10.0 ** math.floor(math.log10(size / millimetres))
    for step in (5, 4, 2.5, 2):
        if size / (step * decade) >= millimetres - 1e-9:
            return step * decade
    return decade


class Hand:
    """`unsteadiness` multiplies both errors; 0 draws perfectly."""

    def __init__(self, seed: object, unsteadiness: float = 1.0) -> None:
        self.random = random.Random(str(seed))
        self.unsteadiness = unsteadiness

    def slip(self) -> float:
        """In millimetres of paper."""
        return self.unsteadiness * self.random.uniform(-MILLIMETRES, MILLIMETRES)

    def tilt(self) -> float:
        return self.unsteadiness * math.radians(self.random.uniform(-DEGREES, DEGREES))

    def parallel(self, direction: complex) -> complex:
        """The unit vector of a line drawn parallel to another."""
        return direction / abs(direction) * cmath.rect(1, self.tilt())


class Paper:
    """One drawing, at a round scale that makes `size` at least `millimetres` long. It works in true units."""

    def __init__(self, hand: Hand, size: float, millimetres: float) -> None:
        self.hand = hand
        self.scale = round_scale(size or 1.0, millimetres)

    def slip(self) -> float:
        return self.hand.slip() * self.scale

    def lay_off(self, length: float, direction: complex) -> complex:
        if not length or not direction:
            return 0j
        return max(length + self.slip(), 0) * self.hand.parallel(direction)

    def mark(self, point: complex) -> complex:
        """A point set out by measurement."""
        return point + cmath.rect(self.slip(), self.hand.random.uniform(0, math.pi))

    def measure(self, signed_length: float) -> float:
        """What is too short to see is written as zero."""
        if abs(signed_length) < 0.25 * self.hand.unsteadiness * self.scale:
            return 0.0
        return math.copysign(max(abs(signed_length) + self.slip(), 0), signed_length)

    def read(self, vector: complex) -> float:
        return rounded(self.measure(abs(vector)))
