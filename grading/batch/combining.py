"""One student's files, read as one work.

The file with the most answers is the work, and the newest among equals. The others only fill its gaps, so a
report and a separate workbook add up. No score takes part in the choice.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace

from assignments.text import Text, UserError
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Aliases
from grading.answers import Answer
from grading.batch.sources import Entry
from grading.batch.works import Opened
from grading.reading import Reading, interpret
from grading.reading.reader import NO_ANSWERS

_FILE = Text.same("{name}: {text}")
_ADDED = Text("З цього файлу взято значень: {count}.", "Values taken from this file: {count}.")
_DIFFERS = Text(
    "Значень, що відрізняються від узятих: {count}; їх не враховано.",
    "Values that differ from those taken: {count}; they were left out.",
)
_NOTHING_NEW = Text("Нових відповідей тут немає.", "It adds no answers.")
_ONLY_DOUBTS = Text(
    "Жодного значення не прочитано напевно. Перегляньте сумнівні значення.",
    "No value was read for sure. See the doubtful values.",
)


@dataclass(frozen=True)
class Doubt:
    """A value that may be an answer, and was not marked."""

    key: str
    quantity: Text
    file: str
    source: str
    written: str
    reason: Text


@dataclass(frozen=True)
class Combined:
    """With no `reading` it has a `reason`."""

    main: Entry
    reading: Reading | None
    reason: Text | None
    # What became of each of the other files.
    remarks: tuple[Text, ...]
    doubts: tuple[Doubt, ...]


def combine(
    opened: Opened, worksheet: Worksheet, sections: Collection[str] | None, symbols: Aliases | None
) -> Combined:
    chosen = {section.key for section in worksheet.chosen_sections(sections)}
    keys = {key for key, quantity in worksheet.quantities.items() if quantity.section in chosen}
    asked = {cell for key in keys for cell in worksheet.quantities[key].cells}
    readings, refused = {}, dict(opened.refused)
    for entry, document in opened.documents.items():
        try:
            readings[entry] = interpret(document, worksheet, symbols=symbols)
        except UserError as error:
            refused[entry] = error.text
    counts = {entry: len(asked & reading.answers.keys()) for entry, reading in readings.items()}
    # A workbook of another variant is more likely a classmate's sample than the work.
    order = sorted(
        readings,
        key=lambda x: (counts[x] > 0 and not readings[x].other_variant, counts[x], x.modified),
        reverse=True,
    )
    main = [*order, *refused][0]
    answers = dict(readings[main].answers) if order else {}
    notes = {entry: _add(answers, readings[entry], entry) for entry in order[1:]} | refused
    remarks = tuple(
        _FILE.format(name=entry.name, text=text) for entry, text in notes.items() if entry != main
    )
    missing = {key for key in keys if not answers.keys() >= set(worksheet.quantities[key].cells)}
    doubts = tuple(
        doubt
        for entry in order
        for doubt in _doubts(readings[entry], entry, worksheet)
        if doubt.key in missing
    )
    if asked.isdisjoint(answers):
        return Combined(
            main, None, refused.get(main, _ONLY_DOUBTS if doubts else NO_ANSWERS), remarks, doubts
        )
    return Combined(main, replace(readings[main], answers=answers), None, remarks, doubts)


def _add(answers: dict[str, Answer], reading: Reading, entry: Entry) -> Text:
    """Fills the gaps in `answers`, and says what it did."""
    if reading.other_variant:
        return reading.other_variant
    added = {cell: answer for cell, answer in reading.answers.items() if cell not in answers}
    differing = sum(answers[cell].value != x.value for cell, x in reading.answers.items() if cell in answers)
    # Without its "!", a source cannot be taken for a cell of the main file.
    answers |= {
        cell: replace(x, source=f"{entry.name}: {x.source}".replace("!", " ")) for cell, x in added.items()
    }
    said = [
        text.format(count=count) for text, count in ((_ADDED, len(added)), (_DIFFERS, differing)) if count
    ]
    return Text.join(" ", said or [_NOTHING_NEW])


def _doubts(reading: Reading, entry: Entry, worksheet: Worksheet) -> list[Doubt]:
    found = []
    for offer, place in reading.doubtful:
        name = worksheet.quantities[offer.key].name
        written = f"{place.label} = {'; '.join(place.values)}"
        plain = Text(to_plain(name.uk), to_plain(name.en))
        found.append(Doubt(offer.key, plain, entry.name, place.source, written, place.reason))
    return found
