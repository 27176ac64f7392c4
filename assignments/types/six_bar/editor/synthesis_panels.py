"""The editor's fields for the synthesis, and for the derived values that are asked."""

from assignments.editor.panels import KEY, Entry, Panel, Row
from assignments.text import Text
from assignments.types.six_bar.scheme.synthesis_methods import AUXILIARY, INPUTS, METHODS, RESULTS, Method
from assignments.typesetting.units import UNITS

_DEFAULT_METHOD = "slider-crank-stroke"
_OR = Text("або: {name}", "or: {name}")
_OPTIONAL = Text("{name} (необов’язково)", "{name} (optional)")
_GIVES = Text("Назви для полів механізму: {names}.", "Names for the linkage's fields: {names}.")


def _entries(method: Method) -> tuple[Entry, ...]:
    entries = []
    for first, *others in method.needs:
        entries.append(Entry(first, INPUTS[first].name, optional=bool(others)))
        entries += [Entry(role, _OR.format(name=INPUTS[role].name), optional=True) for role in others]
    entries += [Entry(x, _OPTIONAL.format(name=INPUTS[x].name), optional=True) for x in method.optional]
    return tuple(entries)


def _results(row: Row) -> list[str]:
    method = METHODS.get(row.get("method", _DEFAULT_METHOD))
    if method is None:
        return []
    given = [role for role in method.inputs if row.get(role)]
    return [*(["l_stroke"] if "mean_speed" in given else []), *method.formulas(given)]


def _hint(method: Method) -> Text:
    """Whichever inputs are chosen."""
    keys = {**method.formulas(()), **method.formulas(method.inputs)}
    names = [
        Text.same("{key} — {name}").format(key=key, name=RESULTS[key].name)
        for key in keys
        if key.startswith("l_") and key not in AUXILIARY
    ]
    return Text.join(" ", [method.condition, _GIVES.format(names=Text.join("; ", names))])


SYNTHESIS = Panel(
    "synthesis",
    Text("Синтез", "Synthesis"),
    Text(
        "Студент сам знаходить довжини ланок за ходом, коефіцієнтом K, середньою швидкістю, кутом тиску чи "
        "крайніми положеннями.",
        "Students find the lengths themselves, from the stroke, K, mean speed, pressure angle or extremes.",
    ),
    (
        Entry(
            "method",
            Text("Механізм і спосіб", "Mechanism and method"),
            "choice",
            {key: method.name for key, method in METHODS.items()},
            _DEFAULT_METHOD,
        ),
    ),
    "optional",
    Text("Додати синтез", "Add a synthesis"),
    kinds={key: _entries(method) for key, method in METHODS.items()},
    hints={key: _hint(method) for key, method in METHODS.items()},
    gives=_results,
)
ASKED_VALUES = Panel(
    "asked_values",
    Text("Похідні величини, які здає студент", "Derived values to hand in"),
    Text(
        "Їх перевіряють, а помилку переносять у дальші розділи. Формула дає значення в SI, кут — у градусах.",
        "They are marked, and an error is carried into later sections. A formula gives SI, or an angle in degrees.",
    ),
    (
        Entry(KEY, Text("Назва у формулах", "Name in formulas"), "name"),
        Entry("name.uk", Text("Опис українською", "Description in Ukrainian"), "text", optional=True),
        Entry("name.en", Text("Опис англійською", "Description in English"), "text", optional=True),
        Entry("symbol", Text("Позначення", "Symbol"), "text", optional=True),
        Entry(
            "unit",
            Text("Одиниця", "Unit"),
            "choice",
            {key: unit.symbol if key else Text.same("—") for key, unit in UNITS.items()},
            optional=True,
        ),
    ),
    "mapping",
    Text("Запитати похідну величину", "Ask for a derived value"),
    needs="derived",
)
