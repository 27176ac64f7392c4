"""A wide sheet is printed in strips, and only the first strip shows the names of its rows."""

from collections import defaultdict

from grading.reading.mentions.model import Mention


def rejoin_strips(mentions: list[Mention]) -> None:
    """Names a table that has no names after an earlier one with as many rows, whose positions it continues."""
    tables: defaultdict[int, defaultdict[str, list[Mention]]] = defaultdict(lambda: defaultdict(list))
    for mention in mentions:
        if mention.position and mention.position.number is not None:
            tables[mention.table][mention.line].append(mention)
    # The first mention of each row, by the position that would come next and the number of rows.
    unfinished: defaultdict[tuple[float, int], list[list[Mention]]] = defaultdict(list)
    for table in tables.values():
        lines = list(table.values())
        numbers = [own.position.number or 0 for line in lines for own in line if own.position]
        rows = [line[0] for line in lines]
        if not any(row.label.text for row in rows):
            # With no names, each line is a column.
            heights = {len(line) for line in lines}
            earlier = unfinished[min(numbers), heights.pop()]
            rows = earlier.pop(0) if earlier and not heights else []
            for column in lines:
                _name_after(rows, column)
        if rows:
            unfinished[max(numbers) + 1, len(rows)].append(rows)


def _name_after(rows: list[Mention], column: list[Mention]) -> None:
    for row, mention in zip(rows, column, strict=False):
        mention.label, mention.line, mention.table = row.label, row.line, row.table
        mention.unit, mention.group_unit, mention.headers = row.unit, row.group_unit, row.headers
