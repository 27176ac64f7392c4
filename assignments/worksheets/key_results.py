"""Key results: the quantities that must be right before a work is accepted. These are offered and suggested."""

from collections.abc import Iterable
from dataclasses import dataclass

from assignments.worksheets.model import Quantity, Section
from assignments.worksheets.registry import type_named
from assignments.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class Offer:
    """What an instructor may name as key results, for an assignment of one task or of several."""

    by_section: dict[Section, list[Quantity]]
    suggested: list[str]

    @property
    def quantities(self) -> list[Quantity]:
        return [quantity for quantities in self.by_section.values() for quantity in quantities]


def offer_of(worksheets: Iterable[Worksheet]) -> Offer:
    sections: dict[str, Section] = {}
    quantities: dict[str, Quantity] = {}
    suggested: set[str] = set()
    for worksheet in worksheets:
        sections |= {section.key: section for section in worksheet.sections}
        quantities |= {key: x for key, x in worksheet.quantities.items() if key not in quantities}
        suggested.update(suggested_key_results(worksheet))
    return Offer(
        {section: [x for x in quantities.values() if x.section == key] for key, section in sections.items()},
        [key for key in quantities if key in suggested],
    )


def suggested_key_results(worksheet: Worksheet) -> list[str]:
    """Something from every section, so that each stage of a work has a key result.

    The type names its own. A section that has none of them gets its weightiest result, the last among equals.
    """
    named = type_named(worksheet.problem.task.type).key_results
    suggested = []
    for section in worksheet.sections:
        quantities = worksheet.in_section(section.key)
        own = [quantity for quantity in quantities if quantity.key in named]
        suggested += own or sorted(quantities, key=_importance)[-1:]
    return [quantity.key for quantity in suggested]


def _importance(quantity: Quantity) -> tuple[bool, float]:
    is_computed_number = quantity.kind == "number" and not quantity.choice and not quantity.repeats
    return is_computed_number, quantity.weight
