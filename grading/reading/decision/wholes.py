"""A report counts W for the mechanism, and then again for each of its groups. Only the first is the answer."""

import re

from grading.reading.decision.lines import Line


def weaken_parts(lines: list[Line]) -> None:
    """Makes the lines that may be about a part give way to any that are about the whole."""
    stated: set[str] = set()
    left_behind: set[str] = set()
    for line in lines:
        quantity = line.sure.quantity if line.sure else None
        if not (quantity and quantity.part_words):
            continue
        scope = line.scope
        own = f"{line.label.text} {line.first.headers} {line.own_words}"
        around = " ".join((scope.heading, *scope.titles, scope.paragraph))
        is_own, is_around = (re.search(quantity.part_words, text, re.IGNORECASE) for text in (own, around))
        if is_own or is_around:
            left_behind |= stated
        if is_own or quantity.key in left_behind:
            line.weakness += 2
        elif is_around:
            line.weakness += 1
        if not is_own:
            stated.add(quantity.key)
