"""The plans of positions, velocities and accelerations in the worked solution, and what is read off them."""

from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block, Bullets, Figure, Paragraph, Working
from assignments.text import Text
from assignments.types.six_bar.figures import plans
from assignments.types.six_bar.figures.common import measured, point_symbol
from assignments.types.six_bar.figures.positions import draw_positions, positions_skeleton
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.scheme.names import group_names
from assignments.types.six_bar.sheets.given_values import derived_lines, distance_lines
from assignments.typesetting.notation import as_vector
from assignments.worksheets import cell_key, worksheet_for
from assignments.worksheets.working import bare_formula
from mechanisms.linkage.groups import FRAME, label

_SECTIONS: dict[plans.Kind, str] = {"velocity": "velocities", "acceleration": "accelerations"}
_CAPTIONS = {
    "velocity": Text("План швидкостей у положенні {n}", "Velocity plan at position {n}"),
    "acceleration": Text("План прискорень у положенні {n}", "Acceleration plan at position {n}"),
}
_SLIDER_SCALE = Text(
    "Положення повзуна винесено на шкалу поруч із напрямною; розмір на ній — його хід",
    "The slider's are carried to a scale beside its guide, with the stroke dimensioned",
)
_READING = Text(
    "Решту точок ланок наносять на план за теоремою подібності. Запис (pa) означає довжину відрізка "
    "плану в міліметрах. Знак кутової величини визначають за напрямом відповідного вектора: «+» проти годинникової "
    "стрілки.",
    "The links' other points are put on the plan by similarity. (pa) stands for a length on the plan, "
    "in millimetres. An angular value takes its sign from the way its vector points: plus is "
    "counter-clockwise.",
)


def opening(problem: Problem, language: str, kind: plans.Kind) -> Iterator[Block]:
    machine = machine_of(problem)
    if kind == "velocity":
        caption = Text("План {n} положень", "Plan of {n} positions").format(n=machine.positions.count)
        if any(duty.is_slider for duty in machine.duties):
            caption = Text.join(". ", [caption, _SLIDER_SCALE])
        draw = partial(draw_positions, machine=machine)
        yield Figure(problem, "positions", caption[language], draw)
    yield Paragraph(Text("Векторні рівняння груп:", "The groups' vector equations:")[language])
    yield Bullets(list(_equations(machine, kind, language)))
    if kind == "velocity":
        yield Paragraph(_READING[language])
        if lines := [*distance_lines(problem, language), *derived_lines(problem, language)]:
            yield Working(lines)


def _equations(machine: Machine, kind: plans.Kind, language: str) -> Iterator[str]:
    letter = as_vector(kind[0])
    for solved in machine.motions[0].groups:
        target, sides = plans.target_of(solved), []
        for leg in solved.legs:
            base = plans.base_of(machine.linkage, solved, leg)
            if base is None:
                sides.append(f"{letter}_{{{target}}} ∥ " + Text("напрямній", "the guide")[language])
                continue
            index, arm = target + base, point_symbol(plans.place_of(solved)) + point_symbol(base)
            terms = [] if leg.base_link == FRAME else [f"{letter}_{{{base}}}"]
            turning = leg.leg.kind == "turn"
            if kind == "acceleration" and (turning or leg.leg.carrier != FRAME):
                terms.append(f"{letter}^{{{'n' if turning else 'k'}}}_{{{index}}}")
            mark = "" if kind == "velocity" else "^{τ}" if turning else "^{r}"
            terms.append(unknown := f"{letter}{mark}_{{{index}}}")
            way = f"⊥ {arm}" if turning else "∥ " + Text("пазу", "the slot")[language]
            sides.append(f"{letter}_{{{target}}} = {' + '.join(terms)} ({unknown} {way})")
        yield f"{label(solved.group)}: {'; '.join(sides)}."


def _segments(problem: Problem, plan: plans.PlanDiagram, kind: plans.Kind) -> dict[str, str]:
    """For each quantity that is measured on the plan, in working order, the name of its segment."""
    machine, worksheet = machine_of(problem), worksheet_for(problem)
    legs = (leg for group in group_names(machine.linkage, machine.motions[0]) for leg in group.legs)
    closing = (edge for edge in plan.edges if edge.end in plan.rays)
    relative = {
        leg.speed if kind == "velocity" else leg.tangential: edge.start + edge.end
        for leg, edge in zip(legs, closing, strict=True)
    }
    nodes = {
        x.key: plans.node_of(x.key.partition("_")[2])
        for x in worksheet.working_order
        if x.section == _SECTIONS[kind] and x.substitution and f"drawn.{x.key}" in worksheet.rulebook.rules
    }
    return {key: relative.get(key) or plan.pole + plan.shared.get(node, node) for key, node in nodes.items()}


def working_blocks(problem: Problem, language: str, kind: plans.Kind) -> Iterator[tuple[str, Block]]:
    """Each plan stands before the first value that is measured on it."""
    machine = machine_of(problem)
    for n in machine.worked_positions:
        motion = machine.motion_at(n)
        first = next(iter(_segments(problem, plans.plan_of(machine.linkage, motion, kind), kind)), "")
        draw = partial(plans.draw_kinematic_plan, linkage=machine.linkage, motion=motion, kind=kind)
        yield cell_key(first, n), Figure(problem, f"{kind} {n}", _CAPTIONS[kind].format(n=n)[language], draw)
    if kind == "velocity":
        caption = Text("Плани швидкостей у {n} положеннях", "Velocity plans at the {n} positions").format(
            n=machine.positions.count
        )
        draw_all = partial(
            plans.draw_velocity_plans,
            linkage=machine.linkage,
            motions=machine.turn,
            first=machine.positions.first,
        )
        yield "", Figure(problem, "velocity plans", caption[language], draw_all)


def from_figures(problem: Problem, language: str, kind: plans.Kind) -> Iterator[tuple[str, tuple[str, str]]]:
    machine, worksheet = machine_of(problem), worksheet_for(problem)
    for n in machine.worked_positions:
        plan = plans.plan_of(machine.linkage, machine.motion_at(n), kind)
        for key, segment in _segments(problem, plan, kind).items():
            cell, symbol = cell_key(key, n), worksheet.quantities[key].symbol[language]
            numbers = measured(float(worksheet.reference[cell]), plans.scale_of(plan, kind), language)
            yield cell, (f"{symbol} = ({segment})·μ_{{{kind[0]}}}", numbers)
    for duty in (x for x in machine.duties if kind == "velocity" and not x.output.turning):
        scale = positions_skeleton(machine.cycle).scale
        for cell in (
            duty.stroke_key,
            *(cell_key(duty.displacement_key, n) for n in machine.worked_positions),
        ):
            written = bare_formula(worksheet, worksheet.quantity_of(cell))[language]
            yield cell, (written, measured(float(worksheet.reference[cell]), scale, language))
