"""Things break under real processes, and every accepted upload still ends with exactly one result."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from grading.models import Job
from mechgrade.server.relief import LONG_QUEUE
from tests.processes import is_running, wait_until
from tests.visitor import Visitor

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the fault tests need POSIX signals")

MARKING = "SELECT id FROM grading_job WHERE state = 'running' AND kind = 1"


def answers(number=1):
    return f"quantity,position,value\nW,,1\nv_B,3,{number}.25\n".encode()


def students(site, count):
    return [Visitor(**seeded) for seeded in site.seed(count)]


def assert_one_result_each(site, accepted):
    wait_until(site.is_idle)
    assert site.results() == [(submission, 1, 1) for submission in sorted(accepted)]


def freeze_mid_job(site, process):
    """Stops the process while it is marking, and gives that job's id."""

    def caught():
        if seen := site.query(MARKING):
            process.popen.send_signal(signal.SIGSTOP)
            if site.query(MARKING) == seen:
                return seen[0][0]
            process.popen.send_signal(signal.SIGCONT)
        return None

    return wait_until(caught, step=0.002)


def claims(site, job):
    return site.query(f"SELECT claims FROM grading_job WHERE id = {job}")[0][0]


def hand_in_all_at_once(embedded, visitors):
    """Holds the jobs back until after the last upload."""
    embedded.query(
        "CREATE TRIGGER hold AFTER INSERT ON grading_job"
        " BEGIN UPDATE grading_job SET due_at = '2999-01-01 00:00:00' WHERE id = new.id; END"
    )
    accepted = [visitor.hand_in(embedded.address, answers()) for visitor in visitors]
    embedded.query("DROP TRIGGER hold")
    embedded.query("UPDATE grading_job SET due_at = created_at")
    return accepted


def test_kill_of_the_embedded_server_mid_job(embedded):
    visitors = students(embedded, 4)
    server = embedded.start("serve")
    accepted = hand_in_all_at_once(embedded, visitors)
    job = freeze_mid_job(embedded, server)
    server.kill()

    server = embedded.start("serve")
    assert_one_result_each(embedded, accepted)
    assert claims(embedded, job) == 2
    assert "password" not in server.output


def start_relieved(embedded):
    """A server whose relief worker has cleared a long queue and is still there. Gives a student, too."""
    if (os.cpu_count() or 1) < 2:
        pytest.skip("a relief worker needs a second core")
    (visitor,) = students(embedded, 1)
    server = embedded.start("serve")
    first = visitor.hand_in(embedded.address, answers())
    wait_until(embedded.is_idle)
    # Jobs that come back when they are done keep the queue long, however fast the machine is.
    embedded.query(
        "CREATE TRIGGER again AFTER UPDATE ON grading_job WHEN new.state = 'done'"
        " BEGIN UPDATE grading_job SET state = 'waiting', due_at = created_at WHERE id = new.id; END"
    )
    for _ in range(LONG_QUEUE + 5):
        embedded.query(
            "INSERT INTO grading_job"
            " (kind, submission_id, state, claims, failures, due_at, error, created_at, key)"
            f" VALUES ({Job.Kind.REPRINT.value}, {first}, 'waiting', 0, 0, '2000-01-01', '', '2000-01-01', '')"
        )
    relief = int(server.wait_for(r"Relief worker (\d+) takes over"))
    embedded.query("DROP TRIGGER again")
    wait_until(embedded.is_idle)
    return server, relief, visitor


def test_the_relief_worker_marks_without_the_server_and_ends_with_it(embedded):
    server, relief, visitor = start_relieved(embedded)
    embedded.freeze(relief)
    try:
        second = visitor.hand_in(embedded.address, answers(2))
        embedded.freeze(server.popen.pid)
    finally:
        os.kill(relief, signal.SIGCONT)
    assert_one_result_each(embedded, [1, second])
    server.kill()
    # Well before it would end for want of work.
    wait_until(lambda: not is_running(relief), seconds=20)


def test_kill_of_the_relief_worker(embedded):
    server, relief, visitor = start_relieved(embedded)
    os.kill(relief, signal.SIGKILL)
    assert_one_result_each(embedded, [1, visitor.hand_in(embedded.address, answers(2))])
    assert "The relief worker failed" in server.output


