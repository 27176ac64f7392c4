"""The files in a folder or a zip.

Nothing is ever unpacked to the disk: a name in a zip is only a label, so no name can write anywhere.
"""

import io
import os
import re
import struct
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from assignments.documents.limits import MAX_FILE_BYTES, MEGABYTE
from assignments.text import Text, UserError
from grading.batch.moodle import submitted_by

MAX_FILES = 5000
MAX_UNPACKED_MEGABYTES = 4000
# A zip within the zip is held in memory.
MAX_INNER_ZIP_BYTES = 100 * MEGABYTE

_LITTER = re.compile(r"(^|/)(__MACOSX/|\.git/|(\.|~\$)[^/]*$|(Thumbs\.db|desktop\.ini)$)", re.IGNORECASE)
_IS_ENCRYPTED, _IS_UTF_8, _UNICODE_NAME = 0x1, 0x800, 0x7075
_CYRILLIC = re.compile("[а-яіїєґ]", re.IGNORECASE)

_CANNOT_OPEN = Text("Не вдалося відкрити {name}: {why}.", "Cannot open {name}: {why}.")
_DAMAGED_ZIP = Text(
    "Архів пошкоджено, або це не zip. Завантажте чи запакуйте його ще раз.",
    "The archive is damaged, or is not a zip. Download it or pack it again.",
)
_DAMAGED = Text("Цей файл в архіві пошкоджено.", "This file is damaged within the zip.")
_LOCKED = Text("Цей файл в архіві захищено паролем.", "This file has a password within the zip.")
_METHOD = Text(
    "Файл стиснуто незвичним методом. Запакуйте його у звичайний zip (Deflate).",
    "The file is packed by an unusual method. Pack it as an ordinary zip (Deflate).",
)
_LARGE = Text("Файл завеликий: понад {limit} МБ.", "The file is too large: over {limit} MB.")
_TOO_MANY = Text(
    "Тут понад {limit} файлів. Поділіть їх на частини.",
    "There are over {limit} files. Split them into parts.",
)
_TOO_MUCH = Text(
    "Після розпакування архів займає понад {limit} МБ. Поділіть його на частини.",
    "The zip holds over {limit} MB when unpacked. Split it into parts.",
)
_NO_FILES = Text("Тут немає жодного файлу.", "There are no files here.")


@dataclass(frozen=True)
class Entry:
    # For people, with "/" between its parts.
    path: str
    # The way to its bytes: a file in the folder, if the source is one, then its number in each zip on the way.
    on_disk: str = ""
    members: tuple[int, ...] = ()
    modified: tuple[int, ...] = ()
    # Why it cannot be read, if that is known from the list alone.
    fault: Text | None = None

    @property
    def name(self) -> str:
        """As the student named it."""
        return submitted_by(self.path)[1].rpartition("/")[2]


class Source:
    """A folder, a zip or a single file. Zips that lie in it are looked into, but not zips in those."""

    def __init__(self, place: Path | IO[bytes]) -> None:
        self._place = place
        self._zip: ZipFile | None = None

    def close(self) -> None:
        if self._zip:
            self._zip.close()
            self._zip = None

    def entries(self, leave_out: Collection[Path] = ()) -> list[Entry]:
        """Raises `UserError` if the source cannot be opened, is empty or is over a limit."""
        found: list[Entry] = []
        for entry in self._outermost({path.resolve() for path in leave_out}):
            found += self._within(entry) if entry.path.lower().endswith(".zip") else [entry]
            if len(found) > MAX_FILES:
                raise UserError(_TOO_MANY.format(limit=MAX_FILES))
        self.close()
        if not found:
            raise UserError(_NO_FILES)
        return sorted(found, key=lambda entry: entry.path)

    def read(self, entry: Entry) -> bytes:
        """Raises `UserError`, which concerns this file alone."""
        if entry.fault:
            raise UserError(entry.fault)
        if not entry.members:
            with _opened(Path(entry.on_disk)) as file:
                return _at_most(file, MAX_FILE_BYTES)
        if not entry.on_disk and len(entry.members) == 1:
            return _member(self._own_zip(), entry.members[0], MAX_FILE_BYTES)
        with self._inner_zip(entry) as archive:
            return _member(archive, entry.members[-1], MAX_FILE_BYTES)

    def _outermost(self, leave_out: set[Path]) -> Iterator[Entry]:
        place = self._place
        if isinstance(place, Path) and place.is_dir():
            yield from _files_under(place.resolve(), leave_out)
        elif isinstance(place, Path) and not _is_archive(place):
            yield Entry(_tidied(place.name), str(place))
        else:
            yield from _members(self._own_zip(), Entry(""))

    def _own_zip(self) -> ZipFile:
        self._zip = self._zip or _zip_at(self._place)
        return self._zip

    def _inner_zip(self, entry: Entry) -> ZipFile:
        if entry.on_disk:
            return _zip_at(Path(entry.on_disk))
        return _zip_at(io.BytesIO(_member(self._own_zip(), entry.members[0], MAX_INNER_ZIP_BYTES)))

    def _within(self, entry: Entry) -> list[Entry]:
        try:
            with self._inner_zip(entry) as archive:
                return _members(archive, entry) or [replace(entry, fault=_NO_FILES)]
        except UserError as error:
            return [replace(entry, fault=error.text)]


