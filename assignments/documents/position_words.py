"""Positions as tables name them: by number, by crank angle, or in a caption."""

import re
from dataclasses import dataclass, replace

# No course numbers more positions than this, so a larger round number is an angle.
LONGEST_CYCLE = 24
_ROUND_ANGLE = 15

_WORD = r"(?:пол(?:ож\w*|\.|\b)|поз(?:иц\w*|\.|\b)|pos(?:itions?\b|\.|\b))"
_NUMBER_SIGN = r"(?:№|#|номер\w*|number|no\b\.?|nr?\b\.?)"
_POSITION_HEADER = re.compile(rf"(?<![^\W\d]){_WORD}", re.IGNORECASE)
_ANGLE_HEADER = re.compile(
    r"(?:(?:кут|угол|(?:crank |cam )?angle)"
    r"(?: (?:поворот|оберт|кривошип|кулач|of|the|rotation|crank|cam)\w*)*"
    r"[ ,]*)?(?:(?:[φϕфf]|phi|fi)[_ ]?[1₁]?[iік]?)?[ ,(\[]*(?:°|⁰|\^?[oо]|гр\w*\.?|deg\w*|рад|rad)?[)\]]?",
    re.IGNORECASE,
)
_NUMBERING_HEADER = re.compile(rf"{_NUMBER_SIGN} ?(?:[пз]/п|точки)?\.?|[iі]", re.IGNORECASE)
_ORDINAL = r"(?:(?:- ?)?(?:го|му|ому|ом|е|є|м|й|st|nd|rd|th))?"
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
# The first position under both its numbers: "0, 12", "8 (0)", "1; 13".
_BOTH_ENDS = re.compile(
    r"0 ?[,.;/=(≡-] ?(?:12|8|24)\)?|(?:12|8|24) ?[,;/=(≡] ?0\)?|(?P<one>1) ?(?:, |[;/=(≡] ?)(?:9|13|25)\)?"
)
_DEGREES = re.compile(r"(?:[φϕ]_?[1₁]? ?= ?)?([-−]?\d{1,3}(?:[.,]\d+)?) ?(?:°|⁰|º|\^[oо]|град\.?|deg)")
_STUDIED = r"(?:задан|розрахунков|расч[её]тн|досліджуван|исследуем|робоч|рабоч)\w+"
_MAY_MENTION = re.compile("[пП](?:ол|оз)|ПОЛ|[pP]os|POS|[φϕ]|кривошипа \\d")
_TRAILING = re.compile(r",? ?[(–—-]? ?(?:(?:у|в|для|при|at|in|for) )?", re.IGNORECASE)
_MENTION = re.compile(
    rf"(?<![^\W\d]){_WORD}(?: (?:механізму|механизма|кривошипа(?! 1\b)))?"
    rf"[ :=_(«]*(?:[iіkN] ?= ?)?{_NUMBER_SIGN}? ?"
    rf"(?P<after>\d{{1,3}}(?:{_EXTRA}| ?°)?)(?![.,]?\d)[)»]?(?P<more> ?(?:,|і|й|та|и|and|[-–—…]|\.\.+) ?\d)?"
    rf"|(?P<earlier>\d{_ORDINAL} ?(?:,|і|й|та|и|and) )?(?<![\w.,])(?P<before>\d{{1,2}}){_ORDINAL} (?:{_STUDIED} )?"
    rf"(?!положень|положений|positions|положеннях|положениях){_WORD}(?![ :№]*\d)"
    rf"|\b(?P<ordinal>{'|'.join(_IN_WORDS)})\w{{0,4}} (?:{_STUDIED} )?{_WORD}(?![ :№]*\d)"
    r"|(?:[φϕ]_?[1₁]? ?= ?|(?:кут|угл|угол)\w* (?:повороту? |поворота )?кривошипа )"
    r"(?P<angle>[-−]?\d{1,3}(?:[.,]\d+)? ?(?:°|⁰|º|\^[oо]|град))",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Position:
    text: str
    # `None` for one that lies between the numbered ones, such as 7′.
    number: float | None
    in_degrees: bool = False
    # The angle that is written beside its number.
    degrees: float | None = None

    @property
    def angle(self) -> float | None:
        return self.number if self.in_degrees else self.degrees


def together(earlier: Position | None, later: Position) -> Position:
    """One position from two cells, such as its number and then its angle."""
    if earlier is None or earlier.in_degrees == later.in_degrees:
        return earlier if earlier and later.in_degrees else later
    number, angle = (earlier, later) if later.in_degrees else (later, earlier)
    return number if number.degrees is not None else replace(number, degrees=angle.number)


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
    degrees = _DEGREES.fullmatch(f"{text}°" if in_degrees and text[-1:].isdigit() else text)
    if degrees:
        return Position(text, float(degrees[1].replace(",", ".").replace("−", "-")), in_degrees=True)
    if ends := _BOTH_ENDS.fullmatch(text):
        return Position(text, 1 if ends["one"] else 0)
    bare = _BARE.fullmatch(text)
    if not bare:
        mention = _MENTION.fullmatch(text)
        return _mentioned(mention) if mention else None
    number = int(bare["number"])
    if bare["extra"]:
        return Position(text, None)
    return Position(text, number, in_degrees=number > LONGEST_CYCLE and number % _ROUND_ANGLE == 0)


def mentions(text: str) -> list[Position | None]:
    """The positions that a caption names. `None` stands for several at once, as in "положення 3 і 8"."""
    return list(dict.fromkeys(position for _, position in mentions_at(text)))


def mentions_at(text: str) -> list[tuple[int, Position | None]]:
    """The same, each with where it starts. "Положення 2 (φ = 60°)" names one."""
    found: list[tuple[int, Position | None]] = []
    for mention in _MENTION.finditer(text) if _MAY_MENTION.search(text) else ():
        start, earlier = found[-1] if found else (0, None)
        position = _mentioned(mention)
        if earlier and position and earlier.in_degrees != position.in_degrees:
            found[-1] = start, together(earlier, position)
        else:
            found.append((mention.start(), position))
    return found


def trailing_position(after: str) -> tuple[Position | None, int]:
    """The position that follows a value, as in "2950 Н (положення 3)", and how much of the text that takes."""
    opening = _TRAILING.match(after)
    mention = _MENTION.match(after, opening.end()) if opening and _MAY_MENTION.search(after) else None
    if mention and (mention[0].endswith(")") or after[mention.end() :][:1] in ("", ";", ".", ",")):
        return _mentioned(mention), mention.end()
    return None, 0


def without_mentions(text: str) -> str:
    bare = re.sub(r"\(?(?:\b(?i:у|в|для|при|at|in|for) )?\0", "", _MENTION.sub("\0", text))
    return re.sub(r"\( *\)", "", bare).strip(" ,:")


def _mentioned(mention: re.Match[str]) -> Position | None:
    if mention["more"] or mention["earlier"]:
        return None
    if word := mention["ordinal"]:
        number = next(n for n, stems in enumerate(_IN_WORDS) if re.fullmatch(stems, word, re.IGNORECASE))
        # "У першому положенні" may as well be the first of those that are studied.
        return None if number in (1, 2) else Position(str(number), number)
    return parse_position(mention["after"] or mention["before"] or mention["angle"])
