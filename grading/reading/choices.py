"""What a student has said that a line is, in a form that fits their next file too."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from assignments.worksheets import split_cell
from grading.reading.result import PassedOver, Reading


@dataclass(frozen=True)
class Choice:
    """A line's place changes from one file to the next, but its label and its heading seldom do."""

    label: str
    heading: str
    # Of a quantity or a cell.
    key: str
    # As in `PassedOver`.
    unknown_name: str = ""
    # The line's first value. It tells apart the rivals for one cell, which have the same label.
    value: str = ""


def choices_in(reading: Reading, lines: Mapping[str, str], earlier: Iterable[Choice]) -> tuple[Choice, ...]:
    """Those made for this file, and the earlier ones that it gave no occasion for."""
    places = [passed for passed in reading.passed_over if passed.assignable]
    labels = {passed.label for passed in places}
    made = (
        Choice(
            passed.label, passed.heading, lines[passed.line], passed.unknown_name, "".join(passed.values[:1])
        )
        for passed in places
        if passed.line in lines and passed.label
    )
    return (*(choice for choice in earlier if choice.label not in labels), *made)


def recalled(reading: Reading, choices: Iterable[Choice]) -> dict[str, str]:
    """By line, the choices that fit just one line of a new file, and do not displace a sure value."""
    given = {cell for cell, answer in reading.answers.items() if answer.value is not None}
    offered = {offer.key for offer in reading.offers}
    lines = {}
    for choice in choices:
        key = split_cell(choice.key)[0]
        is_wanted = choice.key not in given and (
            key in offered or all(split_cell(c)[0] != key for c in given)
        )
        if is_wanted and (place := _place_of(choice, reading)):
            lines[place.line] = choice.key
    return lines


def _place_of(choice: Choice, reading: Reading) -> PassedOver | None:
    places = [passed for passed in reading.passed_over if passed.assignable and passed.label == choice.label]
    if len(places) > 1 or not choice.unknown_name:
        places = [passed for passed in places if passed.heading == choice.heading]
    if len(places) > 1:
        places = [passed for passed in places if passed.values[:1] == (choice.value,)]
    return places[0] if len(places) == 1 else None
