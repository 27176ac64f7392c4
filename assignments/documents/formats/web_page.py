"""HTML, which many programs also export under the name of an xls file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from assignments.documents.formats import lists, refusals
from assignments.documents.formats.equations.linear import Runs
from assignments.documents.formats.equations.mathml import mathml_text
from assignments.documents.formats.flow import Flow, Item, Passage, Slot, passages_in
from assignments.documents.formats.package import Element, nearest, tag, whole_number
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.limits import MAX_SPAN, Budget, check_cells
from assignments.documents.model import UNREAD_SIGN, Block
from assignments.documents.text import join_runs
from assignments.text import UserError
from assignments.typesetting.notation import Level

_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_CAPTIONS = {"caption", "figcaption"}
_BLOCKS = {"p", "div", "li", "dt", "dd", "pre", "center", "blockquote", "section", *_HEADINGS, *_CAPTIONS}
_UNSEEN = {"head", "script", "style", "template", "noscript"}
_HIDDEN = re.compile(r"display: ?none|visibility: ?hidden")
_SYMBOL = re.compile(r"font-family: ?['\"]?symbol")
_SPACES = re.compile(r"\s+")


class _Look(NamedTuple):
    level: Level = "base"
    font: str = ""
    is_bold: bool = False
    is_struck: bool = False


def read_web_page(text: str, budget: Budget) -> list[Block]:
    budget.spend_elements(text.count("<") - text.count("</") + text.count("=") // 3)
    check_cells(text.count("</td>") + text.count("</TD>"))
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    if root is None or next(root.iter("td", "p"), None) is None:
        raise UserError(refusals.UNKNOWN)
    return Flow(_Reader(budget).items(root, _Look()), budget).blocks


class _Reader:
    """Text gathers into a paragraph until a block begins or ends."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._items: list[Item] = []
        self._passage = Passage("", is_bold=True)
        self._runs: Runs = []

    def items(self, element: Element, look: _Look) -> list[Item]:
        self._add(element, look)
        self._close()
        return self._items

    def _add(self, element: Element, outer: _Look) -> None:
        if not _shows(element):
            return
        name, look = tag(element), _look(element, outer)
        if name == "table":
            self._add_table(element, look)
        elif name == "ol":
            self._add_list(element, look)
        elif name == "math":
            self._write(mathml_text(element), look)
        elif name in ("img", "svg", "object", "embed"):
            self._passage.unread.append("picture" if name in ("img", "svg") else "object")
            self._runs.append(("base", UNREAD_SIGN))
        elif name in _BLOCKS:
            self._close()
            self._passage.level = _HEADINGS.get(name, 0)
            self._passage.role = (
                "heading" if name in _HEADINGS else "caption" if name in _CAPTIONS else "text"
            )
            self._add_content(element, look)
            self._close()
        else:
            self._runs += [("base", "\n")] * (name == "br")
            self._add_content(element, look)

    def _add_content(self, element: Element, look: _Look) -> None:
        self._write(_SPACES.sub(" ", element.text or ""), look)
        for child in element:
            self._add(child, look)
            self._write(_SPACES.sub(" ", child.tail or ""), look)

    def _write(self, text: str, look: _Look) -> None:
        if look.is_struck:
            self._passage.struck += text
        elif text:
            self._runs.append((look.level, in_font(text, look.font)))
            self._passage.is_bold &= look.is_bold or not text.strip()

    def _close(self) -> None:
        self._passage.text = join_runs(self._runs)
        if self._passage.text.strip() or self._passage.struck:
            self._items.append(self._passage)
        self._passage, self._runs = Passage("", is_bold=True), []

    def _add_list(self, element: Element, look: _Look) -> None:
        self._close()
        count = whole_number(element.get("start"), 1) - 1
        for entry in filter(_shows, element):
            items = _Reader(self._budget).items(entry, look) or [Passage("")]
            if tag(entry) == "li" and (first := next(passages_in(items), None)):
                count = whole_number(entry.get("value"), count + 1)
                first.text = lists.numbered(f"{count}.", first.text)
            self._items += items

    def _add_table(self, table: Element, look: _Look) -> None:
        self._close()
        for caption in table.iterchildren("caption"):
            self._add(caption, look)
        self._items.append(list(self._slots(table, look)))

    def _slots(self, table: Element, look: _Look) -> Iterator[Slot]:
        free_from: dict[int, int] = {}
        for row, line in enumerate(filter(_shows, nearest(table, ("tr",), ("caption",)))):
            column, row_look = 0, _look(line, look)
            for cell in filter(_shows, line.iterchildren("td", "th")):
                while free_from.get(column, 0) > row:
                    column += 1
                width, height = (
                    min(max(whole_number(cell.get(n)), 1), MAX_SPAN) for n in ("colspan", "rowspan")
                )
                yield Slot(row, column, _Reader(self._budget).items(cell, row_look), width, height)
                if height > 1:
                    self._budget.spend_elements(width * height)
                    free_from.update(dict.fromkeys(range(column, column + width), row + height))
                column += width


def _shows(element: Element) -> bool:
    is_hidden = element.get("hidden") is not None or _HIDDEN.search(element.get("style", "").lower())
    return not is_hidden and tag(element) not in _UNSEEN


def _look(element: Element, outer: _Look) -> _Look:
    name, style = tag(element), element.get("style", "").lower().replace(": ", ":")
    is_raised, is_lowered = name == "sup" or "align:super" in style, name == "sub" or "align:sub" in style
    return _Look(
        "sup" if is_raised else "sub" if is_lowered else outer.level,
        "Symbol" if _SYMBOL.search(style) else element.get("face", outer.font).partition(",")[0],
        outer.is_bold or name in ("b", "strong") or "weight:bold" in style,
        outer.is_struck or name in ("s", "strike", "del") or "line-through" in style,
    )
