"""A place in a task file, such as scheme.cam.lift, under the name that the editor's form has for it."""

import re
from collections.abc import Sequence

from assignments.catalogue.files import FILE_FAULTS
from assignments.editor.faults import DATA
from assignments.editor.panels import KEY, ROW, Panel
from assignments.text import Text
from assignments.worksheets.registry import type_named, type_names

_PATH = re.compile(r"(?<![\w.])(?:scheme|data|code|title|variants)(?:\.[\w-]+)*(?=: )")
_TOP_LEVEL = {
    "code": Text("Номер завдання", "The task's number"),
    "title": Text("Назва", "Title"),
    "variants": Text("Кількість варіантів", "Number of variants"),
    "scheme": Text("Схема", "The scheme"),
    "data": DATA,
}
_VARIANT = Text("варіант {n}", "variant {n}")


def in_the_forms_words(fault: Text, *, of_a_file: bool = False) -> Text:
    """Whoever mends a file needs its paths too. Whoever fills in the form has no file."""

    def worded(language: str) -> str:
        def name(match: re.Match[str]) -> str:
            place = Text.join(", ", _place(match[0]))[language]
            return f"{place} — {match[0]}" if of_a_file else place

        text = fault[language] if of_a_file else fault[language].removeprefix(FILE_FAULTS[language])
        return _PATH.sub(name, text)

    return Text(worded("uk"), worded("en"))


def _place(path: str) -> list[Text]:
    top, *steps = path.split(".")
    if top == "data" and steps:
        is_value = len(steps) > 2 and steps[1] == "values" and steps[2].isdecimal()
        return [DATA, Text.same(steps[0]), *([_VARIANT.format(n=int(steps[2]) + 1)] if is_value else [])]
    within = ".".join(steps)
    panels = [
        panel
        for name in (type_names() if top == "scheme" else ())
        for panel in type_named(name).scheme_editor.panels
        if f"{within}.".startswith(f"{panel.path}.")
    ]
    if not panels:
        return [_TOP_LEVEL[top]]
    panel = max(panels, key=lambda panel: len(panel.path))
    return [panel.title, *_within(panel, steps[panel.path.count(".") + 1 :])]


def _within(panel: Panel, steps: Sequence[str]) -> list[Text]:
    place = []
    if panel.is_listing and steps:
        row, *steps = steps
        place.append(
            ROW.format(n=int(row) + 1) if panel.shape == "list" and row.isdecimal() else Text.same(row)
        )
    path = ".".join(steps)
    entries = (x for each in (panel.entries, *panel.kinds.values()) for x in each if x.path not in (KEY, ""))
    labels = {entry.label for entry in entries if entry.path == path}
    # Kinds of row may have different names for one field.
    return place + (list(labels) if len(labels) == 1 else [])
