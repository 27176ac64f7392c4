"""Colours and comments written straight into an xlsx file's XML.

A library that loads and saves the workbook would drop its charts, pictures and the results of its formulas.
"""

import copy
import re
from dataclasses import dataclass

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from assignments.documents.formats.package import Element, attribute, tag
from assignments.documents.formats.xlsx import placed_cells, sheet_parts
from assignments.documents.text import address, tidy
from grading.reports.office_package import KEEP_SPACES, RELATIONS, EditedPackage, add
from grading.reports.red_pen import SIGNATURE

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
_PLACE = re.compile(r":Row>\s*(\d+).*?:Column>\s*(\d+)", re.DOTALL)
_ANCHOR = re.compile(r"(?<=:Anchor>)(?:\s*\d+\s*,){7}\s*\d+")


@dataclass(frozen=True)
class Note:
    # Such as "#FBDDDD".
    fill: str
    comment: str = ""


def with_notes(data: bytes, notes: dict[str, Note], summary: str) -> bytes:
    """`notes` are by the reader's name for a cell. `summary` goes in a comment at the first tab's corner."""
    book = EditedPackage(data)
    main = book.package.main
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


class _Styles:
    def __init__(self, book: EditedPackage, main: str) -> None:
        space = etree.QName(book.package.xml(main)).namespace
        path = (
            book.package.find(main, "styles")
            or book.link(main, "styles", "xml", "spreadsheetml.styles+xml")[1]
        )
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
            pattern = add(add(self._fills, "fill"), "patternFill", patternType="solid")
            add(pattern, "fgColor", rgb=f"FF{colour[1:]}")
            twin = copy.deepcopy(self._formats[style if 0 <= style < len(self._formats) else 0])
            twin.attrib.update({"fillId": str(len(self._fills) - 1), "applyFill": "1"})
            self._formats.append(twin)
            for listed in (self._fills, self._formats):
                listed.set("count", str(len(listed)))
            self._made[style, colour] = len(self._formats) - 1
        return self._made[style, colour]


def _write_comments(book: EditedPackage, path: str, tab: Element, ours: dict[str, str]) -> None:
    """The student's own comments stay, with ours after them."""
    part = (
        book.package.find(path, "comments")
        or book.link(path, "comments", "xml", "spreadsheetml.comments+xml")[1]
    )
    root = book.part(
        part, f'<comments xmlns="{etree.QName(tab).namespace}"><authors/><commentList/></comments>'
    )
    authors, listed = root.findall("{*}authors")[0], root.findall("{*}commentList")[0]
    add(authors, "author").text = SIGNATURE.rstrip(":")
    theirs = {comment.get("ref", "A1"): comment for comment in listed}
    lengths = {}
    for place in sorted(theirs.keys() | ours.keys()):
        comment = theirs.get(place)
        if comment is None:
            comment = add(listed, "comment", ref=place, authorId=str(len(authors) - 1))
        text = _rewritten(next(comment.iterchildren("{*}text"), None), comment, ours.get(place, ""))
        if text:
            lengths[place] = sum(1 + len(line) // 45 for line in text.split("\n")) if place in ours else 0
        else:
            listed.remove(comment)
    _write_boxes(book, path, tab, lengths)


def _rewritten(body: Element | None, comment: Element, ours: str) -> str:
    """Takes out what we wrote before and adds `ours`, leaving the student's runs alone. Gives the whole text."""
    body = add(comment, "text") if body is None else body
    pieces = list(body.iter("{*}t"))
    start = next(
        (index for index, piece in enumerate(pieces) if SIGNATURE in (piece.text or "")), len(pieces)
    )
    for index, piece in enumerate(pieces[start:]):
        piece.text = "" if index else (piece.text or "").partition(SIGNATURE)[0].removesuffix("\n\n")
    if ours:
        if (plain := body.find("{*}t")) is not None:
            add(body, "r").append(plain)
        lead = "\n\n" if any(piece.text for piece in pieces) else ""
        written = add(add(body, "r"), "t", **{KEEP_SPACES: "preserve"})
        written.text = "\n".join([lead + SIGNATURE, *map(tidy, ours.split("\n"))])
    return "".join(piece.text or "" for piece in body.iter("{*}t"))


def _write_boxes(book: EditedPackage, path: str, tab: Element, lines: dict[str, int]) -> None:
    """Excel shows a comment only if a drawing gives it a box. `lines` is 0 where we added nothing."""
    anchor = tab.find("{*}legacyDrawing")
    known = book.package.related(path).get(attribute(anchor, "id"))
    if known and known[1] in book.package:
        part, drawing = known[1], book.package.read(known[1]).decode("latin-1")
    else:
        etree.strip_elements(tab, "{*}legacyDrawing")
        (link, part), drawing = book.link(path, "vmlDrawing", "vml", "vmlDrawing"), _DRAWING
        at = next((index for index, child in enumerate(tab) if tag(child) in _LATER), len(tab))
        tab.insert(at, add(tab, "legacyDrawing", **{f"{{{RELATIONS}}}id": link}))
    unboxed = {tuple(number - 1 for number in coordinate_to_tuple(place)): n for place, n in lines.items()}
    others = _SHAPE.sub(lambda shape: _kept_shape(shape[0], unboxed), drawing)
    boxes = [] if "_x0000_t202" in others else [_BOX_TYPE]
    for (row, column), count in unboxed.items():
        sides = {"left": column + 1, "right": column + 6, "bottom": row + count + 1}
        boxes.append(_BOX.format(row=row, column=column, height=13 * count + 10, **sides))
    # Programs differ in the prefixes that they declare.
    spaces = _DRAWING.removeprefix("<xml").removesuffix("></xml>")
    added = re.sub(r"<v:shape(?:type)?\b", lambda start: start[0] + spaces, "".join(boxes))
    start, _, end = others.rpartition("</xml>")
    book.parts[part] = f"{start}{added}</xml>{end}".encode("latin-1")


def _kept_shape(shape: str, unboxed: dict[tuple[int, ...], int]) -> str:
    """A student's box keeps its look and place, and only grows to show what we added. Ours are drawn afresh."""
    place = _PLACE.search(shape)
    if 'ObjectType="Note"' not in shape or not place:
        return shape
    cell = int(place[1]), int(place[2])
    if 'id="note_' in shape or cell not in unboxed:
        return ""
    lines, anchor = unboxed.pop(cell), _ANCHOR.search(shape)
    if not (lines and anchor):
        return shape
    # The column and the row of two corners, each followed by an offset.
    corners = [int(number) for number in anchor[0].split(",")]
    corners[4], corners[6] = max(corners[4], corners[0] + 5), max(corners[6], corners[2] + lines + 1)
    return shape.replace(anchor[0], ", ".join(map(str, corners)), 1)
