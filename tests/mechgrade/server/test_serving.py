"""What keeps the embedded server quick under load."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from grading import tasks
from grading.jobs import queue
from grading.models import Job
from mechgrade.server.relief import LONG_QUEUE, needs_relief
from mechgrade.server.turns import InTurns
from tests import factories


@pytest.mark.parametrize(
    ("cpu_share", "jobs", "expected"),
    [(0.95, 0, False), (0.95, 1, True), (0.5, LONG_QUEUE - 1, False), (0.5, LONG_QUEUE, True)],
)
def test_relief_comes_for_a_long_queue_or_a_busy_server_with_jobs(allocation, cpu_share, jobs, expected):
    queue.enqueue(Job.Kind.REPRINT, [factories.make_submission(allocation).pk] * jobs)
    assert needs_relief(cpu_share) is expected


def test_the_servers_own_worker_rests_while_it_is_relieved(monkeypatch):
    shifts = []
    monkeypatch.setattr(tasks, "run_jobs", lambda seconds: shifts.append(seconds) or True)
    monkeypatch.setattr(tasks, "close_old_connections", lambda: None)
    queue.relieved.set()
    try:
        tasks.work()
    finally:
        queue.relieved.clear()
    assert not shifts
    tasks.work()
    assert shifts


def test_quick_requests_take_turns():
    steps = []

    def application(environ, start_response):
        steps.append("in")
        time.sleep(0.01)
        steps.append("out")
        return [environ["body"]]

    in_turns = InTurns(application, patience=60)
    with ThreadPoolExecutor(4) as pool:
        bodies = list(pool.map(lambda n: in_turns({"body": n}, None), range(8)))
    assert bodies == [[n] for n in range(8)]
    assert steps == ["in", "out"] * 8


def test_a_slow_request_holds_up_no_other():
    # Each request ends only once all three are running.
    together = threading.Barrier(3, timeout=30)
    in_turns = InTurns(lambda *_: together.wait(), patience=0.01)
    with ThreadPoolExecutor(3) as pool:
        assert sorted(pool.map(lambda _: in_turns({}, None), range(3))) == [0, 1, 2]


def test_sign_ins_run_side_by_side():
    together = threading.Barrier(3, timeout=20)
    in_turns = InTurns(lambda *_: together.wait(), patience=30, exempt={"/sign-in/"})
    request = {"REQUEST_METHOD": "POST", "PATH_INFO": "/sign-in/"}
    with ThreadPoolExecutor(3) as pool:
        assert sorted(pool.map(lambda _: in_turns(request, None), range(3))) == [0, 1, 2]


def test_a_request_that_fails_gives_up_its_turn():
    in_turns = InTurns(lambda environ, _: 1 / environ["divisor"], patience=30)
    with pytest.raises(ZeroDivisionError):
        in_turns({"divisor": 0}, None)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(in_turns, {"divisor": 1}, None).result(timeout=20) == 1
