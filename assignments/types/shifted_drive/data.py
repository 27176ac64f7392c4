"""The drive's data, and what its sections share."""

from assignments.text import Text
from assignments.worksheets.design import Design
from assignments.worksheets.gear_pair import GearPairRows, PairKeys
from assignments.worksheets.model import ToleranceRow, Values
from mechanisms.gears import GearPair, Rack

MM = 0.001
_MILLIMETRE, _ONE = Text("міліметра", "a millimetre"), Text("одиниці", "one")

SIZES = ToleranceRow("drive_sizes", Text("Розміри, відношення, швидкості", "Sizes, ratios and speeds"), 0.005)
ANGLES = ToleranceRow(
    "drive_angles", Text("Кути", "Angles"), 0.0, 2.0, Text("кутової мінути", "a minute of arc")
)
TIPS = ToleranceRow("drive_tips", Text("Товщина зуба на вершині", "Tip thickness"), 0.005, 0.1, _MILLIMETRE)
CHORDS = ToleranceRow(
    "drive_chords", Text("Висота до хорди", "Height to the chord"), 0.005, 0.06, _MILLIMETRE
)
INDICES = ToleranceRow("drive_indices", Text("Якісні показники", "Indices of quality"), 0.005, 0.02, _ONE)


def take_data(design: Design) -> None:
    for teeth in ("z6", "z7"):
        design.given(teeth, "", 8, 200, whole=True)
    if design.given("m", "mm", 0.1, 100) not in design.series("modules", "mm", columns=2):
        raise design.bad_datum("m", Text("такого модуля немає в таблиці", "the table has no such module"))
    design.given("k", "", 2, 6, whole=True)
    design.given("omega_10", "rad/s", 1, 2000)
    design.given("omega_7", "rad/s", 0.01, 1000)
    rack = Rack(
        design.given("alpha", "deg", 14, 30),
        design.given("ha", "", 0.7, 1.3),
        design.given("c", "", 0.1, 0.5),
        design.given("rho_f", "", 0.1, 0.5),
    )
    design.step("rack", lambda _: rack)


def pair_rows(design: Design) -> GearPairRows:
    """The pair is the drive's gears 6 and 7. The usual spellings speak of gears 1 and 2, so it has none."""
    keys = PairKeys(
        numbers=(6, 7), separator="", renamed={"gear_module": "m", "rack_angle": "alpha", "st": "s"}
    )
    return GearPairRows(design, keys, spellings=())


def chosen_pair(v: Values) -> GearPair:
    return GearPair.of(v["m"], (v["z6"], v["z7"]), (v["x6"], v["x7"]), v["rack"])


def named(gear: int, uk: str, en: str) -> Text:
    """`{gear}` in a name stands for the pinion (6) or the wheel (7)."""
    return Text(uk, en).format(
        gear=Text("шестерні", "the pinion") if gear == 6 else Text("колеса", "the wheel")
    )
