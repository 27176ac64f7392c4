"""Cyrillic letters that look like Latin ones. People type either, whichever keyboard layout is on."""

_CYRILLIC = "АВСЕНІКМОРТХУасеіорхук"
_LATIN = "ABCEHIKMOPTXYaceiopxyk"
# These small letters look like Latin capitals, and are typed for them in subscripts.
_SMALL_CAPITALS = {"в": "B", "м": "M", "н": "H", "т": "T"}

_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)
_SUBSCRIPTS_TO_LATIN = _TO_LATIN | str.maketrans(_SMALL_CAPITALS)
_TO_CYRILLIC = str.maketrans(_LATIN.lower(), _CYRILLIC.lower())


def as_latin(text: str, *, small_capitals: bool = False) -> str:
    """
    >>> as_latin("АВ") == "AB", as_latin("Vв", small_capitals=True) == "VB"
    (True, True)
    """
    return text.translate(_SUBSCRIPTS_TO_LATIN if small_capitals else _TO_LATIN)


def as_cyrillic(word: str) -> str:
    """Mends a word in small letters that was partly typed in Latin ones.

    >>> as_cyrillic("м" + "aca") == "маса"
    True
    """
    return word.translate(_TO_CYRILLIC)
