"""What a student is told about a derived slip. It quotes their formula, and never a right value."""

import re
from collections.abc import Iterable

from assignments.text import Text
from assignments.typesetting.notation import in_both_languages, to_plain
from assignments.worksheets import Worksheet
from assignments.worksheets.model import Mistake
from assignments.worksheets.working import formula
from grading.marking.diagnosis.hypothesis import telling
from grading.marking.diagnosis.rows import Row, named

SLIPS = {
    "term_left_out": Text("У {row} не враховано {piece}", "{piece} is left out of {row}"),
    "term_reversed": Text(
        "У {row} взято {piece} з протилежним знаком", "{piece} has the wrong sign in {row}"
    ),
    "factor_left_out": Text("У {row} пропущено множник {piece}", "The factor {piece} is left out of {row}"),
    "factor_inverted": Text(
        "У {row} переплутано множення й ділення на {piece}",
        "Multiplying and dividing by {piece} are mixed up in {row}",
    ),
    "factor_of_two": Text(
        "У {row} при {piece} зайва або пропущена двійка", "{piece} has a 2 too many or too few in {row}"
    ),
    "fraction_inverted": Text("У {row} перевернуто дріб", "A fraction is upside down in {row}"),
    "brackets_lost": Text("У {row} загублено дужки при {piece}", "The brackets of {piece} are lost in {row}"),
    "power_forgotten": Text(
        "У {row} не піднесено до степеня {piece}", "{piece} is not raised to its power in {row}"
    ),
    "extra_square": Text(
        "У {row} зайве піднесення {piece} до квадрата", "{piece} is needlessly squared in {row}"
    ),
    "root_forgotten": Text("У {row} не добуто корінь", "The root is not taken in {row}"),
    "wrong_symbol": Text(
        "У {row} взято {other} замість {piece}", "{other} is used in place of {piece} in {row}"
    ),
    "degrees_as_radians": Text(
        "У {row} градуси взято за радіани: {piece}", "Degrees are taken for radians in {row}: {piece}"
    ),
    "wrong_unit": Text(
        "У {row} підставлено {piece} не в тих одиницях", "{piece} went into {row} in the wrong unit"
    ),
    "stray_factor": Text(
        "У {row} зайвий або пропущений множник {piece}", "{row} has a factor of {piece} too many or too few"
    ),
    "wrong_row": Text("Замість {row} записано {other}", "{other} is written in place of {row}"),
    "added_as_numbers": Text(
        "Для {row} складено модулі {piece}, а не вектори",
        "{row} is made of {piece} as numbers, not as vectors",
    ),
    "wrong_position": Text(
        "Значення {row} записано не у свої положення", "The values of {row} stand under the wrong positions"
    ),
    "wrong_sign": Text(
        "Модуль правильний, а знак — ні: {row}", "The size is right, but the sign is wrong: {row}"
    ),
    "taken_as_zero": Text("{row} прийнято за нуль", "{row} is taken as zero"),
    "digits_swapped": Text("У {row} переставлено цифри", "Two digits are swapped in {row}"),
}

_THEIR_FORMULA = Text(
    "Ваші числа виходять за формулою {row} = {theirs}. Порівняйте її з правильною.",
    "Your numbers follow {row} = {theirs}. Compare that with the right formula.",
)
_COMES_OUT_SO = Text(
    "Саме так виходять ваші числа. Повторіть цей крок за формулою.",
    "That is how your numbers come about. Work this step again by the formula.",
)
NAME = re.compile(r"\[([\w.]+)\]", re.ASCII)


def slip_told(slip: str, row: Row, piece: str = "", other: str = "", theirs: str = "") -> list[Mistake]:
    """`piece`, `other` and the student's whole formula, `theirs`, have `[key]` for each symbol."""
    worksheet, symbol = row.work.worksheet, row.quantity.symbol
    title = SLIPS[slip].format(row=symbol, piece=spelt(worksheet, piece), other=spelt(worksheet, other))
    explanation = _COMES_OUT_SO
    if theirs and all(named(worksheet, key) for key in NAME.findall(theirs)):
        explanation = plain(_THEIR_FORMULA.format(row=symbol, theirs=spelt(worksheet, theirs)))
    key = slip if slip == "degrees_as_radians" else f"{slip}.{row.key}"
    return telling(key, title, explanation, formula(worksheet, row.quantity))


def spelt(worksheet: Worksheet, template: str) -> Text:
    def in_language(language: str) -> str:
        def symbol(match: re.Match[str]) -> str:
            found = named(worksheet, match[1])
            return found.symbol[language] if found else "…"

        return NAME.sub(symbol, in_both_languages(template)[language])

    return Text(in_language("uk"), in_language("en"))


def listed(keys: Iterable[str]) -> str:
    return ", ".join(f"[{key}]" for key in keys)


def plain(text: Text) -> Text:
    return Text(to_plain(text.uk), to_plain(text.en))
