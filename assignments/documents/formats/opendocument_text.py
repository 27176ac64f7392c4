"""The paragraphs, lists, frames and tables of LibreOffice's files."""

import posixpath
from collections.abc import Iterator

from lxml import etree

from assignments.documents.formats import lists
from assignments.documents.formats.equations import linear
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.equations.mathml import mathml_text
from assignments.documents.formats.equations.mtef import embedded_equation
from assignments.documents.formats.flow import Item, Passage, Slot
from assignments.documents.formats.package import (
    Element,
    Package,
    attribute,
    attributes,
    nearest,
    tag,
    whole_number,
)
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.limits import MAX_EQUATION_BYTES, MAX_SPAN
from assignments.documents.model import UNREAD_SIGN
from assignments.documents.text import join_runs
from assignments.typesetting.notation import Level

Settings = dict[str, str]

UNSEEN = {"annotation", "note", "tracked-changes", "hidden-text", "number", "desc", "title"}
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_SHAPES = {"frame", "custom-shape", "rect", "g"}
_ALPHABETS = {"a": lists.LATIN, "A": lists.LATIN.upper(), "i": lists.ROMAN, "I": lists.ROMAN.upper()}
_LEVELS = 10
_MAX_ANCESTORS = 20


class Styles:
    def __init__(self, roots: list[Element]) -> None:
        groups = [group for root in roots for group in root if tag(group) in ("styles", "automatic-styles")]
        self._elements = {attribute(style, "name"): style for group in groups for style in group}
        self._resolved: dict[str, Settings] = {"": {}}
        self._lists: dict[str, list[Settings]] = {}

    def resolve(self, name: str, depth: int = 0) -> Settings:
        """With all that it inherits."""
        if name not in self._resolved:
            style = self._elements.get(name)
            if style is None or depth > _MAX_ANCESTORS:
                return {}
            settings = self.resolve(attribute(style, "parent-style-name"), depth + 1) | attributes(style)
            for properties in style.iterchildren("{*}text-properties", "{*}table-properties"):
                own = attributes(properties)
                # Either may be given alone.
                if line := own.get("text-line-through-style") or own.get("text-line-through-type"):
                    own["struck"] = line
                settings |= own
            self._resolved[name] = settings
        return self._resolved[name]

    def list_levels(self, name: str) -> list[Settings]:
        if name not in self._lists:
            levels = {attribute(level, "level"): attributes(level) for level in self._elements.get(name, ())}
            self._lists[name] = [levels.get(str(depth + 1), {}) for depth in range(_LEVELS)]
        return self._lists[name]


