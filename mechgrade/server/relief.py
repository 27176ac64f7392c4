"""The second core for `serve`: under load, a process of its own takes over the marking.

It needs no broker, as it reads the job table, and the leases make it as safe to kill as any worker.
"""

import logging
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

from django.db import close_old_connections

from grading.jobs.queue import ready_jobs, relieved, wake_worker
from grading.jobs.work import run_jobs
from grading.models import Job

logger = logging.getLogger(__name__)

# Fewer jobs than this are done before another process could start.
LONG_QUEUE = 20
# The share of one core from which pages and jobs hold each other up.
_BUSY = 0.85
_WATCH_SECONDS = 2
_IDLE_SECONDS = 30
_POLL_SECONDS = 0.1
_PAUSE_AFTER_FAILURE = 60


def needs_relief(cpu_share: float) -> bool:
    if cpu_share >= _BUSY:
        return Job.objects.filter(state=Job.State.RUNNING).exists() or ready_jobs().exists()
    return ready_jobs()[LONG_QUEUE - 1 :].exists()


def watch_load() -> None:
    """For a thread of the server. It never returns."""
    while True:
        before = time.process_time()
        time.sleep(_WATCH_SECONDS)
        try:
            close_old_connections()
            if needs_relief((time.process_time() - before) / _WATCH_SECONDS):
                _hand_over()
        except Exception:
            logger.exception("The relief worker failed; the server's own worker goes on.")
            time.sleep(_PAUSE_AFTER_FAILURE)


def _hand_over() -> None:
    # A checkout is not installed, so the new interpreter is told where the code is.
    start = "import sys; sys.path[0] = sys.argv.pop(); from mechgrade.console import main; main()"
    command = [sys.executable, "-c", start, "relief", str(Path(__file__).resolve().parents[2])]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        if process.stdout and process.stdout.readline():
            logger.info("Relief worker %s takes over the queue.", process.pid)
            # The server's own worker rests, which leaves the server's core to the pages.
            relieved.set()
        process.wait()
    relieved.clear()
    wake_worker()
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, "relief")
    logger.info("Relief worker %s has nothing left to do.", process.pid)


def relieve() -> None:
    """Works until the queue has been empty for a while, or the server that started this process is gone."""
    relieved.set()
    # The server never writes to the pipe, so a read returns when the server ends, however it does.
    server = threading.Thread(target=os.read, args=[sys.stdin.fileno(), 1], daemon=True)
    server.start()
    print("ready", flush=True)
    last_job = time.monotonic()
    while server.is_alive() and time.monotonic() - last_job < _IDLE_SECONDS:
        if ready_jobs().exists():
            run_jobs(seconds=1)
            last_job = time.monotonic()
        else:
            time.sleep(_POLL_SECONDS)
