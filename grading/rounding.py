"""The one rounding with which a score is shown to people."""

from assignments.typesetting.notation import format_number


def rounded(points: float) -> float:
    """To a tenth, but never up to a half or to 100.

    A grade sheet rounds halves up, so 89.46 shown as 89.5 would seem to deserve an A that it does not get.

    >>> [rounded(x) for x in (89.46, 89.5, 89.56, 99.97)]
    [89.4, 89.5, 89.6, 99.9]
    """
    kept = round(abs(points), 2)
    shown = round(kept, 1)
    if shown > kept and (shown == 100 or shown % 1 == 0.5):
        shown = round(shown - 0.1, 1)
    return -shown if points < 0 else shown


def shown_score(points: float, language: str) -> str:
    return format_number(rounded(points), language)
