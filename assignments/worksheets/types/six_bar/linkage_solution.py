"""The linkage's drawings in the worked solution, each with what is needed to read it."""

from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.figures.linkage import diagrams, plans
from assignments.figures.linkage.common import point_symbol
from assignments.figures.linkage.positions import draw_groups, draw_positions
from assignments.notation import format_number
from assignments.sheets import Block, Bullets, Figure, Paragraph, Table
from assignments.text import Text
from assignments.worksheets import worksheet_for
from assignments.worksheets.types.six_bar.linkage_sheet import scheme_figure
from assignments.worksheets.types.six_bar.machine import Machine, machine_of
from mechanisms.linkage import structure as structure_of
from mechanisms.linkage.groups import FRAME, label

_PAIRS = {"R": Text("обертальна", "revolute"), "P": Text("поступальна", "prismatic")}
_GROUP_KINDS = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}


def structure(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    yield scheme_figure(problem, language, moving=False)
    caption = Text("Початковий механізм і групи Ассура", "The input link and the Assur groups")[language]
    yield Figure(
        problem, "groups", caption, partial(draw_groups, cycle=machine.cycle, motions=machine.motions)
    )
    rows = [["I(0,1)", Text("початковий механізм", "input link")[language], f"0–1 {_PAIRS['R'][language]}"]]
    for solved, kind in zip(machine.motions[0].groups, structure_of(machine.linkage).groups, strict=True):
        first, second = solved.group.links
        joined = (solved.legs[0].base_link, first), (first, second), (solved.legs[1].base_link, second)
        pairs = (f"{a}–{b} {_PAIRS[letter][language]}" for (a, b), letter in zip(joined, kind, strict=True))
        name = Text("II клас, {n}-й вид", "class II, {kind}").format(n=_GROUP_KINDS[kind], kind=kind)
        rows.append([label(solved.group), name[language], "; ".join(pairs)])
    header = Text("Група", "Group"), Text("Клас і вид", "Kind"), Text("Кінематичні пари", "Kinematic pairs")
    yield Table([text[language] for text in header], rows, text_columns=3)


def positions(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    caption = Text(
        "План 12 положень. Положення повзуна винесено на шкалу поруч із напрямною; H — його хід",
        "Plan of 12 positions. The slider's are carried to a scale beside its guide; H is its stroke",
    )
    draw = partial(draw_positions, cycle=machine.cycle, motions=machine.motions)
    yield Figure(problem, "positions", caption[language], draw)


def _equations(machine: Machine, kind: plans.Kind, language: str) -> Iterator[Block]:
    letter = kind[0]
    lines = []
    for solved in machine.motions[0].groups:
        target, sides = plans.target_of(solved), []
        for leg in solved.legs:
            base = plans.base_of(solved, leg)
            if base is None:
                sides.append(f"{letter}_{{{target}}} ∥ " + Text("напрямній", "the guide")[language])
                continue
            index, arm = target + base, point_symbol(target)[0] + base[0]
            terms = [] if leg.base_link == FRAME else [f"{letter}_{{{base}}}"]
            turning = leg.leg.kind == "turn"
            if kind == "velocity":
                terms.append(unknown := f"v_{{{index}}}")
            else:
                terms += (
                    [f"a^{{n}}_{{{index}}}"]
                    if turning
                    else [f"a^{{k}}_{{{index}}}"] * (leg.leg.carrier != FRAME)
                )
                terms.append(unknown := f"a^{{{'τ' if turning else 'r'}}}_{{{index}}}")
            way = f"⊥ {arm}" if turning else "∥ " + Text("пазу", "the slot")[language]
            sides.append(f"{letter}_{{{target}}} = {' + '.join(terms)} ({unknown} {way})")
        lines.append(f"{label(solved.group)}: {'; '.join(sides)}.")
    yield Paragraph(Text("Векторні рівняння груп:", "The groups' vector equations:")[language])
    yield Bullets(lines)


def _plans(problem: Problem, language: str, kind: plans.Kind, caption: Text) -> Iterator[Block]:
    machine = machine_of(problem)
    yield from _equations(machine, kind, language)
    for n in machine.force_positions:
        draw = partial(
            plans.draw_kinematic_plan, linkage=machine.linkage, motion=machine.motions[n], kind=kind
        )
        yield Figure(problem, f"{kind} {n}", caption.format(n=n)[language], draw)


def drawn_lengths(problem: Problem, section: str, kind: plans.Kind) -> Iterator[tuple[str, float]]:
    """The working's `length · scale`, at the scale of the plan that is printed beside it."""
    machine, worksheet = machine_of(problem), worksheet_for(problem)
    for position in machine.force_positions:
        scale = plans.scale_of(plans.plan_of(machine.linkage, machine.motions[position], kind), kind)
        yield f"scale.{kind[0]}@{position}", scale
        for quantity in worksheet.in_section(section):
            if (step := f"drawn.{quantity.key}") in worksheet.rulebook.rules:
                value = float(worksheet.reference[f"{quantity.key}@{position}"])
                yield f"{step}@{position}", round(value / scale, 1)


def velocities(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    caption = Text("План швидкостей у положенні {n}", "Velocity plan at position {n}")
    yield from _plans(problem, language, "velocity", caption)
    caption = Text("Плани швидкостей у 12 положеннях", "Velocity plans at the 12 positions")
    draw = partial(plans.draw_velocity_plans, linkage=machine.linkage, motions=machine.motions)
    yield Figure(problem, "velocity plans", caption[language], draw)


def accelerations(problem: Problem, language: str) -> Iterator[Block]:
    caption = Text("План прискорень у положенні {n}", "Acceleration plan at position {n}")
    yield from _plans(problem, language, "acceleration", caption)


_TANGENTS = Text(
    "Дотичні проведено під кутами, для яких tg ψ = μ_{J}·ω_{1}^{2}·(1 ± δ)/(2·μ_{T}). На осі ΔT вони "
    "відтинають відрізок ab, звідки момент інерції маховика: ",
    "The tangents are drawn at the angles for which tan ψ = μ_{J}·ω_{1}^{2}·(1 ± δ)/(2·μ_{T}). They cut the "
    "segment ab from the ΔT axis, which gives the flywheel's moment of inertia: ",
)
_MOVED_AXIS = Text(
    " Тут J_{0} — абсциса, через яку проведено вісь ΔT.",
    " Here J_{0} is the abscissa at which the ΔT axis is drawn.",
)
_NOT_NEEDED = Text(
    " Результат не додатний, отже маховик не потрібен.",
    " The result is not positive, so no flywheel is needed.",
)


def flywheel(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    cycle, diagram = machine.cycle, diagrams.EnergyMassDiagram.of(machine.cycle, machine.flywheel)
    caption = Text(
        "Зведений і рушійний моменти та їхні роботи; по горизонталі — положення кривошипа",
        "The reduced and driving moments and their work, against the crank's position",
    )
    yield Figure(problem, "moments", caption[language], partial(diagrams.draw_moment_and_work, cycle=cycle))
    caption = Text(
        "Приріст кінетичної енергії та зведений момент інерції",
        "The change in kinetic energy, and the reduced inertia",
    )
    yield Figure(problem, "energy", caption[language], partial(diagrams.draw_energy_and_inertia, cycle=cycle))
    caption = Text("Діаграма Віттенбауера з дотичними", "Wittenbauer's curve with its tangents")
    yield Figure(problem, "wittenbauer", caption[language], diagram.draw)

    values = diagram.segment, diagram.energy_scale, machine.delta, abs(machine.linkage.crank.omega)
    ab, scale, delta, omega = (format_number(value, language) for value in values)
    formula, numbers = "ab·μ_{T}/(δ·ω_{1}^{2})", f"{ab}·{scale}/({delta}·{omega}^{{2}})"
    if diagram.axis_inertia:
        formula, numbers = (
            f"{formula} − J_{{0}}",
            f"{numbers} − {format_number(diagram.axis_inertia, language, 5)}",
        )
    result = f"{format_number(machine.flywheel.inertia, language)}\u00a0{Text('кг·м²', 'kg·m²')[language]}"
    text = f"{_TANGENTS[language]}{formula} = {numbers} = {result}."
    text += _MOVED_AXIS[language] if diagram.axis_inertia else ""
    yield Paragraph(text + (_NOT_NEEDED[language] if machine.flywheel.inertia <= 0 else ""))
