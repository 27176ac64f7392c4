"""Whether a work is accepted, or returned for correction. It is pure.

An assignment may name *key results*. With `omega_1` among them, a student who takes ω = πn/60 and works on
faultlessly scores 88, and still has the work returned until ω is right. A carried value is not a right one.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Worksheet, split_cell
from assignments.worksheets.positions import listed
from grading.marking.marks import Marks
from grading.reports.wording import cell_list

PASS_MARK = 60
# A grade sheet takes whole points, and halves go up.
_LEAST_PASS = PASS_MARK - 0.5

_ACCEPTED = Text("Роботу прийнято", "Accepted")
_RETURNED = Text("Повернуто на доопрацювання", "Returned for correction")
_ALL_RIGHT = Text("Усі ключові результати правильні.", "All the key results are right.")
_BY_FINAL_SCORE = Text("Це випливає з бала, який установив викладач.", "The instructor’s score decides this.")
_POSITIONS = Text(" (положення: {positions})", " (positions: {positions})")
_TO_CORRECT = Text(
    "Незалежно від бала, ці ключові результати мають бути правильними:",
    "Whatever the score, these key results must be right:",
)

# For each quantity that was marked, its cells that are not correct.
Faults = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Acceptance:
    is_accepted: bool
    # The cells of key results that stand in the way.
    to_correct: tuple[str, ...] = ()
    by_final_score: bool = False

    @property
    def state(self) -> Text:
        return _ACCEPTED if self.is_accepted else _RETURNED

    @property
    def reason(self) -> Text:
        if self.by_final_score:
            return _BY_FINAL_SCORE
        return _ALL_RIGHT if self.is_accepted else _TO_CORRECT

    def corrections(self, worksheet: Worksheet, language: str) -> list[str]:
        """Each quantity to correct, with its positions, as notation markup."""
        return [
            f"{worksheet.quantities[key].name[language]}: {cell_list(worksheet, cells, language)}"
            for key, cells in self._rows.items()
        ]

    def lines(self, worksheet: Worksheet, language: str) -> list[str]:
        """The whole of it as plain text, which has no room for symbols."""
        lines = [f"{self.state[language]}. {self.reason[language]}"]
        for key, cells in self._rows.items():
            positions = listed(x for _, x in map(split_cell, cells) if x is not None)
            where = _POSITIONS.format(positions=positions)[language] if positions else ""
            lines.append(f"• {to_plain(worksheet.quantities[key].name[language])}{where}")
        return lines

    @property
    def _rows(self) -> dict[str, list[str]]:
        rows: dict[str, list[str]] = {}
        for cell in self.to_correct:
            rows.setdefault(split_cell(cell)[0], []).append(cell)
        return rows


def faults_of(marks: Marks) -> dict[str, list[str]]:
    faults: dict[str, list[str]] = {split_cell(cell)[0]: [] for cell in marks.cells}
    for cell, mark in marks.cells.items():
        if mark.verdict != "correct":
            faults[split_cell(cell)[0]].append(cell)
    return faults


def decided_by(score: float) -> Acceptance:
    """A score that staff set accepts the work if it is a pass."""
    return Acceptance(score >= _LEAST_PASS, by_final_score=True)


def acceptance(
    key_results: Collection[str], faults: Faults, overrides: Mapping[str, float] | None = None
) -> Acceptance | None:
    """`None` if the work was asked for none of the key results.

    `overrides` are per cents by cell, and a cell that has one is right if it gets all its points. The attempt's
    own score, under the empty key, decides by itself.
    """
    overrides = overrides or {}
    asked = [key for key in faults if key in key_results]
    if not asked:
        return None
    if "" in overrides:
        return decided_by(overrides[""])
    to_correct: list[str] = []
    for key in asked:
        to_correct += [cell for cell in faults[key] if cell not in overrides]
        to_correct += [cell for cell, x in overrides.items() if split_cell(cell)[0] == key and x < 100]
    return Acceptance(not to_correct, tuple(to_correct))
