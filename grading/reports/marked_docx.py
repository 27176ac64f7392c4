"""The student's own Word file, given back with its values shaded and commented in place."""

import copy
from itertools import count

from lxml import etree

from assignments.documents.formats.docx import read_docx
from assignments.documents.formats.flow import Passage
from assignments.documents.formats.package import Element, attribute, tag, whole_number
from assignments.documents.text import tidy
from assignments.worksheets import Worksheet
from grading.marking.marks import Marks
from grading.reports.office_package import KEEP_SPACES, EditedPackage, add
from grading.reports.red_pen import SIGNATURE, RedPen, Remark
from grading.reports.wording import LOOKS

_AUTHOR = SIGNATURE.rstrip(":")
_ANCHORS = ("{*}commentRangeStart", "{*}commentRangeEnd", "{*}commentReference")
# Word refuses a run whose settings are out of order. These come after its shading.
_AFTER_SHADING = {
    "fitText",
    "vertAlign",
    "rtl",
    "cs",
    "em",
    "lang",
    "eastAsianLayout",
    "specVanish",
    "oMath",
} | {"rPrChange"}


def marked_docx(original: bytes, worksheet: Worksheet, marks: Marks, language: str) -> bytes:
    edited = EditedPackage(original)
    passages = read_docx(edited.package).passages
    shown = (passage.element for found in passages.values() for passage in found)
    first = next(element for element in shown if element is not None)
    edited.parts[edited.package.main] = root = first.getroottree().getroot()
    pen, comments = RedPen(worksheet, marks, language), _Comments(edited, root)
    unplaced = []
    for remark in pen.remarks():
        pieces = _pieces_with(remark, passages.get(remark.source, []))
        for piece in pieces:
            _shade(piece, LOOKS[remark.verdict].fill, comments.space)
        if not pieces:
            unplaced.append(remark)
        elif remark.comment:
            comments.add(remark.comment, pieces[0], pieces[-1])
    opening = _pieces(first) or [add(first, "r")]
    comments.add(pen.summary(unplaced), opening[0], opening[-1])
    return edited.saved()


def _pieces(paragraph: Element) -> list[Element]:
    """Its runs, equations and the wrappers round them."""
    return [child for child in paragraph if next(child.iter("{*}r"), None) is not None]


def _text(piece: Element) -> str:
    """An index is kept apart, so that its digits never join a number's."""
    texts = ("".join(t.text or "" for t in run.iterchildren("{*}t")) for run in piece.iter("{*}r"))
    is_index = tag(piece) == "r" and attribute(piece.find("{*}rPr/{*}vertAlign"), "val").endswith("script")
    return "^" * len("".join(texts)) if is_index else "".join(texts)


def _pieces_with(remark: Remark, passages: list[Passage]) -> list[Element]:
    """The value's own runs, or else the equations or the paragraph that hold it."""
    holders = [p.element for p in passages if not remark.written or remark.spans_in(p.text)]
    found = []
    for paragraph in (holder for holder in holders if holder is not None):
        spans = remark.spans_in("".join(map(_text, _pieces(paragraph))))
        own = [piece for start, end in spans for piece in _isolated(paragraph, start, end)]
        pieces = _pieces(paragraph)
        objects = [piece for piece in pieces if piece.find(".//{*}object") is not None]
        found += own or objects or pieces
    return found


def _isolated(paragraph: Element, start: int, end: int) -> list[Element]:
    """The pieces that hold these characters, with plain runs cut to fit."""
    for edge in (start, end):
        at = 0
        for piece in _pieces(paragraph):
            length = len(_text(piece))
            if at < edge < at + length and tag(piece) == "r":
                _cut(piece, edge - at)
            at += length
    at, inside = 0, []
    for piece in _pieces(paragraph):
        length = len(_text(piece))
        if length and at < end and start < at + length:
            inside.append(piece)
        at += length
    return inside


def _cut(run: Element, at: int) -> None:
    """Moves what follows `at` characters into a twin."""
    twin = etree.Element(run.tag)
    twin.extend(copy.deepcopy(settings) for settings in run.iterchildren("{*}rPr"))
    for child in list(run):
        text = (child.text or "") if tag(child) == "t" else ""
        if at <= 0:
            twin.append(child)
        elif at < len(text):
            child.set(KEEP_SPACES, "preserve")
            twin.append(copy.deepcopy(child))
            child.text, twin[-1].text = text[:at], text[at:]
        at -= len(text)
    run.addnext(twin)


def _shade(piece: Element, colour: str, space: str) -> None:
    for run in list(piece.iter("{*}r")):
        settings = run.find(f"{space}rPr")
        if settings is None:
            settings = etree.Element(f"{space}rPr")
            # In an equation, its own settings come first.
            run.insert(len(run.findall("{*}rPr")), settings)
        etree.strip_elements(settings, f"{space}shd")
        later = (
            i for i, s in enumerate(settings) if tag(s) in _AFTER_SHADING or not str(s.tag).startswith(space)
        )
        shading = {f"{space}val": "clear", f"{space}color": "auto", f"{space}fill": colour[1:]}
        settings.insert(next(later, len(settings)), etree.Element(f"{space}shd", shading))


class _Comments:
    """The student's own stay. Ours from an earlier marking go."""

    def __init__(self, edited: EditedPackage, document: Element) -> None:
        main, namespace = edited.package.main, etree.QName(document).namespace
        self.space = f"{{{namespace}}}"
        path = edited.package.find(main, "comments")
        path = path or edited.link(main, "comments", "xml", "wordprocessingml.comments+xml")[1]
        self._root = edited.part(path, f'<w:comments xmlns:w="{namespace}"/>')
        self._ids = count(1 + max((whole_number(attribute(c, "id")) for c in self._root), default=0))
        ours = {attribute(c, "id"): c for c in self._root if attribute(c, "author") == _AUTHOR}
        anchors = [anchor for anchor in document.iter(*_ANCHORS) if attribute(anchor, "id") in ours]
        for element in (*ours.values(), *anchors):
            if (parent := element.getparent()) is not None:
                parent.remove(element)

    def add(self, text: str, first: Element, last: Element) -> None:
        key = {f"{self.space}id": str(next(self._ids))}
        comment = add(self._root, "comment", **key, **{f"{self.space}author": _AUTHOR})
        for line in text.split("\n"):
            add(add(add(comment, "p"), "r"), "t").text = tidy(line)
        first, last = (_outside_text_boxes(piece) for piece in (first, last))
        reference = etree.Element(f"{self.space}r")
        add(reference, "commentReference", **key)
        first.addprevious(etree.Element(f"{self.space}commentRangeStart", key))
        last.addnext(reference)
        last.addnext(etree.Element(f"{self.space}commentRangeEnd", key))


def _outside_text_boxes(piece: Element) -> Element:
    """Word shows no comment inside a text box, so the box itself gets it."""
    return [piece, *piece.iterancestors("{*}r")][-1]
