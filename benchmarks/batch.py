"""A zip of 100 full reports through `batch`, against their bare reading, marking and PDFs. It needs POSIX."""

import json
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar
from zipfile import ZipFile

from assignments.catalogue import bundled_task
from assignments.rosters.record_book import variant_for
from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from assignments.worksheets import Worksheet, worksheet_for
from grading.batch.cores import available_cores
from grading.marking import mark
from grading.reading import read
from grading.reports import ReportHeader, feedback_pdf
from tests.grading.reading import students, writers

Result = TypeVar("Result")

REPORTS = 100
TIME_TARGET = 1.3
# For twice the reports, with room for the allocator's noise.
MEMORY_TARGET = 1.1
_MANAGE = Path(__file__).resolve().parent.parent / "manage.py"


class Run(NamedTuple):
    seconds: float
    # Of all its processes. On a busy machine it is the only time that means anything.
    cpu_seconds: float
    # Of its largest process.
    megabytes: float
    marked: int


def record_book(number: int) -> str:
    return str(24000 + number)


def sheet_of(number: int) -> Worksheet:
    code, variant = variant_for(record_book(number))
    return worksheet_for(bundled_task(code).problem(variant))


def report(number: int) -> bytes:
    """A Word file by a simulated student. Every second one makes a mistake."""
    sheet = sheet_of(number)
    work = (
        careless(sheet, number, MISTAKES[number // 2 % len(MISTAKES)])
        if number % 2
        else honest(sheet, number)
    )
    return bytes(writers.as_docx(students.plain_report(sheet, sheet.reference | work)))


def bare_seconds(reports: list[bytes]) -> float:
    """In a new process, so that no variant has been solved."""
    bundled_task("1")
    start = time.process_time()
    for number, data in enumerate(reports):
        sheet = sheet_of(number)
        feedback_pdf(
            sheet, mark(sheet, read(data, sheet).answers), ReportHeader(f"Student {number:03}"), "uk"
        )
    return time.process_time() - start


def run_batch(folder: Path, files: list[bytes]) -> Run:
    with ZipFile(folder / "works.zip", "w") as archive:
        for number, data in enumerate(files):
            archive.writestr(f"Student {number:03}_{number + 1}_assignsubmission_file/report.docx", data)
    rows = [f"Student {number:03};{record_book(number)}" for number in range(len(files))]
    (folder / "list.csv").write_text("\n".join(["Name;Record book", *rows]))
    command = [
        sys.executable,
        str(_MANAGE),
        "batch",
        "works.zip",
        "--roster",
        "list.csv",
        "--out",
        "out",
        "--json",
    ]
    with (folder / "results.json").open("wb") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output)
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.perf_counter() - start
    marked = sum(row["score"] is not None for row in json.loads((folder / "results.json").read_bytes()))
    megabytes = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return Run(seconds, usage.ru_utime + usage.ru_stime, megabytes, marked)


def in_a_new_process(function: Callable[..., Result], *arguments: object) -> Result:
    """Nothing is cached there. It is also small: a command's peak memory starts from that of its parent."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
        return fresh.submit(function, *arguments).result()


def main() -> int:
    # As `manage.py` sets it, so that the bare work is timed alike.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    cores, reports = available_cores(), [report(number) for number in range(REPORTS)]
    bare = in_a_new_process(bare_seconds, reports)
    with tempfile.TemporaryDirectory() as name:
        # Pictures start every process, and are refused before anything is solved.
        start_up = in_a_new_process(run_batch, Path(name), [b"\x89PNG"] * cores)
        run = in_a_new_process(run_batch, Path(name), reports)
        seconds, cpu = run.seconds - start_up.seconds, run.cpu_seconds - start_up.cpu_seconds
        ratio = seconds / (bare / cores)
        print(f"Bare work: {bare:.1f} s of CPU. Start-up: {start_up.seconds:.1f} s")
        print(f"Batch: {cpu:.1f} s of CPU, {cpu / bare:.2f} times the bare work")
        print(
            f"  {seconds:.1f} s on {cores} cores, {ratio:.2f} times its share; target {TIME_TARGET}",
            flush=True,
        )
        twice = in_a_new_process(run_batch, Path(name), reports * 2)
    for each in (run, twice):
        print(f"{each.marked} marked: the largest process took {each.megabytes:.0f} MB")
    are_all_marked = (run.marked, twice.marked) == (REPORTS, 2 * REPORTS)
    return (
        0
        if are_all_marked and ratio <= TIME_TARGET and twice.megabytes <= MEMORY_TARGET * run.megabytes
        else 1
    )


if __name__ == "__main__":
    sys.exit(main())
