"""The synthesis on the task sheet and in the worked solution."""

from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph, Table
from assignments.sheets.data import with_unit
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.synthesis_methods import INPUTS, METHODS
from assignments.types.six_bar.sheets.scheme_words import SchemeWords
from assignments.types.six_bar.synthesis.figure import draw_synthesis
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
    sought = [x for x in words.size.asked if not x.is_optional and x.key not in words.scheme.derived]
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


def _asked_values(problem: Problem, language: str) -> Iterator[Block]:
    """With a linkage, its part of the sheet gives these formulas."""
    words = SchemeWords(problem, language)
    formulas = [f"{x.term.symbol} = {words.written(x.expression)}" for x in words.size.formulas.values()]
    opening = Text("За даними таблиці обчисліть ", "From the table, work out ")[language]
    yield Paragraph(opening + "; ".join(formulas) + ".")
