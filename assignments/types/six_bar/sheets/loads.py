"""The loads and the drive on the task sheet."""

from collections.abc import Iterator, Sequence
from functools import partial

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph, Table
from assignments.text import Text
from assignments.types.six_bar.figures.common import point_symbol
from assignments.types.six_bar.figures.load_diagrams import STROKE_NAMES, draw_indicator, draw_load
from assignments.types.six_bar.linkage.strokes import stroke_origin
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme.duties import Duty, load_symbol
from assignments.types.six_bar.scheme.loads import indicator_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.sheets.scheme_words import DIRECTIONS, SchemeWords

WAYS = DIRECTIONS | {
    "cw": Text("за годинниковою стрілкою", "clockwise"),
    "ccw": Text("проти годинникової стрілки", "counter-clockwise"),
}
_ON_A_SLIDER = Text(
    "Робочий хід повзуна {link} — {direction}. Сила корисного опору {load} діє вздовж напрямної; вона "
    "додатна, коли напрямлена проти робочого ходу. Її задано як функцію u = {s}/{stroke}, де {s} — відстань "
    "повзуна від {origin}, {stroke} — його хід.",
    "The working stroke of slider {link} is {direction}. The useful resistance {load} acts along the "
    "guide, and is positive when it points against the working stroke. It is given against u = {s}/{stroke}, "
    "where {s} is the slider's distance from {origin} and {stroke} is its stroke.",
)
_ON_A_ROCKER = Text(
    "Робочий хід ланки {link} — {direction}. Момент корисного опору {load} додатний, коли напрямлений проти "
    "робочого ходу. Його задано як функцію u = {s}/{stroke}, де {s} — кут повороту ланки від {origin}, "
    "{stroke} — її розмах.",
    "The working stroke of link {link} is {direction}. The resisting moment {load} is positive when it acts "
    "against the working stroke. It is given against u = {s}/{stroke}, where {s} is the link's turn from "
    "{origin} and {stroke} is its swing.",
)
_AT_A_POINT = Text(
    "Робочий хід триває, поки точка {point} ланки {link} рухається {direction}. Силу корисного опору {load} "
    "прикладено в цій точці; додатна сила напрямлена у протилежний бік. Її задано як функцію u = {s}/{stroke}, "
    "де {s} — переміщення точки в напрямі робочого ходу від {origin}, {stroke} — її хід у цьому напрямі.",
    "The working stroke lasts while point {point} of link {link} moves {direction}. The useful resistance "
    "{load} acts at that point, the opposite way when positive. It is given against u = {s}/{stroke}, where "
    "{s} is how far the point has gone in the working direction from {origin}, and {stroke} is its whole "
    "travel that way.",
)
_GAS = Text(
    "Тиск у циліндрі (надлишковий) задано як частку {peak} залежно від u = {s}/{H}, де {s} — відстань поршня від "
    "його верхньої мертвої точки, {H} — його хід. Сила тиску газу p·π·d²/4 додатна, коли штовхає поршень від "
    "кришки циліндра. Обидві мертві точки належать до ходу від кришки.",
    "The gauge pressure in a cylinder is given as a share of {peak} against u = {s}/{H}, where {s} is the piston's "
    "distance from its own top dead centre and {H} is its stroke. The gas force p·π·d²/4 is positive when it "
    "pushes the piston away from the cylinder's head. Both dead centres belong to the stroke away from the head.",
)
_FOUR_STROKES = Text(
    "Цикл триває два оберти: розширення, випуск, впуск, стиск.",
    "The cycle takes two turns: expansion, exhaust, intake, compression.",
)
_LINEAR = Text("Між заданими точками залежність лінійна.", "It is linear between the given points.")
_SMOOTH = Text(
    "Криві розширення і стиску проводять через задані точки плавно (кубічним сплайном), решту — ламаними.",
    "Expansion and compression are smooth curves through the given points (cubic splines); any others are "
    "straight between them.",
)
_STEPS = Text("Де u повторюється, є стрибок.", "It steps where u is repeated.")
_DRIVE = Text(
    "Ці частини обертаються разом із кривошипом; u — відношення їхньої швидкості до швидкості кривошипа",
    "These parts turn with the crank; u is their speed over the crank's",
)
DRIVE_PARTS = {
    "motor": Text("ротор двигуна", "the motor's rotor"),
    "gears": Text("зубчасті колеса", "gears"),
    "coupling": Text("муфта або шків", "a coupling or pulley"),
    "other": Text("інші обертові частини", "other rotating parts"),
}
HEADS = {
    "right": Text("праворуч", "on the right"),
    "left": Text("ліворуч", "on the left"),
    "up": Text("угорі", "above"),
    "down": Text("унизу", "below"),
}
_NEWTONS, _NEWTON_METRES = Text("\u00a0Н", "\u00a0N"), Text("\u00a0Н·м", "\u00a0N·m")
_COLUMNS = 13


