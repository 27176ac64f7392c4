"""The editor's list of what a task asks: a tick and a symbol for each row that the mechanism has."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from assignments.catalogue import Task
from assignments.editor.faults import Fault
from assignments.editor.panels import Row, with_path
from assignments.text import Text, UserError
from assignments.worksheets import Quantity
from assignments.worksheets.asking import FULL, checked_symbol
from assignments.worksheets.registry import whole_worksheet

# The draft's part. Its one row holds "set", and "ask.KEY" and "symbol.KEY" for the quantities.
PART = "asks"
TITLE = Text("Що здає студент", "What is asked")
SETS = {
    "usual": Text("звичайний набір", "the usual set"),
    FULL: Text("повний розрахунок", "the full working"),
    "own": Text("лише позначене нижче", "only what is ticked below"),
}
_TIERS = {"usual": ("usual",), FULL: ("usual", FULL)}
_NOTHING = Text("позначте хоча б одну величину", "tick at least one quantity")
_GONE = Text("Цих величин у механізму зараз немає", "The mechanism does not have these now")


def row_of(scheme: Mapping[str, Any]) -> Row:
    asks = scheme.get("asks")
    row = {"set": "own" if isinstance(asks, list) else asks or "usual"}
    row |= {f"ask.{key}": "on" for key in (asks if isinstance(asks, list) else ())}
    return row | {f"symbol.{key}": symbol for key, symbol in scheme.get("symbols", {}).items()}


def _typed(row: Row, kind: str) -> dict[str, str]:
    """The ticks or the symbols, by key."""
    return {
        name.partition(".")[2]: text for name, text in row.items() if name.startswith(f"{kind}.") and text
    }


def fields_of(row: Row, base: Mapping[str, Any], faults: list[Fault]) -> dict[str, Any]:
    """The scheme's `asks` and `symbols`; `None` for one that is left out."""
    asks: Any = FULL if row.get("set") == FULL else None
    if row.get("set") == "own":
        asks = list(_typed(row, "ask"))
        if not asks:
            faults.append(Fault(f"{PART}:0:set", [TITLE], _NOTHING))
        # The form lists the rows in its own order, which is no change to the file.
        asks = base["asks"] if set(asks) == set(base.get("asks") or [None]) else asks
    symbols = {}
    for key, symbol in _typed(row, "symbol").items():
        try:
            checked_symbol(symbol)
        except ValueError as error:
            faults.append(Fault(f"{PART}:0:symbol.{key}", [TITLE, Text.same(key)], error.args[0]))
        symbols[key] = symbol
    return {"asks": asks, "symbols": symbols or None}


def with_fields(scheme: dict[str, Any], fields: Mapping[str, Any]) -> dict[str, Any]:
    for name, value in fields.items():
        scheme = with_path(scheme, name, value)
    return scheme


def described(row: Row) -> Iterator[tuple[Text, Text]]:
    """For a list of changes: each place, and what stands there."""
    yield TITLE, SETS[row["set"]]
    for key in _typed(row, "ask"):
        yield Text.join(", ", [TITLE, Text.same(key)]), Text("так", "yes")
    for key, symbol in _typed(row, "symbol").items():
        yield Text("{key}, позначення", "{key}, symbol").format(key=key), Text.same(symbol)


@dataclass(frozen=True)
class AskedLine:
    key: str
    name: Text
    usual_symbol: Text
    # A row's `tier`; empty for one that is gone.
    tier: str
    is_ticked: bool


def lines_by_section(row: Row, task: Task) -> dict[Text, list[AskedLine]]:
    ticked, tiers = _typed(row, "ask"), _TIERS.get(row.get("set", "usual"))
    sections: dict[Text, list[AskedLine]] = {}
    rows = dict(_rows_of(task))
    for key, (section, x) in rows.items():
        is_ticked = x.tier in tiers if tiers else key in ticked
        sections.setdefault(section, []).append(AskedLine(key, x.name, x.symbol, x.tier, is_ticked))
    for key in _typed(row, "symbol") | (ticked if not tiers else {}):
        if key not in rows:
            line = AskedLine(key, Text.same(key), Text.same(""), "", key in ticked)
            sections.setdefault(_GONE, []).append(line)
    return sections


def _rows_of(task: Task) -> Iterator[tuple[str, tuple[Text, Quantity]]]:
    """Of one variant of each scheme, under their usual symbols. One that cannot be solved has none."""
    unasked = {"asks": None, "symbols": None}
    own_schemes = {n: with_fields(own, unasked) for n, own in task.variant_schemes.items()}
    task = task.model_copy(
        update={"scheme": with_fields(task.scheme, unasked), "variant_schemes": own_schemes}
    )
    common = [n for n in range(1, task.variants + 1) if n not in task.variant_schemes]
    for number in (*common[:1], *task.variant_schemes):
        try:
            whole = whole_worksheet(task.problem(number))
        except (UserError, ArithmeticError, LookupError, TypeError, ValueError):
            continue
        for section in whole.sections:
            yield from ((row.key, (section.name, row)) for row in whole.in_section(section.key))
