"""Real mechgrade processes in a throwaway installation, for the fault tests and the load benchmark."""

import atexit
import json
import os
import re
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import closing
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

ROOT = Path(__file__).resolve().parent.parent
_MANAGE = [sys.executable, str(ROOT / "manage.py")]
_READY = {
    "serve": r"Serving at (\S+)/",
    "web": r"Serving at (\S+)/",
    "worker": "(worker is ready)",
    "sweeper": "(sweeper is ready)",
}


def wait_until(condition, seconds=120, step=0.05):
    end = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > end:
            raise TimeoutError(f"still not so after {seconds} s: {condition}")
        time.sleep(step)
    return result


def _state(pid):
    listed = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return listed.stdout.strip()[:1]


def is_running(pid):
    """An orphan that has ended may stay listed, as a zombie."""
    return _state(pid) not in ("", "Z")


class Process:
    def __init__(self, command, environment, log):
        self.log = log
        with log.open("wb") as file:
            self.popen = subprocess.Popen(command, env=environment, cwd=log.parent, stdout=file, stderr=file)

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, pattern, seconds=120):
        """The pattern's first group, once it has been printed."""

        def printed():
            has_ended = self.popen.poll() is not None
            found = re.search(pattern, self.output)
            if has_ended and not found:
                raise RuntimeError(f"{self.popen.args} ended:\n{self.output}")
            return found

        return wait_until(printed, seconds)[1]

    @property
    def children(self):
        """Their process ids. It needs Linux."""
        lists = Path(f"/proc/{self.popen.pid}/task").glob("*/children")
        return [int(pid) for path in lists for pid in path.read_text().split()]

    def kill(self):
        self.popen.kill()
        self.popen.wait()


class Site:
    """On SQLite; or, given a PostgreSQL server, on a new database there and a Redis of its own."""

    def __init__(self, folder, postgresql=None, **variables):
        self.folder, self.postgresql, self.processes = Path(folder), postgresql, []
        self.folder.mkdir(parents=True, exist_ok=True)
        self.data = self.folder / "data"
        self.program = list(_MANAGE)
        self.environment = {
            **{k: v for k, v in os.environ.items() if not k.startswith(("MECHGRADE_", "DJANGO_"))},
            **{f"MECHGRADE_{name}": str(value) for name, value in variables.items()},
            "MECHGRADE_DATA": str(self.data),
            # The tests start dozens of processes, which would each compile the source anew.
            "PYTHONDONTWRITEBYTECODE": "",
        }
        self.address = self.redis = None

    def __enter__(self):
        if self.postgresql:
            self._database = f"mechgrade_test_{uuid.uuid4().hex}"
            self._administer(f"CREATE DATABASE {self._database} ENCODING 'UTF8' TEMPLATE template0")
            with socket.create_server(("127.0.0.1", 0)) as free:
                self.redis_port = free.getsockname()[1]
            self.environment |= {
                "MECHGRADE_DATABASE_URL": urlsplit(self.postgresql)._replace(path=self._database).geturl(),
                "MECHGRADE_BROKER_URL": f"redis://127.0.0.1:{self.redis_port}/0",
            }
            self.start_redis()
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
        if self.postgresql:
            self._administer(f"DROP DATABASE {self._database} WITH (FORCE)")

    def run(self, *arguments, check=True):
        """One command, to its end."""
        return self._run([*self.program, *map(str, arguments)], check)

    def seed(self, students):
        """Sets up, and adds a course whose students are signed in; see `tests.seeding`."""
        if self.postgresql or self.data.exists() or self.program != _MANAGE:
            self.run("setup")
        else:
            shutil.copytree(_new_installation(), self.data)
        output = self._run([sys.executable, "-m", "tests.seeding", str(students)], cwd=ROOT).stdout
        return json.loads(output)

    def start(self, command, *arguments):
        """A `serve`, `web`, `worker` or `sweeper` process, once it is ready."""
        port = ["--port", "0"] if command in ("serve", "web") else []
        process = self.spawn(command, [*self.program, command, *port, *arguments])
        ready = process.wait_for(_READY[command])
        self.address = ready if port else self.address
        return process

    def start_all(self):
        for command in ("web", "worker", "sweeper") if self.postgresql else ("serve",):
            self.start(command)

    def start_redis(self):
        """It keeps nothing on disk, so each start is an empty broker."""
        options = ["--bind", "127.0.0.1", "--port", str(self.redis_port), "--save", "", "--appendonly", "no"]
        self.redis = self.spawn("redis", ["redis-server", *options])
        self.redis.wait_for("(Ready to accept)")

    def spawn(self, name, command):
        log = self.folder / f"{name}-{len(self.processes)}.log"
        self.processes.append(Process(command, self.environment, log))
        return self.processes[-1]

    def query(self, sql):
        if self.postgresql:
            connection = psycopg.connect(self.environment["MECHGRADE_DATABASE_URL"], autocommit=True)
        else:
            connection = sqlite3.connect(self.data / "mechgrade.sqlite3", timeout=60, isolation_level=None)
        with closing(connection):
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else []

    def freeze(self, pid):
        """Stops a process at a moment when it cannot hold SQLite's write lock."""
        with closing(sqlite3.connect(self.data / "mechgrade.sqlite3", timeout=60)) as connection:
            connection.execute("BEGIN IMMEDIATE")
            os.kill(pid, signal.SIGSTOP)
            wait_until(lambda: _state(pid) == "T")

    def is_idle(self):
        return not self.query("SELECT 1 FROM grading_job WHERE state IN ('waiting', 'running') LIMIT 1")

    def results(self):
        """For each submission: its id, how many grading runs it has, and how many PDFs."""
        return self.query(
            "SELECT s.id, (SELECT count(*) FROM grading_gradingrun r WHERE r.submission_id = s.id),"
            " (SELECT count(*) FROM grading_report p WHERE p.run_id = s.run_id)"
            " FROM grading_submission s ORDER BY s.id"
        )

    def _run(self, command, check=True, cwd=None):
        done = subprocess.run(
            command, env=self.environment, cwd=cwd or self.folder, capture_output=True, encoding="utf-8"
        )
        if check and done.returncode:
            raise RuntimeError(f"{command} failed:\n{done.stdout}{done.stderr}")
        return done

    def _administer(self, statement):
        with psycopg.connect(self.postgresql, autocommit=True) as connection:
            connection.execute(statement)


@cache
def _new_installation():
    """A data folder just after `setup`. Copying it saves each test the migrations and the catalogue."""
    site = Site(tempfile.mkdtemp(prefix="mechgrade-tests-"))
    atexit.register(shutil.rmtree, site.folder, ignore_errors=True)
    site.run("setup")
    return site.data
