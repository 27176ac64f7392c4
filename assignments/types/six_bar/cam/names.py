"""What the cam's rows are called."""

from dataclasses import dataclass

from assignments.text import Text
from assignments.worksheets.builder import Words


@dataclass(frozen=True, kw_only=True)
class CamRowNames:
    symbol: Words
    name: Text
    spellings: tuple[str, ...]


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
}
