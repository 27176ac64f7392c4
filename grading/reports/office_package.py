"""An xlsx or docx file with a few parts changed, and all the others as they were."""

import io
import posixpath
import shutil
import zipfile

from lxml import etree

from assignments.documents.formats.package import Element, Package, relations_path
from assignments.documents.limits import Budget, check_copied

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"

_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "[Content_Types].xml"
_OFFICE_TYPE = "application/vnd.openxmlformats-officedocument"


class EditedPackage:
    def __init__(self, data: bytes) -> None:
        self.package = Package(data, Budget())
        # The parts that change, by path.
        self.parts: dict[str, Element | bytes] = {}

    def part(self, path: str, blank: str) -> Element:
        if path not in self.parts:
            self.parts[path] = self.package.xml(path) if path in self.package else etree.fromstring(blank)
        return self.parts[path]  # type: ignore[return-value]

    def link(self, owner: str, kind: str, extension: str, content_type: str) -> tuple[str, str]:
        """Gives `owner` a new part, and returns the id of the link and the part's path."""
        folder = posixpath.dirname(self.package.main)
        name = next(
            f"{kind}{number}"
            for number in range(9001, 100_000)
            if (path := f"{folder}/{kind}{number}.{extension}") not in self.package and path not in self.parts
        )
        links = self.part(relations_path(owner), f'<Relationships xmlns="{_PACKAGE}"/>')
        target = posixpath.relpath(f"/{path}", posixpath.dirname(f"/{owner}"))
        add(links, "Relationship", Id=name, Type=f"{RELATIONS}/{kind}", Target=target)
        add(
            self.part(_TYPES, "<Types/>"),
            "Override",
            PartName=f"/{path}",
            ContentType=f"{_OFFICE_TYPE}.{content_type}",
        )
        return name, path

    def saved(self) -> bytes:
        changed = {path.lower() for path in self.parts}
        kept = [path for path in self.package.paths if path.lower() not in changed]
        check_copied(sum(map(self.package.size, kept)))
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for path, part in self.parts.items():
                if not isinstance(part, bytes):
                    part = etree.tostring(part, xml_declaration=True, encoding="UTF-8", standalone=True)
                archive.writestr(path, part)
            for path in kept:
                # A piece at a time, so that pictures need not fit in memory.
                with self.package.open(path) as source, archive.open(path, "w") as target:
                    shutil.copyfileobj(source, target)
        return content.getvalue()


def add(parent: Element, name: str, **attributes: str) -> Element:
    """A last child, in its parent's namespace."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name).text, attributes)
