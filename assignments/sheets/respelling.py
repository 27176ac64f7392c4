"""Puts a course's own symbols into a finished document: its text, tables and figures."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from assignments.drawing import Drawing
from assignments.sheets.document import Block, Bullets, Figure, Heading, Paragraph, Table, Working
from assignments.worksheets.asking import respeller


def respelt(blocks: Sequence[Block], changes: Mapping[str, str]) -> Sequence[Block]:
    spelt = respeller(changes)
    return [_block(block, spelt) for block in blocks] if changes else blocks


def _block(block: Block, spelt: Callable[[str], str]) -> Block:
    match block:
        case Heading() | Paragraph():
            return replace(block, text=spelt(block.text))
        case Bullets():
            return Bullets([spelt(item) for item in block.items])
        case Table():
            header, *rows = ([spelt(text) for text in row] for row in (block.header, *block.rows))
            return replace(block, header=header, rows=rows, caption=spelt(block.caption))
        case Working():
            return Working([replace(line, formula=spelt(line.formula)) for line in block.lines])
        case Figure():

            def draw(drawing: Drawing) -> None:
                block.draw(drawing)
                drawing.respell(spelt)

            return replace(
                block, caption=spelt(block.caption), description=spelt(block.description), draw=draw
            )
