"""A student's defence sheet, from their allocation and their marked attempts."""

from django.utils.crypto import salted_hmac

from assignments.models import Allocation
from assignments.sheets.defence import DefenceSheet, defence_sheet
from assignments.text import Text
from grading.marking.marks import Marks
from grading.models import GradingRun
from grading.reports.wording import cell_list
from grading.services.worksheets import worksheet_of
from grading.standings import standing_of

SHEETS_TITLE = Text("Аркуші захисту: {assignment}", "Defence sheets: {assignment}")
_MOST_CAUSES = 4
# A section that earned less than this share of its points is named.
_WEAK_BELOW = 0.75
_UNMARKED = Text("Перевірених спроб немає.", "No attempt has been marked.")
_FAULTLESS = Text("Помилок не знайдено в жодній спробі.", "No error was found in any attempt.")
_SECTIONS = Text("Найслабші розділи: {sections}.", "The weakest sections: {sections}.")
_MENDED = Text("В інших спробах: {causes}.", "In other attempts: {causes}.")


def defence_sheet_of(allocation: Allocation, language: str) -> DefenceSheet:
    enrolment = allocation.enrolment
    student = enrolment.student
    return defence_sheet(
        allocation.problem,
        language,
        allocation.assignment.sections,
        # With the site's secret in it, a student who has the code cannot tell which questions will be theirs.
        seed=salted_hmac("defence", str(allocation.pk)).hexdigest(),
        addressee=", ".join(filter(None, [str(student), str(enrolment.group or ""), student.record_book])),
        weak_points=weak_points(allocation, language),
    )


def weak_points(allocation: Allocation, language: str) -> list[str]:
    """What is wrong in the attempt that counts, and what was wrong in the others. It holds no reference value."""
    counted = standing_of(allocation).counted
    submissions = allocation.submissions.exclude(run=None).select_related("run__variant__task")
    runs = {each.pk: each.run for each in submissions.order_by("number") if each.run}
    if not runs:
        return [_UNMARKED[language]]
    run = runs.pop(counted.attempt.submission_id if counted else list(runs)[-1])
    points = _faults(run, language)
    standing = _titles(run.marks, language)
    others = dict.fromkeys(x for other in runs.values() for x in _titles(other.marks, language))
    if mended := [title for title in others if title not in standing]:
        points.append(_MENDED.format(causes="; ".join(mended[:_MOST_CAUSES]))[language])
    return points or [_FAULTLESS[language]]


def _titles(marks: Marks, language: str) -> list[str]:
    return [cause.title[language] for cause in marks.causes]


def _with_cells(title: str, cells: str) -> str:
    """A cause with no name of its own has its row's symbol for a title, which is not worth repeating."""
    symbol = cells.partition("\u00a0")[0]
    return title + cells.removeprefix(symbol) if title.endswith(symbol) else f"{title}: {cells}"


def _faults(run: GradingRun, language: str) -> list[str]:
    worksheet, marks = worksheet_of(run), run.marks
    points = [
        _with_cells(cause.title[language], cell_list(worksheet, cause.cells, language, 4))
        for cause in marks.causes[:_MOST_CAUSES]
    ]
    names = {section.key: section.name[language] for section in worksheet.sections}
    shares = sorted((x.earned / x.possible, x.key) for x in marks.sections if x.possible)
    if weak := [f"{names[key]} ({share:.0%})" for share, key in shares[:3] if share < _WEAK_BELOW]:
        points.append(_SECTIONS.format(sections=", ".join(weak))[language])
    return points
