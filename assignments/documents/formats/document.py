"""A document as grids: each table is one, and so is each run of paragraphs between tables."""

from assignments.documents.grid import Grid, GridBuilder
from assignments.documents.limits import Budget


class Document:
    """Sources read the same in both languages: "T2!B3" is a cell of the second table, "¶7" a paragraph."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._builders: list[GridBuilder] = []
        self._text: GridBuilder | None = None
        self._tables = self._paragraphs = 0

    def paragraph(self, text: str) -> None:
        for line in text.splitlines():
            if not line.strip():
                continue
            self._text = self._text or self._start("")
            self._paragraphs += 1
            # Tabs lay out a table by hand, but also only indent and number an equation.
            cells = [line] if "=" in line else [cell for cell in line.split("\t") if cell.strip()]
            for column, cell in enumerate(cells):
                source = f"¶{self._paragraphs}" + (f".{column + 1}" if len(cells) > 1 else "")
                self._text.put(self._paragraphs, column, cell, source=source)

    def table(self) -> GridBuilder:
        self._text = None
        self._tables += 1
        return self._start(f"T{self._tables}")

    def grids(self) -> list[Grid]:
        return [builder.finish() for builder in self._builders]

    def _start(self, name: str) -> GridBuilder:
        self.budget.spend_cells(1)
        self._builders.append(GridBuilder(name, self.budget, continues=bool(self._builders)))
        return self._builders[-1]
