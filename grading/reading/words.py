"""Names in words, reduced to sets of terms that are the same in any word order, case ending or language."""

import re
import unicodedata
from dataclasses import dataclass, field

from assignments.documents.folding import fold_loosely
from assignments.typesetting.lookalikes import as_cyrillic

# Each line is one term: how its words begin in Ukrainian, Russian and English. Worksheets name their
# quantities in Ukrainian and English only, so this is what makes Russian and the usual synonyms readable.
_TERMS = """
швидк скорост velocit speed
прискор ускорен accelerat
кутов углов angular
кут угол угл angle
переміщ перемещ displacement travel
хід ход stroke
повзун ползун slider
кривошип crank
ланк ланок звен link
відносн относит relative
нормальн normal
тангенц дотичн касательн tangential
коріоліс кориолис coriolis
ковзан скольж sliding slide
сил force
момент moment torque
інерц инерц inertia
реакц reaction
опор сопротивл resist
корисн полезн useful
зрівноваж врівноваж урівноваж уравновеш balancing equilibrating
жуковськ жуковск zhukovsk joukowsk
важіл важел рычаг lever
розбіжн розходж расхожд похибк погрешн gap discrepanc
зведен приведен привед reduced equivalent
рушійн движущ driving
кінетичн кинетич kinetic
енерг энерг energy
приріст прирост зміна зміни изменен приращ change increment
маховик махов flywheel
діаметр диаметр diameter
радіус радиус radius radii
мас mass
обід обод rim
кільк числ количеств number count
рухом рухлив подвижн moving movable mobility
ступін ступен степен degree
свобод вільност freedom
нижч низш lower
вищ высш higher
пар pair
клас class
формул formula
будов строен структурн structur
передат передав ratio
відношен отношен
планетарн planetary
сателіт сателлит planet
сонячн солнечн sun
зуб teeth tooth
шестер pinion
колес коліс wheel
зміщен смещен shift
коефіцієнт коэффициент coefficient factor
крок шаг pitch
ділильн делительн
основн base
початков начальн
вершин виступ выступ tip
западин впадин root
товщин толщин thickness
висот высот height depth
зачеплен зацеплен mesh
міжосьов межосев міжцентров межцентров
відстан расстоян distance
перекрит перекрыт contact
кулач cam
штовхач толкател follower
аналог analog
ролик roller
мінімальн найменш минимальн наименьш minimum minimal least
кривин кривизн curvature
профіл профил profile
центр centre center
потужн мощност power
напружен напряжен stress
довжин длин length
ширин width
нульов нулев zero
cos косинус
""".strip().splitlines()
# Words that add nothing to a name.
_FILLER = re.compile(
    r"точ[кцое]\w*|points?|of|the|an|in|at|by|for|on|and|to|from|between|its|для|при|по|за|на|від|від|из|із|до|та"
    r"|між|между|значен\w*|values?|величин\w*|механ[іи]зм\w*|mechanism|лінійн\w*|линейн\w*|linear|абсолютн\w*"
    r"|absolute|метод\w*|method|кол[оа]|кіл|окружност\w*|circle|к[іи]нематич\w*|kinematic|повн\w*|полн\w*"
    r"|отже|тоді|тогда|звідси|отсюда|маємо|имеем|(?:прийма|визнача|обчислю|отриму|одержу)ємо|знаходимо"
    r"|(?:принима|определя|вычисля|получа)ем|находим"
)
_DERIVED = re.compile(
    "квадрат|square|масштаб|scale|відріз|отрез|segment|ординат|ordinat|про[еє]кц|project|складов|составл"
    "|compone|середн|средн|mean|averag|макс|найбіл|наибол|max|peak|плеч|(?:cos|sin|ctg|tan|inv|min|sum)$"
)
_STEMS = sorted(
    ((stem, line.split()[0]) for line in _TERMS for stem in line.split()), key=lambda pair: -len(pair[0])
)
_TOKEN = re.compile(r"[^\W_]+(?:_[^\W_]+)*")
_PREPOSITIONS = {"в", "у", "з", "с", "і", "й", "и", "a"}


@dataclass(frozen=True)
class Phrase:
    terms: frozenset[str]
    # Letters of points and numbers of links, in order: the B of "velocity of point B".
    marks: tuple[str, ...]
    first: str = field(default="", compare=False)

    @property
    def is_derived(self) -> bool:
        """Whether it speaks of something made from a quantity, such as its square or its scale."""
        return any(_DERIVED.match(term) for term in self.terms)


def phrase(text: str) -> Phrase:
    """
    >>> phrase("Скорость точки В") == phrase("velocity of B")
    True
    """
    tokens = _TOKEN.findall(re.sub(r"['’ʼ{}]", "", unicodedata.normalize("NFKC", text)))
    terms, marks = [], []
    for index, token in enumerate(tokens):
        is_inner = index + 1 < len(tokens) and len(tokens[index + 1]) > 2
        if (token in _PREPOSITIONS and is_inner) or token in ("т", "го", "ї", "ої", "й", "s"):
            continue
        if _FILLER.fullmatch(token.lower()) and not (token.isupper() and len(token) < 3):
            continue
        if len(token) > 2 and token.isalpha() and not (token.isupper() and len(token) == 3):
            terms.append(_term(token.lower()))
        else:
            marks.append(fold_loosely(token))
    return Phrase(frozenset(terms), tuple(marks), terms[0] if terms else "")


def _term(word: str) -> str:
    if not word.isascii():
        word = as_cyrillic(word.replace("ё", "е"))
    for stem, term in _STEMS:
        # A short stem is a whole word with an ending, or "мас" would take in "масштаб".
        if word.startswith(stem) and (len(stem) > 3 or len(word) <= len(stem) + 3):
            return term
    return re.sub(r"(?:ого|ому|ої|[иі][йхм]|ів|ами|[аеєиіїоуюяьы]+|s)$", "", word)[:7]
