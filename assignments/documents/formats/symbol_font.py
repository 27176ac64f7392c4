"""The Symbol font, in which older documents keep their Greek letters and signs: its "w" is ω."""

import re
import unicodedata

from reportlab.pdfbase.rl_codecs import RL_Codecs

RL_Codecs.register()

# Equation editors have letters and signs of their own, which look like the usual ones.
_MATHEMATICAL = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x1D400, 0x1D800)}
_USUAL = _MATHEMATICAL | {ord(odd): usual for odd, usual in zip("∆\u2126⋅∙∗ϕℎ", "ΔΩ··*φh", strict=True)}


def _glyph(code: int) -> str:
    glyph = bytes([code]).decode("symbol", errors="ignore").replace("µ", "μ").translate(_USUAL)
    # The pieces of tall brackets have no characters of their own.
    return "" if "\ue000" <= glyph <= "\uf8ff" else glyph


_TYPED = {code: _glyph(code) for code in range(0x20, 0x100)} | {0xA0: " "}
# Inserted symbols are stored in the private use area, whatever font the text around them has.
_ANY_FONT = _USUAL | {0xF000 + code: glyph for code, glyph in _TYPED.items()}
_ODD = re.compile("[ϕ\u2100-\u22ff\uf000-\uf0ff\U0001d400-\U0001d7ff]")
_SYMBOL = _ANY_FONT | _TYPED


def in_font(text: str, font: str = "") -> str:
    """
    >>> in_font("w \\xb3 0", "Symbol")
    'ω ≥ 0'
    """
    if font.lower() == "symbol":
        return text.translate(_SYMBOL)
    return text.translate(_ANY_FONT) if _ODD.search(text) else text
