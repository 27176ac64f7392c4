"""The CPU time of marking a full submission, and of its PDF against six matplotlib plots."""

import io
import random
import statistics
import sys
from functools import partial

from matplotlib.figure import Figure

from assignments.catalogue import bundled_task
from assignments.personal import draw_personal
from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from assignments.worksheets import Value, Worksheet, worksheet_for
from benchmarks.timing import median_cpu_seconds
from grading.answers import Answers, answers_from
from grading.marking import mark
from grading.reports import ReportHeader, feedback_pdf

MEDIAN_TARGET, SLOWEST_TARGET = 0.100, 0.400
SHARE_TARGET = 1 / 3
SIZE_TARGET = 500_000


def six_plots(worksheet: Worksheet) -> None:
    """Six plain line plots of twelve points, at matplotlib's default size and resolution."""
    rows = [quantity for quantity in worksheet.quantities.values() if len(quantity.positions) == 12]
    for quantity in rows[:6]:
        figure = Figure()
        axes = figure.subplots()
        axes.plot(quantity.positions, [worksheet.reference[cell] for cell in quantity.cells], marker="o")
        axes.set(title=quantity.name.uk, xlabel="Положення", ylabel=quantity.unit.symbol.uk)
        figure.savefig(io.BytesIO(), format="png")


def on_other_data(worksheet: Worksheet) -> dict[str, dict[str, Value]]:
    """The dearest works to explain: drawn for a misread crank, and for a classmate's data."""
    problem = worksheet.problem
    shorter = {"OA": round(0.9 * float(problem.data["OA"].shown), 3)}
    data = {"misread crank": shorter, "classmate's": draw_personal(problem, random.Random(0))}
    return {
        name: honest(worksheet_for(problem.task.problem(problem.variant, theirs)), 0)
        for name, theirs in data.items()
    }


def marked_pdf(worksheet: Worksheet, answers: Answers, reveal: bool = False) -> bytes:
    return feedback_pdf(worksheet, mark(worksheet, answers), ReportHeader("Студент 01"), "uk", reveal)


def main() -> int:
    marking: dict[str, float] = {}
    reports, plots, sizes = [], [], []
    for code in range(1, 11):
        worksheet = worksheet_for(bundled_task(str(code)).problem(code % 6 + 1))
        works = {"honest": answers_from(honest(worksheet, 0))}
        works |= {mistake: answers_from(careless(worksheet, 0, mistake)) for mistake in MISTAKES}
        works |= {name: answers_from(work) for name, work in on_other_data(worksheet).items()}
        label = worksheet.problem.label
        marking |= median_cpu_seconds(
            {f"{label} {name}": partial(mark, worksheet, answers) for name, answers in works.items()},
            rounds=3,
        )
        # An honest submission, and careless ones that between them make every named mistake.
        chosen = ["honest", *MISTAKES[code - 1 :: 10]]
        times = median_cpu_seconds(
            {name: partial(marked_pdf, worksheet, works[name]) for name in chosen}
            | {"plots": partial(six_plots, worksheet)},
            rounds=3,
        )
        plots.append(times.pop("plots"))
        reports += times.values()
        sizes += [len(marked_pdf(worksheet, works[name], reveal=True)) for name in chosen]

    slowest = max(marking, key=marking.__getitem__)
    report, plot = statistics.median(reports), statistics.median(plots)
    print(
        f"Marking with diagnosis, {len(marking)} simulated submissions: "
        f"median {1000 * statistics.median(marking.values()):.0f} ms, "
        f"slowest {1000 * marking[slowest]:.0f} ms ({slowest}); "
        f"targets {1000 * MEDIAN_TARGET:.0f} and {1000 * SLOWEST_TARGET:.0f} ms"
    )
    print(
        f"Marking and the PDF, {len(reports)} submissions: median {1000 * report:.0f} ms, "
        f"slowest {1000 * max(reports):.0f} ms; six matplotlib plots {1000 * plot:.0f} ms"
    )
    print(
        f"  share: median {report / plot:.2f}, slowest {max(reports) / plot:.2f}; target {SHARE_TARGET:.2f}"
    )
    print(
        f"Largest PDF, with the answers released: {max(sizes) / 1000:.0f} KB; target {SIZE_TARGET // 1000} KB"
    )
    is_quick = statistics.median(marking.values()) < MEDIAN_TARGET and marking[slowest] < SLOWEST_TARGET
    met = is_quick and report / plot <= SHARE_TARGET and max(sizes) < SIZE_TARGET
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
