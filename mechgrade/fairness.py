"""Measures the marker's fairness on simulated students."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from assignments.types.six_bar.simulation.student import MISTAKES, careless, honest
from assignments.worksheets import Value, Worksheet, split_cell, worksheet_for
from grading.answers import answers_from
from grading.marking import Marks, Policy, mark


@dataclass
class Study:
    honest_scores: list[float] = field(default_factory=list)
    honest_cells: int = 0
    # Honest cells that were not marked correct, by quantity.
    rejected: Counter[str] = field(default_factory=Counter)
    false_diagnoses: list[str] = field(default_factory=list)
    taken_for_copiers: int = 0
    # By mistake: how often it pushed a value out of tolerance, and how often it was then named rightly.
    planted: Counter[str] = field(default_factory=Counter)
    named: Counter[str] = field(default_factory=Counter)
    misses: list[str] = field(default_factory=list)
    # By whose answers were handed in for which variant.
    sibling_scores: dict[tuple[str, str], float] = field(default_factory=dict)
    siblings_named: int = 0
    zero_scores: list[float] = field(default_factory=list)
    random_scores: list[float] = field(default_factory=list)


def run_study(
    worksheets: Iterable[Worksheet],
    seeds: range,
    careless_seeds: range,
    unsteadiness: float = 1.0,
    policy: Policy | None = None,
    every: int = 1,
) -> Study:
    """Honest students work each worksheet. Careless and cheating ones, who are slower to mark, work `every` nth."""
    study = Study()
    for number, worksheet in enumerate(worksheets):

        def marked(values: Mapping[str, Value], worksheet: Worksheet = worksheet) -> Marks:
            return mark(worksheet, answers_from(values), policy)

        label, task = worksheet.problem.label, worksheet.problem.task
        for seed in seeds:
            _count_honest(study, f"{label} seed {seed}", marked(honest(worksheet, seed, unsteadiness)))
        if number % every:
            continue
        study.random_scores += [marked(_random_numbers(worksheet, seed)).score for seed in seeds]
        for seed in careless_seeds:
            steady = honest(worksheet, seed, unsteadiness=0)
            wrong_anyway = _wrong(marked(steady))
            for mistake in MISTAKES:
                # Whether the mistake itself shows is judged with a perfect hand, apart from drawing errors.
                made = careless(worksheet, seed, mistake, unsteadiness=0)
                if made != steady and _wrong(marked(made)) - wrong_anyway:
                    marks = marked(careless(worksheet, seed, mistake, unsteadiness))
                    _count_careless(study, f"{label} seed {seed}", mistake, marks)
        for sibling in map(task.problem, range(1, task.variants + 1)):
            if sibling != worksheet.problem:
                theirs = worksheet_for(sibling)
                marks = marked({cell: theirs.reference[cell] for cell in theirs.cells})
                study.sibling_scores[sibling.label, label] = marks.score
                study.siblings_named += any(
                    f"({sibling.label})" in cause.explanation.en for cause in marks.causes
                )
        study.zero_scores.append(marked(dict.fromkeys(worksheet.cells, 0.0)).score)
    return study


def _wrong(marks: Marks) -> set[str]:
    return {cell for cell, found in marks.cells.items() if found.verdict == "wrong"}


def _diagnoses(marks: Marks) -> set[str]:
    return {found.diagnosis for found in marks.cells.values() if found.diagnosis}


def _count_honest(study: Study, who: str, marks: Marks) -> None:
    study.honest_scores.append(marks.score)
    study.taken_for_copiers += bool(marks.foreign_sections)
    study.honest_cells += len(marks.cells)
    study.rejected.update(
        split_cell(cell)[0] for cell, found in marks.cells.items() if found.verdict != "correct"
    )
    if named := _diagnoses(marks):
        study.false_diagnoses.append(f"{who}: {', '.join(sorted(named))}")


def _count_careless(study: Study, who: str, mistake: str, marks: Marks) -> None:
    """Named rightly means that this mistake is named, and no other."""
    if not _wrong(marks):
        return
    study.planted[mistake] += 1
    if _diagnoses(marks) == {mistake}:
        study.named[mistake] += 1
    else:
        study.misses.append(f"{who}: {mistake} named as {', '.join(sorted(_diagnoses(marks))) or 'nothing'}")


def _random_numbers(worksheet: Worksheet, seed: int) -> dict[str, Value]:
    """From 0.01 to 10,000 in each cell's shown unit, evenly over the orders of magnitude."""
    chance = random.Random(f"{worksheet.problem.label} {seed}")
    return {
        cell: worksheet.quantity_of(cell).unit.to_si(10 ** chance.uniform(-2, 4)) for cell in worksheet.cells
    }
