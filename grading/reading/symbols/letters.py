"""The meanings of a symbol's parts, in the textbooks that students use.

A part means different things in different kinds of quantity: "к" is "Coriolis" in an acceleration, and "ring" in
a radius. So both tables go by the dimension of the unit. Spellings are compared without regard to case or to
Latin and Cyrillic look-alikes, so each is listed once. One that ends in "…" is a word, which students cut short
anywhere: "тангенц…" stands for "тан", "танг", "танген" and "тангенц".
"""

# By dimension, the letters that are written for one another. The first stands for them all.
LETTERS = {
    "length": ("r R", "s S", "p P", "d D"),
    "velocity": ("v V υ ν ϑ",),
    "acceleration": ("a A w W",),
    "angular velocity": ("ω w W Ω",),
    "angular acceleration": ("ε e E є Є ξ",),
    "force": ("F P R Q N Ф",),
    "moment": ("M T", "ΔT ΔE", "A W L"),
    "power": ("P N",),
    "inertia": ("J I",),
    "angle": ("α a",),
    "number": ("u U i", "z Z", "x X ξ χ", "ε e E є", "p P", "k K"),
    "percent": ("Δ δ",),
}
# A letter that brings a qualifier with it.
IMPLIED = {"Ф": "inertia"}

_REDUCED = "пр зв п привед… зведен… red pr"
_RESISTANCE = "с о оп ко пс со сопр… ск кс опр опор різ рез res"
_INERTIA = "и і ін ин ін. in j ф φ ин. інерц… инерц… ǀ"
_BALANCING = "ур у зр вр зрівн… врівн… уравн… ур. bal"
_ZHUKOVSKY = "ж жуковськ… zh"
_TOTAL = "Σ ∑ сум sum"
_NORMAL = "n н нормальн…"
_TANGENTIAL = "τ t тангенц… дотичн… касат…"
_ANALOGUE = "q φ"
_AXES = {"along x": "x", "along y": "y"}

# Roman I and II, which number the groups of links, are kept apart from the index i as these two letters.
FIRST, SECOND = "ǀ", "ǁ"

# By dimension: each qualifier's meaning, and its spellings.
QUALIFIERS = {
    "length": {
        "base": "b о осн",
        "tip": "a e верш",
        "root": "f i зап вп",
        "working": "w ω н поч нач",
        "pitch": "д t діл дел",
        "roller": "р рол rol",
        "flywheel": "м мах мх",
        "follower": "шт т тол",
        "analogue": _ANALOGUE,
    },
    "velocity": {"sliding": "ковз ск відн отн rel r", "analogue": _ANALOGUE, **_AXES},
    "acceleration": {
        "normal": _NORMAL,
        "tangential": _TANGENTIAL,
        "coriolis": "к коріол… кориол… cor",
        "sliding": "ковз ск відн отн rel r",
        "analogue": _ANALOGUE,
        **_AXES,
    },
    "angular velocity": {"analogue": _ANALOGUE},
    "angular acceleration": {"analogue": _ANALOGUE},
    "force": {
        "inertia": _INERTIA,
        "centre": "s",
        "resistance": _RESISTANCE,
        "balancing": _BALANCING,
        "zhukovsky": _ZHUKOVSKY,
        "reduced": "пр зв прив звед red",
        "normal": _NORMAL,
        "tangential": _TANGENTIAL,
        **_AXES,
    },
    "moment": {
        "inertia": _INERTIA,
        "centre": "s",
        "reduced": _REDUCED,
        "resistance": _RESISTANCE,
        "driving": "д р дв движ рушійн… рух рс дс drive",
        "balancing": _BALANCING,
        "zhukovsky": _ZHUKOVSKY,
        "total": _TOTAL,
        "excess": "изб надл над",
        "weights": "g",
    },
    "inertia": {
        "reduced": _REDUCED,
        "flywheel": "м мах мх махов fly",
        "total": _TOTAL,
        "first group": f"{FIRST} const",
        "second group": f"{SECOND} var v",
    },
    "mass": {"flywheel": "м мх махов… об обод fly"},
    "angle": {"working": "w ω"},
    "number": {"planetary": "пл pl план ред"},
}
# These hold in every dimension.
GENERAL = {
    "least": "min мін мин",
    "greatest": "max макс",
    "mean": "ср сер mean",
    "computed": "розр расч",
    "actual": "факт",
    "allowed": "доп adm",
    "drawn": "гр граф",
    "calculated": "ан анал",
    "star": "*",
    "prime": "'",
    "two primes": "''",
}
# Qualifiers that leave the quantity what it was: the pitch radius is the radius, and Ф_S4 is link 4's.
NEEDLESS = {
    "length": {"pitch"},
    "force": {"centre"},
    "moment": {"centre"},
    "inertia": {"total"},
}
# These say only how a value was found.
METHODS = {"drawn", "calculated"}
