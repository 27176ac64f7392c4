"""What the task sheet and the worked solution say and show about the cam."""

from collections.abc import Callable, Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.part import default_roller
from assignments.types.six_bar.figures.cam_design import (
    construction_scale,
    draw_diagrams,
    draw_least_radius,
    draw_profile,
    profile_scale,
)
from assignments.types.six_bar.figures.cam_task import draw_cam_task
from assignments.types.six_bar.figures.common import measured
from assignments.types.six_bar.scheme.cam import CamTask, cam_task_of
from assignments.typesetting.notation import format_number
from assignments.worksheets import worksheet_for
from assignments.worksheets.working import formula
from mechanisms.cams import Cam, roller_range

_CENTRAL = Text(
    "Кулачок обертається за годинниковою стрілкою й рухає центральний роликовий штовхач.",
    "The cam turns clockwise and drives a central translating roller follower.",
)
_OFFSET = Text(
    "Кулачок обертається за годинниковою стрілкою й рухає роликовий штовхач з ексцентриситетом e = {e} мм "
    "(додатний — ліворуч від осі кулачка).",
    "The cam turns clockwise and drives a translating roller follower with the offset e = {e} mm (positive "
    "to the left of the cam's axis).",
)
_ARM = Text(
    "Кулачок обертається за годинниковою стрілкою; коромисло з роликом на віддаленні повертається проти неї. "
    "Переміщення s — дуга, яку проходить центр ролика: s = l·ψ.",
    "The cam turns clockwise; on the rise the roller's arm turns the other way. The travel s is the arc that "
    "the roller's centre covers: s = l·ψ.",
)
_LAW = Text(
    "Закон руху на віддаленні й наближенні: {law}. Положення 0–6 ділять кут віддалення на шість рівних "
    "частин. Аналоги s′ і s″ — похідні за кутом повороту кулачка в радіанах. Там, де s″ має стрибок, можна "
    "навести значення з будь-якого його боку.",
    "The law on rise and return: {law}. Positions 0–6 divide the rise into six equal parts. The analogues s′ "
    "and s″ are derivatives by the cam's angle in radians. Where s″ jumps, the value on either side will do.",
)
_CHOICE = Text(
    "Радіус r_{{0}} і радіус кривини ρ_{{min}} належать центровому профілю. {sizes} так, щоб кут тиску "
    "ніде не перевищував допустимого, а кулачок був якомога меншим; потім доберіть ролик.",
    "The radius r_{{0}} and the radius of curvature ρ_{{min}} are those of the pitch curve. {sizes} so "
    "that the pressure angle is nowhere above its limit and the cam is as small as may be; then choose the "
    "roller.",
)
_CONSTRUCTION = Text(
    "Від кожного положення центра ролика відкладено s′, повернуте на 90° у бік обертання кулачка. Прямі, "
    "проведені через кінці відрізків під кутом ϑ_{max} до напрямку руху ролика, обмежують зону, де може "
    "лежати центр кулачка. Найменший кулачок дає її точка O, найближча до ролика.",
    "From each position of the roller's centre, s′ is laid off, turned 90° the way the cam turns. Lines "
    "through the ends, at ϑ_{max} to the roller's direction, bound the zone where the cam's centre may "
    "lie. Its point O, nearest to the roller, gives the smallest cam.",
)
_PROFILE = Text(
    "Центровий профіль побудовано методом оберненого руху: точки 0–6 належать віддаленню, 7–13 — "
    "наближенню. Робочий профіль — внутрішня обвідна положень ролика.",
    "The pitch curve is built by inversion: points 0–6 are on the rise, and 7–13 on the return. The working "
    "profile is the inner envelope of the roller's positions.",
)
_CAPTIONS = {
    "cam-scheme": Text(
        "Схема кулачкового механізму й закон прискорення штовхача (не в масштабі)",
        "The cam mechanism and the follower's acceleration law (not to scale)",
    ),
    "cam-diagrams": Text(
        "Переміщення штовхача, аналоги швидкості й прискорення та кут тиску",
        "The follower's travel, its velocity and acceleration analogues, and the pressure angle",
    ),
    "cam-radius": Text(
        "Визначення мінімального радіуса; допустиму зону заштриховано",
        "Finding the least radius; the allowed zone is hatched",
    ),
    "cam-profile": Text(
        "Центровий (штрихпунктир) і робочий профілі кулачка",
        "The cam's pitch curve (dash-dot) and working profile",
    ),
}


