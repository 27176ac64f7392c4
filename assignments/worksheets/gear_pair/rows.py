"""Adds a spur pair's rows to a worksheet."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from assignments.worksheets.builder import Words, WorksheetBuilder, of
from assignments.worksheets.gear_pair.formulas import FORMULAS, Formula
from assignments.worksheets.gear_pair.names import NAMES, PINION, WHEEL, with_gear
from assignments.worksheets.model import Quantity, Rule

_TERM = re.compile(r"\[([\w#~]+)\]", re.ASCII)


@dataclass(frozen=True)
class PairKeys:
    """What a course calls the pair's values, where it departs from `gear_module`, `z_1`, `rb_2` and the like.

    >>> PairKeys(numbers=(6, 7), separator="", renamed={"st": "s"}).key("st_2")
    's7'
    """

    # The numbers of the pinion and of the wheel.
    numbers: tuple[int, int] = (1, 2)
    separator: str = "_"
    renamed: Mapping[str, str] = field(default_factory=dict)
    # What stands for the two gears in symbols, where that is not their numbers. Keys do not change.
    indices: tuple[str, str] | None = None

    def index(self, gear: int) -> str:
        return str((self.indices or self.numbers)[gear - 1])

    def key(self, usual: str) -> str:
        stem, _, gear = usual.rpartition("_")
        if not gear.isdigit():
            return self.renamed.get(usual, usual)
        return f"{self.renamed.get(stem, stem)}{self.separator}{self.numbers[int(gear) - 1]}"


class GearPairRows:
    """A type names the rows that it asks, in its own order. Their symbols, formulas and rules come from here.

    The builder must already have `gear_module`, `rack_angle`, and each gear's teeth `z_#` and shift `x_#`.
    The rack is the standard one, unless the builder has a step `rack` with the givens `ha` and `c`.
    A key that ends in `_#` stands for two rows, the pinion's and the wheel's:

        pair = GearPairRows(builder)
        pair.ask("r_#")                 # r_1 and r_2
        pair.ask("alpha_w", weight=2)
    """

    def __init__(self, builder: WorksheetBuilder, keys: PairKeys | None = None, **fields: Any) -> None:
        """`fields` are fields of `Quantity` that every row gets."""
        self._builder, self._keys, self._fields = builder, keys or PairKeys(), fields

    def ask(self, key: str, **fields: Any) -> None:
        """`fields` replace the row's usual ones. In a `name`, `{gear}` is "the pinion" or "the wheel"."""
        for row in self._rows(key, fields):
            self._builder.ask(row)

    def offer(self, key: str, in_full_working: bool = False, **fields: Any) -> None:
        """The same for rows that are asked only if they are ticked."""
        for row in self._rows(key, fields):
            self._builder.offer(row, in_full_working=in_full_working)

    def ask_with(self, key: str, gear: int, formula: Words, rule: Rule, **fields: Any) -> None:
        """One gear's row with the type's own formula, as the teeth and the shifts need."""
        self._builder.ask(self._row(key, gear, {"formula": formula, "rule": rule, **fields}))

    def _rows(self, key: str, fields: dict[str, Any]) -> Iterator[Quantity]:
        for gear in (PINION, WHEEL) if key.endswith("#") else (PINION,):
            formula = self._formula(key, gear)
            inputs = [self._key(name, gear) for name in formula.inputs]
            if formula.needs_rack and self._builder.defines("rack"):
                inputs.append("rack")
            rule = of(formula.compute, *inputs)
            yield self._row(key, gear, {"formula": self._written(formula, gear), "rule": rule, **fields})

    def _row(self, key: str, gear: int, fields: dict[str, Any]) -> Quantity:
        names, index = NAMES[key], self._keys.index(gear)
        spellings = names.spellings(gear, index if self._keys.indices else str(gear))
        fields = {"spellings": spellings, **self._fields, **fields}
        name = fields.pop("name", names.name)
        return self._builder.row(
            key=self._key(key, gear),
            symbol=names.symbol.replace("#", index),
            unit=names.unit,
            name=with_gear(name, gear),
            **fields,
        )

    def _key(self, usual: str, gear: int) -> str:
        return self._keys.key(usual.replace("#", str(gear)).replace("~", str(PINION + WHEEL - gear)))

    def _written(self, formula: Formula, gear: int) -> str:
        return _TERM.sub(lambda term: f"[{self._key(term[1], gear)}]", formula.written)

    def _formula(self, key: str, gear: int) -> Formula:
        for formula in FORMULAS[key]:
            terms = _TERM.findall(self._written(formula, gear))
            missing = [term for term in terms if not self._builder.defines(term)]
            if not missing:
                return formula
        raise LookupError(f"{key} needs {', '.join(missing)} before it")
