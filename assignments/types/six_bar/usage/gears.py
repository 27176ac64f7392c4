"""The gears in a report: a pair and a planetary train, whose wheels may have the same numbers."""

import re

from assignments.types.six_bar.scheme.gears import Drive
from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Aliases, Topic

_OF_THE_TRAIN = re.compile("sun|planet|ring|carrier")
_OF_THE_DRIVE = re.compile("[un]_")
_GEARS = r"зубча|зубчас|редуктор|\bgear"
_PAIR = (
    r"[еэ]вольвент|зачепленн|зацеплени|зубча\w+ пар|пар[аиыі] (?:зубча|кол)|нерівнозміщ|рівнозміщ|кориг|корриг"
    r"|(?:циліндричн|цилиндрическ|прямозуб|відкрит|открыт|рядов|прост)\w+ (?:зубча\w+ )?(?:передач|пар)"
    r"|геометри\w+ (?:розрах|расч|синтез|парам|розмір|размер)|геометрі|зміщенн|смещени|involute|gear pair|\bmesh"
)
_TRAIN = (
    r"планетар|сател|водил|сонячн|солнечн|[еэ]п[іи]цикл|співвісн|соосност|сусідств|соседств|planet|epicycl"
)


def topics(worksheet: Worksheet, drive: Drive | None) -> tuple[Topic, ...]:
    keys = {quantity.key for quantity in worksheet.in_section("gears")}
    of_train = frozenset(filter(_OF_THE_TRAIN.search, keys))
    of_drive = frozenset(filter(_OF_THE_DRIVE.match, keys))
    pair = Topic(
        key="pair",
        words=_PAIR,
        keys=frozenset(keys - of_train - of_drive),
        within="gears",
        is_thing=True,
        aliases={
            "alpha_w": ("α_{зач}", "α_{зац}"),
            "aw": ("A",),
            "p": ("t",),
            "z_1": ("z_{a}",),
            "z_2": ("z_{b}",),
            "x_1": ("x_{a}",),
            "x_2": ("x_{b}",),
            "rb_1": ("r_{01}",),
            "rb_2": ("r_{02}",),
        },
        numberings=_numberings(drive),
    )
    train = Topic(
        key="planetary",
        words=_TRAIN,
        keys=of_train,
        within="gears",
        is_thing=True,
        aliases=_under_the_train(drive) if drive else {},
    )
    return Topic(key="gears", words=_GEARS, sections=("gears",), is_thing=True), pair, train


def aliases(drive: Drive | None) -> Aliases:
    suns = dict.fromkeys(("1", "a", *(train.names["sun"] for train in (drive.trains[:1] if drive else ()))))
    return {
        "u_planetary": (*(f"u_{{{sun}H}}" for sun in suns), "u_{ред}", "Передатне відношення редуктора"),
        "planets": ("n_{w}", "n_{с}", "k_{max}"),
        "p": ("p_{1}", "p_{2}", "p_{t}"),
        "aw": ("a_{w12}", "Початкова міжосьова відстань"),
        "alpha_w": ("α_{w12}", "α_{tw}"),
        "eps_alpha": ("ε", "ε_{γ}", "ε_{12}"),
        "h": ("Повна висота зуба",),
        "z_1": ("z_{ш}",),
        "z_2": ("z_{к}",),
    }


def _numberings(drive: Drive | None) -> tuple[tuple[str, ...], ...]:
    """The indices that the worksheet prints, then 1 and 2, then those of the scheme."""
    if not (drive and drive.pair):
        return ()
    names = drive.pair.names
    return tuple(dict.fromkeys((drive.pair.indices, ("1", "2"), (names["pinion"], names["wheel"]))))


def _under_the_train(drive: Drive) -> Aliases:
    found: dict[str, tuple[str, ...]] = {"u_planetary": ("u", "u_{р}", "u_{п}")}
    for train in drive.trains:
        for role, name in train.names.items():
            found |= {train.key(f"{letter}_{role}"): (f"{letter}_{{{name}}}",) for letter in "rz"}
    # Where the pair is the sun and a planet, the train's chapter gives the pair's teeth.
    if drive.pair and drive.pair.place == "planetary":
        names = drive.pair.names
        found |= {"z_1": (f"z_{{{names['pinion']}}}",), "z_2": (f"z_{{{names['wheel']}}}",)}
    return found
