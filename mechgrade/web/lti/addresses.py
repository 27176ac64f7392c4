"""Which addresses count as one server."""

import re

_ADDRESS = re.compile(
    r"(?P<scheme>https?)://(?P<host>[a-z0-9.-]+|\[[0-9a-f:]+\])(?::(?P<port>[0-9]{1,5}))?(?:[/?][!-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)
_LOOPBACK = ("localhost", "127.0.0.1", "[::1]")
_USUAL_PORTS = {"http": "80", "https": "443"}


def origin(address: str) -> str | None:
    """The scheme, host and port. `None` for plain http beyond this machine, and for what parsers read differently.

    >>> origin("HTTPS://Moodle.example.org:443/mod/lti?a=1")
    'https://moodle.example.org'
    >>> origin("https://moodle.example.org@example.com/"), origin("http://moodle.example.org/")
    (None, None)
    """
    found = _ADDRESS.fullmatch(address)
    if not found:
        return None
    scheme, host, port = found["scheme"].lower(), found["host"].lower(), found["port"]
    if scheme == "http" and host not in _LOOPBACK:
        return None
    return f"{scheme}://{host}" + (f":{port}" if port and port != _USUAL_PORTS[scheme] else "")
