"""The force analysis in the worked solution: each group's plan, then Zhukovsky's lever."""

from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.figures.linkage.forces import draw_free_body, force_scale
from assignments.figures.linkage.lever import Lever
from assignments.figures.linkage.loading import Couple, FreeBody, Loading, MomentEquation
from assignments.notation import format_number
from assignments.sheets import Block, Figure, Heading, Paragraph, Table, Working, WorkingLine
from assignments.text import Text
from assignments.worksheets.types.six_bar.linkage_sheet import load_figure
from assignments.worksheets.types.six_bar.machine import machine_of

_READING = Text(
    "Групи розглядають від останньої до кривошипа. Індекси реакції означають ланку, яка діє, і ланку, на "
    "яку діють: R_{34} — сила з боку ланки 3 на ланку 4. Тангенціальні складові R^{τ} знаходять із рівнянь "
    "моментів відносно внутрішньої пари групи, решту — із замкненого плану сил. На схемах навантаження сили "
    "показано без масштабу. Вектор, що збігся б на плані з іншим, накреслено поруч із ним.",
    "The groups are taken from the last one back to the crank. A reaction's indices are the link that acts "
    "and the link acted on: R_{34} is the force of link 3 on link 4. The tangential parts R^{τ} come from "
    "moments about the group's inner pair, and the rest from the closed force plan. The free-body diagrams "
    "show forces with no scale. A vector that would lie on another in a plan is drawn beside it.",
)
_LEVER = Text(
    "План швидкостей повернуто на 90° за годинниковою стрілкою; моменти додатні проти неї. Сил із нульовим "
    "плечем не показано. Момент сил інерції перенесено на важіль як M′ = M·ω/μ_{v}. З рівноваги важеля: ",
    "The velocity plan is turned 90° clockwise, and moments are positive counter-clockwise. Forces with no "
    "arm are not drawn. An inertia couple is carried over as M′ = M·ω/μ_{v}. From the lever's equilibrium: ",
)


def forces(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    yield Paragraph(_READING[language])
    yield load_figure(problem, language)
    for position in machine.force_positions:
        loading = Loading(machine.cycle.positions, position, language)
        yield Heading(
            Text("Плани сил у положенні {n}", "Force plans at position {n}").format(n=position)[language], 2
        )
        for body in loading.free_bodies():
            name = (
                Text("Кривошип", "The crank")
                if len(body.links) == 1
                else Text("Група {g}", "Group {g}").format(g=body.name)
            )
            caption = Text(
                "{name} у положенні {n}: схема навантаження і план сил",
                "{name} at position {n}: its loads and force plan",
            ).format(name=name, n=position)
            draw = partial(draw_free_body, linkage=machine.linkage, motion=loading.motion, body=body)
            yield Figure(problem, f"forces {body.name} {position}", caption[language], draw)
            if body.equations:
                yield Working([_tangential(equation, language) for equation in body.equations])
            yield _plan_table(body, language)
        yield from _lever(problem, language, Lever(loading), position)


def _fixed(value: float, language: str) -> str:
    return format_number(round(value, 1), language)


def _tangential(equation: MomentEquation, language: str) -> WorkingLine:
    number = partial(format_number, language=language)
    terms = [
        (arm, f"{x.symbol}·h", f"{number(abs(x.vector))}·{number(abs(arm))}") for x, arm in equation.arms
    ]
    terms += [(x.moment, x.symbol, number(abs(x.moment))) for x in equation.couples]
    symbols, numbers = (
        " ".join(f"{'+' if sign > 0 else '−'} {texts[i]}" for sign, *texts in terms).removeprefix("+ ")
        for i in (0, 1)
    )
    name = Text(
        "Моменти відносно точки {p} (h, l — плечі, м)",
        "Moments about {p} (h, l: arms, m)",
    )
    return WorkingLine(
        name.format(p=equation.about)[language],
        f"{equation.reaction.symbol} = |{symbols}|/l",
        f"|{numbers}|/{number(equation.length)}",
        f"{number(equation.result)}\u00a0{Text('Н', 'N')[language]}",
    )


def _plan_table(body: FreeBody, language: str) -> Table:
    listed, scale = [*body.polygon, *(force for *_, force in body.chords)], force_scale(body)
    rows = [
        [
            Text("Модуль, Н", "Size, N")[language],
            *(format_number(round(abs(x.vector), 6), language) for x in listed),
        ],
        [
            Text("Відрізок, мм", "Drawn, mm")[language],
            *(_fixed(abs(x.vector) / scale, language) for x in listed),
        ],
    ]
    equation = " + ".join(force.symbol for force in body.polygon) + " = 0"
    caption = Text("Векторне рівняння: ", "Vector equation: ")[language] + equation
    return Table([Text("Сила", "Force")[language], *(force.symbol for force in listed)], rows, caption)


def _lever(problem: Problem, language: str, lever: Lever, position: int) -> Iterator[Block]:
    caption = Text("Важіль Жуковського в положенні {n}", "Zhukovsky's lever at position {n}").format(
        n=position
    )
    yield Figure(problem, f"lever {position}", caption[language], lever.draw)
    newtons, newton_metres = Text("Н", "N")[language], Text("Н·м", "N·m")[language]
    rows = [
        [x.load.symbol, f"{format_number(x.load.moment, language)}\u00a0{newton_metres}", "—"]
        if isinstance(x.load, Couple)
        else [
            x.load.symbol,
            f"{format_number(abs(x.load.vector), language)}\u00a0{newtons}",
            _fixed(x.arm, language),
        ]
        for x in lever.loads
    ]
    rows = [[*row, _fixed(load.moment, language)] for row, load in zip(rows, lever.loads, strict=True)]
    header = (
        Text("Навантаження", "Load"),
        Text("Значення", "Value"),
        Text("Плече, мм", "Arm, mm"),
        Text("Момент на важелі, Н·мм", "Moment on the lever, N·mm"),
    )
    yield Table([text[language] for text in header], [*rows, ["ΣM", "", "", _fixed(lever.moment, language)]])
    arm = lever.plan.pole + lever.loading.linkage.crank.pin.lower()
    numbers = f"{_fixed(-lever.moment, language)}/{format_number(lever.crank_arm, language)}"
    result = format_number(round(lever.balancing_force, 6), language)
    symbol = Text("P_{ж}", "P_{zh}")[language]
    yield Paragraph(f"{_LEVER[language]}{symbol} = −ΣM/({arm}) = {numbers} = {result}\u00a0{newtons}.")
