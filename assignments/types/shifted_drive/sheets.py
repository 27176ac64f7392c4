"""What the task sheet and the worked solution say and show about the drive."""

from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.drawing.gears.mesh import draw_mesh, draw_sliding
from assignments.sheets import Block, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.shifted_drive.data import chosen_pair
from assignments.types.shifted_drive.figures import draw_scheme, draw_velocities
from assignments.worksheets import worksheet_for
from assignments.worksheets.design.blocks import check_conventions, design_notes, table_blocks
from mechanisms.gears import Gear

_TASK = Text(
    "Двигун обертає колесо 10. Вінець 11 кожного сателіта зачеплено з колесом 10, а вінець 12 — з нерухомим "
    "колесом 13. Водило H обертає шестерню 6, а вона — колесо 7 на головному валу. Доберіть числа зубців "
    "редуктора, знайдіть швидкості ланок і спроєктуйте передачу 6–7 зі зміщенням.",
    "The motor turns gear 10. Each planet's rim 11 meshes with gear 10, and its rim 12 with the fixed gear 13. "
    "The carrier H turns pinion 6, which drives wheel 7 on the main shaft. Choose the reducer's teeth, find the "
    "speeds of its links, and design the pair 6–7 with a profile shift.",
)
_SCHEME = Text(
    "Кінематична схема приводу (не в масштабі; показано один сателіт)",
    "The drive's kinematic scheme (not to scale; one planet is shown)",
)
_VELOCITIES = Text(
    "Картина лінійних швидкостей і план кутових: B — вісь сателіта, C — полюс зачеплення 12–13",
    "The diagrams of linear and angular velocities: B is the planet's axis, and C the pitch point of 12 and 13",
)
_MESH = Text("Зачеплення шестерні 6 із колесом 7", "Pinion 6 in mesh with wheel 7")
_SLIDING = Text("Питоме ковзання вздовж лінії зачеплення", "Specific sliding along the line of action")
_UNDERCUT = Text(
    "Без зміщення шестерню було б підрізано, тому коефіцієнт перекриття нульового зачеплення лише номінальний.",
    "With no shift the pinion would be undercut, so that pair's contact ratio is only nominal.",
)
_CONVENTIONS = {
    "reducer": Text(
        "Усі колеса мають один модуль; колеса редуктора — без зміщення. U і U_{p} — абсолютні значення, а U_{67}, "
        "U′_{p} і U′ пишіть зі знаком: зовнішнє зачеплення змінює напрям обертання.",
        "All gears have one module, and the reducer's are unshifted. U and U_{p} are magnitudes; give U_{67}, "
        "U′_{p} and U′ their signs, as an external mesh reverses the rotation.",
    ),
    "speeds": Text(
        "Кутові швидкості — відносно стояка; їх перевіряють за абсолютним значенням.",
        "Angular velocities are against the frame, and are marked by magnitude.",
    ),
    "mesh": Text(
        "Зачеплення без бічного зазору; вершини зубців укорочено, щоб зберегти радіальний зазор c*·m. Міжосьову "
        "відстань до стандартної не округлюйте. Розміри пишіть із точністю до 0,01 мм, кути — до 0,01° або до "
        "мінути (31°30′); inv α = tg α − α, де α — в радіанах.",
        "The mesh has no backlash, and the tips are shortened to keep the clearance c*·m. Do not round the centre "
        "distance to a standard one. Give sizes to 0.01 mm, and angles to 0.01° or to the minute (31°30′); "
        "inv α = tan α − α with α in radians.",
    ),
    "quality": Text(
        "Лінію зачеплення N_{1}N_{2} поділіть на 10 рівних частин; положення j = 1…9 рахуйте від точки дотику до "
        "основного кола шестерні. Межа підрізання ξ = z·sin²α/2 має бути не меншою за h_{a}* − x.",
        "Divide the line of action N_{1}N_{2} into 10 equal parts, and count the positions j = 1…9 from where it "
        "touches the pinion's base circle. The undercut limit ξ = z·sin²α/2 must be at least h_{a}* − x.",
    ),
    "comparison": Text(
        "До зведеної таблиці перепишіть свої результати без змін. Нульове зачеплення — та сама пара за x_{6} = "
        "x_{7} = 0.",
        "Copy your results into the summary unchanged. The values with no shift are those of the same pair at "
        "x_{6} = x_{7} = 0.",
    ),
    "measuring": Text(
        "Загальна нормаль W = n·p_{b} + s_{b} охоплює n + 1 зубців.",
        "The common normal W = n·p_{b} + s_{b} spans n + 1 teeth.",
    ),
}


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    yield Heading(Text("Привід", "The drive")[language])
    yield Paragraph(_TASK[language])
    yield Figure(problem, "scheme", _SCHEME[language], draw_scheme)
    yield from table_blocks(problem, language)


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[str]:
    yield from (text[language] for section, text in _CONVENTIONS.items() if section in sections)
    yield from check_conventions(problem, language, sections)


def solution_blocks(problem: Problem, language: str, section: str) -> Iterator[Block]:
    worksheet = worksheet_for(problem)
    pair = worksheet.exact.apply(chosen_pair)[0]
    yield from design_notes(problem, language, section)
    if section == "reducer":
        yield Figure(problem, "scheme", _SCHEME[language], draw_scheme)
    if section == "speeds":
        yield Figure(
            problem, "speeds", _VELOCITIES[language], lambda d: draw_velocities(d, worksheet.reference)
        )
    if section == "mesh":
        yield Figure(problem, "mesh", _MESH[language], lambda drawing: draw_mesh(drawing, pair, ("6", "7")))
    if section == "quality":
        yield Figure(
            problem, "sliding", _SLIDING[language], lambda drawing: draw_sliding(drawing, pair, ("6", "7"))
        )
    if (
        section == "comparison"
        and Gear(pair.pinion.module, pair.pinion.teeth, rack=pair.pinion.rack).is_undercut
    ):
        yield Paragraph(_UNDERCUT[language])
