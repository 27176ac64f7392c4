"""The keys of a linkage's points and of the terms on its plans."""

from dataclasses import dataclass

from assignments.text import Text, UserError
from mechanisms.linkage import RPP, RPR, Linkage, Motion
from mechanisms.linkage.groups import FRAME, Leg

_NAME_IS_TAKEN = Text(
    "Назва {name} потрібна для точки ланки {link} під шарніром {pin}. Назвіть свою точку {name} інакше.",
    "The name {name} is needed for link {link}'s point under the pin {pin}. Give your point {name} another.",
)


@dataclass(frozen=True)
class LegNames:
    """A slide along a fixed guide has no names: it is the target's own motion."""

    speed: str | None = None
    # The normal or Coriolis acceleration.
    known: str | None = None
    tangential: str | None = None


@dataclass(frozen=True)
class GroupNames:
    # A lettered joint, or the point of a slotted link that lies under a block's pin, such as "A3".
    target: str
    legs: tuple[LegNames, LegNames]


def group_names(linkage: Linkage, motion: Motion) -> list[GroupNames]:
    """The first block's keys are plain (`v_slide`); a later one's end in its link's number."""
    used: set[str] = set()

    def unique(key: str, link: int) -> str:
        key = f"{key}_{link}" if key in used else key
        used.add(key)
        return key

    def named(leg: Leg, target: str) -> LegNames:
        if leg.kind == "turn":
            return LegNames(*(f"{term}_{target}{leg.pin}" for term in ("v", "an", "at")))
        if leg.pin is None and leg.carrier == FRAME:
            return LegNames()
        coriolis = unique("a_cor", leg.link) if leg.carrier != FRAME else None
        return LegNames(unique("v_slide", leg.link), coriolis, unique("a_slide", leg.link))

    names = []
    for group, solved in zip(linkage.groups, motion.groups, strict=True):
        first, second = (leg.leg for leg in solved.legs)
        if isinstance(group, RPR) or (isinstance(group, RPP) and group.guide.link != FRAME):
            target = f"{first.pin}{second.link}"
            if target in linkage.holders:
                raise UserError(_NAME_IS_TAKEN.format(name=target, link=second.link, pin=first.pin))
        else:
            target = group.joint
        names.append(GroupNames(target, (named(first, target), named(second, target))))
    return names


def reaction_key(first: int, second: int) -> str:
    return f"R_{min(first, second)}{max(first, second)}"


def pair_numbers(linkage: Linkage, by: int, on: int) -> str:
    """A reaction's index, in the course's numbers: the link that acts, then the one acted on."""
    return f"{linkage.number_of(by)}{linkage.number_of(on)}"
