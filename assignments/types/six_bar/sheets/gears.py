"""What the task sheet and the worked solution say and show about the gears."""

import math
from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.drawing.gears.mesh import draw_mesh, draw_sliding, draw_teeth_in_mesh, teeth_are_small
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph, Table
from assignments.text import Text
from assignments.types.six_bar.figures.gear_planets import draw_planets
from assignments.types.six_bar.figures.gear_train import draw_train_scheme
from assignments.types.six_bar.gears.train_words import of_stage, orbit
from assignments.types.six_bar.scheme.gear_stages import Planetary
from assignments.types.six_bar.scheme.gears import DesignedPair, Drive, drive_of
from assignments.types.six_bar.sheets.gear_words import drive_statements, gives_the_speed, pair_notes
from assignments.typesetting.notation import format_number

_SHIFTS_TAKEN = Text(
    "Узято рекомендовані коефіцієнти зміщення; inv α = tg α − α, де кут у радіанах.",
    "The recommended shifts are taken; inv α = tan α − α, with the angle in radians.",
)
_ONE_OF_MANY = Text(
    "Числа зубців дібрано перебором співвісних передач, від найменшої міжосьової відстані. Це одне з допустимих "
    "рішень: за інших зубців правильними будуть інші числа.",
    "The teeth are found by trying coaxial trains, from the smallest centre distance up. This is one admissible "
    "design: other teeth make other numbers right.",
)
_RATIO_ERROR = Text(
    "Відношення {actual} відрізняється від заданого {wanted} на {percent} %.",
    "The ratio {actual} differs from the given {wanted} by {percent} %.",
)
_MESH = Text(
    "Евольвентне зачеплення коліс {pinion} і {wheel}: N_{{1}}N_{{2}} — лінія зачеплення, ab — її активна "
    "частина, P — полюс",
    "The involute mesh of gears {pinion} and {wheel}: N_{{1}}N_{{2}} is the line of action, ab the path of "
    "contact, P the pitch point",
)
_TEETH = Text("Зона зачеплення у збільшеному масштабі", "The teeth in mesh, enlarged")
_SLIDING = Text(
    "Питоме ковзання профілів шестерні (λ_{{{first}}}) і колеса (λ_{{{second}}}); суцільні лінії — в межах "
    "активної частини",
    "Specific sliding of the pinion's (λ_{{{first}}}) and the wheel's (λ_{{{second}}}) flanks; solid along the "
    "path of contact",
)


def task_blocks(problem: Problem, language: str) -> Iterator[Block]:
    drive = drive_of(problem)
    if drive is None:
        return
    yield Heading(Text("Зубчаста передача", "Gears")[language])
    yield _scheme(problem, drive, language)
    yield Bullets([text[language] for text in drive_statements(problem, drive)])


def opening(problem: Problem, language: str) -> Iterator[Block]:
    drive = drive_of(problem)
    if drive is None or not drive.stages:
        return
    if len(drive.stages) == len(drive.trains) == 1:
        yield Heading(Text("Планетарний редуктор", "The planetary train")[language], 2)
    yield _scheme(problem, drive, language)
    if any(stage.wanted for stage in drive.trains):
        yield Paragraph(_ONE_OF_MANY[language])


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    drive = drive_of(problem)
    if drive is None:
        return
    for stage in drive.trains:
        place = stage.key("planets" if stage.planets is None else "r_sun")
        yield from ((place, block) for block in _train_blocks(problem, stage, language))
    if drive.pair:
        yield from _pair_blocks(problem, drive, drive.pair, language)


def _train_blocks(problem: Problem, stage: Planetary, language: str) -> Iterator[Block]:
    if stage.wanted:
        numbers = {"actual": stage.ratio, "wanted": stage.wanted.value}
        numbers["percent"] = round(100 * abs(stage.ratio / stage.wanted.value - 1), 2)
        shown = {name: format_number(value, language) for name, value in numbers.items()}
        yield Paragraph(_RATIO_ERROR.format(**shown)[language])
    if stage.planets != 1:
        yield _planet_counts(stage, language)
    caption = of_stage(
        stage, Text("Ділильні кола планетарного редуктора", "The planetary train's pitch circles")
    )
    name = "gear-planets" if stage.number == 1 else f"gear-planets-{stage.number}"
    yield Figure(problem, name, caption[language], partial(draw_planets, stage=stage))


