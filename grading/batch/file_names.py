"""Names for the files that we write, made from what people typed."""

import re

_FORBIDDEN = re.compile(r'[\\/:*?"<>|]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
# A name may take 255 bytes, and a Cyrillic letter takes two.
_MOST_BYTES = 140


def safe_name(text: str) -> str:
    """One part of a path, on any system.

    >>> safe_name("../../etc/passwd"), safe_name("CON")
    ('etc-passwd', '-CON')
    """
    name = _FORBIDDEN.sub("-", "".join(filter(str.isprintable, text)))
    name = name.encode()[:_MOST_BYTES].decode(errors="ignore").strip(".- ")
    return f"-{name}" if not name or _DEVICE.match(name) else name


class FileNames:
    """Gives out names that differ even where the system ignores case."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, name: str, record_book: str) -> str:
        stem = found = safe_name(f"{name[:50]} {record_book}")
        copies = 1
        while found.casefold() in self._taken:
            copies += 1
            found = f"{stem} ({copies})"
        self._taken.add(found.casefold())
        return found
