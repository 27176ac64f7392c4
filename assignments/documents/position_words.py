"""Positions as tables name them: by number, by crank angle, or in a caption."""

import re
from dataclasses import dataclass

# One turn of the crank. Position 12 is position 0 again.
CYCLE = 12
STEP_DEGREES = 360 / CYCLE

_WORD = r"(?:пол(?:ож\w*|\.|\b)|поз(?:иц\w*|\.|\b)|pos(?:itions?\b|\.|\b))"
_NUMBER_SIGN = r"(?:№|#|номер\w*|number|no\b\.?|nr?\b\.?)"
_POSITION_HEADER = re.compile(rf"(?<![^\W\d]){_WORD}", re.IGNORECASE)
_ANGLE_HEADER = re.compile(
    r"(?:(?:кут|угол|(?:crank |cam )?angle)"
    r"(?: (?:поворот|оберт|кривошип|кулач|of|the|rotation|crank|cam)\w*)*"
    r"[ ,]*)?(?:(?:[φϕфf]|phi|fi)[_ ]?[1₁iік]?)?[ ,(\[]*(?:°|⁰|град\w*\.?|deg\w*)?[)\]]?",
    re.IGNORECASE,
)
_NUMBERING_HEADER = re.compile(rf"{_NUMBER_SIGN} ?(?:[пз]/п|точки)?\.?|[iі]", re.IGNORECASE)
_ORDINAL = r"(?:-?(?:го|му|ому|ом|е|є|м|й|st|nd|rd|th))?"
_IN_WORDS = (
    *("нульов|нулев|zeroth", "перш|перв|first", "друг|втор|second", "трет|third", "четверт|fourth"),
    *("п['’ʼ]?ят|fifth", "шост|шест|sixth", "сьом|седьм|seventh", "восьм|eighth", "дев['’ʼ]?ят|ninth"),
    *("десят|tenth", "одинн?адцат|одинадцят|eleventh", "дванадцят|двенадцат|twelfth"),
)
_EXTRA = r"['′’`*]+|[aаbб]\b"
_BARE = re.compile(
    rf"(?:№ ?)?(?P<number>\d{{1,3}})(?:[.,]0+|\.)?{_ORDINAL}(?P<extra>{_EXTRA})?(?: ?\([^()]*\))?", re.ASCII
)
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")
_BOTH_ENDS = re.compile(r"0 ?[,.;/=(≡-] ?12\)?|12 ?[,;/=(≡] ?0\)?")
_DEGREES = re.compile(r"(?:[φϕ]_?[1₁]? ?= ?)?(\d{1,3}(?:[.,]\d+)?) ?(?:°|⁰|º|\^[oо]|град\.?|deg)")
_MENTION = re.compile(
    rf"(?<![^\W\d]){_WORD}(?: (?:механізму|механизма|кривошипа))?[ :=_]*{_NUMBER_SIGN}? ?"
    rf"(?P<after>\d{{1,3}}(?:{_EXTRA}| ?°)?)(?![.,]?\d)(?P<more> ?(?:,|і|й|та|и|and|[-–—…]|\.\.+) ?\d)?"
    rf"|(?P<earlier>\d{_ORDINAL} ?(?:,|і|й|та|и|and) )?(?<![\w.,])(?P<before>\d{{1,2}}){_ORDINAL} "
    rf"(?!положень|положений|positions|положеннях|положениях){_WORD}(?![ :№]*\d)"
    rf"|\b(?P<ordinal>{'|'.join(_IN_WORDS)})\w{{0,4}} {_WORD}(?![ :№]*\d)"
    r"|[φϕ]_?[1₁]? ?= ?(?P<angle>\d{1,3} ?°)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Position:
    text: str
    # `None` for one that lies between the numbered ones, such as 7′.
    number: float | None
    in_degrees: bool = False


def header_kind(text: str) -> str | None:
    """Whether a header introduces positions ("position"), angles ("angle"), or maybe only rows ("number")."""
    if len(text) > 60 or not text:
        return None
    if _POSITION_HEADER.search(text) and not re.search(r"\d", text):
        return "position"
    if _NUMBERING_HEADER.fullmatch(text) and text not in ("n", "I", "І", "no", "No", "NO"):
        return "number"
    return (
        "angle" if _ANGLE_HEADER.fullmatch(text) and re.search(r"(?i)[φϕ]|phi|кут|угол|angle", text) else None
    )


def parse_position(text: str, *, in_degrees: bool = False) -> Position | None:
    """A cell that holds a position and nothing else."""
    if len(text) > 30:
        return None
    text = text.translate(_WIDE_DIGITS)
    if _BOTH_ENDS.fullmatch(text):
        return Position(text, 0)
    degrees = _DEGREES.fullmatch(f"{text}°" if in_degrees and text[-1:].isdigit() else text)
    if degrees:
        return Position(text, float(degrees[1].replace(",", ".")), in_degrees=True)
    bare = _BARE.fullmatch(text)
    if not bare:
        mention = _MENTION.fullmatch(text)
        return _mentioned(mention) if mention else None
    number = int(bare["number"])
    if bare["extra"]:
        return Position(text, None)
    return Position(text, number, in_degrees=number > CYCLE and number % STEP_DEGREES == 0)


def mentions(text: str) -> list[Position | None]:
    """The positions that a caption names. `None` stands for several at once, as in "положення 3 і 8"."""
    return list(dict.fromkeys(map(_mentioned, _MENTION.finditer(text))))


def without_mentions(text: str) -> str:
    bare = re.sub(r"(?i)(?:\b(?:у|в|для|при|at|in|for) )?\0", "", _MENTION.sub("\0", text))
    return re.sub(r"\( *\)", "", bare).strip(" ,:")


def _mentioned(mention: re.Match[str]) -> Position | None:
    if mention["more"] or mention["earlier"]:
        return None
    if word := mention["ordinal"]:
        number = next(n for n, stems in enumerate(_IN_WORDS) if re.fullmatch(stems, word, re.IGNORECASE))
        # "У першому положенні" may as well be the first of those that are studied.
        return None if number in (1, 2) else Position(str(number), number)
    return parse_position(mention["after"] or mention["before"] or mention["angle"])
