"""The words for a mistake that any calculation of gears can show."""

from assignments.text import Text

DIAMETER_FOR_RADIUS = (
    "diameter_for_radius",
    Text("Діаметр замість радіуса", "Diameter in place of radius"),
    Text(
        "Добуток m·z — це діаметр кола, а тут потрібен радіус.",
        "m·z is a circle's diameter, and its radius is asked.",
    ),
    "r = m·z/2",
)
