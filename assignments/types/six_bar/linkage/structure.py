"""The structure section."""

import re

from assignments.text import Text
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Part, Quantity, Section
from mechanisms.linkage import Linkage, mobility, structure

SECTION = Section("structure", Text("Структурний аналіз", "Structure"), 5)

_LINKS = re.compile(r"[(\[]\s*(\d)\s*[,;.\-–—\s]?\s*(\d)\s*[)\]]")
# Roman numerals get typed with Cyrillic І, with l, or with their own code points.
_STROKES = str.maketrans({"І": "I", "і": "i", "l": "i", "Ⅰ": "I", "Ⅱ": "II", "Ⅲ": "III"})
_ROMAN = re.compile(r"(?<![^\W\d_])(?:I+|i+(?![^\W\d_]))")
# An Assur group or the driving link, each of which has an n, a p5, a W and a class of its own.
_PARTS = (
    r"асс?ур|assur|діад|диад|dyad|(?:груп|group)\w*(?: \w+){0,2} ?[(\d]|(?:структурн|для|клас|рухом|подвижн)\w* груп"
    r"|(?:початков|начальн|вхідн|входн|ведуч|ведущ|первинн|первичн)\w+ (?:механ|ланк|звен)|driving link"
)


def canonical_formula(text: str) -> str:
    """Each group's class and links, whatever the arrows, brackets and notes between them.

    >>> canonical_formula("І (1;0) -> II(2-3) RRR")
    '1:01 2:23'
    """
    pieces, groups = _LINKS.split(text.translate(_STROKES)), []
    for before, *links in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
        classes = [len(numeral) for numeral in _ROMAN.findall(before)] or re.findall(r"\d", before) or [0]
        groups.append(f"{classes[-1]}:{''.join(sorted(links))}")
    return " ".join(groups)


def structure_part(linkage: Linkage) -> Part:
    found = structure(linkage)

    def counted(key: str, symbol: Text, name: Text, count: int, how: Text, *spellings: str) -> Quantity:
        return Quantity(
            key=key,
            section=SECTION.key,
            name=name,
            symbol=symbol,
            kind="count",
            rule=constant(count),
            formula=how,
            spellings=spellings,
            part_words=_PARTS,
        )

    quantities = (
        counted(
            "n",
            Text.same("n"),
            Text("Кількість рухомих ланок", "Number of moving links"),
            found.links,
            Text("усі ланки схеми, крім стояка", "every link of the scheme but the frame"),
            "Число рухомих ланок",
            "Число подвижных звеньев",
            "Количество подвижных звеньев",
            "Moving links",
        ),
        counted(
            "p5",
            Text.same("p_{5}"),
            Text("Кількість пар 5-го класу", "Number of class-5 pairs"),
            found.lower_pairs,
            Text(
                "обертальні й поступальні пари; шарнір трьох ланок — це дві пари",
                "pins and slides; a pin that joins three links is two pairs",
            ),
            "Кількість нижчих пар",
            "Число пар 5 класу",
            "Число пар 5 класса",
            "Число низших пар",
            "Lower pairs",
        ),
        counted(
            "p4",
            Text.same("p_{4}"),
            Text("Кількість пар 4-го класу", "Number of class-4 pairs"),
            found.higher_pairs,
            Text("пари, що дотикаються в точці чи по лінії", "pairs that touch at a point or along a line"),
            "Кількість вищих пар",
            "Число пар 4 класу",
            "Число пар 4 класса",
            "Число высших пар",
            "Higher pairs",
        ),
        Quantity(
            key="W",
            section=SECTION.key,
            name=Text("Ступінь рухомості", "Mobility"),
            symbol=Text.same("W"),
            kind="count",
            rule=lambda v: mobility(v["n"], v["p5"], v["p4"]),
            formula=Text.same("3·[n] − 2·[p5] − [p4]"),
            part_words=_PARTS,
            spellings=(
                "Ступінь вільності",
                "Ступінь рухливості",
                "Степень подвижности",
                "Степень свободы",
                "Degrees of freedom",
            ),
        ),
        counted(
            "class",
            Text("клас", "class"),
            Text("Клас механізму", "Class of the mechanism"),
            found.assur_class,
            Text("найвищий клас серед груп Ассура", "the highest class among the Assur groups"),
            "Класс механизма",
        ),
        Quantity(
            key="formula",
            section=SECTION.key,
            name=Text("Формула будови механізму", "Structural formula"),
            symbol=Text("формула", "formula"),
            kind="text",
            rule=constant(found.formula),
            canonical=canonical_formula,
            formula=Text(
                "початковий механізм, далі групи в порядку приєднання: I(i,j) → II(k,l) → …",
                "the driving link, then the groups as they attach: I(i,j) → II(k,l) → …",
            ),
            spellings=("Формула будови", "Структурна формула", "Формула строения", "Структурная формула"),
        ),
    )
    return Part(sections=(SECTION,), quantities=quantities)
