"""Colours and comments written straight into an xlsx file's XML.

A library that loads and saves the workbook would drop its charts, pictures and the results of its formulas.
"""

import copy
import io
import re
import zipfile
from dataclasses import dataclass

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from assignments.documents.formats.package import Element, Package, attribute, relations_path, tag
from assignments.documents.formats.xlsx import placed_cells, sheet_parts
from assignments.documents.limits import Budget
from assignments.documents.text import address, tidy

# Opens what we add to a comment, so that marking a marked workbook again replaces it.
SIGNATURE = "mechgrade:"

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "[Content_Types].xml"
_SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_CONTENT_TYPES = {
    "styles": f"{_SPREADSHEET_TYPE}.styles+xml",
    "comments": f"{_SPREADSHEET_TYPE}.comments+xml",
    "vmlDrawing": "application/vnd.openxmlformats-officedocument.vmlDrawing",
}
# Excel refuses a tab whose elements are out of order. These come after `legacyDrawing`.
_LATER = {
    "legacyDrawingHF",
    "drawingHF",
    "picture",
    "oleObjects",
    "controls",
    "webPublishItems",
    "tableParts",
    "extLst",
}
_STYLE_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs")
_DEFAULT_STYLES = {
    "fonts": "<font/>",
    "fills": '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
    "borders": "<border/>",
    "cellXfs": "<xf/>",
}
_DRAWING = (
    '<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"></xml>'
)
_BOX_TYPE = (
    '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    '<v:shape id="note_{row}_{column}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" '
    'style="position:absolute;width:260pt;height:{height}pt;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:Anchor>{left}, 15, {row}, 2, {right}, 15, {bottom}, 2</x:Anchor><x:AutoFill>False</x:AutoFill>"
    "<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)
_SHAPE = re.compile(r"<\w+:shape\b.*?</\w+:shape>", re.DOTALL)


@dataclass(frozen=True)
class Note:
    # Such as "#FBDDDD".
    fill: str
    comment: str = ""


def with_notes(data: bytes, notes: dict[str, Note], summary: str) -> bytes:
    """`notes` are by the reader's name for a cell. `summary` goes in a comment at the first tab's corner."""
    book = _Book(data)
    main = book.package.find("", "officeDocument") or ""
    styles = _Styles(book, main)
    for index, (name, path) in enumerate(sheet_parts(book.package).items()):
        tab = book.package.xml(path)
        comments = {} if index else {"A1": summary}
        for row, column, cell in placed_cells(tab):
            if note := notes.get(address(name, row, column)):
                cell.set("s", str(styles.filled(int(cell.get("s", 0)), note.fill)))
                if note.comment:
                    place = address("", row, column)
                    comments[place] = "\n\n".join(filter(None, [note.comment, comments.get(place)]))
        if comments or book.package.find(path, "comments"):
            _write_comments(book, path, tab, comments)
        book.parts[path] = tab
    return book.saved()


class _Book:
    def __init__(self, data: bytes) -> None:
        self.package = Package(data, Budget())
        # The parts that change, by path.
        self.parts: dict[str, Element | bytes] = {}

    def part(self, path: str, blank: str) -> Element:
        if path not in self.parts:
            self.parts[path] = self.package.xml(path) if path in self.package else etree.fromstring(blank)
        return self.parts[path]  # type: ignore[return-value]

    def link(self, owner: str, kind: str, extension: str) -> tuple[str, str]:
        """Gives `owner` a new part, and returns the id of the link and the part's path."""
        name = next(
            f"{kind}{number}"
            for number in range(9001, 100_000)
            if (path := f"xl/{kind}{number}.{extension}") not in self.package and path not in self.parts
        )
        links = self.part(relations_path(owner), f'<Relationships xmlns="{_PACKAGE}"/>')
        _add(links, "Relationship", Id=name, Type=f"{_RELATIONS}/{kind}", Target=f"/{path}")
        _add(self.part(_TYPES, "<Types/>"), "Override", PartName=f"/{path}", ContentType=_CONTENT_TYPES[kind])
        return name, path

    def saved(self) -> bytes:
        changed = {path.lower() for path in self.parts}
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for path, part in self.parts.items():
                if not isinstance(part, bytes):
                    part = etree.tostring(part, xml_declaration=True, encoding="UTF-8", standalone=True)
                archive.writestr(path, part)
            # The parts that the reader never opened are charged to a budget of their own.
            rest = Package(self.package.data, Budget())
            for path in rest.paths:
                if path.lower() not in changed:
                    archive.writestr(path, rest.read(path))
        return content.getvalue()


class _Styles:
    def __init__(self, book: _Book, main: str) -> None:
        space = etree.QName(book.package.xml(main)).namespace
        path = book.package.find(main, "styles") or book.link(main, "styles", "xml")[1]
        self._root = book.part(path, f'<styleSheet xmlns="{space}"/>')
        for name, default in _DEFAULT_STYLES.items():
            if self._root.find(f"{{*}}{name}/*") is None:
                etree.strip_elements(self._root, f"{{*}}{name}")
                earlier = _STYLE_ORDER[: _STYLE_ORDER.index(name)]
                at = sum(tag(child) in earlier for child in self._root)
                self._root.insert(at, etree.fromstring(f'<{name} xmlns="{space}">{default}</{name}>'))
        self._fills, self._formats = (self._root.findall(f"{{*}}{name}")[0] for name in ("fills", "cellXfs"))
        self._made: dict[tuple[int, str], int] = {}

    def filled(self, style: int, colour: str) -> int:
        """The number of a style that differs from this one only in its fill."""
        if (style, colour) not in self._made:
            pattern = _add(_add(self._fills, "fill"), "patternFill", patternType="solid")
            _add(pattern, "fgColor", rgb=f"FF{colour[1:]}")
            twin = copy.deepcopy(self._formats[style if 0 <= style < len(self._formats) else 0])
            twin.attrib.update({"fillId": str(len(self._fills) - 1), "applyFill": "1"})
            self._formats.append(twin)
            for listed in (self._fills, self._formats):
                listed.set("count", str(len(listed)))
            self._made[style, colour] = len(self._formats) - 1
        return self._made[style, colour]


def _add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name).text, attributes)


