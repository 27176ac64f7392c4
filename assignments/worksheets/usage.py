"""How reports write about a kind of work: its topics, and other textbooks' symbols for its quantities.

The reader knows no assignment type, so whatever it needs to know about mechanisms comes from here. A report
calls both a pinion's and a sun's radius r₁, and only the heading tells them apart:

    Topic(key="planetary", words="планетар|planetary", is_thing=True, aliases={"r_sun": ("r_{1}",)})

Nothing here may depend on a reference value.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

# Further symbols and names, by the key of the quantity. Keys that the worksheet lacks are passed over.
Aliases = Mapping[str, tuple[str, ...]]


@dataclass(frozen=True, kw_only=True, eq=False)
class Topic:
    """Something that a heading may announce: a thing such as the cam, or a step such as the force analysis."""

    key: str
    # A pattern for its words, in small letters. The name of any of its sections counts too.
    words: str
    # Its quantities: those of these sections, and those with these keys whatever their section.
    sections: tuple[str, ...] = ()
    keys: frozenset[str] = frozenset()
    # The key of the topic that it is part of.
    within: str = ""
    # Under a thing's heading, plain letters are its own: v_B there is not the v_B of another thing.
    is_thing: bool = False
    # What symbols mean under this topic above all.
    aliases: Aliases = field(default_factory=dict)
    # The indices that end its members' symbols, such as 1 and 2 for a pair of gears, and then each other way
    # that the task numbers them. The reader finds for itself a report that numbers them in yet another way.
    numberings: tuple[tuple[str, ...], ...] = ()
    # Whether running text works its rows out at the position that the report studies, as with a velocity plan.
    is_worked_at_one_position: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Usage:
    # A section that no topic lists is a topic of its own, known by its name.
    topics: tuple[Topic, ...] = ()
    # They hold under any topic, and give way to the worksheet's own symbols.
    aliases: Aliases = field(default_factory=dict)
    # By key, a pattern for a value that is stated in words. Its first group is the value: "механізм (II) класу".
    sentences: Mapping[str, str] = field(default_factory=dict)
    # By key, the angle in degrees at each position of a row that does not follow the crank, such as a cam's.
    angles: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
