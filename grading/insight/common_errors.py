"""Which sections, quantities and named mistakes trouble a group most. Each student counts once."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from assignments.text import Text
from assignments.worksheets import Quantity, Section, split_cell
from grading.insight.marked_submissions import Author, MarkedWork


@dataclass
class QuantityErrors:
    quantity: Quantity
    # Numbers of students. `wrong` is where an error starts; `carried` is where one arrives.
    asked: int = 0
    wrong: int = 0
    carried: int = 0
    blank: int = 0

    @property
    def percent(self) -> int:
        return round(100 * self.wrong / self.asked)


@dataclass
class MistakeAuthors:
    title: Text
    authors: list[Author] = field(default_factory=list)


class CommonErrors:
    def __init__(self) -> None:
        self.students = 0
        self._quantities: dict[tuple[str, Text], QuantityErrors] = {}
        self._mistakes: dict[tuple[str, Text], MistakeAuthors] = {}
        self._sections: dict[str, Section] = {}
        self._earned: dict[str, float] = defaultdict(float)
        self._possible: dict[str, float] = defaultdict(float)

    def add(self, work: MarkedWork) -> None:
        self.students += 1
        worksheet = work.table_worksheet
        self._sections |= {section.key: section for section in worksheet.sections}
        for score in work.marks.sections:
            self._earned[score.key] += score.earned
            self._possible[score.key] += score.possible
        verdicts: dict[str, Counter[str]] = defaultdict(Counter)
        for cell, mark in work.marks.cells.items():
            verdicts[split_cell(cell)[0]][mark.verdict] += 1
        for key, found in verdicts.items():
            if quantity := worksheet.quantities.get(key):
                errors = self._quantities.setdefault((key, quantity.name), QuantityErrors(quantity))
                errors.asked += 1
                errors.wrong += bool(found["wrong"])
                errors.carried += bool(found["carried"] and not found["wrong"])
                errors.blank += bool(found["missing"] or found["unreadable"])
        titles = {cause.mistake: cause.title for cause in work.marks.causes if cause.mistake}
        for key, title in titles.items():
            self._mistakes.setdefault((key, title), MistakeAuthors(title)).authors.append(work.author)

    @property
    def sections(self) -> list[tuple[Section, int]]:
        """Each with the per cent of its points that the group earned."""
        return [
            (section, round(100 * self._earned[key] / self._possible[key]))
            for key, section in self._sections.items()
            if self._possible[key]
        ]

    @property
    def quantities(self) -> list[QuantityErrors]:
        troubling = (x for x in self._quantities.values() if x.wrong or x.blank)
        return sorted(troubling, key=lambda x: (-x.wrong, -x.blank))

    @property
    def mistakes(self) -> list[MistakeAuthors]:
        return sorted(self._mistakes.values(), key=lambda x: -len(x.authors))
