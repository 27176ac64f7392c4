"""What the task sheet and the worked solution say and show about the cam."""

from collections.abc import Callable, Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.motion import phases_of
from assignments.types.six_bar.cam.roller import default_roller, placing_key
from assignments.types.six_bar.figures.cam_design import (
    construction_scale,
    draw_diagrams,
    draw_least_radius,
    draw_profile,
    profile_scale,
)
from assignments.types.six_bar.figures.cam_flat import draw_curvature, draw_flat_profile
from assignments.types.six_bar.figures.cam_task import draw_cam_task
from assignments.types.six_bar.figures.common import measured
from assignments.types.six_bar.scheme.cam import CamTask, FlatTask, RollerTask, cam_task_of
from assignments.typesetting.notation import format_number
from assignments.worksheets import worksheet_for
from assignments.worksheets.working import bare_formula
from mechanisms.cams import Cam, Motion, roller_range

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
    "Переміщення s — дуга, яку проходить центр ролика: s = l·β.",
    "The cam turns clockwise; on the rise the roller's arm turns the other way. The travel s is the arc that "
    "the roller's centre covers: s = l·β.",
)
_FREE_OFFSET = Text(
    "Кулачок обертається за годинниковою стрілкою й рухає роликовий штовхач. Ексцентриситет e додатний, коли "
    "штовхач стоїть ліворуч від осі кулачка.",
    "The cam turns clockwise and drives a translating roller follower. The offset e is positive when the "
    "follower stands to the left of the cam's axis.",
)
_FLAT = Text(
    "Кулачок обертається за годинниковою стрілкою й рухає плоский штовхач, тарілка якого перпендикулярна до "
    "напрямку руху.",
    "The cam turns clockwise and drives a flat follower, whose face is square to its travel.",
)
_FLAT_OFFSET = Text(
    "Ексцентриситет e = {e} мм (додатний — ліворуч від осі кулачка).",
    "The offset is e = {e} mm (positive to the left of the cam's axis).",
)
_ONE_LAW = Text("Закон руху на віддаленні й наближенні: {rise}.", "The law on rise and return: {rise}.")
_TWO_LAWS = Text(
    "Закон руху на віддаленні: {rise}; на наближенні: {fall}.",
    "The law on the rise: {rise}; on the return: {fall}.",
)
_UNEQUAL = Text(
    "Найбільше прискорення відноситься до найбільшого сповільнення як {rise} : 1 на віддаленні та як "
    "{fall} : 1 на наближенні; кути розгону й гальмування обернено пропорційні їм.",
    "The greatest acceleration is to the greatest deceleration as {rise} : 1 on the rise, and as {fall} : 1 on "
    "the return; the angles of speeding up and slowing down are in the inverse ratio.",
)
_RISE_POSITIONS = Text(
    "Положення 0–6 ділять кут віддалення на шість рівних частин.",
    "Positions 0–6 divide the rise into six equal parts.",
)
_FALL_POSITIONS = Text(
    "Положення 7–13 так само ділять кут наближення Φ_{2}; там φ відлічують від його початку, а s′ від’ємний.",
    "Positions 7–13 divide the return Φ_{2} likewise; there φ runs from its start, and s′ is negative.",
)
_ANALOGUES = Text(
    "Аналоги s′ і s″ — похідні за кутом повороту кулачка в радіанах. Там, де s″ має стрибок, можна "
    "навести значення з будь-якого його боку.",
    "The analogues s′ and s″ are derivatives by the cam's angle in radians. Where s″ jumps, the value on "
    "either side will do.",
)
_STRETCHED = Text(
    "Кожну половину симетричного закону розтягнуто до своєї ділянки. Нехай t — частка фази від нижнього "
    "положення штовхача, а k — та частка, де він найшвидший: {rise} на віддаленні й {fall} на наближенні. "
    "Для t < k беремо q = 2k, u = t/q, c = 0; далі q = 2·(1 − k), u = 1 − (1 − t)/q, c = 1 − q.",
    "Each half of the symmetric law is stretched over its own part. Let t be the share of the phase from the "
    "follower's lowest place, and k the share at which it is fastest: {rise} on the rise and {fall} on the "
    "return. For t < k, take q = 2k, u = t/q, c = 0; beyond, q = 2·(1 − k), u = 1 − (1 − t)/q, c = 1 − q.",
)
_FLAT_CHOICE = Text(
    "Оберіть r_{{0}} так, щоб радіус кривини профілю ρ = r_{{0}} + s + s″ ніде не був меншим за {limit} мм, а "
    "кулачок був якомога меншим.",
    "Choose r_{{0}} so that the profile's radius of curvature ρ = r_{{0}} + s + s″ is nowhere below {limit} mm "
    "and the cam is as small as may be.",
)
_CURVATURE = Text(
    "Тарілка може торкатися лише опуклого профілю. Його радіус кривини ρ = r_{0} + s + s″ найменший там, де "
    "найменша сума s + s″; на нижньому стоянні вона дорівнює нулю.",
    "A flat face can touch only a convex profile. Its radius of curvature ρ = r_{0} + s + s″ is least where "
    "s + s″ is least; on the bottom dwell that sum is zero.",
)
_ENVELOPE = Text(
    "Тарілку побудовано в оберненому русі, на відстані r_{0} + s від центра: точки 0–6 належать віддаленню, "
    "7–13 — наближенню. Вона торкається профілю на відстані s′ від цих точок.",
    "The face is drawn in the inverted motion, r_{0} + s from the centre: points 0–6 are on the rise, and 7–13 "
    "on the return. It touches the profile at the distance s′ from those points.",
)
_SIZES = {
    None: Text("Оберіть r_{0}", "Choose r_{0}"),
    "cam_L": Text("Оберіть r_{0} і відстань L", "Choose r_{0} and the distance L"),
    "cam_e": Text("Оберіть r_{0} і ексцентриситет e", "Choose r_{0} and the offset e"),
}
_LEAST_RADIUS = Text("Мінімальний радіус", "The least radius")
_PROFILE_HEADING = Text("Профіль кулачка", "The cam's profile")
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
    "лежати центр кулачка. Найменший кулачок дає найближча до ролика точка O зони, яку допускає схема.",
    "From each position of the roller's centre, s′ is laid off, turned 90° the way the cam turns. Lines "
    "through the ends, at ϑ_{max} to the roller's direction, bound the zone where the cam's centre may "
    "lie. Its point O, the nearest to the roller that the scheme allows, gives the smallest cam.",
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
    "cam-motion": Text(
        "Переміщення штовхача й аналоги його швидкості та прискорення",
        "The follower's travel, and its velocity and acceleration analogues",
    ),
    "cam-curvature": Text(
        "Сума переміщення й аналога прискорення", "The travel plus the acceleration analogue"
    ),
    "cam-envelope": Text(
        "Профіль кулачка як обвідна положень тарілки",
        "The cam's profile as the envelope of the face's positions",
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
    if isinstance(task, FlatTask):
        choice = _FLAT_CHOICE.format(limit=format_number(1000 * task.min_curvature, language))
    else:
        choice = _CHOICE.format(sizes=_SIZES[placing_key(task)])
    asks_the_fall = any(x.key.endswith("_fall") for x in worksheet_for(problem).in_section("cam"))
    positions = [_RISE_POSITIONS, _FALL_POSITIONS] if asks_the_fall else [_RISE_POSITIONS]
    motion = Text.join(" ", [*_laws(task.motion, language), *positions, _ANALOGUES])
    yield Bullets([text[language] for text in (_follower(task, language), motion, choice)])


def _laws(motion: Motion, language: str) -> Iterator[Text]:
    rise, fall = (LAW_TEXTS[law].name for law in motion.laws)
    yield _ONE_LAW.format(rise=rise) if rise == fall else _TWO_LAWS.format(rise=rise, fall=fall)
    if any(phase.is_unequal for phase in phases_of(motion)):
        on_rise, on_fall = (format_number(1 / share - 1, language) for share in motion.speeding_shares)
        yield _UNEQUAL.format(rise=on_rise, fall=on_fall)


def opening(problem: Problem, language: str) -> Iterator[Block]:
    task = cam_task_of(problem)
    if task is None:
        return
    name = "cam-motion" if isinstance(task, FlatTask) else "cam-diagrams"
    yield _figure(problem, language, name, partial(draw_diagrams, cam=task.least))
    phases = phases_of(task.motion)
    if any(phase.is_unequal for phase in phases):
        rise, fall = (format_number(phase.peak, language) for phase in phases)
        yield Paragraph(_STRETCHED.format(rise=rise, fall=fall)[language])


def working_blocks(problem: Problem, language: str) -> Iterator[tuple[str, Block]]:
    task = cam_task_of(problem)
    if isinstance(task, FlatTask):
        yield from _flat_blocks(problem, task, language)
    elif task is not None:
        yield from _roller_blocks(problem, task, language)


def _flat_blocks(problem: Problem, task: FlatTask, language: str) -> Iterator[tuple[str, Block]]:
    yield "cam_r0", Heading(_LEAST_RADIUS[language], 2)
    yield "cam_r0", Paragraph(_CURVATURE[language])
    yield "cam_r0", _figure(problem, language, "cam-curvature", partial(draw_curvature, cam=task.least))
    yield "", Heading(_PROFILE_HEADING[language], 2)
    yield "", Paragraph(_ENVELOPE[language])
    yield "", _figure(problem, language, "cam-envelope", partial(draw_flat_profile, cam=task.least))


def _roller_blocks(problem: Problem, task: RollerTask, language: str) -> Iterator[tuple[str, Block]]:
    cam = task.least
    yield "cam_r0", Heading(_LEAST_RADIUS[language], 2)
    yield "cam_r0", Paragraph(_CONSTRUCTION[language])
    yield "cam_r0", _figure(problem, language, "cam-radius", partial(draw_least_radius, task=task))
    yield "cam_rho_min", Heading(_PROFILE_HEADING[language], 2)
    yield "cam_rho_min", Paragraph(_PROFILE[language])
    profile = partial(draw_profile, cam=cam, roller=_roller(cam))
    yield "cam_rho_min", _figure(problem, language, "cam-profile", profile)


def from_figures(problem: Problem, language: str) -> Iterator[tuple[str, tuple[str, str]]]:
    task = cam_task_of(problem)
    if not isinstance(task, RollerTask):
        return
    cam, worksheet = task.least, worksheet_for(problem)
    written = {x.key: bare_formula(worksheet, x)[language] for x in worksheet.in_section("cam")}
    construction = construction_scale(cam)
    scales = dict.fromkeys(("cam_r0", "cam_L", "cam_e"), construction)
    scales["cam_rho_min"] = profile_scale(cam, _roller(cam))
    for key in scales.keys() & written.keys():
        length = measured(float(worksheet.reference[key]), scales[key], language)
        yield key, (written[key], length + Text("\u00a0м", "\u00a0m")[language])
    if "cam_roller" not in written:
        return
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
    if task.offset is None:
        return _FREE_OFFSET
    offset = format_number(1000 * task.offset, language)
    if isinstance(task, FlatTask):
        return Text.join(" ", [_FLAT, _FLAT_OFFSET.format(e=offset)]) if task.offset else _FLAT
    if task.arm is not None:
        return _ARM
    return _OFFSET.format(e=offset) if task.offset else _CENTRAL


def _figure(problem: Problem, language: str, name: str, draw: Callable[[Drawing], None]) -> Figure:
    return Figure(problem, name, _CAPTIONS[name][language], draw)
