"""The numbers that a word processor prints before a list's items. The file does not hold them."""

from collections.abc import Sequence

LATIN = "abcdefghijklmnopqrstuvwxyz"
CYRILLIC = "абвгдежзиклмнопрстуфхцчшщыэюя"
ROMAN = "i"

_ROMAN = (("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))


def numeral(count: int, alphabet: str = "") -> str:
    """`alphabet` is one of those above, in either case, or empty for digits."""
    if not alphabet or not 0 < count < 40:
        return str(count)
    if alphabet.lower() != ROMAN:
        return alphabet[(count - 1) % len(alphabet)]
    roman = ""
    for letters, worth in _ROMAN:
        times, count = divmod(count, worth)
        roman += letters * times
    return roman.upper() if alphabet.isupper() else roman


def count_on(counts: list[int], level: int, starts: Sequence[int]) -> None:
    """Moves `counts` to the next item at `level`, from 0. Deeper levels start again."""
    if level < len(counts):
        counts[level:] = [counts[level] + 1]
    else:
        counts += starts[len(counts) : level + 1]


def numbered(label: str, text: str) -> str:
    """A number that stands alone, as in a table's first column, needs no stop after it."""
    if not label:
        return text
    return f"{label} {text}" if text.strip() else label.rstrip(".)")
