"""Deadline night, over HTTP on loopback. It needs Linux; docs/administrator/sizing.md explains each figure.

    .ci/with-postgresql python -m benchmarks.load

The production set-up is measured when MECHGRADE_TEST_DATABASE_URL names a PostgreSQL server, on which a
database is made and dropped. The exit status is 1 if a request failed or work was lost, not if an aim is missed.
"""

import argparse
import os
import re
import signal
import statistics
import sys
import tempfile
import time
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from benchmarks.crowd import Student, Visit, arrive, enrol, file_past
from tests.processes import Process, Site, wait_until

PARTS = ("rush", "idle", "workers", "soak")
_UPLOADS_PER_SECOND = 500 / 60


def cpu_seconds(pid: int) -> float:
    """With those of its children that have ended."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def megabytes(pid: int, field: str = "VmRSS") -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) * 1024 / 1e6


def spread(seconds: list[float]) -> str:
    ordered = sorted(seconds)
    return (
        f"median {statistics.median(ordered):.2f} s, "
        f"95 % within {ordered[int(0.95 * len(ordered))]:.2f} s, longest {ordered[-1]:.2f} s"
    )


def show(what: str, figure: str, aim: str = "", is_met: bool = True) -> None:
    verdict = f"  [aim: {aim}; {'met' if is_met else 'MISSED'}]" if aim else ""
    print(f"  {what}: {figure}{verdict}", flush=True)


class Trial:
    """One set-up, freshly started, and everything that has been handed in to it."""

    def __init__(self, site: Site, students: list[Student]) -> None:
        self.site, self.students = site, students
        self.visits: list[Visit] = []
        self.addresses: list[str] = []
        self.processes: dict[str, Process] = {}
        self.peaks: dict[str, float] = {}
        names = ("web 1", "web 2", "worker 1", "worker 2", "sweeper") if site.postgresql else ("serve",)
        for name in names:
            self.processes[name] = site.start(name.split()[0])
            if name.startswith(("web", "serve")):
                self.addresses.append(site.address)

    @property
    def pids(self) -> dict[str, int]:
        """Of all that are running now: `serve` has a relief worker while it is under load."""
        started = {name: process.popen.pid for name, process in self.processes.items()}
        children = self.processes["serve"].children if "serve" in started else []
        return started | ({"relief": children[0]} if children else {})

    def rushes(self) -> None:
        for name in ("first rush, with every variant new to every process", "second rush, warm"):
            print(f"  {name}")
            self._rush()
        files = (path for path in (self.site.data / "files").rglob("*") if path.is_file())
        stored = sum(path.stat().st_size for path in files)
        show("files a submission", f"{stored / len(self.visits) / 1000:.0f} KB")
        show(
            "database a submission",
            f"{self._row_bytes() / len(self.visits) / 1000:.0f} KB of answers and marks",
        )

    def idle(self) -> None:
        wait_until(lambda: "relief" not in self.pids)
        waits = []
        for student in islice(cycle(self.students), 0, 140, 7):
            (visit,) = self._noted([student.visit(self.addresses[0])])
            waits.append(visit.verdicts_shown - visit.started)
            self._drained()
        show("idle, upload to verdicts", spread(waits), "1 s", max(waits) <= 1)

    def workers(self) -> None:
        if not self.site.postgresql:
            return
        first, second = self.processes["worker 1"], self.processes["worker 2"]
        # Each meets every variant first, so that neither timing pays for filling a cache.
        for alone in (first, second):
            self._clear_backlog(self.students[:60], [alone])
        batch = self.students[:240]
        one, two = (len(batch) / self._clear_backlog(batch, awake) for awake in ([first], [first, second]))
        figure = f"{two / one:.2f}× ({one:.1f} and {two:.1f} submissions a second)"
        show("two workers against one", figure, "1.7×", two / one >= 1.7)

    def soak(self, total: int) -> None:
        """Memory is read at each fifth of the way. The first fifth is left to the caches."""
        turns = cycle(self.students)
        readings: dict[tuple[str, int], list[float]] = {}
        for _ in range(5):
            share = total // 5 // len(self.addresses)
            for address in self.addresses:
                self._noted(file_past(list(islice(turns, share)), address))
            self._drained()
            for name, pid in self.pids.items():
                readings.setdefault((name, pid), []).append(megabytes(pid))
        for (name, _), sizes in readings.items():
            figure = " → ".join(f"{size:.0f}" for size in sizes) + " MB"
            # A relief worker that did not last the whole way shows nothing about growth.
            aim = "flat, to 5 %" if len(sizes) == 5 else ""
            show(f"{name} over {total} submissions", figure, aim, sizes[-1] <= 1.05 * sizes[0])

    def account(self) -> bool:
        """Whether every visit went well and left exactly one result and one PDF."""
        figure = ", ".join(f"{name} {size:.0f}" for name, size in self.peaks.items()) + " MB"
        figure += f"; {sum(self.peaks.values()):.0f} MB together"
        show("peak memory", figure, "under 300 MB a process", max(self.peaks.values()) < 300)
        errors = [visit.error for visit in self.visits if visit.error]
        results = {pk: (runs, reports) for pk, runs, reports in self.site.results()}
        lost = sum(results.pop(v.submission, None) != (1, 1) for v in self.visits if v.submission)
        is_sound = not (errors or lost or results)
        figure = f"{len(self.visits)} visits, {len(errors)} errors, {lost + len(results)} lost or doubled"
        show("in all", figure, "none", is_sound)
        for error in errors[:5] + self._job_errors():
            print(f"    {error}")
        return is_sound

    def _rush(self) -> None:
        before = {name: cpu_seconds(pid) for name, pid in self.pids.items()}
        visits = self._noted(arrive(self.students, self.addresses, _UPLOADS_PER_SECOND))
        start, count = visits[0].started, len(visits)
        ready = self._drained() - start
        show("  uploads begun", f"{count} in {visits[-1].started - start:.1f} s")
        show("  upload to acceptance", spread([visit.accepted - visit.started for visit in visits]))
        show("  upload to verdicts", spread([visit.verdicts_shown - visit.started for visit in visits]))
        # Production may take twice as long as the uploads did. One `serve` is only measured.
        allowed = 2 * count / _UPLOADS_PER_SECOND
        aim = f"{allowed:.0f} s" if self.site.postgresql else ""
        show("  all PDFs ready after", f"{ready:.1f} s", aim, ready <= allowed)
        used = {
            name: 1000 * (cpu_seconds(pid) - before.get(name, 0)) / count for name, pid in self.pids.items()
        }
        shares = ", ".join(f"{name} {ms:.0f}" for name, ms in used.items())
        show("  CPU a submission", f"{sum(used.values()):.0f} ms ({shares})")

    def _row_bytes(self) -> int:
        sizes = (
            "SELECT sum(length(answers_json) + length(remarks_json)) FROM grading_upload",
            "SELECT sum(length(marks_json)) FROM grading_gradingrun",
        )
        return sum(self.site.query(sql)[0][0] for sql in sizes)

    def _noted(self, visits: list[Visit]) -> list[Visit]:
        """The visits that went well."""
        self.visits += visits
        if all(visit.error for visit in visits):
            sys.exit("\n".join([f"Every visit failed: {visits[0].error}", *self._job_errors()]))
        return [visit for visit in visits if not visit.error]

    def _job_errors(self) -> list[str]:
        return [row[0] for row in self.site.query("SELECT DISTINCT error FROM grading_job WHERE error <> ''")]

    def _drained(self) -> float:
        wait_until(self.site.is_idle, seconds=1800, step=0.25)
        now = time.monotonic()
        for name, pid in self.pids.items():
            self.peaks[name] = max(self.peaks.get(name, 0), megabytes(pid, "VmHWM"))
        return now

    def _clear_backlog(self, students: list[Student], awake: list[Process]) -> float:
        """Seconds that those workers take over work that was handed in while all were stopped."""
        workers = [process for name, process in self.processes.items() if name.startswith("worker")]
        # Stopped between shifts, when they hold no job and no lock.
        time.sleep(1)
        for worker in workers:
            worker.popen.send_signal(signal.SIGSTOP)
        self._noted(file_past(students, self.addresses[0], waits=False))
        start = time.monotonic()
        for worker in awake:
            worker.popen.send_signal(signal.SIGCONT)
        seconds = self._drained() - start
        for worker in workers:
            worker.popen.send_signal(signal.SIGCONT)
        return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "--students", type=int, default=500, help="they arrive at 500 a minute (default: 500)"
    )
    parser.add_argument("--soak", type=int, help="submissions in the memory test (default: 10 a student)")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--set-up", choices=("embedded", "production"), help="default: both")
    options = parser.parse_args()
    server = os.environ.get("MECHGRADE_TEST_DATABASE_URL")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start; the students are simulated")
    are_sound = []
    for name in [options.set_up] if options.set_up else ["embedded", "production"]:
        print(name, flush=True)
        if name == "production" and not server:
            print("  not measured: set MECHGRADE_TEST_DATABASE_URL, or run under .ci/with-postgresql")
            continue
        with (
            tempfile.TemporaryDirectory() as folder,
            Site(folder, server if name == "production" else None) as site,
        ):
            trial = Trial(site, enrol(site, options.students))
            steps = {
                "rush": trial.rushes,
                "idle": trial.idle,
                "workers": trial.workers,
                "soak": partial(trial.soak, options.soak or 10 * options.students),
            }
            for part in options.parts:
                steps[part]()
            are_sound.append(trial.account())
    sys.exit(not all(are_sound))


if __name__ == "__main__":
    main()
