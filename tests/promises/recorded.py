"""What release 0.1.0 did and wrote. README.md says how it was recorded."""

import json
import lzma
import tarfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "tests" / "data" / "released" / "0.1.0"
BACKUP = FOLDER / "backup.zip"
EXAMPLES = FOLDER / "examples"
# Of the first student of the recorded course.
PASSWORD = "crank and slider"


def load(name):
    content = (FOLDER / name).read_bytes()
    return json.loads(lzma.decompress(content) if name.endswith(".xz") else content)


def example(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def unpack(name, folder):
    with tarfile.open(FOLDER / name) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            path = folder / member.name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())
    return folder
