"""Lays a draft out as the fields that the page shows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from assignments.catalogue.tables import StandardTable
from assignments.editor import asking
from assignments.editor.assumptions import origins
from assignments.editor.building import CODE, build_task
from assignments.editor.draft import MOST_VARIANTS, Draft, field_name
from assignments.editor.faults import Fault
from assignments.editor.panels import Entry, Panel, Row
from assignments.editor.values import parse_datum
from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.typesetting.units import UNITS

TITLES = {
    "title_uk": Text("Назва українською", "Title in Ukrainian"),
    "title_en": Text("Назва англійською", "Title in English"),
}
DESCRIPTIONS = {
    "name_uk": Text("Опис українською", "Description in Ukrainian"),
    "name_en": Text("Опис англійською", "Description in English"),
    "symbol": Text("Позначення, як-от F_{max}", "Symbol, such as F_{max}"),
}
SOURCES = {
    "source_uk": Text("Джерело українською", "Source, in Ukrainian"),
    "source_en": Text("Джерело англійською", "Source, in English"),
    "credit_uk": Text("Підпис для студентів українською", "Credit for students, in Ukrainian"),
    "credit_en": Text("Підпис для студентів англійською", "Credit for students, in English"),
}
VARIANTS = Text("Кількість варіантів", "Number of variants")
IN_VARIANT = Text("{key}, варіант {n}", "{key}, variant {n}")
UNIT_OF = Text("{key}, одиниця", "{key}, unit")
IN_ROW = Text("{column}, рядок {n}", "{column}, row {n}")

_UNITS = {key: unit.symbol if key else Text.same("—") for key, unit in UNITS.items()}
_FROM_ROW = Text("з рядка {key} таблиці", "from the table's row {key}")
_KEY_OF = Text("Назва у формулах, рядок {n}", "Name in formulas, row {n}")
_OWN_SYMBOL = Text("Власне позначення: {name}", "Your own symbol: {name}")
_CONFIRM = Text("Підтверджую: {what}", "I confirm: {what}")


@dataclass(frozen=True)
class Field:
    name: str
    label: Text
    value: str
    fault: Text | None = None
    kind: str = "text"
    choices: Mapping[str, Text] = field(default_factory=dict)
    is_assumed: bool = False
    # Changing it changes which fields there are.
    reshapes: bool = False


@dataclass(frozen=True)
class PanelView:
    panel: Panel
    rows: list[list[Field]]
    may_add: bool
    assumptions: list[Field]
    hints: list[Text]


@dataclass(frozen=True)
class DataLine:
    key: Field
    name: Text
    about: list[Field]
    unit: Field
    values: list[Field]
    confirm: Field | None
    note: Text | None


@dataclass(frozen=True)
class TableView:
    part: str
    table: StandardTable
    rows: list[list[Field]]
    sources: list[Field]
    confirm: Field | None


@dataclass(frozen=True)
class AskedView:
    set: Field
    # Each section's rows: the row, the name of its tick, and the field for its symbol.
    sections: list[tuple[Text, list[tuple[asking.AskedLine, str, Field]]]]
    title: Text = asking.TITLE


class Layout:
    def __init__(self, draft: Draft, faults: Iterable[Fault] = (), may_renumber: bool = False) -> None:
        self._draft, self._faults = draft, {fault.field: fault.why for fault in faults}
        self._words = draft.scheme_editor.words
        self._shown: set[str] = set()
        # Each is shown once: beside its part of the scheme, or else with the variants' table.
        self._assumed = {n: part for n, part in enumerate(draft.base.provenance) if part.origin == "assumed"}
        self.numbers = range(1, draft.variants + 1)
        self.own_schemes = draft.own_schemes
        self.head = self._fields("head", 0, ({"code": CODE} if may_renumber else {}) | TITLES)
        self.variants = self._variants()
        self.panels = [self._panel(panel) for panel in draft.panels_in_use]
        self.asked = self._asked() if draft.scheme_editor.offers_rows else None
        self.data_assumptions = self._assumptions(None)
        self.data = [self._data_line(index, row) for index, row in enumerate(draft.rows("data"))]
        self.tables = [self._table(index, table) for index, table in enumerate(draft.tables.values())]
        # What was typed for another kind of group, or for a variant that was taken away, may be wanted again.
        self.hidden = {name: text for name, text in draft.fields().items() if name not in self._shown}

    def _field(self, part: str, index: int, key: str, label: Text, default: str = "") -> Field:
        name = field_name(part, index, key)
        self._shown.add(name)
        return Field(name, label, self._draft.first(part, index).get(key, default), self._faults.get(name))

    def _fields(self, part: str, index: int, labels: Mapping[str, Text]) -> list[Field]:
        return [self._field(part, index, key, label) for key, label in labels.items()]

    def _variants(self) -> Field:
        counts = {str(n): Text.same(str(n)) for n in range(1, MOST_VARIANTS + 1)}
        plain = self._field("head", 0, "variants", VARIANTS)
        return replace(plain, value=str(self._draft.variants), kind="choice", choices=counts, reshapes=True)

    def _assumptions(self, within: str | None) -> list[Field]:
        numbers = [n for n, x in self._assumed.items() if not within or f"{x.part}.".startswith(f"{within}.")]
        return [self._field("head", 0, f"confirm{n}", self._assumed.pop(n).note) for n in numbers]

    def _panel(self, panel: Panel) -> PanelView:
        rows = [
            [self._entry(panel, n, entry) for entry in panel.entries_of(row)]
            for n, row in enumerate(self._draft.rows_of(panel))
        ]
        may_add = len(rows) < (panel.most if panel.is_listing else 1)
        hints = [panel.hints[row[0].value] for row in rows if row and row[0].value in panel.hints]
        return PanelView(panel, rows, may_add, self._assumptions(panel.path), hints)

    def _entry(self, panel: Panel, index: int, entry: Entry) -> Field:
        plain = self._field(panel.part, index, entry.path, entry.label, entry.default)
        choices = dict(entry.choices)
        if entry.from_table:
            keys = [line.get("key", "") for line in self._draft.rows("data") if self._holds_words(line)]
            choices |= {key: _FROM_ROW.format(key=key) for key in [*keys, plain.value] if key not in choices}
        reshapes = bool(panel.kinds) and entry is panel.entries[0]
        return replace(plain, kind=entry.kind, choices=choices, reshapes=reshapes)

    def _asked(self) -> AskedView:
        def line(x: asking.AskedLine) -> tuple[asking.AskedLine, str, Field]:
            tick = self._field(asking.PART, 0, f"ask.{x.key}", x.name).name
            return (
                x,
                tick,
                self._field(asking.PART, 0, f"symbol.{x.key}", _OWN_SYMBOL.format(name=plain_text(x.name))),
            )

        # While a field is still blank, the rows are those of the task as it was opened.
        task = build_task(self._draft)[0] or self._draft.base
        sections = asking.lines_by_section(self._draft.first(asking.PART), task)
        chosen = self._field(asking.PART, 0, "set", Text("Набір величин", "Which quantities"), "usual")
        return AskedView(
            replace(chosen, kind="choice", choices=asking.SETS, reshapes=True),
            [(name, list(map(line, lines))) for name, lines in sections.items()],
        )

    def _holds_words(self, row: Row) -> bool:
        return all(row.get(str(n - 1)) in self._words for n in self.numbers)

    def _data_line(self, index: int, row: Row) -> DataLine:
        old, key = self._draft.base.data.get(row.get("was", "")), row.get("key") or str(index + 1)
        before = old.values if old else []
        assumed = [n for n, origin in enumerate(origins(old) if old else []) if origin == "assumed"]
        choices = self._words if self._holds_words(row) else {}
        values = []
        for n in range(self._draft.variants):
            value = self._field("data", index, str(n), IN_VARIANT.format(key=key, n=n + 1))
            is_assumed = n in assumed and before[n] == parse_datum(value.value, before)
            values.append(replace(value, is_assumed=is_assumed, choices=choices))
        return DataLine(
            key=self._field("data", index, "key", _KEY_OF.format(n=index + 1)),
            name=Text(row.get("name_uk", ""), row.get("name_en", "")),
            about=self._fields("data", index, DESCRIPTIONS),
            unit=replace(self._field("data", index, "unit", UNIT_OF.format(key=key)), choices=_UNITS),
            values=values,
            confirm=self._field("data", index, "confirm", _CONFIRM.format(what=key)) if assumed else None,
            note=old.note if old else None,
        )

    def _table(self, index: int, table: StandardTable) -> TableView:
        part, columns = f"table{index}", [plain_text(column) for column in table.columns]
        rows = [
            self._fields(part, n, {str(c): IN_ROW.format(column=x, n=n + 1) for c, x in enumerate(columns)})
            for n in range(len(self._draft.rows(part)))
        ]
        is_assumed = table.origin == "assumed"
        confirm = self._field("sources", index, "confirm", table.source) if is_assumed else None
        return TableView(part, table, rows, self._fields("sources", index, SOURCES), confirm)


def plain_text(markup: Text) -> Text:
    return Text(to_plain(markup.uk), to_plain(markup.en))
