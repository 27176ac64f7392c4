"""What a planetary stage's wheels are called in words, and its conditions as formulas."""

from typing import NamedTuple

from assignments.text import Text
from assignments.types.six_bar.scheme.gear_stages import Planetary, coaxial_sides


class RoleWords(NamedTuple):
    # Of its radius.
    subscript: Text
    # Whose a value is, in Ukrainian, English and Russian.
    uk: str
    en: str
    ru: str


_ROLES = {
    "sun": RoleWords(Text("сон", "sun"), "сонячного колеса", "sun", "солнечного колеса"),
    "planet": RoleWords(Text("сат", "planet"), "сателіта", "planet", "сателлита"),
    "planet_ring": RoleWords(
        Text("сат2", "planet2"), "другого вінця сателіта", "planet's second rim", "второго венца сателлита"
    ),
    "ring": RoleWords(Text("кор", "ring"), "корончастого колеса", "ring", "корончатого колеса"),
}
# Two suns or two rings are told apart by which of them turns.
_CENTRAL_WHEELS = {
    "sun": RoleWords(Text("рух", "turning"), "рухомого колеса", "turning central wheel", "подвижного колеса"),
    "ring": RoleWords(Text("оп", "fixed"), "опорного колеса", "fixed central wheel", "опорного колеса"),
}


def role_words(stage: Planetary, role: str) -> RoleWords:
    return (_ROLES | _CENTRAL_WHEELS if stage.type in ("AA", "JJ") else _ROLES)[role]


def of_stage(stage: Planetary, name: Text) -> Text:
    """A row's name, with the stage's number from the second stage on."""
    return (
        name
        if stage.number == 1
        else Text("{name}, ступінь {n}", "{name}, stage {n}").format(name=name, n=stage.number)
    )


def orbit(stage: Planetary) -> str:
    return coaxial_sides(stage.type, {role: stage.symbol(role) for role in stage.teeth})[0]


def neighbour_condition(stage: Planetary) -> str:
    rim = stage.symbol("planet")
    if stage.type != "simple":
        rim = f"max({rim}; {stage.symbol('planet_ring')})"
    return f"({orbit(stage)})·sin(π/k) > {rim} + 2"


def assembly_number(stage: Planetary) -> Text:
    sun, planet, ring = (stage.symbol(role) for role in ("sun", "planet", "ring"))
    if stage.type == "simple":
        return Text.same(f"({sun} + {ring})/k")
    second, sign = stage.symbol("planet_ring"), "+" if stage.type == "AJ" else "−"
    teeth = f"({sun}·{second} {sign} {planet}·{ring})"
    return Text(f"{teeth}/(k·НСД({planet}; {second}))", f"{teeth}/(k·gcd({planet}; {second}))")
