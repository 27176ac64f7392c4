"""Planetary trains with simple or stepped planets: speeds, design conditions, and choosing teeth."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, get_args

import numpy as np

from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH

# The four usual types. "stepped" is also called AJ, "external" AA and "internal" JJ, after the two meshes.
Layout = Literal["simple", "stepped", "external", "internal"]
# A ring with fewer teeth over its planet's strikes the planet's tips as they leave the mesh.
LEAST_RING_SURPLUS = 8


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
    def _sun_sign(self) -> int:
        """1 for external teeth and −1 for internal ones."""
        return 1

    @property
    def _ring_sign(self) -> int:
        return 1 if self.external else -1

    @property
    def orbit(self) -> int:
        """The diameter of the circle that the planets' axles run on, in modules."""
        return self.sun + self._sun_sign * self.planet

    @property
    def basic_ratio(self) -> float:
        """Sun to ring with the carrier held."""
        return self._sun_sign * self._ring_sign * self.planet * self.ring / (self.sun * self.second_rim)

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
        planet = carrier - self._sun_sign * (sun - carrier) * self.sun / self.planet
        return Speeds(sun, planet, ring, carrier)

    @property
    def is_coaxial(self) -> bool:
        return self.orbit == self.ring + self._ring_sign * self.second_rim

    def neighbours_clear(self, planets: int) -> bool:
        """Whether the tips of neighbouring planets miss each other."""
        spacing = self.orbit * math.sin(math.pi / _count(planets))
        return planets == 1 or spacing > max(self.planet, self.second_rim) + 2

    def assembly_number(self, planets: int) -> float:
        """Whole when identical planets can be put in at equal spacing."""
        teeth = self.sun * self.second_rim - self._sun_sign * self._ring_sign * self.planet * self.ring
        return abs(teeth) / (_count(planets) * math.gcd(int(self.planet), int(self.second_rim)))

    def assembles(self, planets: int) -> bool:
        return self.assembly_number(planets).is_integer()

    @property
    def most_planets(self) -> int:
        """The largest number that both clears and assembles."""
        rim = max(self.planet, self.second_rim) + 2
        room = math.ceil(math.pi / math.asin(min(1, rim / self.orbit)))
        return next(k for k in range(room, 0, -1) if self.neighbours_clear(k) and self.assembles(k))

    @property
    def rings_clear(self) -> bool:
        """Whether every internal mesh is free of interference: z_ring ≥ (z² − 34)/(2z − 34), and z + 8."""
        meshes = (self._sun_sign, self.sun, self.planet), (self._ring_sign, self.ring, self.second_rim)
        twice_least = 2 * LEAST_UNSHIFTED_TEETH
        return all(
            ring * (2 * rim - twice_least) >= rim**2 - twice_least and ring >= rim + LEAST_RING_SURPLUS
            for sign, ring, rim in meshes
            if sign < 0
        )


@dataclass(frozen=True)
class TwoRingTrain(PlanetaryTrain):
    """Both meshes are internal: the "sun" is a second ring.

    >>> round(1 / TwoRingTrain(sun=100, planet=40, ring=99, planet_ring=39).ratio)
    -65
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.external or self.sun <= self.planet:
            raise ValueError("both rings need internal teeth, and more than the planet that runs inside them")

    @property
    def _sun_sign(self) -> int:
        return -1


def train_of(
    layout: Layout, sun: int, planet: int, ring: int, planet_ring: int | None = None
) -> PlanetaryTrain:
    if layout == "internal":
        return TwoRingTrain(sun, planet, ring, planet_ring)
    return PlanetaryTrain(
        sun, planet, ring, None if layout == "simple" else planet_ring, layout == "external"
    )


def mesh_signs(layout: Layout) -> tuple[int, int]:
    """For the sun and for the ring: 1 if its teeth are external, and −1 if they are internal."""
    return -1 if layout == "internal" else 1, 1 if layout == "external" else -1


def choose_teeth(
    ratio: float,
    planets: int,
    layout: Layout = "simple",
    *,
    tolerance: float = 0.0,
    teeth: tuple[int, int] = (LEAST_UNSHIFTED_TEETH, 150),
    count: int = 10,
    accept: Callable[[PlanetaryTrain], bool] = lambda train: True,
) -> list[PlanetaryTrain]:
    """Up to `count` coaxial trains that clear and assemble, by rising centre distance and then by error.

    `ratio` is sun to carrier, met within the share `tolerance`. Every gear stays in the range `teeth`.
    The layout "external" has stepped planets and two external meshes, and "internal" two internal ones.
    `accept` is any further demand on a train.

    >>> choose_teeth(4.8, planets=4)[0]
    PlanetaryTrain(sun=20, planet=28, ring=76, planet_ring=None, external=False)
    """
    if layout not in get_args(Layout):
        raise ValueError(f"unknown layout {layout!r}")
    if not (math.isfinite(ratio) and 0 <= tolerance < 1 and count >= 1 and 1 <= teeth[0] <= teeth[1]):
        raise ValueError(
            "the ratio must be finite, the tolerance in [0, 1), and the count and teeth positive"
        )
    margin = abs(ratio) * (tolerance + 1e-12)

    def fitting() -> Iterator[PlanetaryTrain]:
        for size in range(1 if layout == "internal" else 2 * teeth[0], 2 * teeth[1] + 1):
            trains = _coaxial_trains(size, layout, teeth, ratio, margin)
            sound = (x for x in trains if x.neighbours_clear(planets) and x.assembles(planets) and accept(x))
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
    """Those near the ratio whose `orbit` is `size`."""
    least, most = teeth
    sun_sign, ring_sign = mesh_signs(layout)
    counts = np.arange(least, most + 1)
    planets = sun_sign * (size - counts)
    in_range = (least <= planets) & (planets <= most)
    # A row for each sun, and a column for each second rim.
    sun, planet = counts[in_range, None], planets[in_range, None]
    sun, planet, rim = np.broadcast_arrays(sun, planet, planet if layout == "simple" else counts)
    ring = size - ring_sign * rim
    error = np.abs(1 - sun_sign * ring_sign * planet * ring / (sun * rim) - ratio)
    near = (least <= ring) & (ring <= most) & (error <= margin)
    for found in zip(*(gear[near].tolist() for gear in (sun, planet, ring, rim)), strict=True):
        yield train_of(layout, *found)


def _count(planets: int) -> int:
    if not (planets >= 1 and float(planets).is_integer()):
        raise ValueError(f"a train needs a whole, positive number of planets, not {planets}")
    return planets
