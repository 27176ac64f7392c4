"""What the task sheet and the worked solution say and show about the drive."""

from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.reducer_drive.figures import draw_scheme, draw_shaft
from assignments.worksheets.design.blocks import check_conventions, design_notes, table_blocks

_TASK = Text(
    "Спроєктуйте привід стрічкового конвеєра. Двигун через муфту обертає вал 1 із шестернею; на валу 2 — "
    "консольне циліндричне колесо й черв’як; на валу 3 — черв’ячне колесо й ведуча зірочка; на валу 4 — барабан.",
    "Design the drive of a belt conveyor. Through a coupling, the motor turns shaft 1 with the pinion; shaft 2 has "
    "the overhung spur wheel and the worm; shaft 3 the worm wheel and the driving sprocket; shaft 4 the drum.",
)
_SCHEME = Text("Кінематична схема приводу (не в масштабі)", "The drive's kinematic scheme (not to scale)")
_SHAFT = Text("Розрахункова схема вала 2 у двох площинах", "Shaft 2 as a beam, in its two planes")
_GENERAL = (
    Text(
        "Усі розділи — один розрахунок: у кожному беріть власні частоти, моменти й сили з попередніх. Моменти "
        "пишіть у Н·м, розміри — у мм, напруження — у МПа.",
        "All sections are one calculation: each takes your own speeds, torques and forces from those before it. "
        "Write torques in N·m, sizes in mm and stresses in MPa.",
    ),
    Text(
        "Між рядками таблиці інтерполюйте або беріть одне із сусідніх значень; за її межами — крайнє.",
        "Between a table's rows, interpolate or take either neighbour; beyond its ends, take the last value.",
    ),
)
_CONVENTIONS = {
    "kinematics": Text(
        "Момент T_{1} можна обчислити за потрібною або за номінальною потужністю; далі працюйте з тим самим.",
        "T_{1} may come from the required power or from the rated one; keep to the same torque afterwards.",
    ),
    "spur": Text(
        "Колеса прямозубі, без зміщення; [σ_{H}] = (2·HB + 70)/1,1. Для найменшої міжосьової відстані беріть "
        "K_{a} = 49,5 і K_{Hβ} = 1,25. Округливши числа зубців, уточніть передаточне число, частоту й момент "
        "(позначка «ф») і далі користуйтеся уточненими. Шестерня ширша за колесо на 5 мм.",
        "The spur gears are unshifted; [σ_{H}] = (2·HB + 70)/1.1. For the least centre distance take K_{a} = 49.5 "
        "and K_{Hβ} = 1.25. Once the teeth are rounded, refine the ratio, speed and torque (marked “act”) and use "
        "those from then on. The pinion is 5 mm wider than the wheel.",
    ),
    "worm": Text(
        "Для найменшої міжосьової відстані черв’ячної передачі беріть q = 10, K = 1,2 і [σ_{H}] = 155 МПа; "
        "K_{FL} = 0,543. До довжини шліфованого черв’яка за m < 10 мм можна додати 25 мм.",
        "For the worm stage's least centre distance take q = 10, K = 1.2 and [σ_{H}] = 155 MPa; K_{FL} = 0.543. "
        "A ground worm with m < 10 mm may be made 25 mm longer.",
    ),
    "chain": Text(
        "Ланцюг однорядний. Усі його дані беріть для одного, обраного кроку; табличний тиск множте на "
        "1 + 0,01·(z − 17).",
        "The chain has one row. Take all its data for the one pitch that you choose, and multiply the tabulated "
        "pressure by 1 + 0.01·(z − 17).",
    ),
    "housing": Text(
        "Товщини стінок: 0,025·a_{w} + 3 і 0,02·a_{w} + 3 (або 0,04·a_{w} + 2 і 0,032·a_{w} + 2) за черв’ячною "
        "передачею. Болти пишіть як М6.",
        "The walls are 0.025·a_{w} + 3 and 0.02·a_{w} + 3 (or 0.04·a_{w} + 2 and 0.032·a_{w} + 2), by the worm "
        "stage. Write a bolt as M6.",
    ),
    "bearings": Text(
        "Реакції перевіряють за абсолютним значенням; рівновага має сходитися з точністю до 0,5 %.",
        "Reactions are marked by magnitude, and must balance the loads to 0.5 %.",
    ),
}


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    yield Heading(Text("Привід", "The drive")[language])
    yield Paragraph(_TASK[language])
    yield Figure(problem, "scheme", _SCHEME[language], draw_scheme)
    if "bearings" in sections:
        yield Figure(problem, "shaft", _SHAFT[language], draw_shaft)
    yield from table_blocks(problem, language)


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[str]:
    yield from (text[language] for text in _GENERAL)
    yield from (text[language] for section, text in _CONVENTIONS.items() if section in sections)
    yield from check_conventions(problem, language, sections)


def solution_blocks(problem: Problem, language: str, section: str) -> Iterator[Block]:
    yield from design_notes(problem, language, section)
    if section == "kinematics":
        yield Figure(problem, "scheme", _SCHEME[language], draw_scheme)
    if section == "bearings":
        yield Figure(problem, "shaft", _SHAFT[language], draw_shaft)
