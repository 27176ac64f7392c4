"""How versions of a task differ, in the form's own words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from assignments.catalogue import Task
from assignments.editor import asking
from assignments.editor.assumptions import assumptions
from assignments.editor.draft import Draft
from assignments.editor.layout import (
    DESCRIPTIONS,
    IN_ROW,
    IN_VARIANT,
    SOURCES,
    TITLES,
    UNIT_OF,
    VARIANTS,
    plain_text,
)
from assignments.text import Text
from assignments.typesetting.units import UNITS

_ASSUMED = Text("припущення", "assumed")


@dataclass(frozen=True)
class Change:
    place: str
    # In each of the versions compared; empty where it has nothing.
    values: tuple[str, ...]


def changes(language: str, *versions: Task) -> list[Change]:
    """The places where the versions are not all alike."""
    readings = [{place[language]: text for place, text in _read(task, language)} for task in versions]
    places = dict.fromkeys(place for reading in readings for place in reading)
    # A short key, such as "G2", is the row's symbol. A longer one is for formulas, and its name reads better.
    names = {
        key: plain_text(row.name)[language]
        for task in versions
        for key, row in task.data.items()
        if row.name and "_" in key
    }

    def worded(text: str) -> str:
        return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text)

    found = [Change(worded(place), tuple(reading.get(place, "") for reading in readings)) for place in places]
    return [change for change in found if len(set(change.values)) > 1]


def _read(task: Task, language: str) -> Iterator[tuple[Text, str]]:
    draft = Draft.of(task, language)
    words = draft.scheme_editor.words
    yield from ((label, draft.first("head")[key]) for key, label in TITLES.items())
    yield VARIANTS, str(task.variants)
    for panel in draft.panels_in_use:
        for index, row in enumerate(draft.rows_of(panel)):
            for entry in panel.entries_of(row):
                text = row[entry.path]
                place = Text.join(", ", [*panel.place(index), entry.label])
                yield place, entry.choices[text][language] if text in entry.choices else text
    for row in draft.rows(asking.PART):
        yield from ((place, text[language]) for place, text in asking.described(row))
    for row in draft.rows("data"):
        key = row["key"]
        yield UNIT_OF.format(key=key), UNITS[row["unit"]].symbol[language]
        yield from ((Text.join(", ", [Text.same(key), x]), row[name]) for name, x in DESCRIPTIONS.items())
        for n in range(task.variants):
            text = row[str(n)]
            yield IN_VARIANT.format(key=key, n=n + 1), words[text][language] if text in words else text
    for index, table in enumerate(draft.tables.values()):
        labelled = [(label, draft.first("sources", index)[key]) for key, label in SOURCES.items()]
        for n, row in enumerate(draft.rows(f"table{index}"), 1):
            labelled += [(IN_ROW.format(column=x, n=n), row[str(c)]) for c, x in enumerate(table.columns)]
        yield from ((plain_text(Text.join(", ", [table.title, label])), text) for label, text in labelled)
    yield from ((plain_text(what), _ASSUMED[language]) for what in assumptions(task))
