"""The stages of a drive in one variant: planetary trains, and pairs on fixed axles."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from assignments.catalogue.expressions import Expression
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.gear_fields import MeshSpec, TrainFields, TrainType
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.gears import PlanetaryTrain, choose_teeth
from mechanisms.gears.planetary import Layout, mesh_signs, train_of
from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH

LAYOUTS: dict[TrainType, Layout] = {"simple": "simple", "AJ": "stepped", "AA": "external", "JJ": "internal"}

_TEETH = range(5, 501)
_SEARCHED_TEETH = (LEAST_UNSHIFTED_TEETH, 200)
_USUAL_PLANETS = 3

_BAD_TEETH = Text(
    "{place}: число зубців має бути цілим, від {least} до {most}, а не {value:g}.",
    "{place}: the number of teeth must be whole, from {least} to {most}, not {value:g}.",
)
_NOT_COAXIAL = Text(
    "{place}: не виконано умову співвісності: {inner} ≠ {outer}.",
    "{place}: the train is not coaxial: {inner} ≠ {outer}.",
)
_SMALL_RING = Text(
    "{place}: колесо з внутрішніми зубцями повинно мати більше зубців, ніж те, що котиться в ньому.",
    "{place}: a wheel with internal teeth needs more of them than the one that runs inside it.",
)
_LOCKED = Text(
    "{place}: за таких чисел зубців обидва центральні колеса обертаються як одне, і передача не передає руху.",
    "{place}: with these teeth the two central wheels turn as one, and the train passes on no motion.",
)
_BAD_PLANETS = Text(
    "{place}.planets: число сателітів має бути цілим, від 1 до 12.",
    "{place}.planets: the number of planets must be whole, from 1 to 12.",
)
_PLANETS_DO_NOT_FIT = Text(
    "{place}.planets: для k = {planets} не виконано умову сусідства або складання; найбільше придатне k = {most}.",
    "{place}.planets: {planets} planets touch or cannot be assembled; the most that fit are {most}.",
)
_BAD_TOLERANCE = Text(
    "{place}.ratio_tolerance: допустиме відхилення задають у відсотках, від 0 до 20.",
    "{place}.ratio_tolerance: the allowed error is in per cent, from 0 to 20.",
)
_NO_TEETH = Text(
    "{place}.ratio: жодна передача типу {type} (k = {planets}, від {least} до {most} зубців) не дає відношення "
    "{ratio:.5g} з точністю {percent:g} %. Перевірте знак відношення й ведучу ланку, зменште число сателітів або "
    "оберіть інший тип.",
    "{place}.ratio: no train of type {type} ({planets} planets, {least} to {most} teeth) gives the ratio "
    "{ratio:.5g} within {percent:g} %. Check the ratio's sign and the input link, or take fewer planets or "
    "another type.",
)


@dataclass(frozen=True, kw_only=True)
class Wheels:
    """Wheels that work together, each known by its role, such as "sun" or "pinion"."""

    teeth: dict[str, int]
    # The teeth that the task file gives, as it gives them.
    written: dict[str, Expression]
    # What the figures and formulas call each wheel, such as "2′".
    names: dict[str, str]
    # Among the stages, from 1. The designed pair is no stage, and has 1 too.
    number: int = 1

    def symbol(self, role: str) -> str:
        return f"Z_{{{self.names[role]}}}"

    def key(self, stem: str) -> str:
        """The first stage has `r_sun`, and the second `r_sun_2`."""
        return stem if self.number == 1 else f"{stem}_{self.number}"


@dataclass(frozen=True, kw_only=True)
class Mesh(Wheels):
    internal: bool

    @property
    def ratio_key(self) -> str:
        return self.key("u_stage")

    @property
    def ratio(self) -> float:
        return (1 if self.internal else -1) * self.teeth["wheel"] / self.teeth["pinion"]


@dataclass(frozen=True)
class WantedRatio:
    value: float
    # As a share of the value.
    tolerance: float

    def is_met_by(self, ratio: float) -> bool:
        return abs(ratio - self.value) <= abs(self.value) * (self.tolerance + 1e-9)


@dataclass(frozen=True, kw_only=True)
class Planetary(Wheels):
    """Where students choose the teeth, `teeth` are those of the smallest train that will do."""

    type: TrainType
    carrier_drives: bool
    module: float
    # `None` where students find the largest number.
    planets: int | None
    wanted: WantedRatio | None
    # Whether its rows' symbols carry the wheels' names (r_3) and not their roles (r_ring).
    by_name: bool = False
    # In a differential.
    ring_turns: bool = False

    @property
    def train(self) -> PlanetaryTrain:
        return train_of(LAYOUTS[self.type], **self.teeth)

    @property
    def ratio(self) -> float:
        return train_ratio(self.type, self.carrier_drives, self.teeth)

    @property
    def ratio_key(self) -> str:
        return self.key("u_planetary")

    @property
    def unknown(self) -> list[str]:
        """The roles whose teeth are among the answers."""
        return [role for role in self.teeth if role not in self.written]


Stage = Planetary | Mesh


def second_rim(train_type: TrainType) -> str:
    """The role of the planet's rim that meshes with the ring."""
    return "planet" if train_type == "simple" else "planet_ring"


