"""pydantic's complaints about a task file, in Ukrainian too."""

from pydantic_core import ErrorDetails

from assignments.text import Text

_LONGEST = 200
# By the start of pydantic's name for the fault.
_UKRAINIAN = {
    "json_invalid": "файл пошкоджено або це не JSON ({error})",
    "missing": "це поле обов’язкове",
    "extra_forbidden": "такого поля не передбачено",
    "literal_error": "можливі значення: {expected}",
    "union_tag_invalid": "можливі значення {discriminator}: {expected_tags}",
    "union_tag_not_found": "потрібне поле {discriminator}",
    "string_pattern_mismatch": "має відповідати зразку {pattern}",
    "string": "потрібен текст",
    "int": "потрібне ціле число",
    "float": "потрібне число",
    "finite_number": "потрібне скінченне число",
    "greater_than_equal": "має бути не менше за {ge}",
    "less_than_equal": "має бути не більше за {le}",
    "too_short": "елементів має бути щонайменше {min_length}",
    "too_long": "елементів має бути щонайбільше {max_length}",
    "list": "потрібен список у квадратних дужках",
    "tuple": "потрібен список у квадратних дужках",
    "dict": "потрібен об’єкт у фігурних дужках",
    "model": "потрібен об’єкт у фігурних дужках",
    "dataclass": "потрібен об’єкт із полями uk та en",
}


def worded(fault: ErrorDetails, within: str) -> Text:
    """A validator that raises `ValueError(Text(…))` speaks for itself."""
    details = fault.get("ctx", {})
    why = next(iter(getattr(details.get("error"), "args", ())), None)
    if not isinstance(why, Text):
        known = next((words for kind, words in _UKRAINIAN.items() if fault["type"].startswith(kind)), None)
        ukrainian = known.format(**details).replace("' or '", "' або '") if known else fault["msg"]
        why = Text(ukrainian, fault["msg"])
    place = ".".join(filter(None, [within, *map(str, fault["loc"])])) or "JSON"
    return Text.join(": ", [Text.same(place[:_LONGEST]), Text(why.uk[:_LONGEST], why.en[:_LONGEST])])
