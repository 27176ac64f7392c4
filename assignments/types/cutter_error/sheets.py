"""What the task sheet and the worked solution say and show about the cutter."""

from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Heading, Paragraph, Table
from assignments.text import Text
from assignments.types.cutter_error.cutter import job_of
from assignments.types.cutter_error.figures import draw_gaps, draw_growth
from assignments.worksheets import worksheet_for
from assignments.worksheets.design import Inputs, number_text
from assignments.worksheets.design.blocks import check_conventions, table_blocks
from assignments.worksheets.working import bare_formula

_TASK = Text(
    "Одна дискова фреза нарізає колеса з різним числом зубців, але спрофільована для найменшого з них. "
    "Знайдіть похибку профілю на вершині зуба {gear} і з’ясуйте, чи досяжний заданий ступінь точності.",
    "One disc cutter cuts gears of several tooth counts, but is shaped for the fewest. Find the profile error "
    "at the tooth's tip of {gear}, and whether the given grade can be attained.",
)
_GIVEN_GEAR = Text("заданого колеса", "the given gear")
_LARGEST_GEAR = Text(
    "найбільшого колеса, для якого призначена фреза,", "the largest gear that the cutter serves"
)
_RACK = Text("рейки", "a rack")
_GIVEN_TOLERANCE = Text(
    "Допуск на профіль для 8-го ступеня точності: δf_{{8}} = {value} мкм.",
    "The profile tolerance for grade 8 is δf_{{8}} = {value} µm.",
)
_ESTIMATED = Text("Це оцінка, а не дані ГОСТ.", "It is an estimate, not GOST data.")
_GAPS = Text(
    "Западина, яку залишає фреза (вершина A), і правильна западина (вершина B); різницю перебільшено",
    "The gap that the cutter leaves (tip A) and the true gap (tip B); the difference is exaggerated",
)
_GROWTH = Text(
    "Похибка на вершині для коліс, які нарізає ця фреза, і допуск заданого колеса",
    "The error at the tip over the gears that this cutter cuts, and the tolerance of the given gear",
)
_CONVENTIONS = (
    Text(
        "Вихідний контур: α = 20°, висота головки m, ніжки 1,25m; зміщення й бічного зазору немає.",
        "The basic rack has α = 20°, addendum m and dedendum 1.25m; there is no shift and no backlash.",
    ),
    Text(
        "Початок координат — середина западини на колі западин; вісь y спрямована назовні. Точку A обчислюйте "
        "для найменшого числа зубців фрези, точку B — для колеса, яке нарізають.",
        "The origin is the middle of the gap on the root circle, and y points outwards. Work out point A for "
        "the cutter's fewest teeth, and point B for the gear that is cut.",
    ),
    Text(
        "Похибка — мала різниця великих чисел: у радіусах, координатах і кутах (у градусах) залишайте щонайменше "
        "чотири знаки після коми. У формулах кути — в радіанах; inv α = tg α − α.",
        "The error is a small difference of large numbers: keep at least four decimals in radii, coordinates "
        "and angles (in degrees). Formulas take radians; inv α = tan α − α.",
    ),
    Text(
        "З кожним ступенем точності після 8-го допуск зростає в 1,6 раза. Ступінь досяжний, якщо K ≤ 100 %; "
        "відповідь «ні» теж може бути правильною.",
        "The tolerance grows 1.6 times with each grade after the 8th. The grade is attainable if K ≤ 100 %, "
        "and “no” may well be the right answer.",
    ),
    Text(
        "Половинні номери фрез пишіть десятковим дробом: 1,5.",
        "Write a cutter's half number as a decimal: 1.5.",
    ),
)


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    job = job_of(Inputs(problem))
    gear = _GIVEN_GEAR if "z" in problem.data else _LARGEST_GEAR if job.teeth else _RACK
    yield Heading(Text("Фреза й колесо", "The cutter and the gear")[language])
    yield Paragraph(_TASK.format(gear=gear)[language])
    yield from _tolerance(problem, language)
    yield Figure(problem, "gaps", _GAPS[language], draw_gaps)
    yield from _formulas(problem, language, sections)
    yield from table_blocks(problem, language)


def _formulas(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    """The error needs the points, asked or not."""
    whole = worksheet_for(problem).whole
    needed = {"points", "error"} if "error" in sections else sections & {"points"}
    rows = [
        (quantity.name[language], bare_formula(whole, quantity)[language])
        for quantity in whole.quantities.values()
        if quantity.section in needed and quantity.kind == "number"
    ]
    if rows:
        yield Heading(Text("Розрахункові формули", "Formulas")[language])
        header = Text("Величина", "Quantity"), Text("Формула", "Formula")
        yield Table([text[language] for text in header], rows, text_columns=2)


def _tolerance(problem: Problem, language: str) -> Iterator[Block]:
    inputs = Inputs(problem)
    if not inputs.has("delta_f8"):
        stated = _GIVEN_TOLERANCE.format(value=number_text(1e6 * job_of(inputs).tolerance_at_grade_8))
        estimated = [_ESTIMATED] if inputs.tables["tolerances"].origin == "assumed" else []
        yield Paragraph(Text.join(" ", [stated, *estimated])[language])


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[str]:
    yield from (text[language] for text in _CONVENTIONS)
    yield from check_conventions(problem, language, sections)


def solution_blocks(problem: Problem, language: str, section: str) -> Iterator[Block]:
    if section == "points":
        yield Figure(problem, "gaps", _GAPS[language], draw_gaps)
    if section == "error":
        job, allowed = job_of(Inputs(problem)), float(worksheet_for(problem).reference["f_allowed"])
        yield from _tolerance(problem, language)
        yield Figure(problem, "growth", _GROWTH[language], lambda drawing: draw_growth(drawing, job, allowed))
