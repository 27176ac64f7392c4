"""The opening that task sheets and solutions share: which variant, and its data."""

from collections.abc import Iterator, Mapping

from assignments.catalogue import Datum, Problem
from assignments.sheets.document import Block, Heading, Paragraph, Table
from assignments.text import Text
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import Unit
from assignments.worksheets.registry import type_named

ASSUMED = Text(
    "* Значення прийняте: у таблиці посібника його немає або воно нечитабельне. Розраховуйте саме з ним.",
    "* An assumed value: the manual's table lacks it, or it is illegible there. Work with it as given.",
)
_MADE_UP = Text(
    "Дані вигадано для навчання: вони не описують жодної справжньої машини.",
    "The data are made up for teaching: they describe no real machine.",
)
_PERSONAL = Text(
    "Дані персональні: вони відрізняються від табличних для цього варіанта.",
    "The data are personal: they differ from this variant's table.",
)


def variant_line(problem: Problem, language: str) -> str:
    numbered = problem.task.code.isdigit()
    line = (
        Text("завдання {code}, варіант {n}", "task {code}, variant {n}")
        if numbered
        else Text("варіант {n}", "variant {n}")
    )
    return line.format(code=problem.task.code, n=problem.variant)[language]


def with_unit(number: str, unit: Unit, language: str) -> str:
    return number + ("" if unit.key in ("", "deg") else "\u00a0") + unit.symbol[language]


def _value(datum: Datum, language: str, words: Mapping[str, str]) -> str:
    given = datum.shown
    shown = words.get(given, given) if isinstance(given, str) else format_number(given, language, 7)
    stated = with_unit(shown, datum.unit, language) + ("\u00a0*" if datum.origin == "assumed" else "")
    # A position's number needs no symbol.
    bare = isinstance(datum.value, str) or datum.symbol.startswith("№")
    return stated if bare else f"{datum.symbol}\u00a0=\u00a0{stated}"


def data_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    used = set(type_named(problem.task.type).used_data(problem, sections))
    data = [datum for key, datum in problem.data.items() if key in used]
    if not data:
        return
    yield Heading(Text("Вихідні дані", "Data")[language])
    words = dict(type_named(problem.task.type).data_words(problem, language))
    rows = [(x.name[language] if x.name else x.key, _value(x, language, words)) for x in data]
    header = Text("Величина", "Quantity"), Text("Значення", "Value")
    yield Table([text[language] for text in header], rows, text_columns=2, fold=True)
    if any(datum.origin == "assumed" for datum in data):
        yield Paragraph(ASSUMED[language], small=True)
    if any(datum.origin == "made-up" for datum in data):
        yield Paragraph(_MADE_UP[language], small=True)
    if problem.personal:
        yield Paragraph(_PERSONAL[language], small=True)
