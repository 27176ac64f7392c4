"""The synthesis on the task sheet and in the worked solution."""

import math
from collections.abc import Callable, Iterator

from assignments.catalogue import Problem
from assignments.catalogue.formula_text import formula_text
from assignments.sheets import Block, Figure, Heading, Paragraph, Table, Working, WorkingLine
from assignments.sheets.data import with_unit
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.types.six_bar.scheme.synthesis import Formula
from assignments.types.six_bar.scheme.synthesis_methods import AUXILIARY, INPUTS, METHODS
from assignments.types.six_bar.sheets.scheme_words import SchemeWords
from assignments.types.six_bar.synthesis.figure import draw_synthesis
from assignments.typesetting.notation import format_number, in_both_languages
from assignments.typesetting.units import UNITS

_FIND = Text(
    "Знайдіть {symbols} за наведеними нижче умовами. Далі працюйте зі своїми розмірами.",
    "Find {symbols} from the demands below. Then go on with your own sizes.",
)
_CAPTION = Text(
    "Два положення, на яких побудовано синтез", "The two positions that the synthesis is built on"
)


def task_blocks(problem: Problem, language: str) -> Iterator[Block]:
    """Every linkage section needs it, as the lengths are given in no other way."""
    spec = scheme_of(problem).synthesis
    if spec is None:
        yield from () if scheme_of(problem).linkage else _asked_values(problem, language)
        return
    words, method = SchemeWords(problem, language), METHODS[spec.method]
    sought = [x for x in words.size.asked if x.key not in words.scheme.derived]
    symbols = ", ".join(each.term.symbol for each in sought)
    yield Heading(Text("Синтез механізму", "Synthesis")[language])
    yield Paragraph(Text.join(" ", [_FIND.format(symbols=symbols), method.condition])[language])
    rows = []
    for role, expression in spec.given.items():
        unit = with_unit("", UNITS[INPUTS[role].unit], language) if INPUTS[role].unit else ""
        rows.append((INPUTS[role].name[language], words.written(expression, unit)))
    header = Text("Умова", "Demand"), Text("Задано", "Given as")
    yield Table([text[language] for text in header], rows, text_columns=2)


def opening(problem: Problem, language: str) -> Iterator[Block]:
    if spec := scheme_of(problem).synthesis:
        yield Paragraph(METHODS[spec.method].idea[language])
        yield Figure(problem, "synthesis", _CAPTION[language], lambda x: draw_synthesis(x, problem))


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    """The values that are not asked, each before the first asked one that follows it."""
    sizes, lines = Sizes(problem), []
    for each in sizes.formulas.values():
        if each.key in AUXILIARY and scheme_of(problem).synthesis:
            lines.append(_line(sizes, each, language))
        elif each.is_asked and lines:
            yield each.key, Working(lines)
            lines = []


def _asked_values(problem: Problem, language: str) -> Iterator[Block]:
    """With a linkage, its part of the sheet gives these formulas."""
    words = SchemeWords(problem, language)
    formulas = [f"{x.term.symbol} = {words.written(x.expression)}" for x in words.size.formulas.values()]
    opening = Text("За даними таблиці обчисліть ", "From the table, work out ")[language]
    yield Paragraph(opening + "; ".join(formulas) + ".")


def _line(sizes: Sizes, formula: Formula, language: str) -> WorkingLine:
    def number(name: str) -> str:
        value, is_angle = sizes.names[name], sizes.is_angle(name)
        text = format_number(math.degrees(value), "en") + "°" if is_angle else format_number(value, "en")
        return f"({text})" if value < 0 else text

    def written(name: Callable[[str], str]) -> str:
        return in_both_languages(formula_text(formula.expression, name))[language]

    unit = UNITS[formula.term.unit]
    result = with_unit(format_number(unit.from_si(sizes.names[formula.key]), language), unit, language)
    stated = f"{formula.term.symbol} = {written(sizes.symbol)}"
    return WorkingLine(formula.term.name[language], stated, written(number), result)
