"""A real server is killed in the middle of a batch."""

import os
import signal
import subprocess
import sys

import pytest

from tests.processes import ROOT, wait_until

STUDENTS = 6
CONFIRMED_BATCH = f"""
import io
from assignments.models import Assignment, User
from grading.jobs.work import run_jobs
from grading.services.batches import confirm_batch, upload_batch
from tests.grading.batch.files import zipped

works = zipped({{f"Student {{n:02}}.csv": b"W;1" for n in range(1, {STUDENTS} + 1)}})
staff = User.objects.get(is_superuser=True)
batch = upload_batch(Assignment.objects.get(), io.BytesIO(works), "works.zip", by=staff)
run_jobs()
confirm_batch(batch, {{}}, staff)
"""


@pytest.mark.exhaustive
@pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals")
def test_a_kill_during_a_batch_loses_and_doubles_nothing(embedded):
    embedded.seed(STUDENTS)
    command = [sys.executable, "manage.py", "shell", "-c", CONFIRMED_BATCH]
    subprocess.run(command, env=embedded.environment, cwd=ROOT, check=True)
    server = embedded.spawn("serve", [*embedded.program, "serve", "--port", "0"])
    wait_until(embedded.results, step=0.002)
    for pid in (server.popen.pid, *server.children):
        os.kill(pid, signal.SIGKILL)
    server.kill()
    assert 0 < len(embedded.results()) < STUDENTS

    embedded.start("serve")
    wait_until(embedded.is_idle)
    assert [(runs, pdfs) for _, runs, pdfs in embedded.results()] == [(1, 1)] * STUDENTS
    assert embedded.query("SELECT count(DISTINCT allocation_id), count(*) FROM grading_upload") == [
        (STUDENTS, STUDENTS)
    ]
