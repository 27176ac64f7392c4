"""The numbers that a scheme's expressions stand for, in one variant."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression, Names, check_names, names_in
from assignments.catalogue.problem import DataRow
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import Scheme, scheme_of
from assignments.types.six_bar.scheme.synthesis import Formula, input_keys, synthesis_formulas
from assignments.types.six_bar.scheme.synthesis_methods import METHODS, Term
from assignments.typesetting.units import UNITS
from mechanisms.linkage.model import GRAVITY

CONSTANTS = {"g": GRAVITY, "pi": math.pi}

_NO_MECHANISM = Text(
    "Варіант {label}: механізму із заданими властивостями не існує. Змініть дані синтезу.",
    "Variant {label}: no mechanism meets these demands. Change the data of the synthesis.",
)
_NOT_FOUND = Text(" Не вдається знайти величину «{name}».", " “{name}” cannot be found.")
_SLOW_RETURN = Text(
    " Коефіцієнт K — це більший кут кривошипа, поділений на менший, тож для цього способу він має перевищувати 1.",
    " K is the crank's larger angle over its smaller, so for this method it must be more than 1.",
)
_TAKEN = Text(
    "Назву {name} має результат синтезу, тож рядок таблиці чи похідну величину назвіть інакше.",
    "The synthesis has a result named {name}, so give the table's row or the derived value another name.",
)
_NOT_DERIVED = Text(
    "Запитати можна лише похідну величину, а {name} серед них немає.",
    "Only a derived value can be asked in this way, and {name} is not one.",
)
_NO_LINKAGE = Text("Для синтезу потрібен важільний механізм.", "A synthesis needs a linkage.")
# Results that may be negative.
_SIGNED = {"l_offset", "l_centre", "phi_far", "k_first", "k_second", "x_start"}


class Sizes:
    """Evaluates in SI. It knows the variant's table, `g`, `pi`, and what the scheme derives or synthesises."""

    def __init__(self, problem: Problem) -> None:
        self._problem, scheme = problem, scheme_of(problem)
        angles = [key for key in problem.numbers if problem.data[key].unit.dimension == "angle"]
        self._names = Names(CONSTANTS | problem.numbers, angles)
        self.names = self._names.si
        # In working order.
        self.formulas = {formula.key: formula for formula in _formulas(problem, scheme)}
        for formula in self.formulas.values():
            if formula.key in scheme.derived or formula.key.startswith("given_"):
                self._names.define(formula.key, formula.expression, formula.is_angle)
            else:
                self._synthesise(formula)
        if spec := scheme.synthesis:
            demands = (demand.format(**input_keys(spec)) for demand in METHODS[spec.method].positive)
            if any(self(demand) <= 0 for demand in demands):
                raise UserError(_NO_MECHANISM.format(label=problem.label))

    def __call__(self, expression: Expression) -> float:
        return self._names.value(expression)

    def angle(self, expression: Expression) -> float:
        """In radians, from an expression in which plain numbers are degrees, as people write them."""
        return math.radians(self._names.degrees(expression))

    def is_angle(self, name: str) -> bool:
        return name in self._names.angles and not math.isclose(self._names.degrees(name), self.names[name])

    def symbol(self, name: str) -> str:
        if name in self.formulas:
            return self.formulas[name].term.symbol
        return self._problem.data[name].symbol if name in self._problem.data else name

    @property
    def asked(self) -> list[Formula]:
        return [formula for formula in self.formulas.values() if formula.is_asked]

    def asked_behind(self, blocks: Any) -> list[str]:
        """The asked values that these parts of the scheme use, at once or through unasked ones."""
        used = words_in(blocks)
        for formula in reversed(self.formulas.values()):
            if formula.key in used and not formula.is_asked:
                used.update(names_in(formula.expression))
        return [formula.key for formula in self.asked if formula.key in used]

    def _synthesise(self, formula: Formula) -> None:
        for name in names_in(formula.expression):
            check_names(name, self.names)
        try:
            self._names.define(formula.key, formula.expression, formula.is_angle)
            is_found = self.names[formula.key] > 0 or formula.key in _SIGNED
        except UserError:
            is_found = False
        if not is_found:
            spec = scheme_of(self._problem).synthesis
            is_slow = spec is not None and spec.K is not None and self(spec.K) <= 1
            message = Text.join("", [_NO_MECHANISM, _SLOW_RETURN if is_slow else _NOT_FOUND])
            raise UserError(message.format(label=self._problem.label, name=formula.term.name))


def words_in(block: Any) -> set[str]:
    """Every name that the values in a part of a scheme mention."""
    if isinstance(block, str):
        return set(re.findall(r"\w+", block))
    inner = block.values() if isinstance(block, dict) else block if isinstance(block, list | tuple) else ()
    return {word for part in inner for word in words_in(part)}


def _formulas(problem: Problem, scheme: Scheme) -> list[Formula]:
    """The synthesis comes just before the first derived value that needs it."""
    derived = list(_derived(scheme))
    if scheme.synthesis is None:
        return derived
    if scheme.linkage is None:
        raise UserError(_NO_LINKAGE)
    synthesised = list(synthesis_formulas(scheme.synthesis, scheme.linkage.crank.speed))
    keys = {formula.key for formula in synthesised}
    for key in sorted(keys & {*problem.task.data, *scheme.derived}):
        raise UserError(_TAKEN.format(name=key))
    at = next((n for n, x in enumerate(derived) if keys & set(names_in(x.expression))), len(derived))
    return derived[:at] + synthesised + derived[at:]


def _derived(scheme: Scheme) -> Iterator[Formula]:
    for key in sorted(scheme.asked_values.keys() - scheme.derived.keys()):
        raise UserError(_NOT_DERIVED.format(name=key))
    for key, expression in scheme.derived.items():
        term = Term(Text.same(key), re.sub(r"^(\D)_?(\d\w*)$", r"\1_{\2}", key), unit="")
        if asked := scheme.asked_values.get(key):
            uk, en = asked.name.uk, asked.name.en
            term = Term(Text(uk or en or key, en or uk or key), asked.symbol or term.symbol, asked.unit)
        yield Formula(key, expression, term, is_asked=asked is not None)


def with_values(problem: Problem, values: Mapping[str, float]) -> Problem:
    """The problem in which all that was asked or synthesised is given instead: as in `values`, or else rightly."""
    sizes, task, derived = Sizes(problem), problem.task, scheme_of(problem).derived
    rows = {}
    for key, formula in sizes.formulas.items():
        if formula.is_asked or key not in derived:
            unit = UNITS["rad" if sizes.is_angle(key) else ""]
            rows[key] = DataRow(unit=unit.key, values=[values.get(key, sizes.names[key])] * task.variants)
    kept = {key: expression for key, expression in derived.items() if key not in rows}
    scheme = problem.scheme | {"synthesis": None, "asked_values": {}, "derived": kept}
    given = task.model_copy(update={"scheme": scheme, "variant_schemes": {}, "data": task.data | rows})
    return given.problem(problem.variant, problem.personal)
