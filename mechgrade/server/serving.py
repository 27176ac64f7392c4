"""The HTTP server, and the worker and sweeper that `serve` runs beside it."""

import os
import signal
import socket
import sys
import threading
from argparse import ArgumentParser
from collections.abc import Callable
from datetime import datetime
from typing import Any
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import get_resolver, reverse
from django.utils import timezone
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from waitress.task import WSGITask

from grading.jobs.sweeper import sweep_until
from grading.models import Job
from grading.reading import MAX_FILE_BYTES
from mechgrade.celery import app
from mechgrade.server import environment, relief
from mechgrade.server.turns import InTurns


class _TimedParser(HTTPRequestParser):
    last_byte_at: datetime | None = None

    def received(self, data: bytes) -> int:
        self.last_byte_at = timezone.now()
        return super().received(data)


class _TimedTask(WSGITask):
    def get_environment(self) -> dict[str, Any]:
        environ = super().get_environment()
        environ["mechgrade.arrived_at"] = getattr(self.request, "last_byte_at", None)
        return environ


class _TimedChannel(HTTPChannel):
    """Tells views when a request arrived, which on deadline night is well before a thread is free for it."""

    parser_class = _TimedParser
    task_class = _TimedTask

    def handle_write(self) -> None:
        """Waits for a thread that is writing. waitress would spin instead, and keep that thread from running."""
        with self.outbuf_lock:
            super().handle_write()


def add_address_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: loopback)")
    parser.add_argument("--port", type=int, default=8000, help="default: 8000; 0 takes any free port")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another with --port.") from error


def _application() -> WSGIApplication:
    application = get_wsgi_application()
    # With a database server, threads overlap the waits for it.
    if connection.vendor != "sqlite":
        return application
    # Hashing a password runs on another core, and sending mail waits.
    slow = ("sign-in", "change-password", "activate", "password-reset")
    return InTurns(application, exempt={reverse(name) for name in slow})


def serve_http(listener: socket.socket, announce: Callable[[str], object]) -> None:
    """Until interrupted. `announce` is given the address once requests can be answered."""
    proxy: dict[str, Any] = {}
    if trusted := environment.text("TRUSTED_PROXY"):
        proxy = {"trusted_proxy": trusted, "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"}}
    server: Any = create_server(
        _application(),
        sockets=[listener],
        threads=environment.number("THREADS", 4),
        connection_limit=environment.number("CONNECTIONS", 800 if sys.platform == "linux" else 200),
        backlog=2048,
        asyncore_use_poll=True,
        # Each read costs a turn round every open connection.
        recv_bytes=65_536,
        # Above the limit on files, so that a file somewhat too large gets our explanation.
        max_request_body_size=5 * MAX_FILE_BYTES,
        ident="mechgrade",
        **proxy,
    )
    server.channel_class = _TimedChannel
    get_resolver().url_patterns  # noqa: B018 - the first visitor should not wait for the imports
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    host, port = listener.getsockname()[:2]
    announce(f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/")
    server.run()


def start_background_threads() -> None:
    """A real Celery worker and the sweeper. They end with the process, which the job table makes safe."""
    if not settings.BROKER_IS_SHARED:
        # No other process works this queue, so whatever was running died with the last one.
        Job.objects.filter(state=Job.State.RUNNING).update(due_at=timezone.now())
    app.loader.import_default_modules()
    worker = app.WorkController(
        pool_cls="solo", without_heartbeat=True, without_mingle=True, without_gossip=True
    )
    threading.Thread(target=worker.start, name="worker", daemon=True).start()
    threading.Thread(target=sweep_until, args=[threading.Event()], name="sweeper", daemon=True).start()
    if not settings.BROKER_IS_SHARED and (os.cpu_count() or 1) > 1:
        threading.Thread(target=relief.watch_load, name="relief", daemon=True).start()
