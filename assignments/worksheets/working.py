"""A quantity's formula in symbols, and the same with the numbers put in."""

import re
from collections.abc import Mapping

from assignments.text import Text
from assignments.typesetting.notation import format_number, runs, with_decimal_mark
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Quantity, Value, split_cell
from assignments.worksheets.worksheet import Worksheet

_PLACEHOLDER = re.compile(r"\[([A-Za-z][\w.]*(?:@\d+)?)\]", re.ASCII)


def named_in(quantity: Quantity) -> list[str]:
    """The keys that its formula names."""
    return list(dict.fromkeys(split_cell(cell)[0] for cell in _PLACEHOLDER.findall(quantity.formula.en)))


def formula(worksheet: Worksheet, quantity: Quantity) -> Text:
    """`symbol = formula` as notation markup. It holds no computed value, so students may see it.

    A row that is not asked stands nowhere on the student's sheet, so the formula says what its symbol means.
    """
    rows, bare = worksheet.whole.quantities, bare_formula(worksheet, quantity)
    unasked = [rows[key] for key in named_in(quantity) if key in rows and key not in worksheet.quantities]
    meanings = [
        Text("{x} — {name}", "{x}: {name}").format(
            x=row.symbol, name=Text(*(x[:1].lower() + x[1:] for x in (row.name.uk, row.name.en)))
        )
        for row in unasked
    ]
    return (
        Text.same("{x} ({meanings})").format(x=bare, meanings=Text.join("; ", meanings)) if unasked else bare
    )


def bare_formula(worksheet: Worksheet, quantity: Quantity) -> Text:
    """With no word on its symbols, for a solution that has worked them all out."""

    def written(language: str) -> str:
        def symbol(match: re.Match[str]) -> str:
            key = split_cell(match[1])[0]
            named = worksheet.whole.quantities.get(key) or worksheet.givens.get(key)
            if not named:
                return match[0]
            # The markup has one level of indices, so a symbol that stands in an exponent loses its own.
            is_in_an_index = template.count("{", 0, match.start()) > template.count("}", 0, match.start())
            written = named.symbol[language]
            return "".join(text for _, text in runs(written)) if is_in_an_index else written

        template, own = quantity.formula[language], quantity.symbol[language]
        joint = " = " if _PLACEHOLDER.search(template) and " = " not in template else ": "
        right_side = _PLACEHOLDER.sub(symbol, template)
        return right_side if right_side.startswith(f"{own} = ") else own + joint + right_side

    return Text(written("uk"), written("en"))


def substitution(
    worksheet: Worksheet, cell: str, language: str, values: Mapping[str, Value] | None = None
) -> str | None:
    """The right-hand side with numbers, each in its shown unit; `None` where there is nothing to put in.

    `values` replaces the reference, as when the student's free choices differ from the default.
    """
    quantity = worksheet.quantity_of(cell)
    template = quantity.substitution or quantity.formula[language]
    if not _PLACEHOLDER.search(template) or (quantity.choice and not quantity.substitution):
        return None
    evaluation = Evaluation(worksheet.rulebook, worksheet.reference if values is None else values)

    def number(match: re.Match[str]) -> str:
        key = split_cell(match[1])[0]
        if key not in worksheet.rulebook.rules:
            return match[0]
        value = evaluation.apply(lambda v: v[match[1]], split_cell(cell)[1])[0]
        if isinstance(value, str):
            return value
        named = worksheet.whole.quantities.get(key) or worksheet.givens.get(key)
        digits = named.digits if isinstance(named, Quantity) else 4
        text = format_number(named.unit.from_si(value) if named else value, language, digits)
        text += "°" if named and named.unit.key == "deg" else ""
        between_bars = template[match.start() - 1 : match.start()] + template[match.end() :][:1] == "||"
        return f"({text})" if value < 0 and not between_bars else text

    return _PLACEHOLDER.sub(number, with_decimal_mark(template, language))


def shown_value(quantity: Quantity, value: Value, language: str, digits: int = 4) -> str:
    """A value in the quantity's shown unit, without the unit."""
    if isinstance(value, str):
        return value
    if quantity.kind == "flag":
        return (Text("так", "yes") if value else Text("ні", "no"))[language]
    return format_number(quantity.unit.from_si(value), language, max(digits, quantity.digits))
