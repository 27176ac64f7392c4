"""One written value as an answer to one quantity."""

import re
from dataclasses import replace

from assignments.documents.folding import lookalikes
from assignments.documents.model import Cell
from assignments.text import Text
from assignments.typesetting.units import UNITS, Unit
from assignments.worksheets import Quantity
from grading.answers import Answer
from grading.reading.numbers import Number, parse_number, quoted
from grading.reading.unit_names import is_lost_form_of, is_lost_unit, parse_unit

_UNKNOWN_UNIT = Text("невідома одиниця «{unit}»", "the unit “{unit}” is not one that we know")
_LOST_UNIT = Text(
    "від одиниці залишилося тільки «{unit}»; збережіть файл як xlsx або як CSV у кодуванні UTF-8",
    "only “{unit}” is left of the unit; save the file as xlsx, or as CSV in UTF-8",
)
_WRONG_UNIT = Text(
    "одиниця «{unit}» не того роду: цю величину вимірюють у {expected}",
    "“{unit}” is the wrong kind of unit: this quantity is measured in {expected}",
)
_NO_UNIT = Text(
    "одиниця «{unit}» не того роду: ця величина безрозмірна",
    "“{unit}” is the wrong kind of unit: this quantity has none",
)
_NOT_A_FLAG = Text("«{text}» — це ні «так», ні «ні»", "“{text}” is neither “yes” nor “no”")

_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6}
_ORDINALS = {
    "перш|перв|first": 1,
    "друг|втор|second": 2,
    "трет|third": 3,
    "четв|fourth": 4,
}
_NO = re.compile(r"ні|нет|no|n|false|хибність|ложь|0(?:[.,]0+)?|✗|✘|fail\w*|поруш\w+|наруш\w+")
_YES = re.compile(
    r"так|да|yes|y|true|істина|истина|1(?:[.,]0+)?|\+|✓|✔|ok|ок|met|holds?|pass\w*|satisfied"
    r"|(?:викон|выполн|задов|удовл|забезп|обеспеч|дотрим|соблюд|проход|придатн|досяж|достиж)\w+"
)
_MAX_TEXT = 200


def answer_for(quantity: Quantity, cell: Cell, unit: str = "") -> Answer:
    """`unit` is the one written for the cell's row or column. One beside the number comes before it."""
    source, raw = cell.source, cell.text[:_MAX_TEXT]
    if cell.fault:
        return Answer(None, source, raw, problem=cell.fault)
    if quantity.kind == "text":
        return Answer(raw, source, raw)
    if quantity.kind == "flag":
        flag = parse_flag(cell.text)
        problem = _NOT_A_FLAG.format(text=quoted(cell.text)) if flag is None else None
        return Answer(flag, source, raw, problem=problem)
    if quantity.kind == "count" and (count := parse_count(cell.text)) is not None:
        return Answer(count, source, raw)
    number = number_in(cell)
    if isinstance(number, Text):
        return Answer(None, source, raw, problem=number)
    # A count has no unit, so words after it only say what is counted: "1 с.п.".
    is_glossed = quantity.kind == "count" and f" {number.unit}" in cell.text and not parse_unit(number.unit)
    taken = _unit_for(quantity, "" if is_glossed and number.unit else number.unit or unit)
    if isinstance(taken, Text):
        return Answer(None, source, raw, problem=taken)
    share = taken.dimension == "percent" and quantity.unit.dimension == "number"
    return Answer(number.value / 100 if share else taken.to_si(number.value), source, raw, taken.key)


def answer_in_si(quantity: Quantity, cell: Cell) -> Answer:
    """For a number with no unit that is in SI, whatever the workbook's unit."""
    answer = answer_for(quantity, cell)
    if not isinstance(answer.value, float):
        return answer
    kin = (unit for unit in UNITS.values() if unit.dimension == quantity.unit.dimension)
    unit = next((unit.key for unit in kin if unit.factor == 1), "")
    return replace(answer, value=quantity.unit.from_si(answer.value), unit=unit)


def number_in(cell: Cell) -> Number | Text:
    if cell.number is not None and abs(cell.number) < 1e30:
        return Number(cell.number)
    # A cell may show its working: "59·0,02 = 1,18".
    return parse_number(cell.text if cell.text.startswith("=") else cell.text.rpartition("=")[2])


def fits(unit: Unit, expected: Unit) -> bool:
    return unit.dimension == expected.dimension or (unit.dimension, expected.dimension) == (
        "percent",
        "number",
    )


def parse_flag(text: str) -> float | None:
    words = re.sub(r"^(?:умова|условие|condition)(?: is)? ", "", text.casefold().strip(" .!"))
    affirmed = re.sub(r"^(?:не ?|not |does not )", "", words)
    return 0.0 if _NO.fullmatch(words) else float(affirmed == words) if _YES.fullmatch(affirmed) else None


def parse_count(text: str) -> float | None:
    """A count in words or Roman numerals, as a class is written: "II", "2-й клас", "другий"."""
    word = re.sub(r"\b(?:клас\w*|кл|class)\b|-[^\W\d]{1,3}\b|(?<=\d)(?:st|nd|rd|th)\b", "", text.casefold())
    word = word.strip(" .")
    if word != text and re.fullmatch("[0-9]", word):
        return float(word)
    numeral = lookalikes(word).replace("ⅱ", "ii").replace("ⅲ", "iii")
    if numeral in _ROMAN:
        return float(_ROMAN[numeral])
    return next((float(n) for stems, n in _ORDINALS.items() if re.fullmatch(rf"({stems})\w*", word)), None)


def _unit_for(quantity: Quantity, written: str) -> Unit | Text:
    if not written or is_lost_form_of(written, quantity.unit):
        return quantity.unit
    if is_lost_unit(written):
        return _LOST_UNIT.format(unit=written)
    unit = parse_unit(written)
    if unit is None:
        return _UNKNOWN_UNIT.format(unit=quoted(written))
    if not fits(unit, quantity.unit):
        message = _WRONG_UNIT if quantity.unit.key else _NO_UNIT
        return message.format(unit=written, expected=quantity.unit.symbol)
    return unit
