"""What the task sheet and the worked solution say and show about the gears."""

import math
import re
from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.drawing.gears.mesh import draw_mesh, draw_sliding, draw_teeth_in_mesh, teeth_are_small
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph, Table
from assignments.text import Text
from assignments.types.six_bar.figures.gear_train import draw_planets, draw_train_scheme
from assignments.types.six_bar.gears.pair import wheel_completes_the_drive
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import Drive, drive_of
from assignments.typesetting.notation import format_number

_TRAIN = Text(
    "У планетарному редукторі ведучим є сонячне колесо {sun}, корончасте колесо {ring} нерухоме, ведена "
    "ланка — водило H; {planet}. Радіуси коліс редуктора визначайте як для коліс без зміщення.",
    "In the planetary train the sun {sun} drives, the ring {ring} is fixed and the carrier H is the output; "
    "{planet}. Find the train's radii as for unshifted gears.",
)
_PLANET = Text("сателіт — колесо {planet}", "the planet is gear {planet}")
_STEPPED_PLANET = Text(
    "сателіт має два вінці, {planet} і {planet_ring}", "the planet has two rims, {planet} and {planet_ring}"
)
_PLANETS = Text(
    "Знайдіть найбільше число сателітів, яке задовольняє умови сусідства й складання.",
    "Find the largest number of planets that meets the neighbour and assembly conditions.",
)
_PAIR = Text(
    "Спроєктуйте евольвентне зачеплення коліс {pinion} і {wheel}.",
    "Design the involute mesh of gears {pinion} and {wheel}.",
)
_INDICES = Text(
    "У розрахунку зачеплення індекс 1 має шестерня (колесо {pinion}), індекс 2 — колесо {wheel}.",
    "In the working of the mesh, index 1 is the pinion (gear {pinion}) and index 2 the wheel (gear {wheel}).",
)
_WHEEL_FROM_SPEEDS = Text(
    "Число зубців {symbol} — найближче ціле, за якого привід дає задану частоту обертання кривошипа.",
    "{symbol} is the nearest whole number with which the drive gives the crank its stated speed.",
)
_RACK = Text(
    "Вихідний контур: α = 20°, h_{a}^{*} = 1, c^{*} = 0,25. Зачеплення без бічного зазору, зі стандартним "
    "радіальним зазором.",
    "The basic rack: α = 20°, h_{a}^{*} = 1, c^{*} = 0.25. The mesh has no backlash and keeps the standard "
    "radial clearance.",
)
_SHIFTS = Text(
    "Рекомендовані коефіцієнти зміщення: x_{1} = max(0; (17 − z_{1})/17), x_{2} = max(−x_{1}; (17 − "
    "z_{2})/17). Можна обрати й інші, якщо зуби не підрізані, їхні вершини не надто тонкі, а перекриття "
    "достатнє: точні умови наведено в переліку того, що потрібно здати.",
    "The recommended shifts are x_{1} = max(0; (17 − z_{1})/17) and x_{2} = max(−x_{1}; (17 − z_{2})/17). "
    "Others will do if the teeth are not undercut, their tips not too thin and the overlap enough: the "
    "exact conditions stand in the list of what to hand in.",
)
_MESH = Text(
    "Евольвентне зачеплення коліс {pinion} і {wheel}: N_{{1}}N_{{2}} — лінія зачеплення, ab — її активна "
    "частина, P — полюс",
    "The involute mesh of gears {pinion} and {wheel}: N_{{1}}N_{{2}} is the line of action, ab the path of "
    "contact, P the pitch point",
)
_TEETH = Text("Зона зачеплення у збільшеному масштабі", "The teeth in mesh, enlarged")
_SLIDING = Text(
    "Питоме ковзання профілів шестерні (λ_{1}) і колеса (λ_{2}); суцільні лінії — в межах активної частини",
    "Specific sliding of the pinion's (λ_{1}) and the wheel's (λ_{2}) flanks; solid along the path of "
    "contact",
)


def task_blocks(problem: Problem, language: str) -> Iterator[Block]:
    drive = drive_of(problem)
    if drive is None:
        return
    yield Heading(Text("Зубчаста передача", "Gears")[language])
    yield _scheme(problem, drive, language)
    planet = (_STEPPED_PLANET if drive.train.planet_ring else _PLANET).format(**drive.names)
    train = _TRAIN.format(**{**drive.names, "planet": planet})
    pair = Text.join(
        " ", [*(x.format(**drive.names) for x in (_PAIR, _INDICES)), *_teeth_not_in_the_table(problem, drive)]
    )
    yield Bullets([text[language] for text in (train, _PLANETS, pair, _RACK, _SHIFTS)])


