"""The working of what a scheme gives by an expression: masses, distances to centres, derived values."""

from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.sheets import WorkingLine
from assignments.sheets.data import with_unit
from assignments.text import Text
from assignments.types.six_bar.figures.common import point_symbol
from assignments.types.six_bar.sheets.scheme_words import NAME, SchemeWords
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import UNITS, Unit
from mechanisms.linkage.model import GRAVITY


def _names(expression: Expression) -> list[str]:
    return NAME.findall(expression) if isinstance(expression, str) else []


def _line(words: SchemeWords, name: Text, symbol: str, expression: Expression, unit: Unit) -> WorkingLine:
    """Values are put in as SI, but for speeds where the result is in revolutions per minute too."""
    language, data = words.language, words.problem.data

    def number(key: str) -> str:
        if key not in words.size.names:
            return words.symbol(key)
        value = words.size.names[key]
        text = format_number(
            unit.from_si(value) if key in data and data[key].unit == unit else value, language
        )
        return f"({text})" if value < 0 else text

    result = with_unit(format_number(unit.from_si(words.size(expression)), language), unit, language)
    numbers = words.written(expression, name=number)
    return WorkingLine(name[language], f"{symbol} = {words.written(expression)}", numbers, result)


def _needs_working(expression: Expression) -> bool:
    return _names(expression) not in ([], [expression])


def mass_lines(problem: Problem, language: str) -> Iterator[WorkingLine]:
    words = SchemeWords(problem, language)
    for body in words.linkage.bodies:
        if _needs_working(body.mass):
            name = Text("Маса ланки {n}", "Mass of link {n}").format(n=words.linkage.number_of(body.link))
            yield _line(words, name, f"m_{{{body.link}}}", body.mass, UNITS["kg"])
        if (mass := words.size(body.mass)) and f"G{body.link}" not in problem.data:
            yield WorkingLine(
                Text("Сила ваги ланки {n}", "Weight of link {n}").format(
                    n=words.linkage.number_of(body.link)
                )[language],
                f"G_{{{body.link}}} = m_{{{body.link}}}·g",
                "·".join(format_number(x, language) for x in (mass, GRAVITY)),
                with_unit(format_number(mass * GRAVITY, language), UNITS["N"], language),
            )


def distance_lines(problem: Problem, language: str) -> Iterator[WorkingLine]:
    words = SchemeWords(problem, language)
    for body in words.linkage.bodies:
        if _needs_working(body.distance):
            name = Text("Центр мас ланки {n}", "Centre of mass of link {n}").format(
                n=words.linkage.number_of(body.link)
            )
            symbol = point_symbol(words.axis(body.link)[0]) + point_symbol(
                f"S{words.linkage.number_of(body.link)}"
            )
            yield _line(words, name, symbol, body.distance, UNITS["m"])


def derived_lines(problem: Problem, language: str) -> Iterator[WorkingLine]:
    words = SchemeWords(problem, language)
    for key, rule in words.derived().items():
        if words.size.formulas[key].is_asked:
            continue
        name, unit = Text("Допоміжна величина, в одиницях SI", "Derived value, in SI units"), UNITS[""]
        if key == words.linkage.crank.speed:
            in_turns = any(x in problem.data and problem.data[x].unit.key == "rpm" for x in _names(rule))
            name, unit = (
                Text("Частота обертання кривошипа", "Crank speed"),
                UNITS["rpm" if in_turns else "rad/s"],
            )
        yield _line(words, name, words.symbol(key), rule, unit)
