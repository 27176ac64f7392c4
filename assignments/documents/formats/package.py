"""Zipped XML, as xlsx, docx and ods are, opened within the limits."""

import io
import posixpath
import zipfile
from collections.abc import Container, Iterator
from functools import cached_property
from typing import IO, TypeAlias

from lxml import etree

from assignments.documents.formats import refusals
from assignments.documents.limits import Budget
from assignments.text import UserError

Element: TypeAlias = etree._Element

_MAX_MEMBERS = 10_000


class Package:
    def __init__(self, data: bytes, budget: Budget) -> None:
        if data.count(b"PK\x01\x02") > _MAX_MEMBERS:
            raise UserError(refusals.ARCHIVE)
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self.budget = budget
        self._members = {item.filename.replace("\\", "/").lower(): item for item in self._archive.infolist()}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    @cached_property
    def main(self) -> str:
        """The path of an Office file's workbook or document."""
        return self.find("", "officeDocument") or ""

    @property
    def paths(self) -> list[str]:
        return [item.filename.replace("\\", "/") for item in self._members.values() if not item.is_dir()]

    def open(self, name: str) -> IO[bytes]:
        member = self._members[name.lower()]
        if member.flag_bits & 1:
            raise UserError(refusals.PASSWORD)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UserError(refusals.ARCHIVE)
        return self._archive.open(member)

    def read(self, name: str) -> bytes:
        with self.open(name) as stream:
            self.budget.spend_unpacked(self.size(name))
            # The size in the directory may lie, so never ask for more than it.
            return stream.read(self.size(name))

    def size(self, name: str) -> int:
        return self._members[name.lower()].file_size

    def xml(self, name: str) -> Element:
        return self.parse(self.read(name))

    def parse(self, content: bytes) -> Element:
        return parse_xml(content, self.budget)

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to, by id. The package itself is ""."""
        if relations_path(part) not in self:
            return {}
        folder = posixpath.dirname(part)
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in self.xml(relations_path(part))
        }

    def find(self, part: str, kind: str) -> str | None:
        paths = (path for found, path in self.related(part).values() if found == kind and path in self)
        return next(paths, None)


def parse_xml(content: bytes, budget: Budget) -> Element:
    # An attribute takes about as much memory as an element; a third allows for their usual share.
    budget.spend_elements(content.count(b"<") - content.count(b"</") + content.count(b"=") // 3)
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    return etree.fromstring(content, parser)


def relations_path(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def tag(element: Element) -> str:
    """Without its namespace, which differs between the transitional and the strict formats."""
    name = element.tag
    return name.rpartition("}")[2] if isinstance(name, str) else ""


def attribute(element: Element | None, name: str, default: str = "") -> str:
    if element is not None:
        for key, value in element.items():
            if str(key).rpartition("}")[2] == name:
                return str(value)
    return default


def attributes(element: Element | None) -> dict[str, str]:
    return (
        {} if element is None else {str(key).rpartition("}")[2]: str(value) for key, value in element.items()}
    )


def whole_number(text: str | None, default: int = 0) -> int:
    """Programs leave such attributes empty, and office suites accept that."""
    return int(text) if text and len(text) < 10 and text.removeprefix("-").isdecimal() else default


def nearest(parent: Element, names: Container[str], unseen: Container[str] = ()) -> Iterator[Element]:
    """The nearest descendants with these names, through any wrappers but the `unseen`."""
    for child in parent:
        name = tag(child)
        if name in names:
            yield child
        elif name not in unseen:
            yield from nearest(child, names, unseen)
