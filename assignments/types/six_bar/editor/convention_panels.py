"""The editor's fields for a course's conventions: its positions, its frame and its balancing."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text
from mechanisms.linkage.cycle import POSITIONS

NUMBERING = Panel(
    "positions",
    Text("Положення механізму", "Positions"),
    Text(
        f"Положення йдуть у напрямі обертання кривошипа. Порожні поля означають {POSITIONS} положень, пронумерованих "
        "з 0, від крайнього положення на початку робочого ходу (без навантаження — від осі x).",
        f"Positions follow the crank's rotation. Blanks mean {POSITIONS} positions, numbered from 0, from the dead "
        "point at the start of the working stroke (with no load, from the x axis).",
    ),
    (
        Entry("count", Text("Положень за оберт", "Positions in a turn"), optional=True),
        Entry("first", Text("Номер першого", "The first one's number"), optional=True),
        Entry(
            "start",
            Text("Кут кривошипа в першому, від осі x", "The crank's angle there, from the x axis"),
            optional=True,
        ),
    ),
)
FORCE_POSITIONS = Panel(
    "force_positions",
    Text("Положення для прискорень і сил", "Positions for accelerations and forces"),
    Text(
        "Номер положення або назва рядка таблиці. Без цих положень і кутів завдання не має прискорень і сил.",
        "A position's number, or the name of a row of the table. With none, and no angles, the task has no "
        "accelerations or forces.",
    ),
    (Entry("", Text("Положення", "Position")),),
    "list",
    Text("Додати положення", "Add a position"),
)
FORCE_ANGLES = Panel(
    "force_angles",
    Text("Кути для прискорень і сил", "Angles for accelerations and forces"),
    Text(
        "Додаткові положення, задані кутом кривошипа від осі x проти годинникової стрілки.",
        "Further positions, given by the crank's angle from the x axis, counter-clockwise.",
    ),
    (Entry("", Text("Кут кривошипа", "The crank's angle")),),
    "list",
    Text("Додати кут", "Add an angle"),
    most=24,
)
FRAME_NUMBER = Panel(
    "linkage.frame",
    Text("Стояк", "Frame"),
    Text(
        "Якщо номера не вказано, це ланка 0. Якщо стояк має номер 1, дайте кривошипу інший.",
        "With no number it is link 0. If the frame is link 1, give the crank another number.",
    ),
    (Entry("", Text("Номер ланки", "Link number"), "link", optional=True, introduces=True),),
)
BALANCING = Panel(
    "linkage.balancing",
    Text("Зрівноваження кривошипа", "Balancing the crank"),
    Text(
        "Від цього залежить реакція в опорі кривошипа.",
        "The reaction in the crank's bearing depends on this.",
    ),
    (
        Entry(
            "",
            Text("Чим зрівноважено", "Balanced by"),
            "choice",
            {
                "": Text("силою в пальці", "a force at the pin"),
                "moment": Text("моментом на валу", "a moment on the shaft"),
            },
            optional=True,
        ),
    ),
)