def train_ratio(train_type: TrainType, carrier_drives: bool, teeth: Mapping[str, float]) -> float:
    """Input over output, by Willis's formula. It takes anyone's numbers, whole or not."""
    sun_sign, ring_sign = mesh_signs(LAYOUTS[train_type])
    held = teeth["planet"] * teeth["ring"] / (teeth["sun"] * teeth[second_rim(train_type)])
    sun_to_carrier = 1 - sun_sign * ring_sign * held
    return 1 / sun_to_carrier if carrier_drives else sun_to_carrier


def coaxial_terms(train_type: TrainType, role: str) -> dict[str, float]:
    """The factors of the other wheels' teeth whose sum gives this wheel's, in a coaxial train.

    >>> coaxial_terms("simple", "ring")
    {'sun': 1.0, 'planet': 2.0}
    """
    sun_sign, ring_sign = mesh_signs(LAYOUTS[train_type])
    # These factors make a sum that is zero.
    factors = {"sun": 1, "planet": sun_sign, "ring": -1}
    factors[second_rim(train_type)] = factors.get(second_rim(train_type), 0) - ring_sign
    return {other: -factor / factors[role] for other, factor in factors.items() if other != role}


def coaxial_sides(train_type: TrainType, terms: Mapping[str, object]) -> tuple[str, str]:
    """Twice the planet's distance from the axis, in modules, as each of its meshes gives it."""
    sun_sign, ring_sign = ("+" if sign > 0 else "−" for sign in mesh_signs(LAYOUTS[train_type]))
    return (
        f"{terms['sun']} {sun_sign} {terms['planet']}",
        f"{terms['ring']} {ring_sign} {terms[second_rim(train_type)]}",
    )


def whole_teeth(place: str, value: float) -> int:
    if abs(value - round(value)) > 1e-9 or round(value) not in _TEETH:
        raise UserError(_BAD_TEETH.format(place=place, value=value, least=_TEETH[0], most=_TEETH[-1]))
    return round(value)


def mesh_of(spec: MeshSpec, sizes: Sizes, *, place: str, number: int, names: dict[str, str]) -> Mesh:
    teeth = {role: whole_teeth(f"{place}.{role}", sizes(written)) for role, written in spec.teeth.items()}
    if spec.type == "internal" and teeth["pinion"] == teeth["wheel"]:
        raise UserError(_SMALL_RING.format(place=place))
    return Mesh(teeth=teeth, written=spec.teeth, names=names, number=number, internal=spec.type == "internal")