def _write_comments(book: _Book, path: str, tab: Element, ours: dict[str, str]) -> None:
    """The student's own comments stay, with ours after them."""
    part = book.package.find(path, "comments") or book.link(path, "comments", "xml")[1]
    root = book.part(
        part, f'<comments xmlns="{etree.QName(tab).namespace}"><authors/><commentList/></comments>'
    )
    authors, listed = root.findall("{*}authors")[0], root.findall("{*}commentList")[0]
    _add(authors, "author").text = SIGNATURE.rstrip(":")
    theirs = {comment.get("ref", "A1"): comment for comment in listed}
    lengths = {}
    for place in theirs.keys() | ours.keys():
        comment = theirs.get(place)
        old = "" if comment is None else "".join(t.text or "" for t in comment.iter("{*}t"))
        parts = [old.partition(SIGNATURE)[0].strip(), f"{SIGNATURE}\n{ours[place]}" if place in ours else ""]
        text = "\n\n".join(filter(None, parts))
        if comment is not None and text != old.strip():
            listed.remove(comment)
        if text and text != old.strip():
            author = str(len(authors) - 1) if comment is None else comment.get("authorId", "0")
            written = _add(_add(_add(listed, "comment", ref=place, authorId=author), "text"), "t")
            written.text = "\n".join(map(tidy, text.split("\n")))
        if text:
            lengths[place] = sum(1 + len(line) // 45 for line in text.split("\n"))
    _write_boxes(book, path, tab, lengths)


def _write_boxes(book: _Book, path: str, tab: Element, lines: dict[str, int]) -> None:
    """Excel shows a comment only if a drawing gives it a box. The drawing's other shapes stay."""
    anchor = tab.find("{*}legacyDrawing")
    known = book.package.related(path).get(attribute(anchor, "id"))
    if known and known[1] in book.package:
        part, drawing = known[1], book.package.read(known[1]).decode("latin-1")
    else:
        etree.strip_elements(tab, "{*}legacyDrawing")
        (link, part), drawing = book.link(path, "vmlDrawing", "vml"), _DRAWING
        at = next((index for index, child in enumerate(tab) if tag(child) in _LATER), len(tab))
        tab.insert(at, _add(tab, "legacyDrawing", **{f"{{{_RELATIONS}}}id": link}))
    others = _SHAPE.sub(lambda shape: "" if 'ObjectType="Note"' in shape[0] else shape[0], drawing)
    boxes = [] if "_x0000_t202" in others else [_BOX_TYPE]
    for place, count in sorted(lines.items()):
        row, column = (number - 1 for number in coordinate_to_tuple(place))
        sides = {"left": column + 1, "right": column + 6, "bottom": row + count + 1}
        boxes.append(_BOX.format(row=row, column=column, height=13 * count + 10, **sides))
    # Programs differ in the prefixes that they declare.
    spaces = _DRAWING.removeprefix("<xml").removesuffix("></xml>")
    added = re.sub(r"<v:shape(?:type)?\b", lambda start: start[0] + spaces, "".join(boxes))
    start, _, end = others.rpartition("</xml>")
    book.parts[part] = f"{start}{added}</xml>{end}".encode("latin-1")
