"""The sheet that a student works from. It states the problem and gives no value that is asked."""

from collections.abc import Collection, Iterator, Sequence

from assignments.catalogue import Problem
from assignments.sheets.data import data_blocks, variant_line, with_unit
from assignments.sheets.document import Block, Bullets, Document, Heading, Paragraph, Table
from assignments.sheets.respelling import respelt
from assignments.text import Text
from assignments.worksheets import Quantity, Worksheet, worksheet_for
from assignments.worksheets.positions import Position, listed
from assignments.worksheets.registry import type_named
from assignments.worksheets.working import shown_value

_ADVISED = Text(" (бажано)", " (advised)")
_HOW = Text(
    "Здайте значення наведених нижче величин у вказаних одиницях, щонайменше з трьома значущими цифрами: у "
    "бланку свого варіанта, у формі на сайті або у власних таблицях із цими позначеннями.",
    "Hand in the values listed below, in the stated units and to at least three significant digits: in your "
    "variant's workbook, in the form on the site, or in tables of your own that use these symbols.",
)


def task_sheet(problem: Problem, language: str, sections: Collection[str] | None = None) -> Document:
    """`sections` are the keys of those that are asked; `None` means all."""
    worksheet = worksheet_for(problem)
    chosen = worksheet.chosen_sections(sections)
    keys = frozenset(section.key for section in chosen)
    assignment_type = type_named(problem.task.type)
    blocks = [*data_blocks(problem, language, keys), *assignment_type.task_blocks(problem, language, keys)]
    if conventions := list(assignment_type.conventions(problem, language, keys)):
        blocks += [Heading(Text("Умови й позначення", "Conventions")[language]), Bullets(conventions)]
    blocks.append(Heading(Text("Що потрібно здати", "What to hand in")[language]))
    blocks.append(Paragraph(_HOW[language]))
    for section in chosen:
        blocks.append(Heading(section.name[language], 2))
        blocks += _fixed_choices(worksheet, section.key, language)
        blocks += _asked(worksheet.in_section(section.key), language)
    line = variant_line(problem, language)
    return Document(
        problem.task.title[language],
        line[0].upper() + line[1:],
        language,
        respelt(blocks, worksheet.respellings),
    )


def _fixed_choices(worksheet: Worksheet, section: str, language: str) -> Iterator[Block]:
    """A free choice that is not handed in cannot be the student's own, so the sheet makes it."""
    asked = {quantity.key for quantity in worksheet.in_section(section)}
    stated = [
        f"{row.name[language]}: {row.symbol[language]} = "
        + with_unit(
            "; ".join(shown_value(row, worksheet.reference[x], language) for x in row.cells),
            row.unit,
            language,
        )
        for row in worksheet.fixed_choices
        if worksheet.downstream([row.key]) & asked
    ]
    if stated:
        yield Paragraph(Text("Прийміть такі значення:", "Take these values:")[language])
        yield Bullets(stated)


def _where(positions: Sequence[Position]) -> Text:
    if not positions:
        return Text("Величина", "Quantity")
    if len(positions) == 1:
        return Text("У положенні {n}", "At position {n}").format(n=positions[0])
    return Text("У положеннях {n}", "At positions {n}").format(n=listed(positions))


def _symbol(quantity: Quantity, language: str) -> str:
    if quantity.kind == "flag":
        return Text("так / ні", "yes / no")[language]
    unit = Text("град", "deg") if quantity.unit.key == "deg" else quantity.unit.symbol
    return ",\u00a0".join(filter(None, [quantity.symbol[language], unit[language]]))


def _asked(quantities: Sequence[Quantity], language: str) -> Iterator[Block]:
    for positions in dict.fromkeys(quantity.positions for quantity in quantities):
        rows = [(x.name[language], _symbol(x, language)) for x in quantities if x.positions == positions]
        header = _where(positions), Text("Позначення", "Symbol")
        yield Table([text[language] for text in header], rows, text_columns=2, fold=True)
    demands: dict[str, list[str]] = {}
    for quantity in quantities:
        for condition in quantity.choice:
            text = Text.join("", [condition.text, _ADVISED]) if condition.warning else condition.text
            demands.setdefault(text[language], []).append(quantity.symbol[language])
    if demands:
        free = Text(
            "Ці величини ви обираєте самі; далі роботу перевіряють за вашим вибором:",
            "These are yours to choose, and what follows is marked from your choice:",
        )
        yield Paragraph(free[language])
        lines: dict[str, list[str]] = {}
        for demand, symbols in demands.items():
            lines.setdefault(", ".join(symbols), []).append(demand)
        yield Bullets([f"{symbols}: {'; '.join(texts)}" for symbols, texts in lines.items()])