def _pair_blocks(
    problem: Problem, drive: Drive, pair: DesignedPair, language: str
) -> Iterator[tuple[str, Block]]:
    yield "z_1", Heading(Text("Евольвентне зачеплення", "The involute mesh")[language], 2)
    yield "z_1", Paragraph(Text.join(" ", [*pair_notes(problem, drive, pair), _SHIFTS_TAKEN])[language])
    geometry, (first, second) = pair.geometry, pair.indices
    mesh = partial(draw_mesh, pair=geometry, names=pair.indices)
    yield "z_1", Figure(problem, "gear-mesh", _MESH.format(**pair.names)[language], mesh)
    if teeth_are_small(geometry):
        teeth = partial(draw_teeth_in_mesh, pair=geometry, names=pair.indices)
        yield "st_1", Figure(problem, "gear-teeth", _TEETH[language], teeth)
    sliding = partial(draw_sliding, pair=geometry, names=pair.indices)
    yield "", Figure(problem, "gear-sliding", _SLIDING.format(first=first, second=second)[language], sliding)
    yield "", _sliding_table(pair, language)


def _scheme(problem: Problem, drive: Drive, language: str) -> Figure:
    caption = Text(
        "Кінематична схема передачі (не в масштабі)", "The gear train's kinematic scheme (not to scale)"
    )
    if drive.trains:
        caption = Text(
            "Кінематична схема передачі (не в масштабі; показано один сателіт)",
            "The gear train's kinematic scheme (not to scale; one planet is shown)",
        )
    draw = partial(draw_train_scheme, drive=drive, turns_the_crank=gives_the_speed(problem, drive))
    return Figure(problem, "gear-scheme", caption[language], draw)


def _planet_counts(stage: Planetary, language: str) -> Table:
    """The stated count, or else every one up to the first that the neighbour condition rules out."""
    train = stage.train
    last = next(k for k in range(2, 1000) if not train.neighbours_clear(k))
    counts = [stage.planets] if stage.planets else list(range(max(2, last - 7), last + 1))
    sun, ring = stage.symbol("sun"), stage.symbol("ring")
    least = max(train.planet, train.second_rim) + 2
    room = Text("Сусідство: {x}", "Neighbours: {x}").format(x=f"({orbit(stage)})·sin(π/k) > {least}")
    whole = Text("Складання: {x} ціле", "Assembly: {x} is whole").format(
        x=f"{train.assembly_number(1):.0f}/k" if train.planet_ring else f"({sun} + {ring})/k"
    )
    spacings = [train.orbit * math.sin(math.pi / k) for k in counts]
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


def _sliding_table(pair: DesignedPair, language: str) -> Table:
    shares = [tenth / 10 for tenth in range(11)]
    flanks = zip(*map(pair.geometry.specific_sliding, shares), strict=True)
    rows = [
        [f"λ_{{{index}}}", *("−∞" if math.isinf(x) else format_number(round(x, 2), language) for x in flank)]
        for index, flank in zip(pair.indices, flanks, strict=True)
    ]
    (first, second), (rho_1, rho_2) = pair.indices, (f"ρ_{{{index}}}" for index in pair.indices)
    on_first, on_second = f"{rho_1}z_{{{second}}}", f"{rho_2}z_{{{first}}}"
    formulas = f"λ_{{{first}}} = 1 − {on_second}/({on_first}), λ_{{{second}}} = 1 − {on_first}/({on_second})"
    caption = Text("Питоме ковзання: {x}", "Specific sliding: {x}").format(x=formulas)
    return Table(
        [f"{rho_1}/N_{{1}}N_{{2}}", *(format_number(x, language) for x in shares)], rows, caption[language]
    )
