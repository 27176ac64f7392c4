"""The force analysis in the worked solution: each group's plan, then Zhukovsky's lever."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph, Table, Working, WorkingLine
from assignments.text import Text
from assignments.types.six_bar.figures.common import measured, point_symbol
from assignments.types.six_bar.figures.forces import draw_free_body, force_scale
from assignments.types.six_bar.figures.lever import Lever
from assignments.types.six_bar.figures.loading import (
    Couple,
    Force,
    FreeBody,
    Loading,
)
from assignments.types.six_bar.figures.plans import node_of
from assignments.types.six_bar.linkage.solved_further import part_key
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.scheme.names import reaction_key
from assignments.types.six_bar.sheets.given_values import mass_lines
from assignments.types.six_bar.sheets.loads import load_figures
from assignments.types.six_bar.sheets.moment_equations import moment_sum, over_its_arm
from assignments.typesetting.notation import as_vector, format_number
from assignments.worksheets import cell_key, worksheet_for
from assignments.worksheets.positions import Position
from mechanisms.linkage.model import CRANK

_READING = Text(
    "Групи розглядають від останньої до кривошипа. Індекси реакції означають ланку, яка діє, і ланку, на "
    "яку діють: R_{ij} — сила з боку ланки i на ланку j. Тангенціальні складові R^{τ} знаходять із рівнянь "
    "моментів відносно внутрішньої пари групи, решту — із замкненого плану сил. У рівняннях моментів стоять "
    "модулі сил і моментів, а знак доданка показує, в який бік він обертає; плечі h показано на схемах і "
    "взято в метрах. На схемах навантаження сили показано без масштабу. Вектор, що збігся б на плані з "
    "іншим, накреслено поруч із ним.",
    "The groups are taken from the last one back to the crank. A reaction's indices are the link that acts "
    "and the link acted on: R_{ij} is the force of link i on link j. The tangential parts R^{τ} come from "
    "moments about the group's inner pair, and the rest from the closed force plan. A moment equation takes "
    "the sizes of forces and couples, and each term's sign says which way it turns; the arms h are shown on "
    "the diagrams and taken in metres. The free-body diagrams show forces with no scale. A vector that would "
    "lie on another in a plan is drawn beside it.",
)
_BLOCK = Text(
    "Тиск у пазу {pressure} перпендикулярний до паза, тож план сил ланки {lever} замикається: {closing} = 0. "
    "Далі реакцію {pin} у шарнірі дає рівновага каменя {block}: {own} = 0.",
    "The slot's pressure {pressure} is square to the slot, so link {lever}'s force plan closes: {closing} = 0. "
    "Then the equilibrium of block {block} gives the reaction {pin} at its pin: {own} = 0.",
)
_LEVER = Text(
    "План швидкостей повернуто на 90° за годинниковою стрілкою, і сили перенесено в його відповідні точки; "
    "сил із нульовим плечем не показано. Момент сил інерції перенесено як M′ = M·ω/μ_{v}. Моменти відносно "
    "полюса додатні проти годинникової стрілки.",
    "The velocity plan is turned 90° clockwise, and each force is carried to its point on it; forces with no "
    "arm are not drawn. An inertia couple is carried over as M′ = M·ω/μ_{v}. Moments about the pole are "
    "positive counter-clockwise.",
)
_ON_THE_PLAN = Text("відрізок на плані сил, помножений на μ_{F}", "its length on the force plan, times μ_{F}")
_NEWTONS = Text("\u00a0Н", "\u00a0N")


def opening(problem: Problem, language: str) -> Iterator[Block]:
    yield Paragraph(_READING[language])
    yield from load_figures(problem, language)
    if masses := list(mass_lines(problem, language)):
        yield Working(masses)
    machine = machine_of(problem)
    crank, state = machine.linkage.crank, machine.state
    for body in machine.linkage.bodies:
        # The crank's inertia force is not asked for, but its force plan needs it.
        radius = abs(state.motion.points[body.centre].position[0] - machine.linkage.pivots[crank.pivot])
        if body.link == CRANK and body.mass * radius > 0 and not machine.linkage.real_motion:
            mass, omega, arm = (format_number(x, language) for x in (body.mass, abs(crank.omega), radius))
            span = point_symbol(crank.pivot) + point_symbol(f"S{machine.linkage.number_of(CRANK)}")
            line = WorkingLine(
                Text("Сила інерції кривошипа", "Inertia force of the crank")[language],
                f"{Text('F_{ін1}', 'F_{i1}')[language]} = m_{{1}}·ω_{{1}}²·{span}",
                f"{mass}·{omega}²·{arm}",
                format_number(body.mass * crank.omega**2 * radius, language) + _NEWTONS[language],
            )
            yield Working([line])


def _unknowns(problem: Problem, loading: Loading) -> Iterator[tuple[FreeBody, list[str]]]:
    """Each free body, with the rows that its force plan gives, in working order."""
    pairs = machine_of(problem).state.equilibrium.reactions
    links = {part_key(reaction_key(*pair), part): pair for pair in pairs for part in ("", "n")}
    left = [quantity.key for quantity in worksheet_for(problem).working_order if quantity.key in links]
    for body in loading.free_bodies():
        found = [key for key in left if set(links[key]) & set(body.links)]
        left = [key for key in left if key not in found]
        yield body, found


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    """A body's figure stands before its moment equations, and its force plan's numbers after them."""
    machine, order = machine_of(problem), [row.key for row in worksheet_for(problem).working_order]
    for position in machine.force_positions:
        loading = Loading(machine.state, machine.positions.index(position), language)
        for body, keys in _unknowns(problem, loading):
            first = min([*keys, *(equation.key for equation in body.equations)], key=order.index)
            for block in _free_body(problem, loading, body, position, language):
                yield cell_key(first, position), block
            for block in _force_plan(problem, loading, body, position, language):
                yield cell_key(keys[0], position), block
        for block in _lever(problem, language, Lever(loading), position):
            yield cell_key("P_zhuk", position), block


def from_figures(problem: Problem, language: str) -> Iterator[tuple[str, tuple[str, str]]]:
    machine, worksheet = machine_of(problem), worksheet_for(problem)
    symbols = {key: row.symbol[language] for key, row in worksheet.quantities.items()}
    for position in machine.force_positions:
        loading = Loading(machine.state, machine.positions.index(position), language)
        for body, keys in _unknowns(problem, loading):
            for key in keys:
                cell = cell_key(key, position)
                numbers = measured(abs(float(worksheet.reference[cell])), force_scale(body), language)
                yield cell, (f"{symbols[key]}: {_ON_THE_PLAN[language]}", numbers)
            for equation in body.equations:
                symbol, cell = symbols[equation.key], cell_key(equation.key, position)
                # What balances the crank is positive when it drives, so the loads count when they resist.
                sense = -machine.cycle.sense if body.links == (CRANK,) else 0
                if equation.key == "M_bal":
                    written, numbers = moment_sum(equation, language, sense)
                    yield cell, (f"{symbol} = {written}", numbers)
                else:
                    yield cell, over_its_arm(equation, symbol, language, sense)
        lever = Lever(loading)
        arm = lever.plan.pole + node_of(machine.linkage.crank.pin)
        numbers = f"{_rounded(-lever.moment, language)}/{format_number(lever.crank_arm, language)}"
        yield cell_key("P_zhuk", position), (f"{symbols['P_zhuk']} = −ΣM/({arm})", numbers)


def _rounded(value: float, language: str) -> str:
    return format_number(value if abs(value) > 1e-6 else 0, language)


def _figure(
    problem: Problem, loading: Loading, body: FreeBody, name: Text, position: Position, language: str
) -> Figure:
    caption = Text(
        "{name} у положенні {n}: схема навантаження і план сил",
        "{name} at position {n}: its loads and force plan",
    ).format(name=name, n=position)
    if held := [couple.symbol for couple in body.couples if loading.is_held_by_a_guide(couple)]:
        moments = Text("{x} — момент у поступальній парі", "{x}: the moment in a sliding pair")
        caption = Text.join("; ", [caption, moments.format(x=", ".join(held))])
    draw = partial(draw_free_body, linkage=loading.linkage, motion=loading.motion, body=body)
    return Figure(problem, f"forces {body.name} {position}", caption[language], draw)


def _free_body(
    problem: Problem, loading: Loading, body: FreeBody, position: Position, language: str
) -> Iterator[Block]:
    group = Text("Група {g}", "Group {g}").format(g=body.name)
    name = Text("Кривошип", "The crank") if len(body.links) == 1 else group
    yield Heading(name[language], 3)
    yield _figure(problem, loading, body, name, position, language)


def _vector_sum(forces: Iterable[Force]) -> str:
    return " + ".join(as_vector(force.symbol) for force in forces)


def _force_plan(
    problem: Problem, loading: Loading, body: FreeBody, position: Position, language: str
) -> Iterator[Block]:
    follows = Text("План сил будують за рівнянням {x} = 0.", "The force plan follows the equation {x} = 0.")
    yield Paragraph(follows.format(x=_vector_sum(body.polygon))[language])
    if block := body.block:
        first, second = body.links
        pressure = replace(block.polygon[0], symbol=f"R_{{{first}{second}}}")
        yield Paragraph(
            _BLOCK.format(
                pressure=pressure.symbol,
                lever=second,
                closing=_vector_sum([pressure, *(force for force in body.polygon if force.link == second)]),
                block=first,
                pin=block.polygon[-1].symbol,
                own=_vector_sum(block.polygon),
            )[language]
        )
        yield _figure(
            problem, loading, block, Text("Камінь {n}", "Block {n}").format(n=first), position, language
        )
    listed, scale = [*body.polygon, *(force for *_, force in body.chords)], force_scale(body)
    sizes = [_rounded(abs(force.vector), language) for force in listed]
    lengths = [format_number(round(abs(force.vector) / scale, 1), language) for force in listed]
    yield Table(
        [Text("Сила", "Force")[language], *(force.symbol for force in listed)],
        [
            [Text("Модуль, Н", "Size, N")[language], *sizes],
            [Text("Відрізок, мм", "Drawn, mm")[language], *lengths],
        ],
    )


def _lever(problem: Problem, language: str, lever: Lever, position: Position) -> Iterator[Block]:
    name = Text("Важіль Жуковського", "Zhukovsky's lever")
    caption = Text("{name} в положенні {n}", "{name} at position {n}").format(name=name, n=position)
    yield Heading(name[language], 3)
    yield Paragraph(_LEVER[language])
    yield Figure(problem, f"lever {position}", caption[language], lever.draw)
    rows = []
    for carried in lever.loads:
        load = carried.load
        if isinstance(load, Couple):
            size, arm = (
                format_number(abs(load.moment), language) + Text("\u00a0Н·м", "\u00a0N·m")[language],
                "—",
            )
        else:
            size, arm = (
                _rounded(abs(load.vector), language) + _NEWTONS[language],
                _rounded(carried.arm, language),
            )
        rows.append([load.symbol, size, arm, _rounded(carried.moment, language)])
    header = (
        Text("Сила", "Load"),
        Text("Модуль", "Size"),
        Text("Плече, мм", "Arm, mm"),
        Text("Момент, Н·мм", "Moment, N·mm"),
    )
    total = ["ΣM", "", "", _rounded(lever.moment, language)]
    yield Table([text[language] for text in header], [*rows, total], fold=True)
