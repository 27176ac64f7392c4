"""What the cam's rows are called."""

from dataclasses import dataclass
from typing import Any

from assignments.text import Text
from assignments.worksheets.builder import Words, WorksheetBuilder
from assignments.worksheets.model import Quantity


@dataclass(frozen=True, kw_only=True)
class CamRowNames:
    symbol: Words
    name: Text
    spellings: tuple[str, ...] = ()
    unit: str = "mm"


NAMES = {
    "cam_s": CamRowNames(
        symbol=Text("s_{шт}", "s_{cam}"),
        name=Text("Переміщення штовхача", "Follower displacement"),
        spellings=(
            "перемещение толкателя",
            "переміщення центра ролика",
            "перемещение центра ролика",
            "follower travel",
            "s",
        ),
    ),
    "cam_ds": CamRowNames(
        symbol="s′",
        name=Text("Аналог швидкості штовхача", "Follower velocity analogue"),
        spellings=(
            "ds/dφ",
            "s'",
            "аналог швидкості",
            "аналог скорости",
            "аналог скорости толкателя",
            "velocity analogue",
        ),
    ),
    "cam_dds": CamRowNames(
        symbol="s″",
        name=Text("Аналог прискорення штовхача", "Follower acceleration analogue"),
        spellings=(
            "d²s/dφ²",
            "s''",
            "аналог прискорення",
            "аналог ускорения",
            "аналог ускорения толкателя",
            "acceleration analogue",
        ),
    ),
    "cam_r0": CamRowNames(
        symbol="r_{0}",
        name=Text("Мінімальний радіус кулачка", "Least radius of the cam"),
        spellings=(
            "r_min",
            "найменший радіус кулачка",
            "початковий радіус кулачка",
            "минимальный радиус кулачка",
            "начальный радиус кулачка",
            "prime circle radius",
            "minimum cam radius",
        ),
    ),
    "cam_L": CamRowNames(
        symbol="L",
        name=Text("Відстань між осями кулачка й коромисла", "Distance from cam axis to arm pivot"),
        spellings=(
            "міжцентрова відстань",
            "межцентровое расстояние",
            "расстояние между осями кулачка и коромысла",
            "cam centre distance",
        ),
    ),
    "cam_rho_min": CamRowNames(
        symbol="ρ_{min}",
        name=Text("Найменший радіус кривини", "Least radius of curvature"),
        spellings=(
            "мінімальний радіус кривини",
            "мінімальний радіус кривизни",
            "найменший радіус кривизни",
            "минимальный радиус кривизны",
            "minimum radius of curvature",
        ),
    ),
    "cam_roller": CamRowNames(
        symbol=Text("r_{рол}", "r_{roller}"),
        name=Text("Радіус ролика", "Roller radius"),
        spellings=("r_р", "радиус ролика"),
    ),
    "cam_e": CamRowNames(
        symbol="e",
        name=Text("Ексцентриситет штовхача", "Offset of the follower"),
        spellings=("ексцентриситет", "эксцентриситет", "зміщення осі штовхача", "offset", "eccentricity"),
    ),
    "cam_face": CamRowNames(
        symbol=Text("d_{тар}", "d_{face}"),
        name=Text("Найменший діаметр тарілки штовхача", "Least diameter of the follower's face"),
        spellings=("діаметр тарілки", "диаметр тарелки", "face diameter"),
    ),
    "cam_beta0": CamRowNames(
        symbol="β_{0}", unit="deg", name=Text("Початковий кут коромисла", "Starting angle of the arm")
    ),
    "cam_theta": CamRowNames(
        symbol="ϑ",
        unit="deg",
        name=Text("Кут тиску", "Pressure angle"),
        spellings=("угол давления", "θ"),
    ),
}


def _on_the_return(rise: CamRowNames, symbol: Text) -> CamRowNames:
    name = Text("{name} на наближенні", "{name} on the return").format(name=rise.name)
    return CamRowNames(symbol=symbol, name=name, unit=rise.unit)


NAMES |= {
    f"{key}_fall": _on_the_return(NAMES[key], Text(f"{letter}_{{наб}}", f"{letter}_{{ret}}"))
    for key, letter in {"cam_s": "s", "cam_ds": "s′", "cam_dds": "s″", "cam_theta": "ϑ"}.items()
}


def cam_row(builder: WorksheetBuilder, key: str, **fields: Any) -> Quantity:
    names = NAMES[key]
    return builder.row(
        key=key, symbol=names.symbol, unit=names.unit, name=names.name, spellings=names.spellings, **fields
    )
