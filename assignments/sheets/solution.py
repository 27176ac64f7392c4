"""The worked solution: every asked value as formula, substitution and result."""

from collections.abc import Iterator, Sequence

from assignments.catalogue import Problem
from assignments.sheets.data import data_blocks, variant_line, with_unit
from assignments.sheets.document import Block, Bullets, Document, Heading, Table, Working, WorkingLine
from assignments.sheets.hooks import from_type
from assignments.text import Text
from assignments.worksheets import Quantity, Worksheet, cell_key, worksheet_for
from assignments.worksheets.working import formula, shown_value, substitution

_POSITION = Text("Положення", "Position")


def worked_solution(problem: Problem, language: str) -> Document:
    """It holds every answer, so students get it only after release."""
    worksheet = worksheet_for(problem)
    blocks = list(data_blocks(problem, language))
    for section in worksheet.sections:
        blocks.append(Heading(section.name[language]))
        blocks += from_type("solution_blocks", problem, language, section.key)
        blocks += _section(worksheet, section.key, language)
    blocks += _assumptions(problem, language)
    subtitle = f"{Text('Розв’язання', 'Worked solution')[language]}: {variant_line(problem, language)}"
    return Document(problem.task.title[language], subtitle, language, blocks)


def _assumptions(problem: Problem, language: str) -> Iterator[Block]:
    notes = [entry.note[language] for entry in problem.task.provenance if entry.origin == "assumed"]
    notes += [
        f"{x.symbol}: {x.note[language]}" for x in problem.data.values() if x.note and x.origin == "assumed"
    ]
    if notes:
        yield Heading(Text("Що в завданні прийнято", "What the task assumes")[language])
        yield Bullets(list(dict.fromkeys(notes)))


def _section(worksheet: Worksheet, section: str, language: str) -> Iterator[Block]:
    quantities = [quantity for quantity in worksheet.working_order if quantity.section == section]
    rows = [quantity for quantity in quantities if quantity.positions]
    # Single values that follow from the rows, as a flywheel does from its diagrams, are worked after them.
    late = {row.key for row in rows}
    needed_by_rows = {key for row in rows for key in worksheet.follows_from[row.key]}
    for quantity in quantities:
        if worksheet.follows_from[quantity.key] & late and quantity.key not in needed_by_rows:
            late.add(quantity.key)
    singles = [quantity for quantity in quantities if not quantity.positions]

    values = worksheet.reference | dict(from_type("working_values", worksheet.problem, section))

    def line(quantity: Quantity, position: int | None = None) -> WorkingLine:
        return WorkingLine(
            quantity.name[language],
            formula(worksheet, quantity)[language],
            substitution(worksheet, cell_key(quantity.key, position), language, values),
            with_unit(_shown(worksheet, quantity, position, language), quantity.unit, language),
        )

    if first := [line(x) for x in singles if x.key not in late]:
        yield Working(first)
    wanted = from_type("working_positions", worksheet.problem, section)
    shown = {row.key: _worked_at(row.positions, wanted) for row in rows}
    for position in sorted({position for positions in shown.values() for position in positions}):
        title = Text("Розрахунок для положення {n}", "Working at position {n}").format(n=position)
        yield Heading(title[language], 2)
        yield Working([line(x, position) for x in rows if position in shown[x.key]])
    listed = [quantity for quantity in worksheet.in_section(section) if quantity.positions]
    for positions in dict.fromkeys(row.positions for row in listed):
        yield _table(worksheet, [row for row in listed if row.positions == positions], language)
    if last := [line(x) for x in singles if x.key in late]:
        yield Working(last)


def _worked_at(positions: Sequence[int], wanted: Sequence[int]) -> Sequence[int]:
    if len(positions) <= 2:
        return positions
    return [position for position in wanted if position in positions] or [positions[len(positions) // 3]]


def _shown(worksheet: Worksheet, quantity: Quantity, position: int | None, language: str) -> str:
    value = worksheet.reference[cell_key(quantity.key, position)]
    # At a dead point the solver leaves rounding noise where the answer is zero.
    if not isinstance(value, str) and abs(quantity.unit.from_si(value)) < 1e-8:
        value = 0.0
    return shown_value(quantity, value, language)


def _table(worksheet: Worksheet, rows: Sequence[Quantity], language: str) -> Table:
    positions = rows[0].positions
    body = [
        [
            ",\u00a0".join(filter(None, [row.symbol[language], row.unit.symbol[language]])),
            *(_shown(worksheet, row, position, language) for position in positions),
        ]
        for row in rows
    ]
    caption = Text("Результати", "Results")[language]
    return Table([_POSITION[language], *map(str, positions)], body, caption, fold=len(positions) <= 3)
