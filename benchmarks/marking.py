"""The CPU time of marking a full submission, and the time and size of its PDF."""

import argparse
import random
import statistics
import sys
import time
from functools import partial

from assignments.catalogue import bundled_task
from assignments.personal import draw_personal
from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from assignments.worksheets import Value, Worksheet, worksheet_for
from benchmarks.timing import median_cpu_seconds
from grading.answers import Answers, answers_from
from grading.marking import mark
from grading.reports import ReportHeader, feedback_pdf

MEDIAN_TARGET, SLOWEST_TARGET = 0.100, 0.400
SIZE_TARGET = 500_000


def on_other_data(worksheet: Worksheet) -> dict[str, dict[str, Value]]:
    """The dearest works to explain: drawn for a misread crank, and for a classmate's data."""
    problem = worksheet.problem
    shorter = {"OA": round(0.9 * float(problem.data["OA"].shown), 3)}
    data = {"misread crank": shorter, "classmate's": draw_personal(problem, random.Random(0))}
    return {
        name: honest(worksheet_for(problem.task.problem(problem.variant, theirs)), 0)
        for name, theirs in data.items()
    }


def timed_pdf(worksheet: Worksheet, answers: Answers) -> tuple[float, int]:
    """Its seconds and bytes, with the answers released."""
    marks, start = mark(worksheet, answers), time.thread_time()
    pdf = feedback_pdf(worksheet, marks, ReportHeader("Студент 01"), "uk", reveal=True)
    return time.thread_time() - start, len(pdf)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", type=int, default=range(1, 11), help="default: all ten")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()

    marking: dict[str, float] = {}
    reports: list[tuple[float, int]] = []
    for code in options.tasks:
        worksheet = worksheet_for(bundled_task(str(code)).problem(code % 6 + 1))
        works = {"honest": answers_from(honest(worksheet, 0))}
        works |= {mistake: answers_from(careless(worksheet, 0, mistake)) for mistake in MISTAKES}
        works |= {name: answers_from(work) for name, work in on_other_data(worksheet).items()}
        label = worksheet.problem.label
        marking |= median_cpu_seconds(
            {f"{label} {name}": partial(mark, worksheet, answers) for name, answers in works.items()},
            rounds=options.rounds,
        )
        # An honest submission, and careless ones that between them make every simulated mistake.
        reports += [timed_pdf(worksheet, works[name]) for name in ("honest", *MISTAKES[code - 1 :: 10])]

    median, slowest = statistics.median(marking.values()), sorted(marking, key=marking.__getitem__)[::-1]
    seconds, sizes = zip(*reports, strict=True)
    print(
        f"Marking with diagnosis, {len(marking)} simulated submissions: median {1000 * median:.0f} ms; "
        f"targets {1000 * MEDIAN_TARGET:.0f} ms, and {1000 * SLOWEST_TARGET:.0f} ms at worst"
    )
    for name in slowest[:5]:
        print(f"  {name}: {1000 * marking[name]:.0f} ms")
    print(
        f"{len(reports)} PDFs with the answers released: median {1000 * statistics.median(seconds):.0f} ms, "
        f"largest {max(sizes) / 1000:.0f} KB; target {SIZE_TARGET // 1000} KB"
    )
    is_quick = median < MEDIAN_TARGET and marking[slowest[0]] < SLOWEST_TARGET
    return 0 if is_quick and max(sizes) < SIZE_TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
