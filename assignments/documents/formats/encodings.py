"""Bytes to text: Unicode by its marks, and otherwise the likeliest Cyrillic code page."""

import codecs
import re
from collections import Counter

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "koi8-u", "cp866", "cp1252")
_SAMPLE = 65536
# Ukrainian and Russian letters, the commonest first.
_BY_FREQUENCY = "оанивітерсклудмпязьбгчйхцжюшєїыщфэґёъ"
_SIGNS = "№°·–—«»’µ±²³×\xa0"
_WORD = re.compile(r"[^\W\d_]+")
_UNIT = re.compile(r"(?<![^\W\d_])(?:м/с|рад|мм|кг|кН|Н.?м|Дж|об/|Мзв|зв|пр|зр)")


def decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    sample = data[:_SAMPLE]
    # Unmarked UTF-16: the high byte of a Latin or Cyrillic letter is 0 or 4.
    for high, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if high.count(0) and high.count(0) + high.count(4) > 0.8 * len(high):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        lenient = data.decode(errors="replace")
    # UTF-8 with a stray byte or a cut-off end is still UTF-8.
    if len(re.findall("[^\x00-\x7f\ufffd]", lenient[:_SAMPLE])) > 4 * lenient[:_SAMPLE].count("\ufffd") > 0:
        return lenient
    foreign = re.search(rb"[\x80-\xff]", data)
    start = max(0, foreign.start() - 100) if foreign else 0
    sample = data[start : start + _SAMPLE]
    best = max(_CODE_PAGES, key=lambda page: _likelihood(sample.decode(page, errors="replace")))
    return data.decode(best, errors="replace")


def _likelihood(text: str) -> float:
    """General detectors fail on a table with three Cyrillic words, so this knows what such tables hold.

    Read as one another, cp1251 and koi8-u swap the case of every letter and turn common letters to rare ones.
    """
    score = 6.0 * len(_UNIT.findall(text))
    for character, count in Counter(text).items():
        if character.lower() in _BY_FREQUENCY:
            score += count * (2 - 2 * _BY_FREQUENCY.index(character.lower()) / len(_BY_FREQUENCY))
        elif not character.isascii():
            score += count * (1 if character in _SIGNS else -2)
    for word in _WORD.findall(text):
        if not word.isascii() and len(word) > 1:
            score += 1 if word[1:].islower() else -2 if word[0].islower() else 0
    return score