class TextReader:
    def __init__(self, package: Package, styles: Styles) -> None:
        self._package, self._styles = package, styles
        # How far each list has counted, by its style.
        self._counts: dict[str, list[int]] = {}

    def items(self, parent: Element, inherited: Settings, in_list: tuple[str, int] = ("", -1)) -> list[Item]:
        items: list[Item] = []
        for block in parent:
            name = tag(block)
            if name in ("p", "h"):
                items += self._paragraph(block, inherited)
            elif name == "table":
                items.append(list(self._slots(block)))
            elif name == "list":
                items += self._list(block, inherited, *in_list)
            elif name in _SHAPES:
                items.append(holder := Passage(""))
                holder.text = self._shape(block, holder, items)
            elif name not in UNSEEN and attribute(block, "display") != "none":
                items += self.items(block, inherited, in_list)
        return items

    def _slots(self, table: Element) -> Iterator[Slot]:
        for row, line in enumerate(nearest(table, ("table-row",), UNSEEN)):
            column = 0
            for cell in line:
                shape = attributes(cell)
                repeats = min(whole_number(shape.get("number-columns-repeated"), 1), MAX_SPAN)
                if tag(cell) == "table-cell" and len(cell):
                    sides = [
                        whole_number(shape.get(f"number-{side}-spanned"), 1) for side in ("columns", "rows")
                    ]
                    items = self.items(cell, {})
                    # A table inside a repeated cell would multiply at each depth.
                    copies = repeats if all(isinstance(item, Passage) for item in items) else 1
                    self._package.budget.spend_elements(copies * len(items))
                    yield from (Slot(row, column + copy, items, *sides) for copy in range(copies))
                column += max(repeats, 1)

    def _list(self, element: Element, inherited: Settings, outer_style: str, outer_depth: int) -> list[Item]:
        own = attributes(element)
        style, depth = own.get("style-name", outer_style), min(outer_depth + 1, _LEVELS - 1)
        if not depth and own.get("continue-numbering") != "true" and "continue-list" not in own:
            self._counts.pop(style, None)
        items: list[Item] = []
        for entry in element:
            is_counted = tag(entry) == "list-item" and len(entry) and tag(entry[0]) != "list"
            label = self._label(style, depth, attribute(entry, "start-value")) if is_counted else ""
            content = self.items(entry, inherited, (style, depth))
            if content and isinstance(content[0], Passage):
                content[0].text = lists.numbered(label, content[0].text)
            items += content
        return items

    def _label(self, style: str, depth: int, start: str = "") -> str:
        levels, counts = self._styles.list_levels(style), self._counts.setdefault(style, [])
        lists.count_on(counts, depth, [whole_number(level.get("start-value"), 1) for level in levels])
        counts[depth] = whole_number(start, counts[depth])
        own = levels[depth]
        if not own.get("num-format"):
            return ""
        numerals = [
            lists.numeral(count, _ALPHABETS.get(level.get("num-format", ""), ""))
            for count, level in zip(counts, levels, strict=False)
        ]
        shown = ".".join(numerals[-whole_number(own.get("display-levels"), 1) :])
        return own.get("num-prefix", "")[:50] + shown + own.get("num-suffix", "")[:50]

    def _paragraph(self, element: Element, inherited: Settings) -> list[Item]:
        passage = Passage("", is_bold=True)
        items: list[Item] = [passage]
        passage.text = linear.finished(join_runs(self._runs(element, inherited, passage, items)))
        if tag(element) == "h":
            passage.role = "heading"
            passage.level = min(max(whole_number(attribute(element, "outline-level")), 1), _LEVELS)
            if next(element.iterancestors("{*}list"), None) is None and passage.text.strip():
                passage.text = lists.numbered(self._label("Outline", passage.level - 1), passage.text)
        return items

    def _runs(self, element: Element, inherited: Settings, passage: Passage, items: list[Item]) -> Runs:
        settings = inherited | self._styles.resolve(attribute(element, "style-name"))
        runs = _styled(_CHARACTERS.get(tag(element), element.text), settings, passage)
        for child in element:
            if tag(child) in _SHAPES:
                runs.append(("base", self._shape(child, passage, items)))
            elif tag(child) not in UNSEEN:
                runs += self._runs(child, settings, passage, items)
            runs += _styled(child.tail, settings, passage)
        return runs

    def _shape(self, shape: Element, passage: Passage, items: list[Item]) -> str:
        """What stands in the line for it. A text box's content goes to `items`."""
        embedded = next(shape.iterchildren("{*}object", "{*}object-ole"), None)
        if embedded is None and shape.find("{*}image") is None:
            items += self.items(shape, {})
            return ""
        if embedded is not None and (text := self._equation(embedded)) is not None:
            return f"{linear.GAP}{text}{linear.GAP}"
        passage.unread.append("picture" if embedded is None else "object")
        return UNREAD_SIGN if attribute(shape, "anchor-type") == "as-char" else ""

    def _equation(self, embedded: Element) -> str | None:
        path = posixpath.normpath(attribute(embedded, "href"))
        if tag(embedded) == "object-ole":
            return embedded_equation(self._package, path)
        math, part = embedded.find("{*}math"), f"{path}/content.xml"
        if math is None and part in self._package and self._package.size(part) <= MAX_EQUATION_BYTES:
            self._package.budget.spend_equation()
            try:
                math = self._package.xml(part)
            except etree.XMLSyntaxError:
                return None
        return mathml_text(math) if math is not None and tag(math) == "math" else None


def _styled(text: str | None, settings: Settings, passage: Passage) -> Runs:
    if not text or settings.get("display") == "none":
        return []
    text = in_font(text, settings.get("font-name", "").rstrip("0123456789"))
    if settings.get("struck", "none") != "none":
        passage.struck += text
        return []
    if text.strip() and settings.get("font-weight") != "bold":
        passage.is_bold = False
    shift = settings.get("text-position", "0")
    # Text at its full size that is only moved a little is no script.
    is_level = shift.startswith("0") or (shift.startswith("-") and shift.endswith(" 100%"))
    level: Level = "base" if is_level else "sub" if shift.startswith(("sub", "-")) else "sup"
    return [(level, text)]
