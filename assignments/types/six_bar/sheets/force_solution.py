"""The force analysis in the worked solution: each group's plan, then Zhukovsky's lever."""

import re
from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph, Table, Working, WorkingLine
from assignments.text import Text
from assignments.types.six_bar.figures.common import measured, point_symbol
from assignments.types.six_bar.figures.forces import draw_free_body, force_scale
from assignments.types.six_bar.figures.lever import Lever
from assignments.types.six_bar.figures.loading import BALANCING, Couple, FreeBody, Loading, MomentEquation
from assignments.types.six_bar.figures.plans import node_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.scheme.names import reaction_key
from assignments.types.six_bar.sheets.given_values import mass_lines
from assignments.types.six_bar.sheets.loads import load_figures
from assignments.typesetting.notation import format_number
from assignments.worksheets import cell_key, worksheet_for
from assignments.worksheets.positions import Position
from mechanisms.linkage.model import CRANK

_READING = Text(
    "Групи розглядають від останньої до кривошипа. Індекси реакції означають ланку, яка діє, і ланку, на "
    "яку діють: R_{34} — сила з боку ланки 3 на ланку 4. Тангенціальні складові R^{τ} знаходять із рівнянь "
    "моментів відносно внутрішньої пари групи (h — плечі сил, м), решту — із замкненого плану сил. На схемах "
    "навантаження сили показано без масштабу. Вектор, що збігся б на плані з іншим, накреслено поруч із ним.",
    "The groups are taken from the last one back to the crank. A reaction's indices are the link that acts "
    "and the link acted on: R_{34} is the force of link 3 on link 4. The tangential parts R^{τ} come from "
    "moments about the group's inner pair (h is a force's arm, in m), and the rest from the closed force "
    "plan. The free-body diagrams show forces with no scale. A vector that would lie on another in a plan "
    "is drawn beside it.",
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
    """Each free body, with the asked values that it gives, in working order."""
    links = {reaction_key(*pair): pair for pair in machine_of(problem).state.equilibrium.reactions}
    links["P_bal"] = (CRANK, CRANK)
    left = [quantity.key for quantity in worksheet_for(problem).working_order if quantity.key in links]
    for body in loading.free_bodies():
        found = [key for key in left if set(links[key]) & set(body.links)]
        left = [key for key in left if key not in found]
        yield body, found


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    machine = machine_of(problem)
    for position in machine.force_positions:
        loading = Loading(machine.state, machine.positions.index(position), language)
        blocks: list[Block] = []
        for body, keys in _unknowns(problem, loading):
            blocks += _free_body(problem, loading, body, position, language)
            if keys:
                yield from ((cell_key(keys[0], position), block) for block in blocks)
                blocks = []
        for block in _lever(problem, language, Lever(loading), position):
            yield cell_key("P_zhuk", position), block


def from_figures(problem: Problem, language: str) -> Iterator[tuple[str, tuple[str, str]]]:
    machine, worksheet = machine_of(problem), worksheet_for(problem)
    for position in machine.force_positions:
        loading = Loading(machine.state, machine.positions.index(position), language)
        for body, keys in _unknowns(problem, loading):
            for key in keys:
                cell, symbol = cell_key(key, position), worksheet.quantities[key].symbol[language]
                numbers = measured(abs(float(worksheet.reference[cell])), force_scale(body), language)
                on_the_plan = f"{symbol}: {_ON_THE_PLAN[language]}", numbers
                yield cell, _balancing(machine, loading, body, language) if key == "P_bal" else on_the_plan
        lever, symbol = Lever(loading), worksheet.quantities["P_zhuk"].symbol[language]
        arm = lever.plan.pole + node_of(machine.linkage.crank.pin)
        numbers = f"{_rounded(-lever.moment, language)}/{format_number(lever.crank_arm, language)}"
        yield cell_key("P_zhuk", position), (f"{symbol} = −ΣM/({arm})", numbers)


def _rounded(value: float, language: str) -> str:
    return format_number(value if abs(value) > 1e-6 else 0, language)


def _moment_sum(equation: MomentEquation, language: str, sense: float = 1) -> tuple[str, str]:
    """In symbols and in numbers. The terms that turn with `sense` are positive."""
    number = partial(format_number, language=language)
    terms = [
        (
            arm,
            f"{x.symbol}·h_{{{x.symbol[0]}{re.sub('[^0-9]', '', x.symbol)}}}",
            f"{number(abs(x.vector))}·{number(abs(arm))}",
        )
        for x, arm in equation.arms
    ]
    terms += [(x.moment, x.symbol, number(abs(x.moment))) for x in equation.couples]
    symbols, numbers = (
        "".join(f" {'+' if sign * sense > 0 else '−'} {texts[i]}" for sign, *texts in terms) for i in (0, 1)
    )
    first, second = (re.sub("^ [+] |^ (−) ", r"\1", text) or "0" for text in (symbols, numbers))
    return first, second


def _tangential(equation: MomentEquation, language: str) -> WorkingLine:
    symbols, numbers = _moment_sum(equation, language)
    return WorkingLine(
        Text("Моменти відносно точки {p}", "Moments about {p}").format(p=equation.about)[language],
        f"{equation.reaction.symbol} = |{symbols}|/l_{{{equation.pin}{equation.about}}}",
        f"|{numbers}|/{format_number(equation.length, language)}",
        format_number(equation.result, language) + _NEWTONS[language],
    )


def _balancing(machine: Machine, loading: Loading, body: FreeBody, language: str) -> tuple[str, str]:
    equation = loading.crank_moments(body)
    symbols, numbers = _moment_sum(equation, language, -machine.cycle.sense)
    return (
        f"{BALANCING[language]} = ({symbols})/l_{{{equation.about}{equation.pin}}}",
        f"({numbers})/{format_number(equation.length, language)}",
    )


def _free_body(
    problem: Problem, loading: Loading, body: FreeBody, position: Position, language: str
) -> Iterator[Block]:
    group = Text("Група {g}", "Group {g}").format(g=body.name)
    name = Text("Кривошип", "The crank") if len(body.links) == 1 else group
    caption = Text(
        "{name} у положенні {n}: схема навантаження і план сил",
        "{name} at position {n}: its loads and force plan",
    ).format(name=name, n=position)
    if held := [couple.symbol for couple in body.couples if couple not in loading.couples]:
        moments = Text("{x} — момент у поступальній парі", "{x}: the moment in a sliding pair")
        caption = Text.join("; ", [caption, moments.format(x=", ".join(held))])
    draw = partial(draw_free_body, linkage=loading.linkage, motion=loading.motion, body=body)
    yield Heading(name[language], 3)
    yield Figure(problem, f"forces {body.name} {position}", caption[language], draw)
    if body.equations:
        yield Working([_tangential(equation, language) for equation in body.equations])
    equation = " + ".join(force.symbol for force in body.polygon)
    yield Paragraph(
        Text(
            "План сил будують за векторним рівнянням {x} = 0:",
            "The force plan follows the vector equation {x} = 0:",
        ).format(x=equation)[language]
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
            size, arm = format_number(load.moment, language) + Text("\u00a0Н·м", "\u00a0N·m")[language], "—"
        else:
            size, arm = (
                _rounded(abs(load.vector), language) + _NEWTONS[language],
                _rounded(carried.arm, language),
            )
        rows.append([load.symbol, size, arm, _rounded(carried.moment, language)])
    header = (
        Text("Сила", "Load"),
        Text("Значення", "Value"),
        Text("Плече, мм", "Arm, mm"),
        Text("Момент, Н·мм", "Moment, N·mm"),
    )
    total = ["ΣM", "", "", _rounded(lever.moment, language)]
    yield Table([text[language] for text in header], [*rows, total], fold=True)
