"""Numbers as students write them. Text gives a number or a reason, and never a guess."""

import math
import re
import unicodedata
from dataclasses import dataclass

from assignments.documents.formats import refusals
from assignments.text import Text

_NOT_A_NUMBER = Text("«{text}» не є числом", "“{text}” is not a number")
_OUT_OF_RANGE = Text("число «{text}» завелике", "the number “{text}” is too large")
_LOST_POWER = Text(
    "у «{text}» не видно показника степеня; запишіть його так: 2·10^3",
    "“{text}” shows no exponent; write it like this: 2·10^3",
)

_LARGEST = 1e30
_DASHES = "−–—‒‐‑－﹣"
_MINUSES = str.maketrans(dict.fromkeys(_DASHES, "-") | {"º": "°", "˚": "°", "″": '"', "´": "'"})
# Nearly every number is written so, and needs none of the rules below.
_USUAL = re.compile(r"([-−]?[0-9]{1,15}(?:[.,][0-9]{1,20})?)(?: (мм|м|м/с|рад/с|Н|Н·м|кг|Дж))?")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_DATE = re.compile(
    r"\d{1,2}([./-])\d{1,2}\1(\d{2}|\d{4})( [\d:]+)?|\d{4}-\d\d-\d\d([ T][\d:]+)?"
    r"|(\d{1,2}[-. ])?(січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен"
    r"|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?(5)[^\W\d]{0,6}\.?([-. ]\d+)?|[-.]\d+)",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]?|#{2,}|Err:\d+")
_ANGLE = re.compile(r"(\d+) ?° ?(\d+(?:[.,]\d+)?) ?['′’](?: ?(\d+(?:[.,]\d+)?) ?(?:\"|''|′′|’’))?")
_MANTISSA = re.compile(
    r"(?P<grouped>[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?"
    r"|[1-9]\d{0,2}(?:,\d{3})+\.\d+|[1-9]\d{0,2}(?:\.\d{3})+,\d+"
    r"|[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:\.\d{3}){2,}))(?!\d)"
    r"|\d+[.,](?:\d{3} )+\d{1,3}(?![\d/.,])|\d+(?:[.,]\d*)?|[.,]\d+",
    re.ASCII,
)
_TIMES = r" ?[*·⋅∙•×xXхХ] ?"
_POWER = r"10 ?(?:\^|\*\*) ?[({]? ?([-+]? ?\d{1,4})[)}]?"
_EXPONENT = re.compile(rf" ?[eEеЕ] ?([-+]? ?\d{{1,4}})|{_TIMES}{_POWER}|{_TIMES}10(-\d\d?)", re.ASCII)
_UNIT = re.compile(r"[(\[]?(?:[^\W\d_]|[%°]|1/[^\W\d]).*")


@dataclass(frozen=True)
class Number:
    value: float
    # What followed the number; it need not be a unit that we know.
    unit: str = ""


def is_blank(text: str) -> bool:
    """A lone dash says "no value"."""
    return not text.strip(f"-_.… {_DASHES}")


def quoted(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:39]}…"


def parse_number(text: str) -> Number | Text:
    """The number, or why there is none.

    >>> parse_number("1,38·10⁻¹ м/с")
    Number(value=0.138, unit='м/с')
    """
    if usual := _USUAL.fullmatch(text):
        return Number(float(usual[1].replace(",", ".").replace("−", "-")) + 0.0, usual[2] or "")
    shown = quoted(text)
    plain = _normalised(text)
    if len(plain) > 100:
        return _NOT_A_NUMBER.format(text=shown)
    if _ERROR.fullmatch(plain):
        return refusals.ERROR_VALUE.format(error=shown)
    if _DATE.fullmatch(plain):
        return refusals.DATE.format(date=shown)
    sign = -1 if plain.startswith("-") else 1
    plain = re.sub(r"^[-+] ?", "", plain)
    if angle := _ANGLE.fullmatch(plain):
        degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.groups())
        if minutes < 60 and seconds < 60 and degrees < _LARGEST:
            return Number(sign * (degrees + minutes / 60 + seconds / 3600), "°")
    if re.match(_POWER, plain):
        plain = f"1·{plain}"
    mantissa = _MANTISSA.match(plain)
    if not mantissa:
        return _NOT_A_NUMBER.format(text=shown)
    rest, power = plain[mantissa.end() :], "0"
    if exponent := _EXPONENT.match(rest):
        rest, power = rest[exponent.end() :], next(filter(None, exponent.groups())).replace(" ", "")
    elif re.match(rf"{_TIMES}10\d", rest):
        return _LOST_POWER.format(text=shown)
    rest = rest.removeprefix(", ").strip()
    if rest and not _UNIT.fullmatch(rest):
        return _NOT_A_NUMBER.format(text=shown)
    value = float(f"{_digits(mantissa[0], grouped=bool(mantissa['grouped']))}e{power}")
    if not math.isfinite(value) or value > _LARGEST:
        return _OUT_OF_RANGE.format(text=shown)
    return Number(sign * value + 0.0, rest)


def _normalised(text: str) -> str:
    # A raised zero or "o" is how many people type the degree sign.
    text = re.sub(r"(?<=\d)(?<![·*×]10)(?:⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])|\^[oо])", "°", text[:400])
    text = _RAISED.sub(lambda raised: f"^{raised[0]}", text.translate(_MINUSES))
    text = re.sub("[₀-₉¼-¾⅐-⅞①-⑳]", "_", text)
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_MINUSES).split())
    return text.lstrip("≈~'= ").rstrip(";")


def _digits(mantissa: str, *, grouped: bool) -> str:
    digits = re.sub("[ '’]", "", mantissa)
    marks = re.findall("[.,]", digits)
    if grouped and len(marks) > 1:
        digits = digits.replace(marks[0], "")
    return digits.replace(",", ".")
