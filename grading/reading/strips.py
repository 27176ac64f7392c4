"""A wide sheet is printed in strips, and only the first strip shows the names of its rows."""

from collections import defaultdict
from dataclasses import replace

from grading.reading.entries import Entry


def rejoin_strips(entries: list[Entry]) -> list[Entry]:
    """Names a table that has none after an earlier one with as many rows, whose positions it continues."""
    tables: defaultdict[int, list[Entry]] = defaultdict(list)
    for entry in entries:
        tables[entry.table].append(entry)
    # The first entry of each row, by the position that would come next and the number of rows.
    unfinished: defaultdict[tuple[float, int], list[list[Entry]]] = defaultdict(list)
    joined = []
    for table in tables.values():
        numbers = [entry.position.number for entry in table if entry.position and entry.position.number]
        lines: defaultdict[str, list[Entry]] = defaultdict(list)
        for entry in table:
            lines[entry.line].append(entry)
        rows = [line[0] for line in lines.values()]
        if numbers and not any(entry.label.text for entry in table):
            # With no names, each line is a column.
            heights = {len(line) for line in lines.values()}
            earlier = unfinished[min(numbers), heights.pop()]
            rows = earlier.pop(0) if earlier and not heights else []
            table = [
                replace(row, cell=entry.cell, position=entry.position)
                for line in lines.values()
                for row, entry in zip(rows, line, strict=False)
            ] or table
        if numbers and rows:
            unfinished[max(numbers) + 1, len(rows)].append(rows)
        joined += table
    return joined
