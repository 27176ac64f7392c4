"""The key results of stored tasks and assignments."""

from collections.abc import Iterable

from assignments.models import Assignment, TaskVersion
from assignments.worksheets import Quantity, worksheet_for
from assignments.worksheets.key_results import Offer, offer_of


def stored_offer(versions: Iterable[TaskVersion]) -> Offer:
    """From one variant of each scheme, and only of the rows that it was stored with."""
    return offer_of(
        worksheet_for(variant.problem())
        for version in versions
        for variant in version.variants.filter(number__in={1, *version.definition.variant_schemes})
    )


def key_results_among(quantities: Iterable[Quantity], assignment: Assignment) -> list[Quantity]:
    """Those that the assignment names, in the sections that it asks."""
    sections = assignment.sections
    return [
        quantity
        for quantity in quantities
        if quantity.key in assignment.key_results and (sections is None or quantity.section in sections)
    ]
