"""Seeded random six-bars with any two kinds of group, guides on moving links included."""

import cmath
import math
import random
from functools import cache

from mechanisms.linkage import PRP, RPP, RPR, RRP, RRR, AssemblyError, Body, Crank, Guide, Linkage, Point
from mechanisms.linkage.kinematics import solve_motion

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")
# Nearer to locking than this, finite differences lose their digits.
_LEAST_TRANSMISSION = 0.2


@cache
def random_linkage(first, second, seed):
    """Its groups close at every one of the returned crank angles."""
    chance = random.Random(f"{first} {second} {seed}")
    while True:
        linkage = _draw(chance, (first, second))
        angles = [chance.uniform(0, math.tau) for _ in range(8)]
        try:
            motion = solve_motion(linkage, angles)
        except AssemblyError:
            continue
        if all(abs(group.transmission).min() > _LEAST_TRANSMISSION for group in motion.groups):
            return linkage, angles


def _draw(chance, kinds):
    def spot(reach=0.5):
        return cmath.rect(chance.uniform(0.1, reach), chance.uniform(0, math.tau))

    def guide(link):
        return Guide(spot(0.3), chance.uniform(0, math.tau), link)

    def group(kind, links, driver, pin, pivot, joint):
        earlier = chance.choice([0, 0, *range(1, links[0])])
        lengths = chance.uniform(0.4, 0.9), chance.uniform(0.4, 0.9)
        return {
            "RRR": RRR(links, (pin, pivot), joint, lengths, chance.choice(["left", "right"])),
            "RRP": RRP(links, pin, joint, lengths[0], guide(earlier), chance.choice(["ahead", "behind"])),
            "RPR": RPR(links, tuple(chance.sample([pin, pivot], 2)), chance.uniform(-0.1, 0.1)),
            "PRP": PRP(links, joint, (guide(driver), guide(earlier))),
            "RPP": RPP(links, pin, joint, guide(earlier), chance.uniform(0.5, math.pi - 0.5)),
        }[kind]

    driver = chance.choice([2, 3])
    return Linkage(
        pivots={"O": spot(), "P": spot(1), "Q": spot(1)},
        crank=Crank(chance.uniform(0.05, 0.2), chance.choice([-1, 1]) * chance.uniform(2, 30)),
        groups=(group(kinds[0], (2, 3), 1, "A", "P", "B"), group(kinds[1], (4, 5), driver, "C", "Q", "D")),
        points=(Point("C", driver, spot()), *(Point(f"S{link}", link, spot(0.3)) for link in range(1, 6))),
        bodies=tuple(Body(n, f"S{n}", chance.uniform(1, 50), chance.uniform(0.01, 2)) for n in range(1, 6)),
    )
