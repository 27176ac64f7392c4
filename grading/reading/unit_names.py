"""Units as students write them."""

import math
import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from assignments.documents.folding import lookalikes
from assignments.typesetting.units import UNITS, Unit

# Beyond each unit's key and its symbols in both languages.
_SPELLINGS = {
    "": "шт|од|ед|pcs|б/р|безрозм|безразм",
    "%": "відс|проц|percent",
    # An analogue of velocity or acceleration is a length per radian.
    "m": "м/рад|м/рад2|m/rad|m/rad2|метр|метри|метрів",
    "mm": "мм/рад|мм/рад2|mm/rad|mm/rad2",
    "um": "μm|micron",
    "rad": "радіан|радиан|radian|radians",
    "deg": "град|градус|градуси|градусів|градусы|градусов|degree|degrees|гр|˚",
    "m/s": "мс-1|ms-1",
    "mm/s": "ммс-1|mms-1",
    "m/min": "м/мин",
    "m/s2": "мс-2|ms-2|м/с/с|m/s/s",
    "rad/s": "1/с|с-1|1/s|s-1|радс-1|rads-1",
    "rpm": "об/мин|хв-1|мин-1|1/хв|1/мин|min-1|1/min|rev/min|r/min",
    "rad/s2": "1/с2|с-2|1/s2|s-2|радс-2|rads-2",
    "m/s/mm": "м/(с·мм)|м·с-1/мм|m/(s·mm)",
    "rad/s/mm": "рад/(с·мм)|с-1/мм|1/(с·мм)|rad/(s·mm)",
    "N": "ньютон|newton",
    "MPa": "Н/мм2|N/mm2",
}
_NOISE = re.compile(r"[\s·⋅∙•*×.^{}()\[\]]+|(?<=[^\W\d])-(?=[^\W\d])")
# It opens with a sign of multiplication, or it could not be told from a number with its unit.
_POWER_OF_TEN = re.compile(r"[×·*] ?10(\^[-−–]?[1-9]|⁻?[¹²³⁴⁵⁶⁷⁸⁹]) ?")
_MINUS = re.compile("[−–‐‑]")


def _fold(text: str) -> str:
    text = _MINUS.sub("-", unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")))
    text = re.sub("сек|sec", "с", text.lower())
    return lookalikes(_NOISE.sub("", text))


_KNOWN = {
    _fold(name): unit
    for unit in UNITS.values()
    for name in (unit.key, unit.symbol.uk, unit.symbol.en, *_SPELLINGS.get(unit.key, "").split("|"))
    if name
}
# Units that no sheet of ours shows: the nearest one that it does, how many of that they are, and their spellings.
_FOREIGN = (
    ("rad/s", math.pi / 180, "°/с|град/с|°/s|deg/s"),
    ("rad/s", math.tau, "об/с|rev/s|rps"),
    ("rad/s2", math.pi / 180, "°/с2|град/с2|°/s2|deg/s2"),
    ("N", 9.80665, "кгс|kgf"),
    ("N", 10, "даН|daN"),
    ("N*m", 9.80665, "кгс·м|kgf·m"),
    ("N*m", 0.01, "Н·см|N·cm"),
    ("kg*m2", 1, "Н·м·с2|N·m·s2"),
    ("kg*m2", 1e-4, "кг·см2|kg·cm2"),
    ("Pa", 1e3, "кПа|kPa"),
    ("MPa", 0.0980665, "кгс/см2"),
    ("MPa", 9.80665, "кгс/мм2"),
)
_KNOWN |= {
    _fold(name): replace(UNITS[key], factor=UNITS[key].factor * size)
    for key, size, names in _FOREIGN
    for name in names.split("|")
}


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit | None:
    """
    >>> parse_unit("c⁻¹").key
    'rad/s'
    """
    if len(text) >= 20 or text.count("(") != text.count(")") or text.count("[") != text.count("]"):
        return None
    text = re.sub(r"^(?:у|в|in) ", "", text)
    scaled = _POWER_OF_TEN.match(text)
    if not scaled:
        return _KNOWN.get(_fold(text))
    unit = _KNOWN.get(_fold(text[scaled.end() :]))
    return unit and replace(unit, factor=unit.factor * 10.0 ** int(_fold(scaled[1])))


def is_lost_unit(text: str) -> bool:
    """Saved in a Western code page, "м/с" becomes "?/?"."""
    return "?" in text and len(text) < 8 and not text.strip("?/·*^²2-1")


def is_lost_form_of(text: str, unit: Unit) -> bool:
    return text == unit.symbol.uk.encode("cp1252", errors="replace").decode("cp1252")
