"""Why a task file is refused, in a lecturer's words. pydantic finds the faults, but none of its wording is shown.

The words go by the kind of fault and never by the field, so a new field needs nothing here. A validator that
raises `ValueError(Text(…))` speaks for itself.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from pydantic_core import ErrorDetails

from assignments.text import Text

_LONGEST = 400
_UNFIT = Text("це значення тут не підходить", "this value does not fit here")
_CHOICES = Text("можливі значення: {choices}", "it must be one of {choices}")
_NUMBER = Text("потрібне число", "a number is needed")
_TEXT = Text("потрібен текст у лапках", "a text in quotes is needed")
_LIST = Text("потрібен список у квадратних дужках", "a list in square brackets is needed")
_FIELDS = Text("потрібен набір полів у фігурних дужках", "a set of fields in curly brackets is needed")
_UNKNOWN = Text("такого поля не передбачено; перевірте назву", "there is no such field; check its spelling")
# By the start of pydantic's name for the fault; the first that fits.
_WORDS = {
    "missing": Text("це поле обов’язкове", "this is missing"),
    "extra_forbidden": _UNKNOWN,
    "unexpected_keyword": _UNKNOWN,
    "literal_error": _CHOICES,
    "enum": _CHOICES,
    "union_tag_invalid": Text("можливі значення поля {tag}: {choices}", "its {tag} must be one of {choices}"),
    "union_tag_not_found": Text("бракує поля {tag}", "its {tag} is missing"),
    "string_pattern": Text("«{typed}» тут не підходить{examples}", "“{typed}” will not do here{examples}"),
    "string_too_long": Text("знаків має бути щонайбільше {max_length}", "it may have {max_length} characters at most"),
    "string_too_short": Text("текст закороткий", "the text is too short"),
    "string": _TEXT,
    "int": Text("потрібне ціле число", "a whole number is needed"),
    "float": _NUMBER,
    "finite_number": _NUMBER,
    "bool": Text("потрібне true (так) або false (ні)", "true or false is needed"),
    "greater_than_equal": Text("має бути не менше за {ge}", "it must be at least {ge}"),
    "greater_than": Text("має бути більше за {gt}", "it must be more than {gt}"),
    "less_than_equal": Text("має бути не більше за {le}", "it must be at most {le}"),
    "less_than": Text("має бути менше за {lt}", "it must be less than {lt}"),
    "too_short": Text("значень має бути щонайменше {min_length}", "it needs {min_length} or more entries"),
    "too_long": Text("значень має бути щонайбільше {max_length}", "it may have {max_length} entries at most"),
    "list": _LIST,
    "tuple": _LIST,
    "dict": _FIELDS,
    "model": _FIELDS,
    "dataclass": Text("потрібні тексти обома мовами: uk та en", "both languages are needed: uk and en"),
}  # fmt: skip
_DAMAGED = Text("файл пошкоджено або це не JSON{where}", "the file is damaged, or is not JSON{where}")
_WHERE = Text(" (рядок {line}, знак {column})", " (line {line}, character {column})")
_EXAMPLES = Text("; пишіть на зразок {examples}", "; write it like {examples}")
# A pattern is explained by those of these that it accepts.
_SAMPLES = ("A", "B", "O1", "11", "crank-press")
# A step of pydantic's path that is no part of the file: one of a field's possible types, or a group's kind.
_NOT_A_PLACE = re.compile(r"float|int|str|bool|none|constrained-\w+|.*\[.*\]|[A-Z]\w+Spec|[RP]{3}")


def worded(faults: Iterable[ErrorDetails], within: str) -> list[Text]:
    """One line for each place. A value that fits none of a field's types gets them all, joined by "or"."""
    reasons: dict[str, dict[Text, None]] = {}
    for fault in faults:
        reasons.setdefault(_place(within, fault["loc"]), {})[_why(fault)] = None
    lines, outer = [], {place[: dot.start()] for place in reasons for dot in re.finditer(r"\.", place)}
    for place, found in reasons.items():
        # Where one of a field's types nearly fitted, only the fault within it is of use.
        if place in outer:
            continue
        why = Text(
            ", або ".join(x.uk for x in found)[:_LONGEST], ", or ".join(x.en for x in found)[:_LONGEST]
        )
        if found.keys() == {_NUMBER, _TEXT}:
            why = Text("потрібне число або текст у лапках", "a number, or a text in quotes, is needed")
        lines.append(Text.join(": ", [Text.same(place[:200]), why]) if place else why)
    return lines


def _place(within: str, steps: Sequence[int | str]) -> str:
    return ".".join(x for x in [within, *map(str, steps)] if x and not _NOT_A_PLACE.fullmatch(x))


def _why(fault: ErrorDetails) -> Text:
    details: dict[str, Any] = dict(fault.get("ctx", {}))
    own = next(iter(getattr(details.get("error"), "args", ())), None)
    if isinstance(own, Text):
        return own
    if fault["type"] == "json_invalid":
        at = re.search(r"line (?P<line>\d+) column (?P<column>\d+)", str(details.get("error")))
        return _DAMAGED.format(where=_WHERE.format(**at.groupdict()) if at else "")
    choices = str(details.get("expected") or details.get("expected_tags"))
    accepted = [x for x in _SAMPLES if re.search(details.get("pattern", "$^"), x)]
    details |= {
        "choices": choices.replace(" or ", ", ").replace("'", ""),
        "tag": str(details.get("discriminator")).strip("'"),
        "typed": fault["input"][:40] if isinstance(fault["input"], str) else "",
        "examples": _EXAMPLES.format(examples=", ".join(accepted[-3:])) if accepted else "",
    }
    words = next((words for kind, words in _WORDS.items() if fault["type"].startswith(kind)), _UNFIT)
    return words.format(**details)
