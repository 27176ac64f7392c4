"""What a report says of a value's standing: a target, a trial, the one accepted; drawn, or calculated."""

import re
from enum import IntEnum
from functools import lru_cache

from grading.reading.decision.lines import Line
from grading.reading.scope.scoping import Scoped


class Stance(IntEnum):
    """The smaller, the more final."""

    CHOSEN = 0
    PLAIN = 1
    TENTATIVE = 2


class Method(IntEnum):
    """The smaller, the more exact."""

    CALCULATED = 0
    UNSAID = 1
    PLAN = 2
    DIAGRAM = 3


_NEAR = 200
_TENTATIVE = re.compile(
    r"задан[оаеіы]|потрібн|необхідн|требуе|необходим(?:ое|ая|ый)|поперед|предварит|орієнтовн|ориентиров|пробн|спроб"
    r"|наближен|приближен|вихідн\w+ дан|исходн\w+ дан|\bдано\b|required|target|trial|preliminar|\bgiven",
)
_CHOSEN = re.compile(
    r"прийма|приним|прийн[яе]|прин[яи]т|примем|\bобра[нл]|обира|обере|вибира|вибран|выбира|выбран|округл|найближч"
    r"|ближайш|\bгост|\bдсту|accept|chosen|adopt"
)
# Unlike a chosen value, a final one may be worked out.
_FINAL = re.compile(
    r"остаточн|окончат|фактичн|фактическ|уточн|дійсн|действительн|стандартн|отримано|одержано|получено|final"
    r"|actual|achieved"
)
_METHODS = (
    (Method.CALCULATED, re.compile(r"аналітичн|аналитическ|\bеом\b|\bэвм\b|програм|analytic|calculated|_ан")),
    (Method.DIAGRAM, re.compile(r"діаграм|диаграм|графік|график|diagram")),
    (
        Method.PLAN,
        re.compile(
            r"\bплан(?:у|а|ом|ів|ов|ами|ам)?\b|графічн|графическ|креслен|чертеж|\bplan|drawn|graphic|_гр"
        ),
    ),
    (Method.CALCULATED, re.compile(r"формул|розрахун|расч[её]т|formula")),
)


def stance_of(item: Scoped, line: Line) -> Stance:
    """The nearest words that say anything decide."""
    if item.mention.is_preliminary:
        return Stance.TENTATIVE
    return _stance_in(_words_around(item, line), is_worked_out=bool(item.mention.formula))


@lru_cache(maxsize=256)
def _stance_in(texts: tuple[str, ...], *, is_worked_out: bool) -> Stance:
    for words in map(str.lower, filter(None, texts)):
        if _TENTATIVE.search(words) and "за задан" not in words:
            return Stance.TENTATIVE
        if _FINAL.search(words) or (not is_worked_out and _CHOSEN.search(words)):
            return Stance.CHOSEN
    return Stance.PLAIN


def method_of(item: Scoped, line: Line) -> Method:
    return _method_in((*_words_around(item, line), item.scope.heading))


@lru_cache(maxsize=256)
def _method_in(texts: tuple[str, ...]) -> Method:
    said = (method for words in texts for method, pattern in _METHODS if pattern.search(words.lower()))
    return next(said, Method.UNSAID)


def _words_around(item: Scoped, line: Line) -> tuple[str, ...]:
    """Cut short, since they are remembered."""
    mention = item.mention
    return mention.headers[-_NEAR:], f"{line.own_words} {mention.label.text}"[-_NEAR:], item.scope.lead
