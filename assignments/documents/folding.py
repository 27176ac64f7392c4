"""Reduces the many ways of typing a symbol to one, so that `Vв`, `V_B` and `v_{B}` compare equal."""

import re
import unicodedata
from functools import lru_cache

from assignments.typesetting.lookalikes import as_latin

_GREEK_NAMES = {
    "alpha": "α", "alfa": "α", "альфа": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ",
    "дельта": "Δ", "epsilon": "ε", "eps": "ε", "епсилон": "ε", "эпсилон": "ε", "theta": "θ", "lambda": "λ",
    "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "омега": "ω",
}  # fmt: skip
_GREEK_NAME = re.compile("|".join(sorted(_GREEK_NAMES, key=len, reverse=True)), re.IGNORECASE)
_SEPARATORS = re.compile(r"[\s_^{}\\$.,:\-−–‐|\u0300-\u036f\u20d7]+")


def _table(source: str, target: str) -> dict[int, int]:
    return str.maketrans(source, target)


# Greek capitals that look Latin, and the other shapes of a Greek letter, a prime or a star.
_OTHER_SHAPES = _table("ΑΒΕΖΗΙΚΜΝΟΡΤΧ∆ϕϵɛѡ⍵υ’′ʹ`´∗", "ABEZHIKMNOPTXΔφεεωωv'''''*")
# What is typed in place of a letter that the keyboard lacks. Applied to small letters.
_STAND_INS = _table("ωεєέαδτνρдпиoς", "weeeadtvpdnu0σ")
_SPELLED_OUT = _table("ωεΔτ", "wedt")


@lru_cache(maxsize=4096)
def spelled_out(text: str) -> str:
    """With one shape for each Greek letter, prime and star, and Greek letters in place of their names.

    >>> spelled_out("omega′₂")
    "ω'2"
    """
    text = unicodedata.normalize("NFKC", text.replace("″", "''").replace('"', "''").replace("´", "'"))
    text = _GREEK_NAME.sub(
        lambda name: _GREEK_NAMES.get(name[0]) or _GREEK_NAMES.get(name[0].lower(), name[0]), text
    )
    return text.translate(_OTHER_SHAPES)


def greek_initial(text: str) -> str:
    """The Greek letter that a symbol starts with, if any. People type p for ρ, but never ρ for p."""
    initial = spelled_out(text).lstrip("[")[:1].lower()
    return initial if initial in "αδερτω" else ""


def _plain(text: str) -> str:
    text = spelled_out(text)
    # A star means the same before a subscript as after it.
    return _SEPARATORS.sub("", text).replace("*", "") + "*" * text.count("*")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Keeps case, which alone tells some quantities apart.

    >>> fold("ω₂") == fold("omega_2") == fold("w2")
    True
    """
    return _one_shape(_plain(text)).translate(_SPELLED_OUT)


@lru_cache(maxsize=4096)
def fold_loosely(text: str) -> str:
    """
    >>> fold_loosely("Vв") == fold_loosely("v_b")
    True
    """
    return lookalikes(_plain(text)).translate(_STAND_INS)


def lookalikes(text: str) -> str:
    """Small letters, with Cyrillic ones that look Latin made Latin."""
    return _one_shape(_one_shape(text).lower()).lower()


def _one_shape(text: str) -> str:
    return as_latin(text, small_capitals=True).translate(_OTHER_SHAPES)
