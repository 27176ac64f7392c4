"""The worked solution: every asked value as formula, substitution and result."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import dropwhile

from assignments.catalogue import Problem
from assignments.sheets.data import data_blocks, variant_line, with_unit
from assignments.sheets.document import Block, Document, Heading, Paragraph, Table, Working, WorkingLine
from assignments.sheets.respelling import respelt
from assignments.text import Text
from assignments.worksheets import Quantity, Worksheet, cell_key, split_cell, worksheet_for
from assignments.worksheets.positions import Position, page_wide
from assignments.worksheets.registry import type_named
from assignments.worksheets.working import bare_formula, named_in, shown_value, substitution

_POSITION = Text("Положення", "Position")


def worked_solution(problem: Problem, language: str, sections: Collection[str] | None = None) -> Document:
    """It holds every answer of its `sections` (`None` means all), so students get it only after release."""
    worksheet = _with_its_working(worksheet_for(problem))
    # A type's drawings and their working show the whole mechanism, whichever rows are asked.
    chosen, problem = worksheet_for(problem).chosen_sections(sections), worksheet.whole.problem
    blocks = list(data_blocks(problem, language, frozenset(section.key for section in chosen)))
    for section in chosen:
        blocks.append(Heading(section.name[language]))
        blocks += type_named(problem.task.type).solution_blocks(problem, language, section.key)
        blocks += _section(worksheet, section.key, language)
    blocks += _assumptions(problem, language)
    subtitle = f"{Text('Розв’язання', 'Worked solution')[language]}: {variant_line(problem, language)}"
    return Document(problem.task.title[language], subtitle, language, respelt(blocks, worksheet.respellings))


def _with_its_working(asked: Worksheet) -> Worksheet:
    """With the rows on the way to the asked ones too: the usual ones, and any that a formula names."""
    rows = asked.whole.quantities
    shown = set(asked.quantities)
    shown |= {
        key
        for key, row in rows.items()
        if row.tier == "usual" and key not in shown and asked.downstream([key]) & shown
    }
    while named := {key for row in shown for key in named_in(rows[row]) if key in rows} - shown:
        shown |= named
    return asked.whole.narrowed(shown)


def _assumptions(problem: Problem, language: str) -> Iterator[Block]:
    notes = [entry.note[language] for entry in problem.task.provenance if entry.origin == "assumed"]
    notes += [
        f"{x.symbol}: {x.note[language]}" for x in problem.data.values() if x.note and x.origin == "assumed"
    ]
    if notes:
        yield Heading(Text("Припущення в завданні", "What the task assumes")[language], 2)
        yield Paragraph(" ".join(dict.fromkeys(notes)), small=True)


def _section(worksheet: Worksheet, section: str, language: str) -> Iterator[Block]:
    problem = worksheet.whole.problem
    assignment_type = type_named(problem.task.type)
    quantities = [quantity for quantity in worksheet.working_order if quantity.section == section]
    rows = [quantity for quantity in quantities if quantity.positions]
    late = _after_the_rows(worksheet, section)
    before: dict[str, list[Block]] = defaultdict(list)
    for place, block in assignment_type.working_blocks(problem, language, section):
        before[_next_shown(worksheet, place)] += _unless_repeated(block, worksheet)
    from_figures = dict(assignment_type.working_from_figures(problem, language, section))

    def line(quantity: Quantity, position: Position | None) -> WorkingLine:
        cell = cell_key(quantity.key, position)
        written, numbers = from_figures.get(cell) or (
            bare_formula(worksheet, quantity)[language],
            substitution(worksheet, cell, language),
        )
        result = with_unit(_shown(worksheet, quantity, position, language), quantity.unit, language)
        return WorkingLine(
            quantity.name[language], written, numbers, result, is_check=quantity.kind == "flag"
        )

    def worked(chosen: Sequence[Quantity], position: Position | None = None) -> Iterator[Block]:
        lines: list[WorkingLine] = []
        for quantity in chosen:
            if blocks := before.pop(cell_key(quantity.key, position), None):
                yield from [Working(lines), *blocks] if lines else blocks
                lines = []
            lines.append(line(quantity, position))
        if lines:
            yield Working(lines)

    yield from worked([x for x in quantities if not x.positions and x.key not in late])
    wanted = list(assignment_type.working_positions(problem, section))
    shown = {row.key: _worked_at(row.positions, wanted) for row in rows}
    for position in sorted({position for positions in shown.values() for position in positions}):
        title = Text("Розрахунок для положення {n}", "Working at position {n}").format(n=position)
        yield Heading(title[language], 2)
        yield from worked([row for row in rows if position in shown[row.key]], position)
    listed = [quantity for quantity in worksheet.in_section(section) if quantity.positions]
    if listed:
        yield Heading(Text("Результати за положеннями", "Results by position")[language], 2)
    for positions in dict.fromkeys(row.positions for row in listed):
        alike = [row for row in listed if row.positions == positions]
        yield from (_table(worksheet, alike, part, language) for part in page_wide(positions))
    yield from worked([x for x in quantities if not x.positions and x.key in late])
    for blocks in before.values():
        yield from blocks


def _unless_repeated(block: Block, worksheet: Worksheet) -> list[Block]:
    if not isinstance(block, Working):
        return [block]
    lines = [line for line in block.lines if line.stands_in_for not in worksheet.quantities]
    return [Working(lines)] if lines else []


def _next_shown(worksheet: Worksheet, cell: str) -> str:
    """A block that belongs before a row that is not shown goes before the next one that is."""
    key, position = split_cell(cell)
    if key in worksheet.quantities or key not in worksheet.whole.quantities:
        return cell
    own, *later = dropwhile(lambda row: row.key != key, worksheet.whole.working_order)
    cells = (cell_key(row.key, position) for row in later if row.section == own.section)
    return next((x for x in cells if x in worksheet.cell_order), cell)


def _after_the_rows(worksheet: Worksheet, section: str) -> set[str]:
    """Single values that follow from the rows or are listed after them, unless a row needs them."""
    listed = worksheet.in_section(section)
    rows = {quantity.key for quantity in listed if quantity.positions}
    needed = set(rows)
    for quantity in reversed(worksheet.working_order):
        if quantity.key in needed:
            needed |= worksheet.follows_from[quantity.key]
    late = {quantity.key for quantity in dropwhile(lambda x: not x.positions, listed)} - needed
    for quantity in worksheet.working_order:
        if worksheet.follows_from[quantity.key] & (rows | late) and quantity.key not in needed:
            late.add(quantity.key)
    return late


def _worked_at(positions: Sequence[Position], wanted: Sequence[Position]) -> Sequence[Position]:
    if len(positions) <= 2:
        return positions
    return [position for position in wanted if position in positions] or [positions[len(positions) // 3]]


def _shown(worksheet: Worksheet, quantity: Quantity, position: Position | None, language: str) -> str:
    value = worksheet.reference[cell_key(quantity.key, position)]
    # At a dead point the solver leaves rounding noise where the answer is zero.
    if not isinstance(value, str) and abs(quantity.unit.from_si(value)) < 1e-8:
        value = 0.0
    return shown_value(quantity, value, language)


def _table(
    worksheet: Worksheet, rows: Sequence[Quantity], positions: Sequence[Position], language: str
) -> Table:
    body = [
        [
            ",\u00a0".join(filter(None, [row.symbol[language], row.unit.symbol[language]])),
            *(_shown(worksheet, row, position, language) for position in positions),
        ]
        for row in rows
    ]
    return Table([_POSITION[language], *map(str, positions)], body, fold=len(positions) <= 3)
