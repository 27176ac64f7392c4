"""Simulated students who hand in full workbooks to a running site, for `benchmarks.load`."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from assignments.catalogue import bundled_task
from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from tests.processes import Site
from tests.visitor import Visitor

_POLL_DELAY = re.compile(rb"load delay:(\d+)ms")


@dataclass
class Visit:
    """Moments on the monotonic clock."""

    started: float
    submission: int = 0
    accepted: float = 0
    verdicts_shown: float = 0
    error: str = ""


@dataclass
class Student:
    visitor: Visitor
    # Handed in by turns, since the same answers twice running would be one attempt.
    workbooks: list[bytes] = field(repr=False)

    def visit(self, address: str, waits: bool = True) -> Visit:
        """Opens the assignment, uploads, opens the preview and confirms; then polls as the page tells a browser to."""
        visit = Visit(time.monotonic())
        self.workbooks.reverse()
        try:
            self.visitor.request(address, f"/work/{self.visitor.allocation}/").expect(200)
            visit.submission = self.visitor.hand_in(address, self.workbooks[0], "answers.xlsx")
            visit.accepted = time.monotonic()
            if waits:
                self._await_verdicts(address, f"/submissions/{visit.submission}/")
                visit.verdicts_shown = time.monotonic()
        except (OSError, RuntimeError) as error:
            visit.error = repr(error)
        return visit

    def _await_verdicts(self, address: str, result: str) -> None:
        reply = self.visitor.request(address, result).expect(200)
        while delay := _POLL_DELAY.search(reply.body):
            time.sleep(int(delay[1]) / 1000)
            reply = self.visitor.request(address, f"{result}status/").expect(200)
        if "HX-Refresh" in reply.headers:
            reply = self.visitor.request(address, result).expect(200)
        if b'id="score"' not in reply.body:
            raise RuntimeError(f"{result} shows no score")


def enrol(site: Site, count: int) -> list[Student]:
    """Over all 60 variants. In any round, half hand in honest work and half make one named mistake."""
    students = []
    for number, seeded in enumerate(site.seed(count)):
        worksheet = worksheet_for(bundled_task(seeded["task"]).problem(seeded["variant"]))
        works = [
            honest(worksheet, number),
            careless(worksheet, count + number, MISTAKES[number % len(MISTAKES)]),
        ]
        workbooks = [blank_workbook(worksheet, "uk", values=work) for work in works]
        students.append(Student(Visitor(**seeded), workbooks[:: 1 if number % 2 else -1]))
    return students


def arrive(students: list[Student], addresses: list[str], per_second: float) -> list[Visit]:
    """At a steady rate, however slowly the site answers those before them."""
    start = time.monotonic()
    with ThreadPoolExecutor(len(students)) as pool:
        visits = []
        for number, student in enumerate(students):
            time.sleep(max(0, start + number / per_second - time.monotonic()))
            visits.append(pool.submit(student.visit, addresses[number % len(addresses)]))
    return [visit.result() for visit in visits]


def file_past(students: list[Student], address: str, waits: bool = True) -> list[Visit]:
    """Four at a time, as fast as the site takes them."""
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(lambda student: student.visit(address, waits), students))
