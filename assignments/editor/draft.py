"""A task while it is being edited: rows of typed text, which may not make sense yet."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from assignments.catalogue import Task
from assignments.catalogue.tables import StandardTable, tables_of
from assignments.editor import asking
from assignments.editor.panels import KEY, Panel, Row, get_path
from assignments.editor.values import shown, shown_datum
from assignments.text import LANGUAGES, Text, UserError
from assignments.worksheets.assignment_type import SchemeEditor
from assignments.worksheets.registry import type_named

LONGEST_TEXT = 2000
# Well under the number of fields that the server takes in one form.
MOST_FIELDS = 8000
MOST_ROWS = 200
MOST_VARIANTS = 100
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")

_NO_ROOM = Text(
    "Додати більше неможливо: завдання може мати до 100 варіантів, 200 рядків у таблиці й 8000 полів.",
    "No more can be added: a task may have 100 variants, 200 rows in a table and 8,000 fields.",
)


def field_name(part: str, index: int, key: str) -> str:
    return f"{part}:{index}:{key}"


@dataclass
class Draft:
    """`parts` are "head", "data", "asks", "sources", "table0", "table1", …, and each panel's.

    Whatever the form does not show is taken from `base`, the task that the editor was opened on.
    """

    base: Task
    parts: dict[str, list[Row]]

    @classmethod
    def of(cls, task: Task, language: str) -> Self:
        head = {"code": task.code, "variants": str(task.variants), **_both("title", task.title)}
        draft = cls(task, {"head": [head | {"own": " ".join(map(str, task.variant_schemes))}]})
        draft.parts["data"] = [
            {"was": key, "key": key, "symbol": row.symbol or "", "unit": row.unit, **_both("name", row.name)}
            | {str(n): shown_datum(value, language) for n, value in enumerate(row.values)}
            for key, row in task.data.items()
        ]
        for panel in draft.panels:
            held = get_path(draft.base_scheme(panel.variant), panel.path)
            draft.parts[panel.part] = _panel_rows(panel, held, language)
        if draft.scheme_editor.offers_rows:
            draft.parts[asking.PART] = [asking.row_of(task.scheme)]
        draft.parts["sources"] = [
            _both("source", table.source) | _both("credit", table.credit) for table in draft.tables.values()
        ]
        for index, table in enumerate(draft.tables.values()):
            draft.parts[f"table{index}"] = [
                {str(n): shown_datum(value, language) for n, value in enumerate(row)} for row in table.rows
            ]
        return draft

    @classmethod
    def blank(cls, assignment_type: str, code: str, language: str) -> Self:
        """A task with nothing in it yet, and a row wherever a mechanism needs one."""
        task = Task(code=code, type=assignment_type, title=Text.same(""), variants=1, data={})
        draft = cls.of(task, language)
        draft.parts |= {part: [dict(row)] for part, row in draft.scheme_editor.blank_rows.items()}
        return draft

    @classmethod
    def posted(cls, base: Task, fields: Mapping[str, Any]) -> Self:
        found: dict[str, dict[int, Row]] = defaultdict(lambda: defaultdict(dict))
        for name, text in fields.items():
            if match := re.fullmatch(r"([^:]+):([0-9]{1,3}):([^:]*)", name):
                found[match[1]][int(match[2])][match[3]] = _CONTROL.sub(" ", text).strip()[:LONGEST_TEXT]
        return cls(base, {part: [rows[n] for n in sorted(rows)][:MOST_ROWS] for part, rows in found.items()})

    def fields(self) -> dict[str, str]:
        return {
            field_name(part, index, key): text
            for part, rows in self.parts.items()
            for index, row in enumerate(rows)
            for key, text in row.items()
        }

    @property
    def panels(self) -> list[Panel]:
        """The task's own, then those of each variant that has a scheme of its own."""
        common = self.scheme_editor.panels
        return [*common, *(panel.of_variant(n) for n in self.own_schemes for panel in common)]

    @property
    def panels_in_use(self) -> list[Panel]:
        """Without those that need a part which the scheme lacks, such as a diagram with no load."""
        panels = self.panels

        def is_in_use(panel: Panel) -> bool:
            return all(
                self.rows_of(other) and is_in_use(other)
                for other in panels
                if other.variant == panel.variant and panel.depends_on(other)
            )

        return list(filter(is_in_use, panels))

    @property
    def own_schemes(self) -> list[int]:
        listed = self.first("head").get("own", "").split()
        return [n for n in range(1, self.variants + 1) if str(n) in listed]

    @cached_property
    def tables(self) -> dict[str, StandardTable]:
        return tables_of(self.base.scheme)

    @property
    def variants(self) -> int:
        count = self.first("head").get("variants", "")
        # The page that shows them all must still be one that the server takes back.
        room = max(MOST_FIELDS // max(len(self.rows("data")), 1), self.base.variants)
        return min(max(1, int(count)), MOST_VARIANTS, room) if count.isdecimal() else self.base.variants

    @property
    def scheme_editor(self) -> SchemeEditor:
        return type_named(self.base.type).scheme_editor

    def base_scheme(self, variant: int | None) -> dict[str, Any]:
        return self.base.variant_schemes.get(variant or 0, self.base.scheme)

    def rows(self, part: str) -> list[Row]:
        return self.parts.setdefault(part, [])

    def rows_of(self, panel: Panel) -> list[Row]:
        return [self.first(panel.part)] if panel.shape == "one" else self.rows(panel.part)

    def first(self, part: str, index: int = 0) -> Row:
        """That row of a part which always has it."""
        rows = self.rows(part)
        rows += [{} for _ in range(index + 1 - len(rows))]
        return rows[index]

    def rearrange(self, command: str) -> None:
        """Does what a button says. Raises `UserError` if there is no room for more.

        "add:PART:ROW", "remove:PART:ROW" and "up:PART:ROW" are about rows, "more" and "fewer" about variants;
        "own:N" gives a variant a scheme of its own, and "common:N" takes it away.
        """
        head = self.first("head")
        match command.split(":"):
            case ["add", part, number] if number.isdecimal():
                self._check_room(len(self.rows(part)) < MOST_ROWS)
                self.rows(part).insert(min(int(number), MOST_ROWS), {})
            case ["remove" | "up" as verb, part, number] if number in map(str, range(len(self.rows(part)))):
                row = self.rows(part).pop(int(number))
                if verb == "up":
                    self.rows(part).insert(max(0, int(number) - 1), row)
            case ["more"]:
                self._check_room(self.variants < MOST_VARIANTS)
                for row in self.rows("data"):
                    row.setdefault(str(self.variants), row.get(str(self.variants - 1), ""))
                head["variants"] = str(self.variants + 1)
            case ["fewer"]:
                head["variants"] = str(self.variants - 1)
            case ["own", number] if number.isdecimal():
                self._check_room(True)
                for panel in self.scheme_editor.panels:
                    copies = [dict(row) for row in self.rows(panel.part)]
                    self.parts.setdefault(panel.of_variant(int(number)).part, copies)
                head["own"] = " ".join([*map(str, self.own_schemes), number])
            case ["common", number]:
                head["own"] = " ".join(str(n) for n in self.own_schemes if str(n) != number)

    def _check_room(self, has_room: bool) -> None:
        if not has_room or len(self.fields()) >= MOST_FIELDS:
            raise UserError(_NO_ROOM)


def _both(name: str, text: Text | None) -> Row:
    return {f"{name}_{language}": text[language] if text else "" for language in LANGUAGES}


def _panel_rows(panel: Panel, value: Any, language: str) -> list[Row]:
    items: list[tuple[str, Any]]
    if panel.shape == "mapping":
        items = list((value or {}).items())
    elif panel.shape == "list":
        items = [("", item) for item in value or []]
    else:
        items = [("", value)] if value is not None or panel.shape == "one" else []
    rows = []
    for key, item in items:
        first = panel.entries[0].path
        row = {}
        for entry in panel.entries_of({first: str(get_path(item, first))}):
            held = key if entry.path == KEY else get_path(item, entry.path)
            as_typed = held if entry.kind == "text" else shown(held, language)
            row[entry.path] = entry.default if held is None else str(as_typed)
        rows.append(row)
    return rows
