"""Each figure is drawn once for a variant's version and language, then kept in memory and on disk."""

import gzip
import hashlib
import json
import logging
import threading
import uuid
import zlib
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from assignments.catalogue import Problem
from assignments.code_digest import code_digest
from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Picture, Run

logger = logging.getLogger(__name__)


@cache
def code_version() -> str:
    """Changes with any code that a figure may depend on, the solver included."""
    return f"{code_digest()} {version('matplotlib')}"


class FigureCache:
    """Compressed JSON by key. Past either limit, in bytes, the oldest entries go."""

    def __init__(self, memory_limit: int = 12_000_000, disk_limit: int = 300_000_000) -> None:
        self.folder: Path | None = None
        self.memory_limit = memory_limit
        self.disk_limit = disk_limit
        self._memory: OrderedDict[str, bytes] = OrderedDict()
        self._writes = 0
        self._memory_lock = threading.Lock()
        # Whoever asks for a figure that is being drawn waits for it. Readers of finished ones do not.
        self._drawing_lock = threading.RLock()

    def get(self, key: str, make: Callable[[], Any]) -> Any:
        name = hashlib.sha256(f"{code_version()} {key}".encode()).hexdigest()[:32] + ".json.gz"
        packed = self._find(name)
        if packed is None:
            with self._drawing_lock:
                packed = self._find(name)
                if packed is None:
                    packed = gzip.compress(json.dumps(make()).encode(), 6)
                    self._remember(name, packed)
                    self._write(name, packed)
        return json.loads(gzip.decompress(packed))

    def _find(self, name: str) -> bytes | None:
        with self._memory_lock:
            if name in self._memory:
                self._memory.move_to_end(name)
                return self._memory[name]
        if self.folder is None:
            return None
        try:
            packed = (self.folder / name).read_bytes()
            json.loads(gzip.decompress(packed))
        except (OSError, EOFError, ValueError, zlib.error):
            return None
        self._remember(name, packed)
        return packed

    def _remember(self, name: str, packed: bytes) -> None:
        with self._memory_lock:
            self._memory[name] = packed
            while sum(map(len, self._memory.values())) > self.memory_limit:
                self._memory.popitem(last=False)

    def _write(self, name: str, packed: bytes) -> None:
        if self.folder is None:
            return
        draft = self.folder / f"{uuid.uuid4().hex}.json.gz"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(packed)
            draft.replace(self.folder / name)
        except OSError as error:
            logger.warning("A figure could not be kept in %s: %s", self.folder, error)
            return
        if self._writes % 100 == 0:
            # Another process may be trimming the same folder.
            with suppress(OSError):
                self._trim(self.folder)
        self._writes += 1

    def _trim(self, folder: Path) -> None:
        files = [(path.stat(), path) for path in folder.glob("?" * 32 + ".json.gz")]
        total = 0
        for status, path in sorted(files, key=lambda file: -file[0].st_mtime_ns):
            total += status.st_size
            if total > self.disk_limit:
                path.unlink(missing_ok=True)


_CACHE = FigureCache()


def set_cache_folder(folder: Path | str | None) -> None:
    """Shares figures between processes and across restarts. The folder may be emptied at any time."""
    _CACHE.folder = Path(folder) if folder else None


def cached(problem: Problem, language: str, name: str, make: Callable[[], Any]) -> Any:
    """What `make` gives, as JSON holds it."""
    return _CACHE.get(f"{problem.fingerprint} {language} {name}", make)


def draw_picture(language: str, draw: Callable[[Drawing], None]) -> Picture:
    """Draws afresh, and keeps nothing."""
    from assignments.drawing.rendering import render

    drawing = Drawing(language)
    draw(drawing)
    return render(drawing.layout())


def picture(problem: Problem, language: str, name: str, draw: Callable[[Drawing], None]) -> Picture:
    """`name` tells this figure from the problem's others; `draw` runs only if it is not cached."""
    found = cached(problem, language, name, lambda: asdict(draw_picture(language, draw)))
    return Picture(**{**found, "pdf_text": [Run(*run) for run in found["pdf_text"]]})
