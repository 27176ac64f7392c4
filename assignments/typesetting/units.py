"""The units that sheets and pages show. Everything inside the program is SI."""

import math
from dataclasses import dataclass

from assignments.text import Text


@dataclass(frozen=True)
class Unit:
    key: str
    dimension: str
    factor: float
    symbol: Text

    def to_si(self, shown: float) -> float:
        return shown * self.factor

    def from_si(self, value: float) -> float:
        return value / self.factor


_TABLE = (
    ("", "number", 1, "", ""),
    # Percentages are the one exception to SI: 2.7 % is held as 2.7.
    ("%", "percent", 1, "%", "%"),
    ("m", "length", 1, "м", "m"),
    ("cm", "length", 1e-2, "см", "cm"),
    ("mm", "length", 1e-3, "мм", "mm"),
    ("um", "length", 1e-6, "мкм", "µm"),
    ("m2", "area", 1, "м²", "m²"),
    ("mm2", "area", 1e-6, "мм²", "mm²"),
    ("m3", "volume", 1, "м³", "m³"),
    ("mm3", "volume", 1e-9, "мм³", "mm³"),
    ("m4", "area moment", 1, "м⁴", "m⁴"),
    ("mm4", "area moment", 1e-12, "мм⁴", "mm⁴"),
    ("rad", "angle", 1, "рад", "rad"),
    ("deg", "angle", math.pi / 180, "°", "°"),
    ("m/s", "velocity", 1, "м/с", "m/s"),
    ("cm/s", "velocity", 1e-2, "см/с", "cm/s"),
    ("mm/s", "velocity", 1e-3, "мм/с", "mm/s"),
    ("m/min", "velocity", 1 / 60, "м/хв", "m/min"),
    ("m/s2", "acceleration", 1, "м/с²", "m/s²"),
    ("cm/s2", "acceleration", 1e-2, "см/с²", "cm/s²"),
    ("mm/s2", "acceleration", 1e-3, "мм/с²", "mm/s²"),
    ("rad/s", "angular velocity", 1, "рад/с", "rad/s"),
    ("rpm", "angular velocity", math.pi / 30, "об/хв", "rpm"),
    ("rad/s2", "angular acceleration", 1, "рад/с²", "rad/s²"),
    ("kg", "mass", 1, "кг", "kg"),
    ("kg/m", "mass per length", 1, "кг/м", "kg/m"),
    ("kg*m2", "inertia", 1, "кг·м²", "kg·m²"),
    ("N", "force", 1, "Н", "N"),
    ("kN", "force", 1e3, "кН", "kN"),
    ("N/m", "force per length", 1, "Н/м", "N/m"),
    # Work is written in N·m as often as in J, so the two share a dimension.
    ("N*m", "moment", 1, "Н·м", "N·m"),
    ("N*mm", "moment", 1e-3, "Н·мм", "N·mm"),
    ("kN*m", "moment", 1e3, "кН·м", "kN·m"),
    ("J", "moment", 1, "Дж", "J"),
    ("kJ", "moment", 1e3, "кДж", "kJ"),
    ("W", "power", 1, "Вт", "W"),
    ("kW", "power", 1e3, "кВт", "kW"),
    ("Pa", "stress", 1, "Па", "Pa"),
    ("MPa", "stress", 1e6, "МПа", "MPa"),
    # A drawing's scales, which SI holds per metre of paper.
    ("m/mm", "length scale", 1e3, "м/мм", "m/mm"),
    ("m/s/mm", "velocity scale", 1e3, "(м/с)/мм", "(m/s)/mm"),
    ("J/mm", "energy scale", 1e3, "Дж/мм", "J/mm"),
    ("kg*m2/mm", "inertia scale", 1e3, "кг·м²/мм", "kg·m²/mm"),
    ("rad/s/mm", "angular velocity scale", 1e3, "(рад/с)/мм", "(rad/s)/mm"),
)

UNITS: dict[str, Unit] = {
    key: Unit(key, dimension, factor, Text(uk, en)) for key, dimension, factor, uk, en in _TABLE
}