def planetary_of(
    spec: TrainFields, sizes: Sizes, *, place: str, number: int, names: dict[str, str], module: float
) -> Planetary:
    """`place` is the stage's path in the task file, for refusals."""
    planets = None if spec.planets is None else _planets(place, sizes(spec.planets))
    wanted = None
    if spec.ratio is None:
        teeth = _given_teeth(spec, sizes, place)
    else:
        wanted = WantedRatio(sizes(spec.ratio), sizes(spec.ratio_tolerance) / 100)
        planets = planets or _USUAL_PLANETS
        teeth = _chosen_teeth(spec, wanted, planets, place)
    stage = Planetary(
        teeth=teeth,
        written=spec.teeth,
        names=names,
        number=number,
        type=spec.train_type,
        carrier_drives=spec.input == "carrier",
        module=module,
        planets=planets,
        wanted=wanted,
    )
    _require_sound(stage, place)
    return stage


def _planets(place: str, value: float) -> int:
    if value not in range(1, 13):
        raise UserError(_BAD_PLANETS.format(place=place))
    return int(value)


def _given_teeth(spec: TrainFields, sizes: Sizes, place: str) -> dict[str, int]:
    """One that the file leaves out follows from coaxiality."""
    given = {role: whole_teeth(f"{place}.{role}", sizes(written)) for role, written in spec.teeth.items()}

    def found(role: str) -> int:
        terms = coaxial_terms(spec.train_type, role)
        return whole_teeth(f"{place}.{role}", sum(factor * given[other] for other, factor in terms.items()))

    return {role: given.get(role) or found(role) for role in spec.roles}


def _chosen_teeth(spec: TrainFields, wanted: WantedRatio, planets: int, place: str) -> dict[str, int]:
    if not 0 <= wanted.tolerance <= 0.2:
        raise UserError(_BAD_TOLERANCE.format(place=place))
    try:
        train = _smallest_train(spec.train_type, spec.input == "carrier", wanted, planets)
    except (ValueError, ZeroDivisionError) as error:
        least, most = _SEARCHED_TEETH
        asked = {"type": spec.train_type, "ratio": wanted.value, "percent": 100 * wanted.tolerance}
        raise UserError(
            _NO_TEETH.format(place=place, planets=planets, least=least, most=most, **asked)
        ) from error
    return {role: getattr(train, role) for role in spec.roles}


@lru_cache(maxsize=256)
def _smallest_train(
    train_type: TrainType, carrier_drives: bool, wanted: WantedRatio, planets: int
) -> PlanetaryTrain:
    def will_do(train: PlanetaryTrain) -> bool:
        if train.ratio == 0 or not train.rings_clear:
            return False
        return wanted.is_met_by(1 / train.ratio if carrier_drives else train.ratio)

    # The search goes by the ratio from sun to carrier, whose error may be a little larger than its inverse's.
    return choose_teeth(
        1 / wanted.value if carrier_drives else wanted.value,
        planets,
        LAYOUTS[train_type],
        tolerance=wanted.tolerance / (1 - wanted.tolerance) + 1e-9,
        teeth=_SEARCHED_TEETH,
        count=1,
        accept=will_do,
    )[0]


def _require_sound(stage: Planetary, place: str) -> None:
    terms = coaxial_terms(stage.type, "ring")
    if stage.teeth["ring"] != sum(factor * stage.teeth[role] for role, factor in terms.items()):
        inner, outer = coaxial_sides(stage.type, stage.teeth)
        raise UserError(_NOT_COAXIAL.format(place=place, inner=inner, outer=outer))
    try:
        train = stage.train
    except ValueError as error:
        raise UserError(_SMALL_RING.format(place=place)) from error
    if train.ratio == 0:
        raise UserError(_LOCKED.format(place=place))
    if stage.planets and not (train.neighbours_clear(stage.planets) and train.assembles(stage.planets)):
        raise UserError(
            _PLANETS_DO_NOT_FIT.format(place=place, planets=stage.planets, most=train.most_planets)
        )