def opening(problem: Problem, language: str) -> Iterator[Block]:
    if drive := drive_of(problem):
        yield Heading(Text("Планетарний редуктор", "The planetary train")[language], 2)
        yield _scheme(problem, drive, language)


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    drive = drive_of(problem)
    if drive is None:
        return
    yield "planets", _planet_counts(drive, language)
    caption = Text("Ділильні кола планетарного редуктора", "The planetary train's pitch circles")
    yield "planets", Figure(problem, "gear-planets", caption[language], partial(draw_planets, drive=drive))
    yield "z_1", Heading(Text("Евольвентне зачеплення", "The involute mesh")[language], 2)
    shifts = Text(
        "Узято рекомендовані коефіцієнти зміщення; inv α = tg α − α, де кут у радіанах.",
        "The recommended shifts are taken; inv α = tan α − α, with the angle in radians.",
    )
    yield (
        "z_1",
        Paragraph(
            Text.join(
                " ", [_INDICES.format(**drive.names), *_teeth_not_in_the_table(problem, drive), shifts]
            )[language]
        ),
    )
    for place, name, caption, draw in (
        ("z_1", "gear-mesh", _MESH.format(**drive.names), draw_mesh),
        ("st_1", "gear-teeth", _TEETH, draw_teeth_in_mesh),
        ("", "gear-sliding", _SLIDING, draw_sliding),
    ):
        if draw is not draw_teeth_in_mesh or teeth_are_small(drive.pair):
            yield place, Figure(problem, name, caption[language], partial(draw, pair=drive.pair))
    yield "", _sliding_table(drive, language)


def _scheme(problem: Problem, drive: Drive, language: str) -> Figure:
    caption = Text(
        "Кінематична схема передачі (не в масштабі; показано один сателіт)",
        "The gear train's kinematic scheme (not to scale; one planet is shown)",
    )
    return Figure(
        problem, "gear-scheme", caption[language], lambda drawing: draw_train_scheme(drawing, drive)
    )


def _teeth_not_in_the_table(problem: Problem, drive: Drive) -> Iterator[Text]:
    """How to find them, and never their value unless the scheme states it outright."""
    derived = scheme_of(problem).derived

    def symbol(name: re.Match[str]) -> str:
        return problem.data[name[0]].symbol if name[0] in problem.data else name[0]

    for role, expression in drive.spec.teeth.items():
        if role == "wheel" and wheel_completes_the_drive(problem, drive):
            yield _WHEEL_FROM_SPEEDS.format(symbol=drive.symbol(role))
        elif expression not in problem.data:
            rule = derived.get(expression, expression) if isinstance(expression, str) else expression
            written = re.sub(r"[A-Za-z]\w*", symbol, rule) if isinstance(rule, str) else f"{rule:g}"
            equation = f"{drive.symbol(role)} = {written.replace('*', '·')}"
            yield Text("Число зубців {x}.", "The number of teeth is {x}.").format(x=equation)


def _planet_counts(drive: Drive, language: str) -> Table:
    """Every count up to the first that the neighbour condition rules out."""
    train = drive.train
    last = next(k for k in range(2, 1000) if not train.neighbours_clear(k))
    counts = range(max(2, last - 7), last + 1)
    sun, planet, ring = (drive.symbol(role) for role in ("sun", "planet", "ring"))
    least = max(train.planet, train.second_rim) + 2
    room = Text("Сусідство: {x}", "Neighbours: {x}").format(x=f"({sun} + {planet})·sin(π/k) > {least}")
    whole = Text("Складання: {x} ціле", "Assembly: {x} is whole").format(
        x=f"{train.assembly_number(1):.0f}/k" if train.planet_ring else f"({sun} + {ring})/k"
    )
    spacings = [(train.sun + train.planet) * math.sin(math.pi / k) for k in counts]
    verdicts = [train.neighbours_clear(k) and train.assembles(k) for k in counts]
    rows = [
        [room[language], *(format_number(spacing, language) for spacing in spacings)],
        [whole[language], *(format_number(train.assembly_number(k), language, 5) for k in counts)],
        [
            Text("Обидві умови виконано", "Both are met")[language],
            *((Text("так", "yes") if met else Text("ні", "no"))[language] for met in verdicts),
        ],
    ]
    return Table(
        ["k", *map(str, counts)], rows, Text("Вибір числа сателітів", "The number of planets")[language]
    )


def _sliding_table(drive: Drive, language: str) -> Table:
    shares = [tenth / 10 for tenth in range(11)]
    flanks = zip(*map(drive.pair.specific_sliding, shares), strict=True)
    rows = [
        [f"λ_{{{index}}}", *("−∞" if math.isinf(x) else format_number(round(x, 2), language) for x in flank)]
        for index, flank in enumerate(flanks, 1)
    ]
    caption = Text(
        "Питоме ковзання: λ_{1} = 1 − ρ_{2}z_{1}/(ρ_{1}z_{2}), λ_{2} = 1 − ρ_{1}z_{2}/(ρ_{2}z_{1})",
        "Specific sliding: λ_{1} = 1 − ρ_{2}z_{1}/(ρ_{1}z_{2}), λ_{2} = 1 − ρ_{1}z_{2}/(ρ_{2}z_{1})",
    )
    return Table(["ρ_{1}/N_{1}N_{2}", *(format_number(x, language) for x in shares)], rows, caption[language])
