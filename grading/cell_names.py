"""A cell of a worksheet in plain words, for lists where subscripts cannot be shown."""

from assignments.text import Text
from assignments.worksheets import Worksheet, split_cell

_AT = Text("{name}, положення {position}", "{name}, position {position}")


def cell_name(worksheet: Worksheet, cell: str, language: str) -> str:
    """The bare key if an edit of the scheme has removed the quantity."""
    key = split_cell(cell)[0]
    quantity = worksheet.whole.quantities.get(key)
    return named_cell(quantity.name[language] if quantity else key, cell, language)


def named_cell(name: str, cell: str, language: str) -> str:
    position = split_cell(cell)[1]
    return name if position is None else _AT.format(name=name, position=position)[language]
