"""What each cell is worth, and the score that the verdicts add up to."""

from collections.abc import Collection, Mapping

from assignments.worksheets import Worksheet
from grading.marking.marks import CellMark, SectionScore, Verdict
from grading.marking.policy import Policy


def cell_points(worksheet: Worksheet, policy: Policy, free: Collection[str]) -> dict[str, float]:
    """Out of 100. The cells in `free` can be got right by writing zero, so they are worth nothing."""
    weights = {
        section: {
            cell: 0.0 if cell in free else quantity.weight
            for quantity in worksheet.in_section(section.key)
            for cell in quantity.cells
        }
        for section in worksheet.chosen_sections(policy.sections)
    }
    total = sum(policy.weight(section) for section, cells in weights.items() if any(cells.values()))
    points: dict[str, float] = {}
    for section, cells in weights.items():
        divisor = total * sum(cells.values())
        points |= {
            cell: 100 * policy.weight(section) * x / divisor if divisor else 0.0 for cell, x in cells.items()
        }
    return points


def credit(verdict: Verdict, policy: Policy) -> float:
    return {"correct": 1.0, "carried": policy.carried_credit}.get(verdict, 0.0)


def section_scores(worksheet: Worksheet, cells: Mapping[str, CellMark], policy: Policy) -> list[SectionScore]:
    """Unrounded."""
    scores = []
    for section in worksheet.chosen_sections(policy.sections):
        marks = [cells[cell] for quantity in worksheet.in_section(section.key) for cell in quantity.cells]
        earned = sum((mark.points or 0) * credit(mark.verdict, policy) for mark in marks)
        scores.append(SectionScore(section.key, earned, sum(mark.points or 0 for mark in marks)))
    return scores