def _load_figure(problem: Problem, language: str, duty: Duty) -> Figure:
    if duty.output.turning:
        caption = Text("Діаграма моменту корисного опору", "The resisting moment")
    else:
        caption = Text("Діаграма сили корисного опору", "The useful resistance")
    if duty.index:
        caption = Text("{x} на ланці {n}", "{x} on link {n}").format(x=caption, n=duty.output.link)
    name = f"load {duty.tag}" if duty.index else "load"
    return Figure(problem, name, caption[language], partial(draw_load, duty=duty))


def _piston_letters(problem: Problem) -> tuple[str, str]:
    """For any piston's displacement and stroke: the first one's, if no other load comes before it."""
    first = machine_of(problem).duties[0]
    own = first.symbols if first.bore else {}
    return own.get("s", "s"), own.get("stroke", "H")


def _indicator_figure(words: SchemeWords, indicator: spec.IndicatorSpec) -> Figure:
    caption = Text("Індикаторна діаграма", "The indicator diagram")[words.language]

    def draw(drawing: Drawing) -> None:
        draw_indicator(drawing, indicator_of(indicator, words.size), "/".join(_piston_letters(words.problem)))

    return Figure(words.problem, "indicator", caption, draw)


def load_figures(problem: Problem, language: str) -> Iterator[Figure]:
    words = SchemeWords(problem, language)
    yield from (_load_figure(problem, language, duty) for duty in machine_of(problem).duties if not duty.bore)
    if words.linkage.indicator:
        yield _indicator_figure(words, words.linkage.indicator)


def load_blocks(problem: Problem, language: str) -> Iterator[Block]:
    words, machine = SchemeWords(problem, language), machine_of(problem)
    if machine.duties or machine.linkage.steady_loads:
        yield Heading(Text("Навантаження", "The load")[language])
    for load, duty in zip(words.linkage.diagram_loads, machine.duties, strict=False):
        yield from _diagram_load(words, machine, load, duty)
    if words.linkage.indicator:
        yield from _pistons(words, machine, words.linkage.indicator)
    if machine.linkage.steady_loads:
        yield Bullets(list(_constant_loads(words, machine)))


def _shape(diagrams: Sequence[Sequence[spec.Pair]]) -> list[Text]:
    sloping = any(len({force for _, force in points}) > 1 for points in diagrams)
    stepped = any(len({share for share, _ in points}) < len(points) for points in diagrams)
    return [_LINEAR] * sloping + [_STEPS] * stepped


def _points(
    words: SchemeWords, name: str, symbol: str, points: Sequence[spec.Pair], unit: str
) -> Iterator[Block]:
    values = [words.written(value, unit) for _, value in points]
    if len(set(values)) == 1:
        yield Paragraph(f"{name}: {symbol} = {values[0]}.")
        return
    shares, columns = [words.written(share) for share, _ in points], 11 if unit else _COLUMNS
    for first in range(0, len(points), columns):
        row = slice(first, first + columns)
        yield Table(["u", *shares[row]], [[symbol, *values[row]]], "" if first else name)


