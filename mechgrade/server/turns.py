"""Lets quick requests take turns, rather than interleave.

Threads share one core. Interleaved, each request costs more CPU and holds SQLite's write lock for longer.
"""

import math
import threading
import time
from collections.abc import Collection, Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


class InTurns:
    """WSGI middleware. A request that has run for `patience` seconds holds up no other.

    What is posted to the `exempt` paths takes no turn: it is for work that leaves the core to others anyway.
    """

    def __init__(
        self, application: WSGIApplication, patience: float = 0.25, exempt: Collection[str] = ()
    ) -> None:
        self._application, self._patience, self._exempt = application, patience, exempt
        self._door = threading.Lock()
        self._last_done = threading.Event()
        self._last_started = -math.inf

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ.get("REQUEST_METHOD") == "POST" and environ.get("PATH_INFO") in self._exempt:
            return self._application(environ, start_response)
        done = threading.Event()
        with self._door:
            self._last_done.wait(max(0, self._last_started + self._patience - time.monotonic()))
            self._last_done, self._last_started = done, time.monotonic()
        try:
            return self._application(environ, start_response)
        finally:
            done.set()
