"""The structure section."""

import re

from assignments.text import Text
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import EXACT, Part, Section
from mechanisms.linkage import Linkage, mobility, structure
from mechanisms.linkage.structure import Structure

SECTION = Section("structure", Text("Структурний аналіз", "Structure"), 5)

_LINKS = re.compile(r"[(\[]\s*(\d)\s*[,;.\-–—\s]?\s*(\d)\s*[)\]]")
# Roman numerals get typed with Cyrillic І, with l, or with their own code points.
_STROKES = str.maketrans({"І": "I", "і": "i", "l": "i", "Ⅰ": "I", "Ⅱ": "II", "Ⅲ": "III"})
_ROMAN = re.compile(r"(?<![^\W\d_])(?:I+|i+(?![^\W\d_]))")
# An Assur group or the driving link, each of which has an n, a p5, a W and a class of its own.
_PARTS = (
    r"асс?ур|assur|діад|диад|dyad|груп|group"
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
    builder, found = WorksheetBuilder(), structure(linkage)
    builder.begin(SECTION, EXACT)
    _add_counts(builder, found)
    _add_conclusions(builder, found)
    return builder.part()


def _add_counts(builder: WorksheetBuilder, found: Structure) -> None:
    builder.find(
        key="n",
        symbol="n",
        unit="",
        name=Text("Кількість рухомих ланок", "Number of moving links"),
        kind="count",
        rule=constant(found.links),
        formula=Text("усі ланки схеми, крім стояка", "every link of the scheme but the frame"),
        spellings=(
            "Число рухомих ланок",
            "Число подвижных звеньев",
            "Количество подвижных звеньев",
            "Moving links",
        ),
        part_words=_PARTS,
    )
    builder.find(
        key="p5",
        symbol="p_{5}",
        unit="",
        name=Text("Кількість пар 5-го класу", "Number of class-5 pairs"),
        kind="count",
        rule=constant(found.lower_pairs),
        formula=Text(
            "обертальні й поступальні пари; шарнір трьох ланок — це дві пари",
            "pins and slides; a pin that joins three links is two pairs",
        ),
        spellings=(
            "Кількість нижчих пар",
            "Число пар 5 класу",
            "Число пар 5 класса",
            "Число низших пар",
            "Lower pairs",
        ),
        part_words=_PARTS,
    )
    builder.find(
        key="p4",
        symbol="p_{4}",
        unit="",
        name=Text("Кількість пар 4-го класу", "Number of class-4 pairs"),
        kind="count",
        rule=constant(found.higher_pairs),
        formula=Text(
            "пари, що дотикаються в точці чи по лінії", "pairs that touch at a point or along a line"
        ),
        spellings=(
            "Кількість вищих пар",
            "Число пар 4 класу",
            "Число пар 4 класса",
            "Число высших пар",
            "Higher pairs",
        ),
        part_words=_PARTS,
    )


def _add_conclusions(builder: WorksheetBuilder, found: Structure) -> None:
    builder.find(
        key="W",
        unit="",
        name=Text("Ступінь рухомості", "Mobility"),
        symbol="W",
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
    )
    builder.find(
        key="class",
        symbol=Text("клас", "class"),
        unit="",
        name=Text("Клас механізму", "Class of the mechanism"),
        kind="count",
        rule=constant(found.assur_class),
        formula=Text("найвищий клас серед груп Ассура", "the highest class among the Assur groups"),
        spellings=("Класс механизма",),
        part_words=_PARTS,
    )
    builder.find(
        key="formula",
        unit="",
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
    )
