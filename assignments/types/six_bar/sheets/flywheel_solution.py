"""The flywheel's diagrams in the worked solution, Wittenbauer's construction, and the law of motion."""

import math
from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph, Working, WorkingLine
from assignments.text import Text
from assignments.types.six_bar.figures import diagrams
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.sheets.flywheel_task import works_mertsalov
from assignments.typesetting.notation import format_number
from assignments.worksheets import worksheet_for

_TANGENTS = Text(
    "Виключивши φ з діаграм ΔT і J_{зв}, дістаємо криву Віттенбауера. Дотичні до неї, проведені під кутами "
    "ψ_{max} згори й ψ_{min} знизу, відтинають на осі ΔT відрізок ab.",
    "Taking φ out of the diagrams of ΔT and J_{red} gives Wittenbauer's curve. Its tangents, at ψ_{max} from "
    "above and at ψ_{min} from below, cut the segment ab from the ΔT axis.",
)
_MOVED_AXIS = Text(
    " Цю вісь проведено через абсцису J_{0}, а не через нуль.", " That axis is drawn at J_{0}, not at zero."
)
_NOT_NEEDED = Text(
    " Потрібний момент інерції виходить не додатним, отже маховик не потрібен.",
    " The moment of inertia that is needed is not positive, so no flywheel is.",
)
_GROUPS = Text(
    "Віднявши від ΔT енергію другої групи ланок, дістаємо приріст енергії тих частин, що обертаються з "
    "кривошипом. Їхній момент інерції сталий, тож найбільшому приросту відповідає найбільша швидкість, а "
    "найменшому — найменша.",
    "Taking the energy of group II from ΔT leaves the change in energy of the parts that turn with the crank. "
    "Their moment of inertia is constant, so the highest change goes with the highest speed, and the lowest "
    "with the lowest.",
)
_MOTION = Text(
    "Кінетична енергія машини з маховиком у кожному положенні дорівнює T_{0} + ΔT; звідси знаходять швидкість "
    "кривошипа. Прискорення дає рівняння руху в диференціальній формі.",
    "With the flywheel fitted, the machine's kinetic energy at each position is T_{0} + ΔT, which gives the "
    "crank's speed. The equation of motion in its differential form gives the acceleration.",
)


def opening(problem: Problem, language: str) -> Iterator[Block]:
    caption = Text(
        "Зведений і сталий моменти та їхні роботи; по горизонталі — положення кривошипа",
        "The reduced and the constant moment and their work, against the crank's position",
    )
    draw = partial(diagrams.draw_moment_and_work, machine=machine_of(problem))
    yield Figure(problem, "moments", caption[language], draw)
    caption = Text(
        "Приріст кінетичної енергії та зведений момент інерції",
        "The change in kinetic energy, and the reduced inertia",
    )
    draw = partial(diagrams.draw_energy_and_inertia, machine=machine_of(problem))
    yield Figure(problem, "energy", caption[language], draw)


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    if not machine_of(problem).delta:
        return
    if works_mertsalov(problem):
        yield from (("dT_I_max", block) for block in _mertsalov(problem, language))
    if machine_of(problem).method == "wittenbauer":
        yield from (("mu_T", block) for block in _wittenbauer(problem, language))


def _mertsalov(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    caption = Text(
        "Енергія ланок другої групи і приріст енергії першої",
        "The energy of group II, and the change in that of group I",
    )
    yield Heading(Text("Метод Мерцалова", "Mertsalov's method")[language], 2)
    yield Paragraph(_GROUPS[language] + (_NOT_NEEDED[language] if machine.needed_inertia <= 0 else ""))
    yield Figure(problem, "mertsalov", caption[language], partial(diagrams.draw_mertsalov, machine=machine))


def motion_opening(problem: Problem, language: str) -> Iterator[Block]:
    caption = Text(
        "Відхилення швидкості кривошипа від середньої та його кутове прискорення",
        "The crank's speed above its mean, and its angular acceleration",
    )
    yield Paragraph(_MOTION[language])
    yield Figure(
        problem,
        "law of motion",
        caption[language],
        partial(diagrams.draw_law_of_motion, machine=machine_of(problem)),
    )


def _wittenbauer(problem: Problem, language: str) -> list[Block]:
    machine = machine_of(problem)
    diagram = diagrams.EnergyMassDiagram.of(machine)
    curve = Text("Діаграма Віттенбауера з дотичними", "Wittenbauer's curve with its tangents")
    words = _TANGENTS[language] + (_MOVED_AXIS[language] if diagram.axis_inertia else "")
    blocks: list[Block] = [
        Heading(Text("Метод Віттенбауера", "Wittenbauer's method")[language], 2),
        Paragraph(words + (_NOT_NEEDED[language] if machine.flywheel.inertia <= 0 else "")),
        Figure(problem, "wittenbauer", curve[language], diagram.draw),
        Working(list(_angles(problem, diagram, language))),
    ]
    if diagram.is_flat:
        caption = Text(
            "Крива Віттенбауера, збільшена вздовж осі ΔT", "Wittenbauer's curve, enlarged along ΔT"
        )
        blocks.insert(2, Figure(problem, "wittenbauer curve", caption[language], diagram.draw_enlarged))
    return blocks


def _angles(problem: Problem, diagram: diagrams.EnergyMassDiagram, language: str) -> Iterator[WorkingLine]:
    machine, arctangent = machine_of(problem), Text("arctg", "arctan")[language]
    values = diagram.inertia_scale, diagram.energy_scale, machine.delta, abs(machine.linkage.crank.omega)
    across, up, delta, omega = (format_number(value, language) for value in values)
    names = Text("Кут верхньої дотичної", "Upper tangent"), Text("Кут нижньої дотичної", "Lower tangent")
    for name, index, sign, (slope, _) in zip(names, ("max", "min"), "+−", diagram.lines, strict=True):
        angle = math.degrees(math.atan(slope * diagram.inertia_scale / diagram.energy_scale))
        yield WorkingLine(
            name[language],
            f"ψ_{{{index}}} = {arctangent}(μ_{{J}}·ω_{{1}}²·(1 {sign} δ)/(2·μ_{{T}}))",
            f"{arctangent}({across}·{omega}²·(1 {sign} {delta})/(2·{up}))",
            f"{format_number(angle, language, 3)}°",
            stands_in_for=f"fly_psi_{index}",
        )


def from_figures(problem: Problem, language: str) -> Iterator[tuple[str, tuple[str, str]]]:
    machine = machine_of(problem)
    if machine.method == "mertsalov" or not machine.delta:
        return
    diagram = diagrams.EnergyMassDiagram.of(machine)
    values = diagram.energy_scale, machine.delta, abs(machine.linkage.crank.omega)
    scale, delta, omega = (format_number(value, language, 5) for value in values)
    ab = format_number(diagram.segment, language, 5)
    formula, numbers = (
        "(ab)·μ_{T}/(δ·ω_{1}²)",
        f"{f'({ab})' if diagram.segment < 0 else ab}·{scale}/({delta}·{omega}²)",
    )
    if diagram.axis_inertia:
        formula += " − J_{0}"
        numbers += f" − {format_number(diagram.axis_inertia, language, 5)}"
    if machine.flywheel.inertia <= 0:
        formula, numbers = f"max(0; {formula})", f"max(0; {numbers})"
    symbol = worksheet_for(problem).quantities["J_flywheel"].symbol[language]
    yield "J_flywheel", (f"{symbol} = {formula}", numbers)
