"""One guess at what the student did."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from assignments.text import Text
from assignments.worksheets import Value
from assignments.worksheets.model import Mistake, Rule

# With this many data that differ, the work is somebody else's.
FOREIGN_DATA = 3

# From the most telling to the least. "foreign" is the work of another variant, and "factor" a bare multiplier.
Family = Literal["foreign", "method", "formula", "factor", "datum", "constant"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Hypothesis:
    """Rules that replace the right ones, and how unlikely that is before any number is looked at.

    `cost` is in bits, as evidence is. One of a few well-known mistakes costs 4, and one of hundreds of
    derived slips about 10, since among so many some will fit a cell by chance.
    """

    family: Family
    cost: float
    rules: Mapping[str, Rule]
    # What to tell the student: one entry for each mistake. Called only for a hypothesis that wins.
    told: Callable[[], list[Mistake]]
    # Hypotheses of the same habit are one mistake, shown in different rows.
    habit: str = ""
    # The misread data, and the keys that they enter, since `rules` may then hold a whole rebuilt worksheet.
    data: Mapping[str, Value] = field(default_factory=dict)
    enters: Collection[str] = ()
    least_cells: int = 1
    # A section that rules it out by being right.
    shows_in: str = ""
    # A factor or a constant that was fitted to the cells. It yields to a datum of the sheet that fits them too.
    is_bare: bool = False

    @property
    def changed_keys(self) -> Collection[str]:
        return self.enters or self.rules.keys()


def telling(key: str, title: Text, explanation: Text, formula: Text) -> list[Mistake]:
    return [Mistake(key=key, title=title, explanation=explanation, formula=formula, ways=tuple)]