def _opened(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except OSError as error:
        raise UserError(_CANNOT_OPEN.format(name=_tidied(path.name), why=error.strerror)) from error


def _is_archive(path: Path) -> bool:
    """A workbook and a Word file are zips too."""
    with _opened(path) as file:
        is_packed = file.read(2) == b"PK"
    suffix = path.suffix.lower()
    return suffix == ".zip" or (is_packed and not suffix.startswith((".xl", ".doc", ".od")))


def _files_under(top: Path, leave_out: set[Path]) -> Iterator[Entry]:
    for folder, folders, names in os.walk(top):
        folders[:] = [name for name in folders if Path(folder, name) not in leave_out]
        for path in (Path(folder, name) for name in names):
            label = _tidied(_decoded(os.fsencode(path.relative_to(top).as_posix())))
            if path.is_file() and path not in leave_out and not _LITTER.search(label):
                modified = datetime.fromtimestamp(max(86400, path.stat().st_mtime)).timetuple()[:6]
                yield Entry(label, str(path), modified=modified)


def _zip_at(place: Path | IO[bytes]) -> ZipFile:
    try:
        return ZipFile(place)
    except Exception as error:  # Damage shows as errors of many kinds, with no common base.
        raise UserError(_DAMAGED_ZIP) from error


def _members(archive: ZipFile, parent: Entry) -> list[Entry]:
    if sum(info.file_size for info in archive.infolist()) > MAX_UNPACKED_MEGABYTES * MEGABYTE:
        raise UserError(_TOO_MUCH.format(limit=MAX_UNPACKED_MEGABYTES))
    found = []
    for number, info in enumerate(archive.infolist()):
        name = _tidied(_name_of(info))
        if not name.endswith("/") and not _LITTER.search(name):
            path = f"{parent.path}/{name}" if parent.path else name
            found.append(Entry(path, parent.on_disk, (*parent.members, number), info.date_time))
        if len(found) > MAX_FILES:
            raise UserError(_TOO_MANY.format(limit=MAX_FILES))
    return found


def _member(archive: ZipFile, number: int, limit: int) -> bytes:
    info = archive.infolist()[number]
    if info.flag_bits & _IS_ENCRYPTED:
        raise UserError(_LOCKED)
    # Python unpacks the other methods with no bound on the memory that they take.
    if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise UserError(_METHOD)
    try:
        with archive.open(info) as file:
            return _at_most(file, limit)
    except UserError:
        raise
    except Exception as error:
        raise UserError(_DAMAGED) from error


def _at_most(file: IO[bytes], limit: int) -> bytes:
    data = file.read(limit + 1)
    if len(data) > limit:
        raise UserError(_LARGE.format(limit=limit // MEGABYTE))
    return data


def _name_of(info: ZipInfo) -> str:
    """Python takes a name that is not flagged as UTF-8 for cp437. Some packers add the true name as an extra."""
    if info.flag_bits & _IS_UTF_8:
        return info.filename
    extra = info.extra
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        if kind == _UNICODE_NAME and size > 5:
            return extra[9 : 4 + size].decode(errors="replace")
        extra = extra[4 + size :]
    return _decoded(info.orig_filename.encode("cp437", errors="replace"))


def _decoded(name: bytes) -> str:
    """Windows writes cp866, which has no "і": that letter comes as a Latin "i" or as "?"."""
    with suppress(UnicodeDecodeError):
        return name.decode()
    readings = (name.decode("cp866").replace("?", "і"), name.decode("cp1251", errors="replace"))
    return max(readings, key=lambda text: len(_CYRILLIC.findall(text)))


def _tidied(name: str) -> str:
    """A Mac stores "й" as two characters."""
    return "".join(filter(str.isprintable, " ".join(unicodedata.normalize("NFC", name).split()))).replace(
        "\\", "/"
    )
