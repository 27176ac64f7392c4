"""Word documents. The XML is read directly because python-docx sees nothing inside an equation."""

import re
from dataclasses import dataclass, field

from assignments.documents.formats import lists
from assignments.documents.formats.docx_styles import Numbering, Settings, Styles, is_on, role_in, settings_of
from assignments.documents.formats.equations import linear, omml
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.equations.mtef import embedded_equation
from assignments.documents.formats.flow import Flow, Item, Passage, Slot
from assignments.documents.formats.package import Element, Package, attribute, nearest, tag, whole_number
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.limits import MAX_SPAN, check_cells
from assignments.documents.model import UNREAD_SIGN, UnreadKind
from assignments.documents.text import LEVELS, join_runs

# Deleted text, settings, and the second copy of a drawing that is kept for old programs.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "tcPr", "trPr", "tblPr", "sdtPr", "sectPr"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_PICTURES = ("{*}blip", "{*}imagedata", "{*}chart", "{*}relIds")
_SYMBOL_FIELD = re.compile(r"\s*SYMBOL\s+(\d{2,3})\b")
_EXPONENT = re.compile(r"[-−–]?\d{1,2}")
# In half-points.
_RAISED = 6
# A picture lower than 60 points, in Word's units, stands in its line as a formula would.
_FORMULA_HEIGHT = 60 * 12_700


def read_docx(package: Package) -> Flow:
    content = package.read(package.main)
    # Every cell holds a paragraph.
    check_cells(content.count(b"</w:p>"))
    return Flow(_Reader(package).items(package.parse(content), in_table=False), package.budget)


@dataclass
class _Paragraph:
    """What is gathered beside the text while a paragraph is read."""

    passage: Passage
    settings: Settings
    in_table: bool
    text_boxes: list[Item] = field(default_factory=list)


