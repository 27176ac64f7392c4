"""The `graphical` tolerances of the linkage's sections. docs/lecturer/marking.md gives the evidence for them."""

from assignments.text import Text
from assignments.worksheets.model import ToleranceRow

CRANK = ToleranceRow("crank", Text("Кривошип: ω₁, v, a", "The crank: ω₁, v, a"), 0.015)
POSITION = ToleranceRow(
    "position", Text("Переміщення і хід", "Displacements and stroke"), 0.03, 0.015, Text("ходу", "the stroke")
)
VELOCITY = ToleranceRow(
    "velocity",
    Text("Швидкості", "Velocities"),
    0.05,
    0.025,
    Text(
        "швидкості пальця кривошипа (для ω — поділеної на довжину ланки)",
        "the crank pin's speed (for ω, over the link's length)",
    ),
)
ACCELERATION = ToleranceRow(
    "acceleration",
    Text("Прискорення", "Accelerations"),
    0.10,
    0.03,
    Text(
        "прискорення пальця кривошипа (для ε — поділеного на довжину ланки)",
        "the crank pin's acceleration (for ε, over the link's length)",
    ),
)
INERTIA = ToleranceRow(
    "inertia",
    Text("Сили й моменти сил інерції", "Inertia forces and moments"),
    0.10,
    0.03,
    Text(
        "прискорення пальця кривошипа, помноженого на m або J/l",
        "the crank pin's acceleration times m or J/l",
    ),
)
LOAD = ToleranceRow(
    "load",
    Text("Сила корисного опору", "Useful resistance"),
    0.03,
    0.01,
    Text("найбільшої сили", "the peak load"),
)
REACTION = ToleranceRow(
    "reaction",
    Text("Реакції та зрівноважувальна сила", "Reactions and the balancing force"),
    0.10,
    0.02,
    Text("найбільшої реакції в цьому положенні", "the largest reaction at that position"),
)
GAP = ToleranceRow(
    "gap",
    Text("Розбіжність із важелем Жуковського", "Gap to Zhukovsky's lever"),
    0.0,
    0.005,
    Text("сили за Жуковським", "Zhukovsky's force"),
)
REDUCED = ToleranceRow(
    "reduced",
    Text("Зведені величини та енергія", "Reduced quantities and energy"),
    0.07,
    0.02,
    Text("найбільшого значення в рядку", "the row's largest magnitude"),
)
FLYWHEEL = ToleranceRow("flywheel", Text("Момент інерції маховика", "The flywheel's moment of inertia"), 0.10)
RIM = ToleranceRow("rim", Text("Розміри маховика", "The flywheel's size"), 0.03)
TANGENT = ToleranceRow("tangent", Text("Кути дотичних Віттенбауера", "Wittenbauer's angles"), 0.015)
START_ENERGY = ToleranceRow("start_energy", Text("Початкова кінетична енергія", "The starting energy"), 0.03)
# The whole variation is a few per cent of the speed, so a share of the value would pass a constant.
REAL_SPEED = ToleranceRow(
    "real_speed",
    Text("Дійсна швидкість кривошипа", "The crank's real speed"),
    0.0,
    0.15,
    Text("допустимого розмаху швидкості δ·ω₁", "the allowed range of speed, δ·ω₁"),
)
REAL_ACCELERATION = ToleranceRow(
    "real_acceleration",
    Text("Дійсне прискорення кривошипа", "The crank's real acceleration"),
    0.10,
    0.03,
    Text("найбільшого значення в рядку", "the row's largest magnitude"),
)
