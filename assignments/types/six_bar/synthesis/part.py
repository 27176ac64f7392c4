"""The worksheet's rows for the synthesis and for the derived values that are asked."""

import math
from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Names, names_in
from assignments.catalogue.formula_text import formula_text
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import CONSTANTS, Sizes
from assignments.types.six_bar.scheme.synthesis import Formula
from assignments.types.six_bar.synthesis.mistakes import synthesis_mistakes
from assignments.typesetting.notation import in_both_languages
from assignments.typesetting.units import UNITS, Unit
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Part, Rule, Section, ToleranceRow, Values

SECTION = Section("synthesis", Text("Синтез і розміри", "Synthesis and sizes"), 10)
# The least angle that is scaled, so that an angle near zero is not asked to a hundredth of a degree.
_ANGLE_SCALE = math.radians(30)
_TOLERANCE = ToleranceRow(
    "synthesis",
    Text("Розміри, знайдені синтезом", "Sizes found by synthesis"),
    0.02,
    0.01,
    Text("30° (лише для кутів)", "30° (for angles only)"),
)


def synthesis_part(problem: Problem) -> Part:
    sizes = Sizes(problem)
    if not sizes.asked:
        return Part()
    rows = _Rows(problem, sizes)
    part = rows.builder.part()
    return part + Part(mistakes=tuple(synthesis_mistakes(problem, part)))


class _Rows:
    def __init__(self, problem: Problem, sizes: Sizes) -> None:
        self.builder, self._problem, self._sizes = WorksheetBuilder(), problem, sizes
        self.builder.begin(SECTION, _TOLERANCE)
        for formula in sizes.asked:
            self._add(formula.key)

    def _key_of(self, name: str) -> str:
        """Only an asked name is a key as it stands. The others must not clash with later sections' keys."""
        formula = self._sizes.formulas.get(name)
        return name if formula and formula.is_asked else f"size.{name}"

    def _add(self, name: str) -> None:
        """After all that it needs."""
        key, formula = self._key_of(name), self._sizes.formulas.get(name)
        if self.builder.defines(key):
            return
        for needed in names_in(formula.expression) if formula else ():
            self._add(needed)
        if formula and formula.is_asked:
            self._ask(formula)
            return
        self.builder.known(key, self._sizes.symbol(name), self._shown_in(name).key, self._sizes.names[name])
        if formula:
            self.builder.step(key, self._rule(formula))

    def _shown_in(self, name: str) -> Unit:
        """The working is in SI, with angles in degrees."""
        formula, datum = self._sizes.formulas.get(name), self._problem.data.get(name)
        unit = UNITS[formula.term.unit] if formula else datum.unit if datum else UNITS[""]
        if unit.dimension == "angle":
            return UNITS["deg"]
        return next(x for x in UNITS.values() if x.dimension == unit.dimension and x.factor == 1)

    def _ask(self, formula: Formula) -> None:
        unit = UNITS[formula.term.unit]
        if unit != self._shown_in(formula.key):
            self.builder.step(f"si.{formula.key}", lambda v: v[formula.key])
        numbers = formula_text(formula.expression, self._number)
        if unit.factor != 1 and not formula.is_angle:
            numbers = f"({numbers}) / {unit.factor:.6g}"
        rule = self._rule(formula)
        self.builder.find(
            key=formula.key,
            symbol=formula.term.symbol,
            unit=unit.key,
            name=formula.term.name,
            formula=in_both_languages(formula_text(formula.expression, self._placeholder)),
            substitution=numbers if "[si." in numbers or unit != self._shown_in(formula.key) else None,
            rule=rule,
            tier="minor" if formula.is_optional else "usual",
            # A direction may be counted the long way round.
            also=(lambda v: [rule(v) % math.tau]) if formula.is_angle else None,
            scale=_ANGLE_SCALE if formula.is_angle else 0.0,
            weight=2 if unit.dimension == "length" else 1,
            spellings=tuple(_spellings(self._problem, formula.key)),
        )

    def _placeholder(self, name: str) -> str:
        return "π" if name == "pi" else f"[{self._key_of(name)}]"

    def _number(self, name: str) -> str:
        return f"[si.{name}]" if f"si.{name}" in self.builder.steps else self._placeholder(name)

    def _rule(self, formula: Formula) -> Rule:
        def rule(v: Values) -> float:
            names = Names(CONSTANTS)
            try:
                self._work_out(formula, names, v)
            except UserError:
                return math.nan
            return names.si[formula.key]

        return rule

    def _work_out(self, formula: Formula, names: Names, v: Values) -> None:
        for name in names_in(formula.expression):
            earlier = self._sizes.formulas.get(name)
            if earlier and not earlier.is_asked and not earlier.term.unit:
                # With no unit of its own it may be an angle, which only its formula can tell.
                self._work_out(earlier, names, v)
            elif name != "pi":
                names.put(name, v[self._key_of(name)], self._sizes.is_angle(name))
        names.define(formula.key, formula.expression, formula.is_angle)


def _spellings(problem: Problem, key: str) -> Iterator[str]:
    """A length also goes by the ends of the bar that has it: l_OA, OA."""
    linkage = scheme_of(problem).linkage
    if linkage is None:
        return
    bars = [(linkage.crank.pivot, linkage.crank.pin, linkage.crank.length)]
    for group in linkage.groups:
        if group.kind == "RRR":
            bars += [(pin, group.joint, x) for pin, x in zip(group.pins, group.lengths, strict=True)]
        elif group.kind == "RRP":
            bars.append((group.pin, group.joint, group.length))
        elif group.kind == "RPR":
            bars += [(group.pins[1], x.name, x.distance) for x in linkage.points if x.link == group.links[1]]
    for start, end, length in bars:
        if length == key:
            yield from (f"l_{{{start}{end}}}", f"l_{{{end}{start}}}", start + end)
