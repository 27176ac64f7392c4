"""What a task file says about the rows themselves: which are asked, and under what symbols."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, Field, ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.files import describe
from assignments.text import LANGUAGES, Text, UserError
from assignments.typesetting.notation import as_vector, runs, to_plain
from assignments.worksheets.model import Part, Quantity

FULL = "full"
# Every sheet has these as words, units, axes or a plan's pole, so a type that prints such a row's symbol in a
# sentence looks up the course's own by itself.
_EVERYDAY_LETTERS = frozenset("ahmnpsxyHJNW")

_BAD_SYMBOL = Text(
    "позначення має до 30 знаків, а індекси в ньому пишуть так: F_{ур}, a^{n}_{BA}",
    "a symbol has up to 30 characters, and its indices are written like this: F_{bal}, a^{n}_{BA}",
)
_SHARED_SYMBOL = Text(
    "Позначення {symbol} мають дві величини одного розділу: «{first}» і «{second}».",
    "Two quantities of one section have the symbol {symbol}: “{first}” and “{second}”.",
)


def checked_symbol(typed: str) -> str:
    """Raises `ValueError`. Braces may be left out round a plain index.

    >>> checked_symbol("F_ур"), checked_symbol("a^n_BA")
    ('F_{ур}', 'a^{n}_{BA}')
    """
    symbol = re.sub(r"([_^])([^_^{}\s]+)", r"\1{\2}", typed.strip())
    printed = "".join(text for _, text in runs(symbol))
    if not 0 < len(printed) <= 30 or re.search(r"[\[\]{}_^=:]", printed) or not printed.isprintable():
        raise ValueError(_BAD_SYMBOL)
    return symbol


Asks = Annotated[list[str], Field(min_length=1)] | Literal["full"] | None
Symbols = dict[str, Annotated[str, AfterValidator(checked_symbol)]]


class Asking(BaseModel):
    """These two fields of a scheme."""

    # Quantities' keys, or "full" for the full working. Without it, the usual rows are asked.
    asks: Asks = None
    # The course's own, by key.
    symbols: Symbols = {}

    @classmethod
    def of(cls, problem: Problem) -> "Asking":
        try:
            return cls.model_validate(problem.scheme)
        except ValidationError as error:
            raise UserError(describe(error, "scheme")) from error

    def keys_among(self, quantities: Mapping[str, Quantity]) -> frozenset[str]:
        if isinstance(self.asks, list):
            return frozenset(self.asks)
        tiers = ("usual", FULL) if self.asks == FULL else ("usual",)
        return frozenset(key for key, quantity in quantities.items() if quantity.tier in tiers)


def with_symbols(part: Part, asking: Asking, in_use: Collection[str] = ()) -> Part:
    """The part with these rows' symbols replaced, wherever it writes them. The reader still knows the old ones.

    A bare letter that is `in_use` for something else too is changed only where a formula names its row.
    """
    own = asking.symbols
    if not own and not part.respellings:
        return part
    changes = dict(part.respellings)
    ambiguous = {*_EVERYDAY_LETTERS, *in_use, *(given.symbol.en for given in part.givens)}
    for quantity in (x for x in part.quantities if x.key in own):
        for old in (quantity.symbol[x] for x in LANGUAGES):
            # A longer one with no index is a word, such as "class".
            if "{" in old or (len(old) <= 2 and old not in ambiguous):
                changes[old] = own[quantity.key]
    taken = {*own.values(), *changes.values()}
    spelt = respeller(changes)

    def both(text: Text) -> Text:
        return Text(spelt(text.uk), spelt(text.en))

    def renamed(quantity: Quantity) -> Quantity:
        old = quantity.symbol
        symbol = Text.same(own[quantity.key]) if quantity.key in own else both(old)
        former = (
            x
            for x in (old.uk, old.en, *quantity.spellings)
            if x not in taken and to_plain(x) not in map(to_plain, taken)
        )
        spellings = tuple(dict.fromkeys(former)) if symbol != old or taken else quantity.spellings
        return replace(quantity, symbol=symbol, spellings=spellings, formula=both(quantity.formula))

    quantities = tuple(map(renamed, part.quantities))
    _check_distinct(quantities, asking)
    return replace(
        part,
        quantities=quantities,
        givens=tuple(replace(given, symbol=both(given.symbol)) for given in part.givens),
        mistakes=tuple(replace(mistake, formula=both(mistake.formula)) for mistake in part.mistakes),
        # Finished text holds old and new symbols side by side, so one that is both must be left alone there.
        respellings={old: new for old, new in changes.items() if old not in taken},
    )


def respeller(changes: Mapping[str, str]) -> Callable[[str], str]:
    """
    >>> respeller({"P_{bal}": "F_{b}"})("P_{bal}·l, but not ΔP_{bal}")
    'F_{b}·l, but not ΔP_{bal}'
    >>> respeller({"e": "ε"})("the offset e, e², but not e_{1} or F_{e}")
    'the offset ε, ε², but not e_{1} or F_{e}'
    """
    if not changes:
        return lambda markup: markup
    changes = {**changes, **{as_vector(old): as_vector(new) for old, new in changes.items()}}
    pattern = re.compile("|".join(map(_standing_alone, sorted(changes, key=len, reverse=True))))
    return lambda markup: pattern.sub(lambda found: changes[found[0]], markup)


def _standing_alone(symbol: str) -> str:
    """A pattern for it. A bare letter must be no part of a word, an index, a key or a longer symbol."""
    if "{" in symbol:
        return rf"(?<![^\W\d]){re.escape(symbol)}"
    return rf"(?<![\w{{\[.]){re.escape(symbol)}(?![^\W²³]|[\^′″])"


def letters_in_use(problem: Problem) -> set[str]:
    """The table's symbols, and the scheme's points, whose images on a plan are their small letters."""
    mechanism = {name: block for name, block in problem.scheme.items() if name not in Asking.model_fields}
    points = re.findall(r"'([A-Z])'", repr(mechanism))
    return {*points, *map(str.lower, points), *(datum.symbol for datum in problem.data.values())}


def _check_distinct(quantities: tuple[Quantity, ...], asking: Asking) -> None:
    """The reader could not tell two such rows apart, and nor could a student. A row left unticked is no obstacle."""
    own = asking.symbols
    met = {*own, *(asking.asks if isinstance(asking.asks, list) else ())}
    met |= {quantity.key for quantity in quantities if quantity.tier in ("usual", FULL)}
    for first in (quantity for quantity in quantities if quantity.key in own):
        for second in quantities:
            is_alike = second is not first and first.symbol.uk in (second.symbol.uk, second.symbol.en)
            if is_alike and second.section == first.section and second.key in met:
                symbol = to_plain(first.symbol.uk)
                raise UserError(_SHARED_SYMBOL.format(symbol=symbol, first=first.name, second=second.name))
