"""A task file, and one variant of it as a problem to solve. Neither needs a database."""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, field_validator, model_validator

from assignments.text import Text, UserError
from assignments.typesetting.units import UNITS, Unit

# "confirmed" is an assumption that an instructor has checked or replaced. "made-up" is the gallery's.
Origin = Literal["printed", "assumed", "confirmed", "made-up"]


class FileModel(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def known_unit(unit: str) -> str:
    if unit not in UNITS:
        message = Text("невідома одиниця «{unit}»; є {known}", "unknown unit “{unit}”; there are {known}")
        raise ValueError(message.format(unit=unit[:20], known=", ".join(filter(None, UNITS))))
    return unit


class DataRow(FileModel):
    """One row of the variants' table. A value is a number, a fraction such as "1/12", a word, or absent."""

    name: Text | None = None
    symbol: str | None = None
    unit: str = ""
    values: list[FiniteFloat | str | None]
    origin: Origin | list[Origin] = "assumed"
    note: Text | None = None

    _known_unit = field_validator("unit")(known_unit)


class Provenance(FileModel):
    """Where a part of the scheme comes from. `part` is its path, such as "groups.1.guide"."""

    part: str
    origin: Origin
    note: Text


class Task(FileModel):
    """The content of a task file. `type` says which worksheet it gets and what its `scheme` holds."""

    format: Literal[1] = 1
    code: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9-]{0,31}$")
    type: str
    title: Text
    variants: int = Field(ge=1, le=100)
    scheme: dict[str, Any] = {}
    # Variants whose scheme is not the task's.
    variant_schemes: dict[int, dict[str, Any]] = {}
    provenance: list[Provenance] = []
    data: dict[str, DataRow]

    @model_validator(mode="after")
    def _rows_cover_the_variants(self) -> Self:
        for key, row in self.data.items():
            origins = row.origin if isinstance(row.origin, list) else row.values
            if len(row.values) != self.variants or len(origins) != self.variants:
                message = Text(
                    "у рядку {key!r} має бути {count} значень, по одному на варіант",
                    "row {key!r} needs {count} values, one for each variant",
                )
                raise ValueError(message.format(key=key, count=self.variants))
        return self

    @property
    def is_made_up(self) -> bool:
        """Whether any of its values is still the gallery's."""
        origins = (row.origin if isinstance(row.origin, list) else [row.origin] for row in self.data.values())
        return any("made-up" in each for each in origins)

    def problem(self, variant: int, personal: Mapping[str, float] | None = None) -> "Problem":
        """`personal` replaces some of the table's values, in the table's units."""
        if not 1 <= variant <= self.variants:
            message = Text(
                "Завдання {code} має варіанти 1–{count}; варіанта {variant} немає.",
                "Task {code} has variants 1–{count}; there is no variant {variant}.",
            )
            raise UserError(message.format(code=self.code, count=self.variants, variant=variant))
        return Problem(self, variant, dict(personal or {}))


@dataclass(frozen=True)
class Datum:
    """One value of a variant, as its table shows it."""

    key: str
    name: Text | None
    symbol: str
    shown: float | str
    unit: Unit
    origin: Origin
    note: Text | None

    @property
    def value(self) -> float | str:
        """In SI. Words stay words."""
        if not isinstance(self.shown, str):
            return self.unit.to_si(self.shown)
        top, slash, bottom = self.shown.partition("/")
        if slash and top.isdecimal() and bottom.isdecimal() and int(bottom):
            return self.unit.to_si(float(Fraction(int(top), int(bottom))))
        return self.shown


@dataclass(frozen=True, eq=False)
class Problem:
    """One variant of a task. Problems with equal content are equal, so they serve as cache keys."""

    task: Task
    variant: int
    personal: Mapping[str, float] = field(default_factory=dict)
    # The keys of the quantities that are asked; `None` leaves that to the task. It changes no solution, so it
    # has no part in equality or in the fingerprint.
    asks: frozenset[str] | None = None
    # Rows of the full working that an assignment asks besides.
    further_rows: frozenset[str] = frozenset()

    @property
    def label(self) -> str:
        return f"{self.task.code}-{self.variant}"

    @property
    def scheme(self) -> dict[str, Any]:
        return self.task.variant_schemes.get(self.variant, self.task.scheme)

    @cached_property
    def data(self) -> dict[str, Datum]:
        index = self.variant - 1
        return {
            key: Datum(
                key,
                row.name,
                row.symbol or key,
                self.personal.get(key, shown),
                UNITS[row.unit],
                row.origin[index] if isinstance(row.origin, list) else row.origin,
                row.note,
            )
            for key, row in self.task.data.items()
            if (shown := row.values[index]) is not None
        }

    @cached_property
    def numbers(self) -> dict[str, float]:
        """The numeric data in SI."""
        values = ((key, datum.value) for key, datum in self.data.items())
        return {key: value for key, value in values if not isinstance(value, str) and math.isfinite(value)}

    @cached_property
    def fingerprint(self) -> str:
        content = json.dumps([self.task.model_dump(mode="json"), self.variant, sorted(self.personal.items())])
        return hashlib.sha256(content.encode()).hexdigest()[:24]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)
