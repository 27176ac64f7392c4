"""The mistake that the flywheel, the gears and the cam can all show."""

from collections.abc import Callable

from assignments.text import Text
from assignments.worksheets.model import Mistake, Way


def degrees_as_radians(ways: Callable[[], list[Way]]) -> Mistake:
    return Mistake(
        key="degrees_as_radians",
        title=Text("Градуси замість радіанів", "Degrees taken for radians"),
        explanation=Text(
            "Кут у градусах підставлено туди, де потрібні радіани. Переведіть його в радіани й перевірте "
            "режим калькулятора: SIN, COS і TAN електронних таблиць приймають радіани.",
            "An angle in degrees went where radians are needed. Convert it, and check your calculator's "
            "mode: a spreadsheet's SIN, COS and TAN take radians.",
        ),
        formula=Text("φ_{рад} = φ°·π/180", "φ_{rad} = φ°·π/180"),
        ways=ways,
    )
