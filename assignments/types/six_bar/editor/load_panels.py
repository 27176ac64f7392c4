"""The editor's panels for the loads, the drive and the flywheel."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text
from assignments.types.six_bar.figures.load_diagrams import STROKE_NAMES
from assignments.types.six_bar.sheets.loads import DRIVE_PARTS, HEADS, WAYS

_LINK = Entry("link", Text("Ланка", "Link"), "link")
_DIRECTION = Entry("direction", Text("Робочий хід", "Working stroke"), "choice", WAYS, "right")
_POINT = Entry("point", Text("Точка", "Point"), "letter", optional=True)
_ADD_POINT = Text("Додати точку", "Add a point")
_CORNER = (
    Entry("0", Text("Частка ходу u", "Share of the stroke, u")),
    Entry("1", Text("Сила або момент", "Force or moment")),
)

_LOAD = Panel(
    "linkage.load",
    Text("Навантаження", "Load"),
    Text(
        "На повзуні це сила вздовж напрямної. Якщо робочий хід — за годинниковою стрілкою або проти неї, це "
        "момент на коромислі чи кулісі. Точку вказують лише для сили, прикладеної до іншої ланки.",
        "On a slider it is a force along the guide. With a clockwise or counter-clockwise working stroke it is a "
        "moment on a rocker or slotted lever. Name a point only for a force on some other link.",
    ),
    (Entry("link", _LINK.label, "link", default="5"), _DIRECTION, _POINT),
    "optional",
    Text("Додати навантаження", "Add a load"),
)
_WORKING = Panel(
    "linkage.load.working",
    Text("Діаграма робочого ходу", "Load on the working stroke"),
    Text(
        "Точки ламаної від u = 0 (початок робочого ходу) до u = 1. Дві точки з однаковим u дають стрибок. "
        "Додатне навантаження напрямлене проти робочого ходу.",
        "The corners of the diagram, from u = 0 (the start of the working stroke) to u = 1. Two points at one u "
        "make a step. A positive load acts against the working stroke.",
    ),
    _CORNER,
    "list",
    _ADD_POINT,
    least=2,
    figure="load",
)
_RETURNING = Panel(
    "linkage.load.returning",
    Text("Діаграма зворотного ходу", "Load on the return"),
    Text(
        "Частку u так само відлічують від початку робочого ходу. Навантаження, що опирається зворотному ходу, "
        "від’ємне.",
        "Here too u is measured from the start of the working stroke. A load that resists the return is negative.",
    ),
    _CORNER,
    "list",
    _ADD_POINT,
)
_FURTHER = Panel(
    "linkage.loads",
    Text("Інші навантаження", "Further loads"),
    Text(
        "Такі самі, як перше; u кожного відлічують від його власного крайнього положення. Діаграму пишуть "
        "парами «u: значення», наприклад 0: 0; 0,5: F; 1: F.",
        "They are like the first, and each one's u runs from its own dead point. Write a diagram as pairs of "
        "“u: value”, such as 0: 0; 0.5: F; 1: F.",
    ),
    (
        _LINK,
        _DIRECTION,
        _POINT,
        Entry("working", Text("На робочому ході", "On the working stroke"), "diagram"),
        Entry("returning", Text("На зворотному ході", "On the return"), "diagram", optional=True),
    ),
    "list",
    Text("Додати ще одне навантаження", "Add a further load"),
    most=8,
)
_CONSTANT = Panel(
    "linkage.constant_loads",
    Text("Сталі сили й моменти", "Constant forces and moments"),
    Text(
        "Сила діє в точці ланки під сталим кутом до осі x. Момент додатний проти годинникової стрілки.",
        "A force acts at a point of the link, at a fixed angle to the x axis. A moment is positive "
        "counter-clockwise.",
    ),
    (
        _LINK,
        _POINT,
        Entry("force", Text("Сила", "Force"), optional=True),
        Entry("angle", Text("Кут сили", "The force's angle"), optional=True),
        Entry("moment", Text("Момент", "Moment"), optional=True),
    ),
    "list",
    Text("Додати сталу силу або момент", "Add a constant force or moment"),
    most=8,
)
_PISTONS = Panel(
    "linkage.pistons",
    Text("Поршні", "Pistons"),
    Text(
        "Повзуни, на які тисне газ. Такт — той, який поршень виконує або починає, коли перше навантаження у "
        "своїй мертвій точці; він задає порядок роботи циліндрів. Тиск без назви рядка — у паскалях.",
        "Sliders that gas presses on. The stroke is the one that the piston is making, or beginning, at the "
        "first load's dead point; it sets the firing order. A plain number for the pressure is in pascals.",
    ),
    (
        _LINK,
        Entry("head", Text("Кришка циліндра", "Cylinder's head"), "choice", HEADS, "up"),
        Entry("bore", Text("Діаметр", "Bore")),
        Entry("pressure", Text("Найбільший тиск", "Highest pressure")),
        Entry(
            "starts_with",
            Text("Такт", "Stroke"),
            "choice",
            {"": Text.same("—"), **STROKE_NAMES},
            optional=True,
        ),
    ),
    "list",
    Text("Додати поршень", "Add a piston"),
    most=4,
)
_INDICATOR = Panel(
    "linkage.indicator",
    Text("Індикаторна діаграма", "Indicator diagram"),
    Text(
        "Пари «u: частка найбільшого тиску», наприклад 0: 1; 0,2: 0; 1: 0. Частку ходу u відлічують від верхньої "
        "мертвої точки. Випуск і впуск заповнюють лише для чотиритактного циклу (720°).",
        "Pairs of “u: share of the highest pressure”, such as 0: 1; 0.2: 0; 1: 0, with u from top dead centre. "
        "Fill in the exhaust and the intake only for a four-stroke cycle (720°).",
    ),
    (
        Entry("expansion", Text("Розширення (хід від кришки)", "Expansion (away from the head)"), "diagram"),
        Entry("compression", Text("Стиск (хід до кришки)", "Compression (towards the head)"), "diagram"),
        Entry("exhaust", Text("Випуск", "Exhaust"), "diagram", optional=True),
        Entry("intake", Text("Впуск", "Intake"), "diagram", optional=True),
        Entry(
            "curve",
            Text("Точки розширення і стиску з’єднати", "Join expansion's and compression's points"),
            "choice",
            {"lines": Text("відрізками", "with straight lines"), "smooth": Text("плавно", "smoothly")},
            "lines",
        ),
    ),
    needs=_PISTONS.path,
    figure="indicator",
)
_DELTA = Panel(
    "delta",
    Text("Маховик", "Flywheel"),
    Text(
        "Число між 0 і 1 або назва рядка таблиці. Якщо поле порожнє, маховика не розраховують.",
        "A number between 0 and 1, or the name of a row of the table. With a blank, no flywheel is asked.",
    ),
    (Entry("", Text("Коефіцієнт нерівномірності δ", "Coefficient of fluctuation δ"), optional=True),),
)
_FLYWHEEL = Panel(
    "flywheel",
    Text("Метод і форма маховика", "The flywheel's method and shape"),
    Text(
        "Якщо не змінювати: метод Віттенбауера, сили за рівномірного обертання, сталевий обід з отвором 0,8·D і "
        "шириною 0,2·D. Отвір 0 — суцільний диск. Якщо задано діаметр, студент знаходить ширину.",
        "Unless changed: Wittenbauer's method, forces on a uniform crank, and a steel rim with a bore of 0.8·D "
        "and a width of 0.2·D. A bore of 0 is a solid disc. With a given diameter, students find the width.",
    ),
    (
        Entry(
            "method",
            Text("Метод", "Method"),
            "choice",
            {
                "wittenbauer": Text("Віттенбауера", "Wittenbauer's"),
                "mertsalov": Text("Мерцалова", "Mertsalov's"),
            },
            "wittenbauer",
        ),
        Entry(
            "forces",
            Text("Силовий аналіз", "Force analysis"),
            "choice",
            {
                "uniform": Text("за рівномірного обертання", "on a uniform crank"),
                "real": Text("за дійсного руху, ε₁ ≠ 0", "in the real motion, ε₁ ≠ 0"),
            },
            "uniform",
        ),
        Entry("bore", Text("Отвір, частка D", "Bore, as a share of D"), optional=True),
        Entry("width", Text("Ширина, частка D", "Width, as a share of D"), optional=True),
        Entry("density", Text("Густина, кг/м³", "Density, kg/m³"), optional=True),
        Entry("diameter", Text("Заданий діаметр D", "Given diameter D"), optional=True),
    ),
    "optional",
    Text("Змінити метод або форму", "Change the method or the shape"),
)
_DRIVE = Panel(
    "linkage.drive",
    Text("Інерція привода", "Inertia of the drive"),
    Text(
        "Частини, що обертаються разом із кривошипом і входять до зведеного моменту інерції. Відношення — їхня "
        "швидкість, поділена на швидкість кривошипа; порожнє поле означає 1.",
        "Parts that turn with the crank, and count in the reduced inertia. The ratio is their speed over the "
        "crank's; a blank is 1.",
    ),
    (
        Entry("part", Text("Частина", "Part"), "choice", DRIVE_PARTS, "other"),
        Entry("inertia", Text("Момент інерції", "Moment of inertia")),
        Entry("ratio", Text("Відношення швидкостей", "Ratio of speeds"), optional=True),
    ),
    "list",
    Text("Додати обертову частину", "Add a rotating part"),
    most=8,
)

LOAD_PANELS = (_LOAD, _WORKING, _RETURNING, _FURTHER, _CONSTANT, _PISTONS, _INDICATOR)
FLYWHEEL_PANELS = (_DELTA, _FLYWHEEL, _DRIVE)
