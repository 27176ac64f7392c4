"""Breaks a document into pages, as a book does: text fills the room that a figure is too tall for."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak

from assignments.typesetting.printing import TEXT_HEIGHT, TEXT_WIDTH

# With less room than this, a table or a paragraph is not broken.
_LEAST_PART = 16 * mm
# With less room than this, the page is left as it is: no such heading goes ahead of a figure.
_TOLERABLE_GAPS = {"heading": 0.25 * TEXT_HEIGHT, "section": 0.33 * TEXT_HEIGHT, "lead": 0}


@dataclass(frozen=True)
class Piece:
    """What stays together on a page. Only the last flowable of `text` may run on to the next one.

    A `section`, another `heading` or a `lead` stays with what follows it. A `figure` may wait for the next page.
    """

    kind: Literal["section", "heading", "lead", "figure", "whole", "text"]
    flowables: Sequence[Flowable]


def paginate(pieces: Iterable[Piece]) -> list[Flowable]:
    """Figures keep their order, and so does everything else."""
    queue = deque(pieces)
    story: list[Flowable] = []
    while queue:
        story += [PageBreak()] if story else []
        story += _Page(queue).fill()
    return story


class _Page:
    def __init__(self, queue: deque[Piece]) -> None:
        self.queue = queue
        self.placed: list[Flowable] = []
        self.waiting: list[Piece] = []
        self.room = TEXT_HEIGHT

    def fill(self) -> list[Flowable]:
        """Takes from the queue what the page holds, and leaves the figures that wait at its head."""
        while self.queue and self._take():
            pass
        self.queue.extendleft(reversed(self.waiting))
        return self.placed

    def _take(self) -> bool:
        """Whether the page may take more."""
        headings = []
        while len(self.queue) > 1 and self.queue[0].kind in _TOLERABLE_GAPS:
            headings.append(self.queue.popleft())
        piece = self.queue.popleft()
        flowables = [flowable for each in (*headings, piece) for flowable in each.flowables]
        *before, last = flowables
        left = self._room_for(last, before)
        height = last.wrap(TEXT_WIDTH, TEXT_HEIGHT)[1]
        nearly_full = any(self.room < _TOLERABLE_GAPS[heading.kind] for heading in headings)
        closed = self.waiting and nearly_full

        if height <= left and not closed and not (piece.kind == "figure" and self.waiting):
            self.placed += flowables
            self.room = left - height
            return True
        if (
            piece.kind == "figure"
            and self.placed
            and not nearly_full
            and not (headings and self._ends_section())
        ):
            self.waiting.append(piece)
            self.queue.extendleft(reversed(headings))
            return True
        may_split = (piece.kind == "text" and not closed and left >= _LEAST_PART) or not self.placed
        if may_split and (parts := last.split(TEXT_WIDTH, left)):
            self.placed += [*before, parts[0]]
            self.queue.extendleft(replace(piece, flowables=[part]) for part in reversed(parts[1:]))
        elif self.placed:
            self.queue.extendleft(reversed([*headings, piece]))
        else:
            self.placed += flowables
        return False

    def _room_for(self, last: Flowable, before: Sequence[Flowable]) -> float:
        """The space after one flowable and the space before the next overlap."""
        room, above = self.room, self.placed[-1].getSpaceAfter() if self.placed else 0
        for flowable in before:
            room -= max(above, flowable.getSpaceBefore()) + flowable.wrap(TEXT_WIDTH, TEXT_HEIGHT)[1]
            above = flowable.getSpaceAfter()
        return float(room - max(above, last.getSpaceBefore()))

    def _ends_section(self) -> bool:
        return next((piece.kind for piece in self.queue if piece.kind != "figure"), "section") == "section"