def test_kill_of_a_worker_mid_job(production):
    visitors = students(production, 4)
    production.start("web")
    production.start("sweeper")
    accepted = [visitor.hand_in(production.address, answers()) for visitor in visitors]
    doomed = production.spawn("worker", ["env", "MECHGRADE_LEASE_SECONDS=3", *production.program, "worker"])
    job = freeze_mid_job(production, doomed)
    doomed.kill()

    survivor = production.start("worker")
    assert_one_result_each(production, accepted)
    assert claims(production, job) == 2
    assert all(f"submission={submission} done" in survivor.output for submission in accepted)


def test_broker_down_at_upload_and_empty_afterwards(production):
    first, second = students(production, 2)
    production.start_all()
    production.redis.kill()
    accepted = [first.hand_in(production.address, answers())]
    assert production.results() == [(accepted[0], 0, 0)]
    production.start_redis()
    assert_one_result_each(production, accepted)
    accepted.append(second.hand_in(production.address, answers()))
    assert_one_result_each(production, accepted)


def test_broker_emptied_with_messages_in_it(production):
    visitors = students(production, 2)
    production.start("web")
    accepted = [visitor.hand_in(production.address, answers()) for visitor in visitors]
    broker = redis.Redis("127.0.0.1", production.redis_port)
    assert broker.llen("mechgrade") == 2
    broker.flushdb()
    production.start("worker")
    production.start("sweeper")
    assert_one_result_each(production, accepted)


def test_messages_delivered_twice_to_two_workers(production):
    visitors = students(production, 6)
    production.start("web")
    accepted = [visitor.hand_in(production.address, answers()) for visitor in visitors]
    broker = redis.Redis("127.0.0.1", production.redis_port)
    assert broker.lpush("mechgrade", *broker.lrange("mechgrade", 0, -1)) == 12
    for _ in range(2):
        production.spawn("worker", [*production.program, "worker"])
    wait_until(lambda: not broker.llen("mechgrade"))
    assert_one_result_each(production, accepted)
    assert production.query("SELECT DISTINCT claims FROM grading_job") == [(1,)]


def test_attempt_two_finishes_before_attempt_one(production):
    (visitor,) = students(production, 1)
    production.query("UPDATE assignments_assignment SET counted = 'last'")
    production.start("web")
    first = visitor.hand_in(production.address, answers())
    slow = production.spawn("worker", [*production.program, "worker"])
    freeze_mid_job(production, slow)
    production.start("worker")
    production.start("sweeper")
    second = visitor.hand_in(production.address, answers(2).replace(b"W,,1", b"W,,2"))
    wait_until(lambda: production.results() == [(first, 0, 0), (second, 1, 1)])

    slow.popen.send_signal(signal.SIGCONT)
    assert_one_result_each(production, [first, second])
    page = visitor.request(production.address, f"/work/{visitor.allocation}/").body.decode()
    (counted,) = [row for row in page.split("<tr>") if "іде в підсумок" in row]
    assert f"/submissions/{second}/" in counted


@pytest.mark.exhaustive
def test_failed_file_writes(site):
    (visitor,) = students(site, 1)
    site.start_all()
    # A file where a folder should be stops even root from writing.
    obstacles = [site.data / "files" / folder for folder in ("uploads", "reports")]
    obstacles[0].parent.mkdir()
    for obstacle in obstacles:
        obstacle.touch()
    refusal = visitor.upload(site.address, answers(), "answers.csv").expect(400)
    assert "його не прийнято" in refusal.body.decode()
    assert site.query("SELECT count(*) FROM grading_upload") == [(0,)]

    obstacles[0].unlink()
    accepted = visitor.hand_in(site.address, answers())
    wait_until(lambda: site.query("SELECT 1 FROM grading_job WHERE failures > 0"))
    assert site.results() == [(accepted, 1, 0)]
    obstacles[1].unlink()
    assert_one_result_each(site, [accepted])


def test_simultaneous_confirmations_keep_to_the_limit(site):
    (visitor,) = students(site, 1)
    site.query("UPDATE assignments_assignment SET max_attempts = 2")
    site.start_all()
    addresses = [site.address]
    if site.postgresql:
        site.start("web")
        addresses.append(site.address)
    previews = [visitor.upload(site.address, answers(n), "answers.csv").headers["Location"] for n in range(6)]

    def confirm(index):
        return visitor.request(addresses[index % len(addresses)], f"{previews[index]}confirm/", b"")

    with ThreadPoolExecutor(6) as pool:
        replies = list(pool.map(confirm, range(6)))
    assert sorted(reply.status for reply in replies) == [302, 302, 400, 400, 400, 400]
    assert sum("використали всі спроби" in reply.body.decode() for reply in replies) == 4
    assert_one_result_each(site, [1, 2])
