"""Every request to a platform goes through `call`, which refuses any other server."""

import json
import time
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, TypeVar
from urllib.parse import urljoin

from pydantic import TypeAdapter

from mechgrade.web.lti.addresses import origin
from mechgrade.web.lti.problems import PlatformError, Problem

TIMEOUT_SECONDS = 5
_MOST_BYTES = 10_000_000

T = TypeVar("T")


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes
    next_page: str | None

    def check(self) -> None:
        if self.status >= 400:
            raise PlatformError(_problem_of(self.status), f"HTTP {self.status}")

    def read(self, shape: type[T]) -> T:
        self.check()
        try:
            return TypeAdapter(shape).validate_python(json.loads(self.body))
        except (ValueError, RecursionError) as error:
            raise PlatformError(Problem.UNREADABLE) from error


def call(origins: Collection[str], method: str, address: str, **options: Any) -> Reply:
    """`options` are those of `requests.request`."""
    # Here, so that commands which call no platform start without them.
    import requests
    import urllib3

    if origin(address) not in origins:
        raise PlatformError(Problem.FOREIGN, address)
    end, body = time.monotonic() + 2 * TIMEOUT_SECONDS, bytearray()
    try:
        with requests.request(
            method, address, allow_redirects=False, stream=True, timeout=TIMEOUT_SECONDS, **options
        ) as response:
            # The timeout is for each read, so a server that trickles needs a limit of its own.
            while part := response.raw.read1(65_536, decode_content=True):
                body += part
                if len(body) > _MOST_BYTES or time.monotonic() > end:
                    raise PlatformError(Problem.UNREADABLE)
        following = response.links.get("next")
        next_page = urljoin(address, following["url"]) if following else None
    except (requests.RequestException, urllib3.exceptions.HTTPError, ValueError) as error:
        raise PlatformError(Problem.UNREACHABLE, type(error).__name__) from error
    if 300 <= response.status_code < 400:
        raise PlatformError(Problem.REDIRECT, response.headers.get("Location", ""))
    return Reply(response.status_code, bytes(body), next_page)


def _problem_of(status: int) -> Problem:
    if status in (429, 502, 503, 504):
        return Problem.UNREACHABLE
    if status in (401, 403):
        return Problem.NO_SERVICE
    return Problem.FAILED if status >= 500 else Problem.REFUSED