def _diagram_load(words: SchemeWords, machine: Machine, load: spec.LoadSpec, duty: Duty) -> Iterator[Block]:
    language, turning = words.language, duty.output.turning
    yield _load_figure(words.problem, language, duty)
    opening = (_ON_A_ROCKER if turning else _AT_A_POINT if load.point else _ON_A_SLIDER).format(
        link=load.link,
        point=point_symbol(load.point or "-"),
        direction=WAYS[load.direction],
        load=duty.symbol,
        origin=stroke_origin(machine, duty),
        s=duty.printed_displacement,
        stroke=duty.printed_stroke,
    )
    yield Paragraph(Text.join(" ", [opening, *_shape([load.working, load.returning])])[language])
    unit = (_NEWTON_METRES if turning else _NEWTONS)[language]
    strokes = (
        (load.working, Text("Робочий хід", "Working stroke")),
        (load.returning, Text("Холостий хід", "Return")),
    )
    for points, name in strokes:
        yield from _points(words, name[language], duty.symbol[language], points, unit)


def _pistons(words: SchemeWords, machine: Machine, indicator: spec.IndicatorSpec) -> Iterator[Block]:
    language = words.language
    strokes = {name: points for name in STROKE_NAMES if (points := getattr(indicator, name))}
    yield _indicator_figure(words, indicator)
    shape = [_SMOOTH] if indicator.curve == "smooth" else _shape(list(strokes.values()))
    displacement, stroke = _piston_letters(words.problem)
    gas = _GAS.format(peak="p_{max}", s=displacement, H=stroke)
    yield Paragraph(Text.join(" ", [gas, *[_FOUR_STROKES] * (len(strokes) > 2), *shape])[language])
    for name, points in strokes.items():
        yield from _points(words, STROKE_NAMES[name][language].capitalize(), "p/p_{max}", points, "")
    header = (
        Text("Поршень", "Piston"),
        Text("Кришка циліндра", "Cylinder's head"),
        Text("Діаметр", "Bore"),
        Text("Найбільший тиск", "Highest pressure"),
        Text("Такт у положенні {n}", "Stroke at position {n}").format(n=machine.positions.first),
    )
    readings = [machine.state.readings[duty.index] for duty in machine.duties if duty.bore]
    rows = [
        (
            str(piston.link),
            HEADS[piston.head][language],
            words.length(piston.bore),
            words.written(piston.pressure, Text("\u00a0Па", "\u00a0Pa")[language]),
            STROKE_NAMES[list(strokes)[reading.branch[0]]][language],
        )
        for piston, reading in zip(words.linkage.pistons, readings, strict=True)
    ]
    yield Table(
        [text[language] for text in header], rows, Text("Поршні", "The pistons")[language], text_columns=5
    )


def _constant_loads(words: SchemeWords, machine: Machine) -> Iterator[str]:
    language, symbols = words.language, (load_symbol(load.name) for load in machine.linkage.steady_loads)
    for load in words.linkage.constant_loads:
        if load.force is not None:
            yield Text(
                "У точці {point} ланки {link} діє стала сила {symbol} = {size} під кутом {angle} до осі x.",
                "A constant force {symbol} = {size} acts at {point} of link {link}, at {angle} to the x axis.",
            ).format(
                point=point_symbol(load.point or "-"),
                link=words.linkage.number_of(load.link),
                symbol=next(symbols),
                size=words.written(load.force, _NEWTONS[language]),
                angle=words.angle(load.angle),
            )[language]
        if load.moment is not None:
            size = words.written(load.moment, _NEWTON_METRES[language])
            yield Text(
                "На ланку {link} діє сталий момент {symbol} = {size}; додатний — проти годинникової стрілки.",
                "A constant moment {symbol} = {size} acts on link {link}; positive is counter-clockwise.",
            ).format(link=words.linkage.number_of(load.link), symbol=next(symbols), size=size)[language]


def drive_blocks(problem: Problem, language: str) -> Iterator[Block]:
    words = SchemeWords(problem, language)
    index, unit = Text("п", "d")[language], Text("\u00a0кг·м²", "\u00a0kg·m²")[language]
    rows = [
        (
            DRIVE_PARTS[part.part][language],
            f"J_{{{index}{n}}} = {words.written(part.inertia, unit)}",
            f"u_{{{index}{n}}} = {words.written(part.ratio)}",
        )
        for n, part in enumerate(words.linkage.drive, 1)
    ]
    if rows:
        header = (
            Text("Частина", "Part"),
            Text("Момент інерції", "Moment of inertia"),
            Text("Відношення", "Ratio"),
        )
        yield Table([text[language] for text in header], rows, _DRIVE[language], text_columns=3)
