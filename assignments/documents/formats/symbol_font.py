"""The Symbol font, in which older documents keep their Greek letters: its "w" is ω."""

_GLYPHS = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyzDFGLPQSWY\xa2\xb2\xb4\xd7\xbb\xae",
        "αβχδεφγηιφκλμνοπθρστυϖωξψζΔΦΓΛΠΘΣΩΨ′″×·≈→",
        strict=True,
    )
)
_TYPED = str.maketrans(_GLYPHS)
# Inserted symbols are stored in the private use area, whatever font the text around them has.
_INSERTED = {0xF000 + code: _GLYPHS.get(chr(code), chr(code)) for code in range(0x20, 0x100)}


def in_font(text: str, font: str = "") -> str:
    return (text.translate(_TYPED) if font == "Symbol" else text).translate(_INSERTED)