class _Reader:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._links = package.related(package.main)
        self._styles, self._numbering = Styles(package), Numbering(package)
        # For each open field, its code so far, or `None` once its result has begun. Only results show.
        self._fields: list[str | None] = []
        self._in_code = False

    def items(self, parent: Element, in_table: bool) -> list[Item]:
        items: list[Item] = []
        for block in nearest(parent, ("p", "tbl", "altChunk"), _UNSEEN):
            match tag(block):
                case "p":
                    items += self._paragraph(block, in_table)
                case "tbl":
                    items.append(self._table(block))
                case _:
                    items.append(Passage("", unread=["object"]))
        return items

    def _table(self, table: Element) -> list[Slot]:
        slots: list[Slot] = []
        above: dict[int, Slot] = {}
        lines = (line for line in nearest(table, ("tr",), _UNSEEN) if line.find("{*}trPr/{*}del") is None)
        for row, line in enumerate(lines):
            column = max(whole_number(attribute(line.find("{*}trPr/{*}gridBefore"), "val")), 0)
            for cell in nearest(line, ("tc",), _UNSEEN):
                shape = {tag(part): attribute(part, "val") for part in next(cell.iterchildren("{*}tcPr"), ())}
                width = min(max(whole_number(shape.get("gridSpan"), 1), 1), MAX_SPAN)
                if shape.get("vMerge", "restart") != "restart" and column in above:
                    above[column].height += 1
                elif shape.get("hMerge", "restart") != "restart" and slots:
                    slots[-1].width += width
                else:
                    above[column] = Slot(row, column, self.items(cell, in_table=True), width)
                    slots.append(above[column])
                column += width
        return slots

    def _paragraph(self, element: Element, in_table: bool) -> list[Item]:
        properties = next(element.iterchildren("{*}pPr"), None)
        own = settings_of(properties)
        settings = self._styles.resolve(own.get("pStyle", "")) | own
        passage = Passage("", *role_in(settings), is_bold=True, element=element)
        paragraph = _Paragraph(passage, settings, in_table)
        passage.text = linear.finished(join_runs(self._runs(element, paragraph)))
        if "numId" in settings and not _has_no_mark(properties):
            passage.text = lists.numbered(self._numbering.next_label(settings), passage.text)
        return [passage, *paragraph.text_boxes]

    def _runs(self, parent: Element, paragraph: _Paragraph) -> Runs:
        runs: Runs = []
        for child in parent:
            name = tag(child)
            if name == "r":
                runs += self._run(child, paragraph)
            elif name in omml.STRUCTURES:
                if not self._in_code:
                    runs += omml.structure(child, lambda part: self._runs(part, paragraph))
            elif name not in _UNSEEN:
                runs += self._runs(child, paragraph)
        return runs

    def _run(self, run: Element, paragraph: _Paragraph) -> Runs:
        settings, runs = paragraph.settings, []
        # In an equation, a tracked insertion stands inside its run.
        for name, child in _content(run):
            if name == "rPr":
                own = settings_of(child)
                settings = settings | self._styles.resolve(own.get("rStyle", "")) | own
            elif name in ("fldChar", "instrText"):
                runs += self._follow_field(child, paragraph)
            elif not self._in_code and not _is_hidden(settings, paragraph.in_table):
                runs += self._shown(child, name, settings, paragraph)
        if is_on(settings, "strike") or is_on(settings, "dstrike"):
            paragraph.passage.struck += join_runs(runs)
            return []
        if paragraph.passage.is_bold and not is_on(settings, "b") and any(text.strip() for _, text in runs):
            paragraph.passage.is_bold = False
        return runs

    def _shown(self, child: Element, name: str, settings: Settings, paragraph: _Paragraph) -> Runs:
        level = LEVELS.get(settings.get("vertAlign", ""), "base")
        if name == "t":
            text = in_font(child.text or "", settings.get("font", ""))
            is_raised = whole_number(settings.get("position")) >= _RAISED and _EXPONENT.fullmatch(text)
            return [("sup" if is_raised else level, text)]
        if name == "sym":
            return [(level, in_font(chr(_code(attribute(child, "char"))), attribute(child, "font")))]
        if name in ("object", "pict", "drawing"):
            return [("base", self._graphic(child, paragraph))]
        return [("base", _CHARACTERS[name])] if name in _CHARACTERS else []

    def _follow_field(self, mark: Element, paragraph: _Paragraph) -> Runs:
        kind, code = attribute(mark, "fldCharType"), self._fields[-1] if self._fields else None
        if kind == "begin":
            self._fields = [*self._fields[-20:], ""]
        elif kind == "end":
            del self._fields[-1:]
        elif code is not None:
            self._fields[-1] = None if kind == "separate" else (code + (mark.text or ""))[:100]
        self._in_code = any(code is not None for code in self._fields)
        # Word draws these two kinds from their code, and stores no result.
        if kind == "end" and code and not self._in_code:
            if symbol := _SYMBOL_FIELD.match(code):
                return [("base", in_font(chr(int(symbol[1])), "Symbol" * ("Symbol" in code)))]
            if code.upper().split()[:1] == ["EQ"]:
                paragraph.passage.unread.append("equation")
                return [("base", UNREAD_SIGN)]
        return []

    def _graphic(self, graphic: Element, paragraph: _Paragraph) -> str:
        """What stands in the line for an object, a picture or a text box."""
        boxes = list(nearest(graphic, ("txbxContent",), _UNSEEN))
        for box in boxes:
            paragraph.text_boxes += self.items(box, paragraph.in_table)
        if (embedded := next(graphic.iterchildren("{*}OLEObject", "{*}objectEmbed"), None)) is not None:
            _, path = self._links.get(attribute(embedded, "id"), ("", ""))
            if (text := embedded_equation(self._package, path)) is not None:
                return f"{linear.GAP}{text}{linear.GAP}"
            kind: UnreadKind = "equation" if "equation" in attribute(embedded, "ProgID").lower() else "object"
            paragraph.passage.unread.append(kind)
            return UNREAD_SIGN
        if boxes or (tag(graphic) != "object" and next(graphic.iter(*_PICTURES), None) is None):
            return ""
        paragraph.passage.unread.append("picture")
        height = whole_number(attribute(graphic.find("{*}inline/{*}extent"), "cy"))
        is_apart = height > _FORMULA_HEIGHT or graphic.find("{*}anchor") is not None
        return "" if is_apart else UNREAD_SIGN


def _content(run: Element) -> list[tuple[str, Element]]:
    content = []
    for child in run:
        name = tag(child)
        content += (
            _content(child) if name in ("ins", "moveTo", "AlternateContent", "Choice") else [(name, child)]
        )
    return content


def _code(digits: str) -> int:
    return int(digits, 16) if re.fullmatch("[0-9A-Fa-f]{1,4}", digits) else 0xFFFD


def _is_hidden(settings: Settings, in_table: bool) -> bool:
    # A table's style may put a dark ground under white text.
    is_white = settings.get("color") == "FFFFFF" and not in_table and "highlight" not in settings
    return is_white or is_on(settings, "vanish")


def _has_no_mark(properties: Element | None) -> bool:
    """A paragraph whose mark is deleted or hidden takes no number."""
    mark = None if properties is None else properties.find("{*}rPr")
    return mark is not None and (mark.find("{*}del") is not None or is_on(settings_of(mark), "vanish"))
