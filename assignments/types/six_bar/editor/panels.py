"""The six-bar scheme as the editor's form: every field of the models in `scheme`."""

import math
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from assignments.catalogue.files import describe
from assignments.editor.panels import KEY, Entry, Panel
from assignments.text import Text, UserError
from assignments.types.six_bar.editor.cam_panels import CAM_PANELS, LAW_NAMES
from assignments.types.six_bar.editor.convention_panels import (
    BALANCING,
    FORCE_ANGLES,
    FORCE_POSITIONS,
    FRAME_NUMBER,
    NUMBERING,
)
from assignments.types.six_bar.editor.gear_panels import GEAR_PANELS
from assignments.types.six_bar.editor.groups import GROUPS
from assignments.types.six_bar.editor.load_panels import FLYWHEEL_PANELS, LOAD_PANELS
from assignments.types.six_bar.editor.preview import scheme_svg
from assignments.types.six_bar.editor.synthesis_panels import ASKED_VALUES, SYNTHESIS
from assignments.types.six_bar.scheme.cam_fields import CamSpec
from assignments.types.six_bar.scheme.fields import Scheme
from assignments.types.six_bar.scheme.gear_fields import GearsSpec
from assignments.worksheets.assignment_type import SchemeEditor
from mechanisms.linkage.model import GRAVITY


def _check_structure(scheme: dict[str, Any]) -> None:
    """Raises `UserError` for what the form could not show: an unknown field, or a value of the wrong kind."""
    for model, within, block in (
        (Scheme, "scheme", scheme),
        (GearsSpec, "scheme.gears", scheme.get("gears")),
        (CamSpec, "scheme.cam", scheme.get("cam")),
    ):
        try:
            if block is not None:
                model.model_validate(block)
        except ValidationError as error:
            raise UserError(describe(error, within)) from error


_LINK = Entry("link", Text("Ланка", "Link"), "link")
_ANGLE = Entry("angle", Text("Кут від осі ланки", "Angle from the link's axis"), optional=True)
_DISTANCE = Text("Відстань від початку ланки", "Distance from the link's origin")
_ADD_POINT = Text("Додати точку", "Add a point")

_PIVOTS = Panel(
    "linkage.pivots",
    Text("Нерухомі шарніри", "Fixed pivots"),
    Text("Вісь x напрямлено праворуч, вісь y — угору.", "x runs to the right and y upwards."),
    (
        Entry(KEY, Text("Точка", "Point"), "letter", introduces=True),
        Entry("0", Text.same("x"), default="0"),
        Entry("1", Text.same("y"), default="0"),
    ),
    "mapping",
    Text("Додати шарнір", "Add a pivot"),
    least=1,
)
_CRANK = Panel(
    "linkage.crank",
    Text("Кривошип", "Crank"),
    Text(
        "Якщо номера не вказано, це ланка 1. Швидкість — назва рядка таблиці або число в рад/с. Разом із кривошипом "
        "вилучається весь важільний механізм.",
        "With no number it is link 1. The speed is the name of a row of the table, or a number in rad/s. Removing the "
        "crank removes the whole linkage.",
    ),
    (
        Entry("link", Text("Номер ланки", "Link number"), "link", optional=True, introduces=True),
        Entry("pivot", Text("Вісь", "Pivot"), "letter", default="O"),
        Entry("pin", Text("Палець", "Pin"), "letter", default="A", introduces=True),
        Entry("length", Text("Довжина", "Length")),
        Entry("speed", Text("Швидкість", "Speed")),
        Entry(
            "direction",
            Text("Обертається", "It turns"),
            "choice",
            {
                "cw": Text("за годинниковою стрілкою", "clockwise"),
                "ccw": Text("проти годинникової стрілки", "counter-clockwise"),
            },
            "cw",
        ),
    ),
    "optional",
    Text("Додати важільний механізм", "Add a linkage"),
)
_POINTS = Panel(
    "linkage.points",
    Text("Точки на ланках", "Points on links"),
    Text(
        "Точки, до яких приєднуються наступні групи. Ланка починається у своєму зовнішньому шарнірі, а її "
        "вісь іде до внутрішнього (у куліси — уздовж паза). Кут відлічують проти годинникової стрілки; 180"
        " — це продовження за шарнір.",
        "Points that later groups attach to. A link starts at its outer pin, and its axis runs to the "
        "inner joint (for a slotted lever, along the slot). Angles are counter-clockwise; 180 is beyond "
        "the pin.",
    ),
    (
        Entry("name", Text("Точка", "Point"), "letter", introduces=True),
        _LINK,
        Entry("distance", _DISTANCE),
        _ANGLE,
    ),
    "list",
    _ADD_POINT,
)
_BODIES = Panel(
    "linkage.bodies",
    Text("Маси й центри мас", "Masses and their centres"),
    Text(
        "Порожнє поле означає нуль. Якщо в таблиці дано вагу, пишіть G2/g. Центр мас задають так само, як "
        "точку на ланці.",
        "A blank is zero. Where the table gives a weight, write G2/g. A centre of mass is placed as a "
        "point on a link is.",
    ),
    (
        _LINK,
        Entry("mass", Text("Маса", "Mass"), optional=True),
        Entry("inertia", Text("Момент інерції", "Moment of inertia"), optional=True),
        Entry("distance", Text("Відстань до S", "Distance to S"), optional=True),
        Entry("angle", Text("Кут до S", "Angle to S"), optional=True),
    ),
    "list",
    Text("Додати масу", "Add a mass"),
    most=9,
)
_DERIVED = Panel(
    "derived",
    Text("Похідні величини", "Derived values"),
    Text(
        "Величини, які студент обчислює з таблиці сам. Їхні назви можна вживати в усіх полях.",
        "Values that students work out from the table themselves. Their names may be used in any field.",
    ),
    (Entry(KEY, Text("Назва", "Name"), "name"), Entry("", Text("Формула", "Formula"))),
    "mapping",
    Text("Додати величину", "Add a value"),
    defines_names=True,
)


def _with_the_linkage(*panels: Panel) -> tuple[Panel, ...]:
    return tuple(replace(panel, needs=panel.needs or _CRANK.path) for panel in panels)


# A panel within another's path comes after it.
_PANELS = (
    _CRANK,
    *_with_the_linkage(
        SYNTHESIS,
        _PIVOTS,
        GROUPS,
        _POINTS,
        _BODIES,
        *LOAD_PANELS,
        FRAME_NUMBER,
        BALANCING,
        NUMBERING,
        FORCE_POSITIONS,
        FORCE_ANGLES,
        *FLYWHEEL_PANELS,
    ),
    *GEAR_PANELS,
    *CAM_PANELS,
    _DERIVED,
    ASKED_VALUES,
)

# Numbered and lettered as it nearly always is, whatever its kind.
_FIRST_GROUP = {"links.0": "2", "links.1": "3", "pin": "A", "pins.0": "A", "joint": "B"}

SCHEME_EDITOR = SchemeEditor(
    panels=_PANELS,
    blank_rows={_CRANK.path: {}, _PIVOTS.path: {KEY: "O"}, GROUPS.path: _FIRST_GROUP},
    words=LAW_NAMES,
    constants={"g": GRAVITY, "pi": math.pi},
    check_structure=_check_structure,
    drawing=scheme_svg,
    offers_rows=True,
)
