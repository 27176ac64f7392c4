"""Makes one scheme from a draft's panels, checking each field against the others and the variants' table."""

from typing import Any

from assignments.catalogue import Task
from assignments.catalogue.expressions import Expression, Names, check_names, names_in
from assignments.editor.draft import Draft, field_name
from assignments.editor.faults import TOO_FEW, TWICE, Fault
from assignments.editor.panels import KEY, Entry, Panel, get_path, with_path
from assignments.editor.values import parse_entry
from assignments.text import Text, UserError
from assignments.typesetting.units import UNITS

# The frame and the crank.
_GIVEN_LINKS = (0, 1)
_UNKNOWN = {
    "letter": Text("точки {name} у схемі немає; є {known}", "the scheme has no point {name}; it has {known}"),
    "link": Text("ланки {name} у схемі немає; є {known}", "the scheme has no link {name}; it has {known}"),
}
_TAKEN = {
    "letter": Text("точка {name} у схемі вже є", "the scheme already has a point {name}"),
    "link": Text("ланка {name} у схемі вже є", "the scheme already has a link {name}"),
}
_LARGEST = 1e9
_TOO_LARGE = Text("значення перевищує мільярд.", "the value is over a billion.")
_IN_VARIANTS = Text("{why} Варіанти: {numbers}.", "{why} Variants: {numbers}.")
_IS_A_ROW = Text("у таблиці варіантів уже є рядок {name}", "the variants' table already has a row {name}")


class SchemeBuilder:
    """`table` is a task with the draft's data. What is wrong is added to `faults`."""

    def __init__(self, draft: Draft, table: Task, variant: int | None, faults: list[Fault]) -> None:
        self._table, self._draft, self._faults = table, draft, faults
        self._base = draft.base_scheme(variant)
        self._panels = [panel for panel in draft.panels if panel.variant == variant]
        numbers = [variant] if variant else sorted({*range(1, draft.variants + 1)} - {*draft.own_schemes})
        self._in_use = [panel for panel in draft.panels_in_use if panel.variant == variant]
        angles = [key for key, row in table.data.items() if UNITS[row.unit].dimension == "angle"]
        constants = draft.scheme_editor.constants
        self._names = {n: Names({**constants, **table.problem(n).numbers}, angles) for n in numbers}
        # Names with no value yet. A formula that uses one is computed only when the variant is solved.
        self._unsolved = {
            x for panel in self._in_use for row in draft.rows_of(panel) for x in panel.gives(row)
        }
        self._introduced: dict[str, set[Any]] = {"letter": set(), "link": set(_GIVEN_LINKS)}
        self._references: list[tuple[str, list[Text], str, Any]] = []

    def build(self) -> dict[str, Any]:
        names_first = sorted(self._in_use, key=lambda panel: not panel.defines_names)
        built = {panel.path: self._panel(panel) for panel in names_first}
        for field, place, kind, name in self._references:
            if name not in (known := self._introduced[kind]):
                why = _UNKNOWN[kind].format(name=name, known=", ".join(map(str, sorted(known))))
                self._faults.append(Fault(field, place, why))
        scheme = self._base
        for panel in self._panels:
            if panel.path not in built:
                scheme = _without(scheme, panel.path)
                continue
            value, was = built[panel.path], get_path(self._base, panel.path)
            # An empty part is left out, unless the file already had it empty.
            if value in ([], {}, None) and value != was:
                value = None
            scheme = _without(scheme, panel.path) if value is None else with_path(scheme, panel.path, value)
        return scheme

    def _panel(self, panel: Panel) -> Any:
        rows = self._draft.rows_of(panel)
        if len(rows) < panel.least:
            self._faults.append(Fault(panel.part, [panel.title], TOO_FEW.format(least=panel.least)))
        items: dict[Any, Any] = {}
        for index, row in enumerate(rows):
            key, item = index, None
            for entry in panel.entries_of(row):
                field, place = field_name(panel.part, index, entry.path), [*panel.place(index), entry.label]
                try:
                    value = parse_entry(entry, row.get(entry.path, entry.default))
                    if entry.path == KEY and value in items:
                        raise UserError(TWICE.format(name=value))
                    if value is not None:
                        self._check(entry, value, field, place)
                except UserError as error:
                    self._faults.append(Fault(field, place, error.text))
                    continue
                if entry.path == KEY:
                    key = value
                elif value is not None:
                    item = with_path(item, entry.path, value)
            # A row of named fields is still there when all of them are blank.
            has_fields = all(entry.path for entry in panel.entries)
            items[key] = {} if item is None and has_fields and panel.shape == "mapping" else item
            if panel.defines_names:
                self._define(str(key), item)
        if panel.shape == "mapping":
            return items
        return list(items.values()) if panel.shape == "list" else items.get(0)

    def _define(self, name: str, formula: Expression | None) -> None:
        """A faulty formula still gives its name, so that the fault is reported only once."""
        if formula is None or self._unsolved.intersection(names_in(formula)):
            self._unsolved.add(name)
            return
        for names in self._names.values():
            names.define(name, formula)

    def _check(self, entry: Entry, value: Any, field: str, place: list[Text]) -> None:
        if entry.kind == "expression":
            self._check_expression(value)
        elif entry.kind == "diagram":
            for expression in (x for pair in value for x in pair):
                self._check_expression(expression)
        elif entry.kind == "name" and value in self._table.data:
            raise UserError(_IS_A_ROW.format(name=value))
        elif entry.introduces:
            # The optional ones are the frame's and the crank's own numbers, which may be the usual two.
            if value in self._introduced[entry.kind] and not (entry.optional and value in _GIVEN_LINKS):
                raise UserError(_TAKEN[entry.kind].format(name=value))
            self._introduced[entry.kind].add(value)
        elif entry.kind in self._introduced:
            self._references.append((field, place, entry.kind, value))

    def _check_expression(self, expression: Expression) -> None:
        failed = {}
        for variant, names in self._names.items():
            try:
                check_names(expression, {*names.si, *self._unsolved})
                if (
                    self._unsolved.isdisjoint(names_in(expression))
                    and abs(names.value(expression)) > _LARGEST
                ):
                    raise UserError(_TOO_LARGE)
            except UserError as error:
                failed[str(variant)] = error.text
        if failed:
            why, in_all = next(iter(failed.values())), len(failed) == len(self._names)
            raise UserError(why if in_all else _IN_VARIANTS.format(why=why, numbers=", ".join(failed)))


def _without(scheme: dict[str, Any], path: str) -> dict[str, Any]:
    """A part that is left with nothing goes too, as the linkage does with its last panel."""
    if get_path(scheme, path) is not None:
        scheme = with_path(scheme, path, None)
    outer = path.rpartition(".")[0]
    return _without(scheme, outer) if outer and get_path(scheme, outer) == {} else scheme