def task_blocks(problem: Problem, language: str) -> Iterator[Block]:
    task = cam_task_of(problem)
    if task is None:
        return
    yield Heading(Text("Кулачковий механізм", "Cam")[language])
    yield _figure(problem, language, "cam-scheme", lambda drawing: draw_cam_task(drawing, task))
    sizes = Text("Оберіть r_{0}", "Choose r_{0}")
    if task.arm is not None:
        sizes = Text("Оберіть r_{0} і відстань L", "Choose r_{0} and the distance L")
    law = _LAW.format(law=LAW_TEXTS[task.motion.law].name)
    yield Bullets([text[language] for text in (_follower(task, language), law, _CHOICE.format(sizes=sizes))])


def opening(problem: Problem, language: str) -> Iterator[Block]:
    if task := cam_task_of(problem):
        yield _figure(problem, language, "cam-diagrams", partial(draw_diagrams, cam=task.least))


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    task = cam_task_of(problem)
    if task is None:
        return
    cam = task.least
    yield "cam_r0", Heading(Text("Мінімальний радіус", "The least radius")[language], 2)
    yield "cam_r0", Paragraph(_CONSTRUCTION[language])
    yield "cam_r0", _figure(problem, language, "cam-radius", lambda drawing: draw_least_radius(drawing, cam))
    yield "cam_rho_min", Heading(Text("Профіль кулачка", "The cam's profile")[language], 2)
    yield "cam_rho_min", Paragraph(_PROFILE[language])
    profile = partial(draw_profile, cam=cam, roller=_roller(cam))
    yield "cam_rho_min", _figure(problem, language, "cam-profile", profile)


def from_figures(problem: Problem, language: str) -> Iterator[tuple[str, tuple[str, str]]]:
    task = cam_task_of(problem)
    if task is None:
        return
    cam, worksheet = task.least, worksheet_for(problem)
    written = {x.key: formula(worksheet, x)[language] for x in worksheet.in_section("cam")}
    construction = construction_scale(cam)
    scales = {"cam_r0": construction, "cam_L": construction, "cam_rho_min": profile_scale(cam, _roller(cam))}
    for key in scales.keys() & written.keys():
        length = measured(float(worksheet.reference[key]), scales[key], language)
        yield key, (written[key], length + Text("\u00a0м", "\u00a0m")[language])
    radius, curvature = (
        format_number(1000 * x, language) for x in (cam.follower.radius, cam.least_curvature_radius)
    )
    low, high = (
        format_number(1000 * x, language)
        for x in roller_range(cam.follower.radius, cam.least_curvature_radius)
    )
    bounds = Text(
        "0,15·{r} = {low} ≤ {roller} ≤ min(0,4·{r}; 0,8·{rho}) = {high}",
        "0.15·{r} = {low} ≤ {roller} ≤ min(0.4·{r}; 0.8·{rho}) = {high}",
    ).format(r=radius, rho=curvature, low=low, high=high, roller=worksheet.quantities["cam_roller"].symbol)
    yield "cam_roller", (written["cam_roller"], bounds[language])


def _roller(cam: Cam) -> float:
    return default_roller(cam.follower.radius, cam.least_curvature_radius)


def _follower(task: CamTask, language: str) -> Text:
    if task.arm is not None:
        return _ARM
    return _OFFSET.format(e=format_number(1000 * task.offset, language)) if task.offset else _CENTRAL


def _figure(problem: Problem, language: str, name: str, draw: Callable[[Drawing], None]) -> Figure:
    return Figure(problem, name, _CAPTIONS[name][language], draw)
