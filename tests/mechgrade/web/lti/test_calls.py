import socket

import pytest

from mechgrade.web.lti import calls
from mechgrade.web.lti.problems import PlatformError, Problem


def test_a_platform_that_takes_the_call_and_never_answers_is_given_up(monkeypatch):
    monkeypatch.setattr(calls, "TIMEOUT_SECONDS", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"http://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(PlatformError) as raised:
            calls.call([address], "GET", f"{address}/members")
    assert (raised.value.problem, raised.value.detail) == (Problem.UNREACHABLE, "ReadTimeout")
