"""The `synthesis` and `asked_values` of a scheme, as formulas that define further names."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

from pydantic import field_validator, model_validator

from assignments.catalogue.expressions import Expression
from assignments.catalogue.problem import FileModel, known_unit
from assignments.text import Text
from assignments.types.six_bar.scheme.synthesis_methods import AUXILIARY, INPUTS, METHODS, RESULTS, Term
from assignments.typesetting.units import UNITS

_NO_METHOD = Text("такого способу немає; є {known}", "there is no such method; there are {known}")
_NEEDED = Text("задайте {names}", "give {names}")
_ONLY_ONE = Text("задайте лише одне: {names}", "give only one: {names}")
_UNUSED = Text("цьому способу не потрібне {names}", "this method has no use for {names}")
_CRANK_SPEED = Term(Text("Кутова швидкість кривошипа", "Angular velocity of the crank"), "ω_{1}", "rad/s")


class SynthesisSpec(FileModel):
    """`METHODS` says which of the inputs each method takes."""

    method: str
    stroke: Expression | None = None
    mean_speed: Expression | None = None
    K: Expression | None = None
    rod_ratio: Expression | None = None
    offset_ratio: Expression | None = None
    offset: Expression | None = None
    pressure_angle: Expression | None = None
    travel: Expression | None = None
    first_angle: Expression | None = None
    second_angle: Expression | None = None
    rocker: Expression | None = None
    swing: Expression | None = None
    frame: Expression | None = None
    pivot_x: Expression | None = None
    pivot_y: Expression | None = None
    far_angle: Expression | None = None
    near_angle: Expression | None = None

    @property
    def given(self) -> dict[str, Expression]:
        return {role: x for role in INPUTS if (x := getattr(self, role)) is not None}

    @field_validator("method")
    @classmethod
    def _known_method(cls, method: str) -> str:
        if method not in METHODS:
            raise ValueError(_NO_METHOD.format(known=", ".join(METHODS)))
        return method

    @model_validator(mode="after")
    def _fits_its_method(self) -> Self:
        method = METHODS[self.method]
        for role in self.given:
            if role not in method.inputs:
                raise ValueError(_UNUSED.format(names=_listed(role)))
        for choice in method.needs:
            if (count := sum(role in self.given for role in choice)) != 1:
                raise ValueError((_ONLY_ONE if count else _NEEDED).format(names=_listed(*choice)))
        return self


def _listed(*roles: str) -> Text:
    names = [INPUTS[role].name for role in roles]
    return Text(" або ".join(f"«{x.uk}»" for x in names), " or ".join(f"“{x.en}”" for x in names))


class Wording(FileModel):
    """One language stands in for the other."""

    uk: str = ""
    en: str = ""


class AskedValueSpec(FileModel):
    """How a derived value is put to students."""

    name: Wording = Wording()
    symbol: str = ""
    unit: str = ""

    _known_unit = field_validator("unit")(known_unit)


@dataclass(frozen=True)
class Formula:
    """A name that follows from the table: a derived value, or an input or result of the synthesis."""

    key: str
    expression: Expression
    term: Term
    # It has a row in the worksheet. An optional one is handed in only if it is ticked.
    is_asked: bool = False
    is_optional: bool = False

    @property
    def is_angle(self) -> bool:
        return UNITS[self.term.unit].dimension == "angle"


def input_key(role: str, expression: Expression) -> str:
    """An input that is more than a name gets one, so that the formulas stay short."""
    is_name = isinstance(expression, str) and expression.strip().isidentifier()
    return str(expression).strip() if is_name else f"given_{role}"


def input_keys(spec: SynthesisSpec) -> Mapping[str, str]:
    """By role: the name that the method's formulas use."""
    return {"stroke": "l_stroke"} | {role: input_key(role, x) for role, x in spec.given.items()}


def synthesis_formulas(spec: SynthesisSpec, crank_speed: Expression) -> Iterator[Formula]:
    keys = input_keys(spec)
    for role, expression in spec.given.items():
        if keys[role] == f"given_{role}":
            yield Formula(keys[role], expression, INPUTS[role])
    if spec.mean_speed is not None:
        yield Formula("given_omega", f"abs({crank_speed})", _CRANK_SPEED)
        # Two strokes are made in a turn, which takes 2π/ω.
        yield Formula("l_stroke", f"pi*{keys['mean_speed']}/given_omega", RESULTS["l_stroke"], is_asked=True)
    for key, formula in METHODS[spec.method].formulas(spec.given).items():
        yield Formula(key, formula.format(**keys), RESULTS[key], is_asked=True, is_optional=key in AUXILIARY)
