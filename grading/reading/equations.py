"""Results in running text: "v_B = pb·μ = 59·0,02 = 1,18 м/с"."""

import re
from collections.abc import Iterator
from dataclasses import replace

from assignments.documents.grid import Cell
from grading.reading.labels import Label, Vocabulary
from grading.reading.numbers import Number, parse_number
from grading.reading.unit_names import parse_unit
from grading.reading.values import parse_count
from grading.reading.words import phrase

_EQUALS = re.compile("[=≈]")
_EQUATION_NUMBER = re.compile(r"(?<=\S) +\(\d+(?:\.\d+)+\)$|(?<=[^\W\d]|[.,;]) +\(\d+\)$")
_KEYED = re.compile(r'"?([^:"]+)"?: ?"?([^"]+?)"?[,.;]?')
# "n = 5 – кількість рухомих ланок, p5 = 7": what a value is, and then the next statement's subject.
_GLOSS = re.compile(r" (?:[–—-] ?|\()[^\W\d]{4}.*[;,.] ([^;]+)")
# "H × B = 20 × 16 мм"
_SIZES = re.compile(
    r"\b(\w+) ?[×xх] ?(\w+) ?= ?([\d,.]*\d) ?[×xх] ?([\d,.]*\d)( ?[^\W\d]+)?(?=[,.;] |[,.;]?$)"
)
_OPERATOR = re.compile(r"c?tg|l[gn]|[Σ∑√Δ]|[\d,.]*\d[,.]\d+")
_VERB = "(?:стано|соста)в[^\\W\\d]+|дорівнює|складає|рав(?:ен|на|но)|is|equals"
# "Хід повзуна становить 0,27 м", "Клас механізму – II", "радіус ролика 12 мм".
_WORDED = re.compile(rf"(.+?)(?: (?:{_VERB}|[-–—]) (.+?)| ([-−]?\d[\d,.]* ?[^\W\d]\S*?))[,.;]?")


def statements(cell: Cell, vocabulary: Vocabulary, *, is_alone: bool) -> Iterator[tuple[Label, Cell]]:
    """Each "name = … = value" in a cell, as its label and its value. Alone on its line, it may be in words."""
    text = re.sub(r" ?= ?const\b", "", _EQUATION_NUMBER.sub("", cell.text))
    text = _SIZES.sub(r"\1 = \3\5; \2 = \4\5", text)
    if not _EQUALS.search(text):
        keyed = _KEYED.fullmatch(text)
        if keyed and (label := vocabulary.identify(keyed[1])).is_certain:
            yield from _result([label], keyed[2], cell, vocabulary)
        elif is_alone and len(text) < 200 and (worded := _WORDED.fullmatch(text)):
            label, value = vocabulary.identify(worded[1]), worded[2] or worded[3]
            number = parse_number(value)
            is_measured = isinstance(number, Number) and (
                parse_unit(number.unit) or (worded[2] and not number.unit)
            )
            if label.is_certain and (is_measured or parse_count(value)):
                yield from _result([label], value, cell, vocabulary)
        return
    first, *sides = _EQUALS.split(text)
    labels = [_subject(first, vocabulary)]
    for index, side in enumerate(sides):
        is_last = index == len(sides) - 1
        value, following = _cut(side, is_last=is_last)
        if following and _is_a_product(side, value, following, sides[index + 1]):
            continue
        if is_last or following is not None:
            yield from _result(labels, value, cell, vocabulary)
            labels = [_subject(following or "", vocabulary)]
        elif " " not in side.strip() and (alias := vocabulary.identify(side.strip())).is_certain:
            # In "v_B = v_C = 1,2" the value is that of both.
            labels += [alias] if "-" not in side and "−" not in side else []


def _is_a_product(side: str, value: str, following: str, result: str) -> bool:
    """In "r = 0,4 r_0 = 18,8 мм" the middle is working, and not the start of a statement about r_0."""
    numbers = [parse_number(text) for text in (value, _cut(result, is_last=True)[0])]
    units = [isinstance(number, Number) and bool(number.unit) for number in numbers]
    return side.split() == [value, following] and units == [False, True]


def _subject(text: str, vocabulary: Vocabulary) -> Label:
    text = text.strip()
    whole = vocabulary.identify(text)
    if re.search(r"[+·*×/] ?\S+$| [-−–] \S+$", text) and not whole.unit:
        return replace(whole, matches={})
    if whole.matches:
        return whole
    *earlier, _ = re.split(r"[,;:.] ", text)[-1].split(" ")
    if earlier and (_OPERATOR.fullmatch(earlier[-1]) or phrase(" ".join(earlier[-2:])).is_derived):
        return whole
    last = vocabulary.identify(re.split(r"[ :]", text)[-1])
    # A letter serves many things: in "Полюсна відстань H" the words speak of none that we know it for.
    words = phrase(text[-60:]).terms
    is_strange = len(last.name) == 1 and words and not any(words & vocabulary.terms(t) for t in last.best)
    return replace(last, position=last.position or whole.position, doubtful=bool(is_strange))


def _cut(side: str, *, is_last: bool) -> tuple[str, str | None]:
    """Splits "1,18 м/с, v_C" into a value and what follows it. Mere working has nothing following."""
    side = side.strip()
    ends = [mark.start() for mark in re.finditer(r"[;,.](?!\d)| |$", side[:60])]
    for end in reversed(ends):
        number = parse_number(side[:end])
        if not isinstance(number, Number) or (number.unit and not parse_unit(number.unit)):
            continue
        value, rest = side[:end].rstrip(" ,;."), side[end:]
        if not is_last and re.match(r"[;,. ]+[^\W\d]", rest) and not re.search(r"[·*×/+]", rest[-12:]):
            return value, rest.lstrip(";,. ")
        if not is_last and (glossed := _GLOSS.fullmatch(rest)):
            return value, glossed[1]
        if is_last and (
            not rest or rest[0] in ";,." or number.unit or re.match(r" [(–—-] ?\D| [<>≤≥]| \w+ \w+", rest)
        ):
            return value, None
    if not is_last and ";" in side:
        value, _, following = side.rpartition(";")
        return value, following
    return side.rstrip(" ,;."), None


def _result(
    labels: list[Label], value: str, cell: Cell, vocabulary: Vocabulary
) -> Iterator[tuple[Label, Cell]]:
    quantities = vocabulary.worksheet.quantities
    is_number = isinstance(number := parse_number(value), Number)
    # A formula with no result states nothing; "1,2,5" or "nan" is a failed attempt at a result.
    is_attempt = re.fullmatch(r"[-−–]?[\d.,_ ]+(?: ?[^\W\d]\S*)?|nan|inf|#\S+|[\d,.]+[·*]10\d+.*", value)
    if isinstance(number, Number) and number.unit and not parse_unit(number.unit):
        is_number = False
        is_attempt = re.fullmatch(r"\S+ [^\d\s_+−-]+\d?", value)
    for label in labels:
        in_words = any(t.role == "asked" and quantities[t.key].kind != "number" for t in label.best)
        is_formula = in_words and all(
            quantities[t.key].kind == "count" for t in label.best if t.role == "asked"
        )
        if is_number or is_attempt or (in_words and (not is_formula or not re.search(r"[-−+·*/]", value))):
            yield label, replace(cell, text=value, width=1)
