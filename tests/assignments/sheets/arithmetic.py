"""Works out a printed substitution as a student's calculator would, knowing nothing of how it was made."""

import math
import re

NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]\d+)?")
_POWERS = {"²": 2, "³": 3, "⁴": 4, "⁶": 6}
_FUNCTIONS = "sin|cos|tan|cot|inv"
_AS_PYTHON = [
    ("\u00a0", " "),
    ("−", "-"),
    (r"inv\^\{-1\}", "arcinv"),
    (r"\^\{([^}]*)\}", r"**(\1)"),
    (r"\|([^|]*)\|", r"abs(\1)"),
    (rf"({_FUNCTIONS}) (arc\w+\([^()]*\))", r"\1(\2)"),
    (rf"({_FUNCTIONS})([²³]?) ?([\d.]+°|\(-[\d.]+°\))", r"\1(\3)\2"),
    (r"([\d.]+)°", r"(\1*pi/180)"),
    (r"(\d)π", r"\1*pi"),
    (r"√([\d.]+)", r"sqrt(\1)"),
    *((sign, f"**{power}") for sign, power in _POWERS.items()),
    *zip("·π√∛≤≥", ("*", "pi", "sqrt", "cbrt", "<=", ">="), strict=True),
    (r";(?=[^()]*(?:\([^()]*\)[^()]*)*\))", ","),
    (";", " and "),
    ("±", ""),
]


def inv(angle):
    return math.tan(angle) - angle


def arcinv(value):
    low, high = 0, math.pi / 2
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if inv(middle) < value else (low, middle)
    return low


_NAMES = vars(math) | {
    "arctan": math.atan,
    "arccos": math.acos,
    "arcsin": math.asin,
    "cot": lambda x: 1 / math.tan(x),
    "sign": lambda x: math.copysign(1, x),
    "gcd": lambda *whole: math.gcd(*map(round, whole)),
    "inv": inv,
    "arcinv": arcinv,
}


def calculated(printed):
    for pattern, replacement in _AS_PYTHON:
        printed = re.sub(pattern, replacement, printed)
    return eval(printed, dict(_NAMES))


def rounding_of(number, least=4):
    """Numbers are printed to `least` digits or more, with no zeros at the end."""
    value = float(number)
    digits = max(least, len(number.partition("e")[0].replace(".", "").lstrip("0")) if "." in number else 0)
    return 0.5 * 10 ** (math.floor(math.log10(value)) + 1 - digits) if value else 0.0


def with_its_error(printed):
    """The value, and how far the rounding of the printed numbers may have moved it."""
    value, error = calculated(printed), 0.0
    for number in NUMBER.finditer(printed):
        # Single digits are counts and constants, which are not rounded.
        if len(number[0]) > 1 or printed[number.end() :].startswith("°"):
            nudged = f"{float(number[0]) - rounding_of(number[0]):.12f}"
            moved = calculated(printed[: number.start()] + nudged + printed[number.end() :])
            error += abs(moved - value)
    return value, error
