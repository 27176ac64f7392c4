"""What one student's perfect answers score as another's, in a group with personal data on one variant.

With no flags it deals 30 sets for each of the 60 variants and marks all 52,200 ordered pairs. `--closest N`
marks only the N pairs of each variant whose answers coincide most, both ways round.
"""

import argparse
import statistics
import sys
import time
from itertools import combinations
from random import Random

from assignments.catalogue import Problem, bundled_task
from assignments.management.variant_command import task_named
from assignments.personal import deal
from assignments.personal.likeness import COPY_LIMIT, answer_key, likeness, share_of
from assignments.worksheets import worksheet_for
from grading.answers import answers_from
from grading.marking import mark

TARGET = 35


def dealt_group(table: Problem, size: int, seed: int) -> tuple[list[Problem], int]:
    """The group, and how many of its sets the lecturer would be warned of."""
    chance, warned = Random(f"{table.label} {seed}"), 0
    group: list[Problem] = []
    for _ in range(size):
        personal, shared_sections = deal(table, chance, group)
        group.append(table.task.problem(table.variant, personal))
        warned += share_of(shared_sections, answer_key(table).weights) >= COPY_LIMIT
    return group, warned


def copied_score(source: Problem, copier: Problem, relabel: bool) -> float:
    """With `relabel`, the copier puts the source's force positions under their own headings."""
    theirs, own = worksheet_for(source), worksheet_for(copier)
    values = {cell: theirs.reference[cell] for cell in theirs.cells}
    if relabel:
        values = {
            cell: values[other]
            for key, quantity in own.quantities.items()
            for cell, other in zip(quantity.cells, theirs.quantities[key].cells, strict=True)
        }
    return mark(own, answers_from(values)).score


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("variants", nargs="*", help="such as 7-4 or turning-tool-2; default: all 60")
    parser.add_argument("--group", type=int, default=30)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--closest", type=int, metavar="N")
    parser.add_argument(
        "--relabel", action="store_true", help="the copier changes the force positions' headings"
    )
    options = parser.parse_args()
    named = (label.rpartition("-") for label in options.variants)
    tables = [task_named(code).problem(int(number)) for code, _, number in named]
    tables = tables or [bundled_task(str(code)).problem(n) for code in range(1, 11) for n in range(1, 7)]

    scores: list[float] = []
    for table in tables:
        started = time.process_time()
        group, warned = dealt_group(table, options.group, options.seed)
        each = (time.process_time() - started) / len(group)
        coinciding = {pair: likeness(*map(answer_key, pair)).coinciding for pair in combinations(group, 2)}
        closest = sorted(coinciding, key=coinciding.__getitem__, reverse=True)[: options.closest]
        own = [copied_score(a, b, options.relabel) for pair in closest for a, b in (pair, pair[::-1])]
        scores += own
        print(
            f"{table.label}: {1000 * each:.0f} ms a set, {warned} warned of; within tolerance, at most "
            f"{100 * max(coinciding.values(), default=0):.1f} points; best of {len(own)} copies "
            f"{max(own, default=0):.1f}",
            flush=True,
        )
    if scores:
        print(
            f"{len(scores)} copies marked: median {statistics.median(scores):.1f}, best {max(scores):.1f}; "
            f"{sum(score >= TARGET for score in scores)} reach {TARGET}"
        )
    return 1 if any(score >= TARGET for score in scores) else 0


if __name__ == "__main__":
    sys.exit(main())
