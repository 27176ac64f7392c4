"""The linkage's part of the task sheet."""

from collections.abc import Collection, Iterator

from assignments.catalogue import Problem
from assignments.sheets import Block, Bullets, Figure, Heading, Paragraph
from assignments.text import Text
from assignments.types.six_bar.figures.animation import moving_scheme
from assignments.types.six_bar.figures.dimensioned_scheme import enlarged_start, is_cramped, kinematic_scheme
from assignments.types.six_bar.figures.load_marks import has_arrow
from assignments.types.six_bar.linkage.positions import first_position
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.types.six_bar.sheets.flywheel_task import dynamics_conventions
from assignments.types.six_bar.sheets.force_conventions import force_conventions
from assignments.types.six_bar.sheets.loads import drive_blocks, load_blocks
from assignments.types.six_bar.sheets.scheme_words import SchemeWords
from assignments.typesetting.notation import in_both_languages
from assignments.worksheets import worksheet_for

_SCHEME = Text(
    "Кінематична схема. Штриховими лініями показано положення {n}",
    "Kinematic scheme. Position {n} is dashed",
)
_STROKE = Text("; р. х. — робочий хід", "; w. s. is the working stroke")
_DYNAMIC = {"forces", "flywheel", "motion"}
# Each convention, with the sections that need it; none means any of the linkage's.
_CONVENTIONS: tuple[tuple[set[str], Text], ...] = (
    (
        set(),
        Text(
            "Кривошип обертається рівномірно. Для швидкостей і прискорень точок наводять модулі. Кутові "
            "швидкості й прискорення додатні проти годинникової стрілки; для ω_{1} досить модуля.",
            "The crank turns uniformly. Velocities and accelerations of points are magnitudes. Angular "
            "velocities and accelerations are positive counter-clockwise; for ω_{1} its magnitude will do.",
        ),
    ),
    (
        _DYNAMIC,
        Text(
            "Тертя немає. Сили ваги напрямлені вниз, g = 9,81 м/с². Моменти інерції задано відносно центрів "
            "мас ланок. Маса чи момент інерції, яких не задано, дорівнюють нулю.",
            "There is no friction. Weights act downwards, with g = 9.81 m/s². Moments of inertia are about "
            "the links' centres of mass. A mass or moment of inertia that is not given is zero.",
        ),
    ),
)


def conventions(problem: Problem, language: str, sections: Collection[str]) -> list[str]:
    machine = machine_of(problem)
    needed = [text for within, text in _CONVENTIONS if not within or within & set(sections)]
    if "forces" in sections:
        needed += force_conventions(machine, worksheet_for(problem).quantities)
    return [
        text[language] for text in (_positions(machine), *needed, *dynamics_conventions(problem, sections))
    ]


def _positions(machine: Machine) -> Text:
    positions = machine.positions
    opening = first_position(machine)
    if machine.duties and not machine.duties[0].bore and not machine.lead:
        opening = Text(
            "{x}; воно належить до робочого ходу",
            "{x}, and belongs to that stroke"
            if machine.start is None
            else "{x}; it belongs to the working stroke",
        ).format(x=opening)
    text = Text(
        "{opening}. Положення {first}–{last} ідуть через {step}° повороту кривошипа в напрямі його обертання.",
        "{opening}. Positions {first}–{last} follow every {step}° of the crank, in its direction of rotation.",
    ).format(
        opening=opening,
        first=positions.first,
        last=positions.numbered[-1],
        step=in_both_languages(f"{positions.step:.4g}"),
    )
    by_angle = Text(
        "Положення, позначене кутом ({angles}), задано кутом кривошипа від осі x проти годинникової стрілки.",
        "A position that is named by an angle ({angles}) has the crank at that angle to the x axis, "
        "counter-clockwise.",
    ).format(angles=", ".join(map(str, positions.at_angles)))
    return Text.join(" ", [text, by_angle]) if positions.at_angles else text


def scheme_figure(problem: Problem, language: str, *, moving: bool) -> Figure:
    machine = machine_of(problem)
    caption = _SCHEME.format(n=machine.positions.first)[language]
    caption += (
        _STROKE[language] if any(has_arrow(machine.linkage, x) for x in machine.linkage.outputs) else ""
    )
    description = " ".join([caption + ".", *SchemeWords(problem, language).sentences()])
    return Figure(
        problem,
        "scheme",
        caption,
        lambda drawing: kinematic_scheme(problem, language).draw(drawing),
        description,
        (lambda: moving_scheme(kinematic_scheme(problem, language), language, caption)) if moving else None,
    )


def task_blocks(problem: Problem, language: str, sections: Collection[str]) -> Iterator[Block]:
    words = SchemeWords(problem, language)
    if derived := [f"{words.symbol(name)} = {words.written(rule)}" for name, rule in words.derived().items()]:
        opening = Text("За даними таблиці обчисліть ", "From the table, work out ")[language]
        yield Paragraph(opening + "; ".join(derived) + ".")
    yield Heading(Text("Важільний механізм", "The linkage")[language])
    yield scheme_figure(problem, language, moving=True)
    if is_cramped(problem):
        caption = Text("Кривошип і перша група у збільшеному масштабі", "The crank and first group, enlarged")
        yield Figure(
            problem, "scheme detail", caption[language], lambda x: enlarged_start(problem, language).draw(x)
        )
    yield Bullets(list(words.sentences()))
    if words.linkage.bodies:
        yield words.bodies()
    if _DYNAMIC & set(sections):
        yield from load_blocks(problem, language)
        yield from drive_blocks(problem, language)
