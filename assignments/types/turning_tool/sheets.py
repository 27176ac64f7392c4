"""What the task sheet and the worked solution say and show about the tool."""

import math
from collections.abc import Iterator
from typing import Any

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.turning_tool.figures import draw_bending, draw_plan, draw_shank
from assignments.types.turning_tool.force import law_suits, workpiece_of
from assignments.worksheets import worksheet_for
from assignments.worksheets.design import Inputs
from assignments.worksheets.design.blocks import check_conventions, design_notes, table_blocks

_TASK = Text(
    "Спроєктуйте збірний прохідний різець: визначте силу різання, доберіть стандартну державку, перевірте її "
    "на міцність і жорсткість, оберіть змінну пластину й знайдіть, як її встановити.",
    "Design a turning tool with a clamped insert: find the cutting force, choose a standard shank, check its "
    "strength and stiffness, choose an insert and find how to set it.",
)
_SHANK = Text(
    "Державка як консоль, навантажена у вершині, та її переріз (не в масштабі)",
    "The shank as a cantilever loaded at the tip, and its section (not to scale)",
)
_PLAN = Text(
    "Різець у плані; пластину повертають на кут μ у площині N–N. Форму пластини й кути показано умовно",
    "The tool from above; the insert is tilted by μ in the plane N–N. Its shape and the angles are only an example",
)
_UNSUITED = Text(
    "Задані коефіцієнти сили різання відрізняються від табличних для цього матеріалу. Розраховуйте саме із "
    "заданими; у справжньому проєкті слід узяти табличні.",
    "The given force coefficients are not those that the table has for this material. Work with them as "
    "given; a real design should take the table's.",
)
_CONVENTIONS = (
    Text(
        "Сила різання в ньютонах: P_{z} = 10·C_{p}·t^{x}·S^{y}·V^{n}·K_{p}, де t і S — у мм, V — у м/хв. "
        "Коефіцієнти, яких немає у вихідних даних, беріть із таблиць; K_{p} = K_{M}·K_{φ}.",
        "The cutting force in newtons is P_{z} = 10·C_{p}·t^{x}·S^{y}·V^{n}·K_{p}, with t and S in mm and V in "
        "m/min. Coefficients that the data lack come from the tables; K_{p} = K_{M}·K_{φ}.",
    ),
    Text(
        "Висота H — розмір державки вздовж сили P_{z}. Спершу задайтеся відношеннями k_{L} = L/H і k_{B} = H/B "
        "(звичайно 1,5 та 1); виліт обчислюйте за прийнятою висотою.",
        "The height H is the shank's size along P_{z}. First choose the ratios k_{L} = L/H and k_{B} = H/B "
        "(usually 1.5 and 1); the overhang follows from the height that you accept.",
    ),
    Text(
        "Пластина не має власних задніх кутів, тому tg α = tg μ·sin β і tg α_{1} = tg μ·sin(ε − β).",
        "The insert has no clearance of its own, so tan α = tan μ·sin β and tan α_{1} = tan μ·sin(ε − β).",
    ),
)


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    yield Heading(Text("Різець", "The tool")[language])
    yield Paragraph(_TASK[language])
    yield from _unsuited(problem, language)
    yield Figure(problem, "shank", _SHANK[language], draw_shank)
    example = math.radians(55), math.radians(90), 4, math.radians(38)
    yield Figure(problem, "plan", _PLAN[language], lambda drawing: draw_plan(drawing, *example))
    yield from table_blocks(problem, language)


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[str]:
    yield from (text[language] for text in _CONVENTIONS)
    yield from check_conventions(problem, language, sections)


def solution_blocks(problem: Problem, language: str, section: str) -> Iterator[Block]:
    values: dict[str, Any] = worksheet_for(problem).reference
    if section == "force":
        yield from _unsuited(problem, language)
    yield from design_notes(problem, language, section)
    if section == "shank":
        yield Figure(problem, "shank", _SHANK[language], draw_shank)
        caption = Text(
            "Напруження і прогин уздовж вильоту; x — відстань від вершини",
            "Stress and deflection along the overhang; x is the distance from the tip",
        )
        yield Figure(problem, "bending", caption[language], lambda drawing: draw_bending(drawing, values))
    if section == "insert":
        chosen = problem.numbers["phi"], values["epsilon"], int(values["N"]), values["beta"]
        caption = Text(
            "Обрана пластина в плані; кути справжні", "The chosen insert from above, with true angles"
        )
        yield Figure(problem, "insert", caption[language], lambda drawing: draw_plan(drawing, *chosen))


def _unsuited(problem: Problem, language: str) -> Iterator[Block]:
    inputs = Inputs(problem)
    if not law_suits(inputs, workpiece_of(inputs)):
        yield Paragraph(_UNSUITED[language])
