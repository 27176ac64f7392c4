"""A digest of the running code, so that nobody has to remember to raise a version number.

It takes in every file of every package below the web layer, and names no folder within them, so a module
that is added or moved cannot escape it. Most changes of the digest therefore change no result. That costs
only a redrawn figure and a check in the background.
"""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

_ROOT = Path(__file__).parent.parent
# The import contracts keep these from using any other code of the project.
_PACKAGES = ("mechanisms", "assignments", "grading")


@cache
def code_digest() -> str:
    return digest_of(_ROOT)


def digest_of(root: Path) -> str:
    """Of the packages in `root`, and of the numerical library that they run on."""
    digest = hashlib.sha256(version("numpy").encode())
    for name in covered_files(root):
        digest.update(name.encode() + hashlib.sha256((root / name).read_bytes()).digest())
    return digest.hexdigest()[:16]


def covered_files(root: Path) -> list[str]:
    """Source and data alike, but not what Python or a file manager leaves beside them."""
    files = (path for package in _PACKAGES for path in (root / package).rglob("*") if path.is_file())
    names = (path.relative_to(root).as_posix() for path in files)
    return sorted(name for name in names if "/__pycache__/" not in name and "/." not in name)
