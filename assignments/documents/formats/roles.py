"""Headings and captions that were typed by hand, with no style to name them."""

import re

from assignments.documents.model import Role

_CAPTION = re.compile(
    r"((продовження|закінчення|продолжение|окончание) )?"
    r"(таблиц[яіаы]|табл\.|table|рисунок|рис\.|малюнок|мал\.|figure|fig\.) ?№? ?(\w\.)?\d",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"\d{1,2}((?:\.\d{1,2})*)\.? ?[^\W\d]")
_WORD = re.compile(r"[^\W\d_]{5}")
_LONGEST_HEADING = 160
# Below any chapter or section, so that it closes none.
_UNNUMBERED_LEVEL = 3


def role_of(text: str, *, stands_out: bool) -> tuple[Role, int]:
    """The role and the level. A line stands out when all of it is bold, or larger than the rest."""
    if _CAPTION.match(text):
        return "caption", 0
    is_title = len(text) <= _LONGEST_HEADING and "=" not in text and text[-1] not in ",;"
    if not (is_title and (stands_out or text.isupper()) and _WORD.search(text)):
        return "text", 0
    if numbered := _NUMBERED.match(text):
        return "heading", 1 + numbered[1].count(".")
    return "heading", 1 if text.isupper() else _UNNUMBERED_LEVEL
