"""Names in words, reduced to sets of terms that are the same in any word order, case ending or language."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache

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
робот работ work
сумарн суммарн total
енерг энерг energy
приріст прирост зміна зміни изменен приращ change increment
маховик махов flywheel
діаметр диаметр diameter
радіус радиус radius radii
мас mass
обід обод rim
кільк числ чисел количеств number count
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
вершин виступ выступ головк головок tip
западин впадин ніжк ніжок ножк ножек root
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
максимальн найбільш наибольш maximum greatest peak
середн средн mean averag
кривин кривизн curvature
профіл профил profile
центр centre center
потужн мощност power
напружен напряжен stress
довжин длин length
ширин width
нульов нулев zero
cos косинус
шатун coupler
коромисл коромысл rocker
куліс кулис
корончаст корончат епіцикл эпицикл ring
водил carrier
модул module
зовнішн внешн наружн outer
внутрішн внутренн inner bore
отвір отвор отверст
хорд chord
зазор clearance
плеч
питом удельн specific
заокруглен скруглен закруглен fillet
рейк рейц rack
тиск давлен pressure
вал shaft
двигун двигател електродвигун электродвигател motor
частот
обертан обертальн вращен вращающ крутн крутящ
ккд кпд efficiency
загальн общ overall
потрібн необхідн требуем потребн необходим required
уточнен уточня уточню фактичн фактическ дійсн действительн actual refined
розрахунков расчетн
номінальн номинальн rated
допустим допускаем allowable allowed permissible
відхилен отклонен deviation
циліндричн цилиндрическ spur
черв worm
ланцюг цеп цепн chain
зіроч звездоч sprocket
ведуч ведущ
веден ведом driven
колов окружн
радіальн радиальн radial
осьов осев axial
контактн
згин изгиб bending
кручен torsion
навантажен нагрузк load
міцн прочн strength
запас safety
маточин ступиц hub
диск disc
вінц венц
стінк стенк wall
корпус housing
кришк крышк cover
фланц фланец flange
підшипник подшипник bearing
барабан drum
гвинт винт screw
""".strip().splitlines()
# Words that add nothing to a name.
_FILLER = re.compile(
    r"точ[кцое]\w*|points?|of|the|an|in|at|by|for|on|and|to|from|between|its|для|при|по|за|на|від|від|из|із|до|та"
    r"|між|между|значен\w*|values?|величин\w*|механ[іи]зм\w*|mechanism|лінійн\w*|линейн\w*|linear|абсолютн\w*"
    r"|absolute|метод\w*|method|кол[оауі]|колом|кіл|окружност\w*|circle|к[іи]нематич\w*|kinematic|повн\w*|полн\w*"
    r"|отже|тоді|тогда|звідси|отсюда|маємо|имеем|(?:прийма|визнача|обчислю|отриму|одержу)ємо|знаходимо"
    r"|(?:принима|определя|вычисля|получа)ем|находим|окружность"
)
_DERIVED = re.compile(
    "квадрат|square|масштаб|scale|відріз|отрез|segment|ординат|ordinat|про[еє]кц|project|складов|составл"
    "|compone|середн|макс|max|плеч|аналог|(?:cos|sin|ctg|tan|inv|min|sum)$"
)
_STEMS = {stem: line.split()[0] for line in _TERMS for stem in line.split()}
_LONGEST_STEM = max(map(len, _STEMS))
# The terms that we know. Any other word may be a verb or a flourish, but one of these changes what is meant.
KNOWN = frozenset(_STEMS.values())
# What kind of quantity a name speaks of. A name that is cut short must keep these.
_KINDS = """
швидк прискор кут переміщ хід сил момент реакц енерг робот діаметр радіус мас крок товщин висот відстан довжин
ширин потужн напружен модул частот коефіцієнт
"""
KINDS = frozenset(_KINDS.split())
# Known terms that a sentence may leave out of a name, and those that it may add, with no change of meaning.
OMISSIBLE = frozenset({"ланк", "відношен"})
INCIDENTAL = OMISSIBLE | {"формул", "зуб", "центр", "пар", "зачеплен", "потрібн", "уточнен", "кільк"}
_TOKEN = re.compile(r"[^\W_]+(?:_[^\W_]+)*")
_CUT_SHORT = re.compile(r"\b([А-ЯІЇЄа-яіїє][а-яіїє]{2,7})\.(?! [А-ЯІЇЄ][а-яіїє]{2})")
_ANGULAR = re.compile(r"\b(?:кут|угл)\. ?(?=шв|ск|пр|уск)", re.IGNORECASE)
_CENTRE_OF_MASS = re.compile(r"\bц\. ?[мвт]\b\.?", re.IGNORECASE)
_PREPOSITIONS = {"в", "у", "з", "с", "і", "й", "и", "a"}


@dataclass(frozen=True)
class Phrase:
    terms: frozenset[str]
    # Letters of points and numbers of links, in order: the B of "velocity of point B".
    marks: tuple[str, ...]
    first: str = field(default="", compare=False)

    @property
    def derived(self) -> set[str]:
        """The terms that speak of something made from a quantity, such as its square or its scale."""
        return {term for term in self.terms if _DERIVED.match(term)}


@lru_cache(maxsize=1024)
def phrase(text: str) -> Phrase:
    """
    >>> phrase("Скорость точки В") == phrase("velocity of B")
    True
    """
    text = _written_out(text) if "." in text else text
    tokens = _TOKEN.findall(re.sub(r"['’ʼ`{}]", "", unicodedata.normalize("NFKC", text)))
    terms, marks = [], []
    for index, token in enumerate(tokens):
        is_inner = index + 1 < len(tokens) and len(tokens[index + 1]) > 2
        if (token in _PREPOSITIONS and is_inner) or token in ("т", "го", "ї", "ої", "й", "s"):
            continue
        if _FILLER.fullmatch(token.lower()) and not (token.isupper() and len(token) < 3):
            continue
        is_word = len(token) > 2 and token.isalpha() and not (token.isupper() and len(token) == 3)
        if is_word or token.lower() in _STEMS:
            terms.append(_term(token.lower()))
        else:
            marks.append(fold_loosely(token))
    return Phrase(frozenset(terms), tuple(marks), terms[0] if terms else "")


def _written_out(text: str) -> str:
    """A word that is cut short with a full stop, as in "кут. приск. шатуна", if only one term begins so."""

    def whole(cut: re.Match[str]) -> str:
        terms = {term for stem, term in _STEMS.items() if stem.startswith(cut[1].lower())}
        return f"{terms.pop()} " if len(terms) == 1 else cut[0]

    text = _ANGULAR.sub("кутова ", _CENTRE_OF_MASS.sub("центра мас ", text))
    return _CUT_SHORT.sub(whole, text)


@lru_cache(maxsize=4096)
def _term(word: str) -> str:
    if not word.isascii():
        word = as_cyrillic(word.replace("ё", "е"))
    for length in range(min(len(word), _LONGEST_STEM), 2, -1):
        # A short stem is a whole word with an ending, or "мас" would take in "масштаб".
        if word[:length] in _STEMS and (length > 3 or len(word) <= length + 3):
            return _STEMS[word[:length]]
    return re.sub(r"(?:ого|ому|ої|[иі][йхм]|ів|ами|[аеєиіїоуюяьы]+|s)$", "", word)[:7]
