"""Planetary trains with simple or stepped planets: speeds, design conditions, and choosing teeth."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH

Layout = Literal["simple", "stepped", "external"]


@dataclass(frozen=True)
class Speeds:
    """Angular velocities against the frame."""

    sun: float
    planet: float
    ring: float
    carrier: float


@dataclass(frozen=True)
class PlanetaryTrain:
    """Numbers of teeth, all unshifted and of one module.

    `planet` meshes with the sun. A stepped planet meshes with the ring by a second rim, `planet_ring`.
    With `external`, the "ring" is a second sun: it has external teeth.

    >>> train = PlanetaryTrain(sun=20, planet=28, ring=76)
    >>> train.ratio, train.most_planets
    (4.8, 4)
    """

    sun: int
    planet: int
    ring: int
    planet_ring: int | None = None
    external: bool = False

    def __post_init__(self) -> None:
        for teeth in (self.sun, self.planet, self.ring, self.second_rim):
            if not (teeth >= 1 and float(teeth).is_integer()):
                raise ValueError(f"a gear needs a whole, positive number of teeth, not {teeth}")
        if not self.external and self.ring <= self.second_rim:
            raise ValueError("the ring needs more teeth than the planet that runs inside it")

    @property
    def second_rim(self) -> int:
        """The teeth that mesh with the ring, whether the planet is stepped or not."""
        return self.planet if self.planet_ring is None else self.planet_ring

    @property
    def _ring_sign(self) -> int:
        return 1 if self.external else -1

    @property
    def basic_ratio(self) -> float:
        """Sun to ring with the carrier held."""
        return self._ring_sign * self.planet * self.ring / (self.sun * self.second_rim)

    @property
    def ratio(self) -> float:
        """Sun to carrier with the ring held."""
        return 1 - self.basic_ratio

    def willis(
        self, *, sun: float | None = None, ring: float | None = None, carrier: float | None = None
    ) -> Speeds:
        """All speeds from any two.

        >>> PlanetaryTrain(32, 20, 72).willis(ring=0, carrier=18).sun
        58.5
        """
        if sun is None and ring is not None and carrier is not None:
            sun = carrier + self.basic_ratio * (ring - carrier)
        elif ring is None and sun is not None and carrier is not None:
            ring = carrier + (sun - carrier) / self.basic_ratio
        elif carrier is None and sun is not None and ring is not None:
            if self.ratio == 0:
                raise ValueError("these teeth lock the sun to the ring and leave the carrier free")
            carrier = (sun - self.basic_ratio * ring) / self.ratio
        else:
            raise ValueError("give exactly two of the speeds of sun, ring and carrier")
        return Speeds(sun, carrier - (sun - carrier) * self.sun / self.planet, ring, carrier)

    @property
    def is_coaxial(self) -> bool:
        return self.sun + self.planet == self.ring + self._ring_sign * self.second_rim

    def neighbours_clear(self, planets: int) -> bool:
        """Whether the tips of neighbouring planets miss each other."""
        spacing = (self.sun + self.planet) * math.sin(math.pi / _count(planets))
        return planets == 1 or spacing > max(self.planet, self.second_rim) + 2

    def assembly_number(self, planets: int) -> float:
        """Whole when identical planets can be put in at equal spacing."""
        teeth = self.sun * self.second_rim - self._ring_sign * self.planet * self.ring
        return abs(teeth) / (_count(planets) * math.gcd(int(self.planet), int(self.second_rim)))

    def assembles(self, planets: int) -> bool:
        return self.assembly_number(planets).is_integer()

    @property
    def most_planets(self) -> int:
        """The largest number that both clears and assembles."""
        rim = max(self.planet, self.second_rim) + 2
        room = math.ceil(math.pi / math.asin(min(1, rim / (self.sun + self.planet))))
        return next(k for k in range(room, 0, -1) if self.neighbours_clear(k) and self.assembles(k))


def choose_teeth(
    ratio: float,
    planets: int,
    layout: Layout = "simple",
    *,
    tolerance: float = 0.0,
    teeth: tuple[int, int] = (LEAST_UNSHIFTED_TEETH, 150),
    count: int = 10,
) -> list[PlanetaryTrain]:
    """Up to `count` coaxial trains that clear and assemble, by rising centre distance and then by error.

    `ratio` is sun to carrier, met within the share `tolerance`. Every gear stays in the range `teeth`.
    The layout "external" has stepped planets and two external meshes.

    >>> choose_teeth(4.8, planets=4)[0]
    PlanetaryTrain(sun=20, planet=28, ring=76, planet_ring=None, external=False)
    """
    if layout not in ("simple", "stepped", "external"):
        raise ValueError(f"unknown layout {layout!r}")
    if not (math.isfinite(ratio) and 0 <= tolerance < 1 and count >= 1 and 1 <= teeth[0] <= teeth[1]):
        raise ValueError(
            "the ratio must be finite, the tolerance in [0, 1), and the count and teeth positive"
        )
    margin = abs(ratio) * (tolerance + 1e-12)

    def fitting() -> Iterator[PlanetaryTrain]:
        for size in range(2 * teeth[0], 2 * teeth[1] + 1):
            trains = _coaxial_trains(size, layout, teeth, ratio, margin)
            sound = (
                train for train in trains if train.neighbours_clear(planets) and train.assembles(planets)
            )
            yield from sorted(sound, key=lambda train: abs(train.ratio - ratio))

    found = list(islice(fitting(), count))
    if not found:
        raise ValueError(
            f"no {layout} train of {planets} planets and {teeth[0]}–{teeth[1]} teeth "
            f"gives the ratio {ratio:.5g} within {tolerance:.2%}"
        )
    return found


def _coaxial_trains(
    size: int, layout: Layout, teeth: tuple[int, int], ratio: float, margin: float
) -> Iterator[PlanetaryTrain]:
    """Those near the ratio whose sun and planet have `size` teeth together."""
    least, most = teeth
    sign = 1 if layout == "external" else -1
    for sun in range(max(least, size - most), min(most, size - least) + 1):
        planet = size - sun
        for rim in (planet,) if layout == "simple" else range(least, most + 1):
            ring = size - sign * rim
            if least <= ring <= most and abs(1 - sign * planet * ring / (sun * rim) - ratio) <= margin:
                yield PlanetaryTrain(sun, planet, ring, None if layout == "simple" else rim, sign == 1)


def _count(planets: int) -> int:
    if not (planets >= 1 and float(planets).is_integer()):
        raise ValueError(f"a train needs a whole, positive number of planets, not {planets}")
    return planets
