"""What each wheel of a drive is called."""

import re
from itertools import count

from assignments.catalogue.expressions import Expression
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.gear_fields import GearsSpec, MeshSpec, PairNames, TrainNames

_SAME_NAME = Text(
    "scheme.gears.names: назву {name} мають два різні колеса.",
    "scheme.gears.names: two different wheels are called {name}.",
)

# By role; `None` for a wheel with no name yet.
_Names = dict[str, str | None]


def wheel_names(spec: GearsSpec) -> tuple[list[dict[str, str]], dict[str, str]]:
    """For each stage and for the designed pair, by role. A planetary stage's names include its "carrier".

    A wheel has the name that the file gives it. Failing that, the row Z2p names it 2′. All others take the
    numbers that are left, in the order of the motion.
    """
    stages = [
        _stated(x.names, x.teeth, tuple(x.teeth) if isinstance(x, MeshSpec) else x.roles)
        for x in spec.all_stages
    ]
    pair = _stated(spec.names, spec.pair.teeth, ("pinion", "wheel")) if spec.pair else {}
    given = [name for part in (spec, *spec.stages) for _, name in part.names if name]
    in_train = spec.pair is not None and spec.pair.place == "planetary" and bool(stages)
    if not in_train and (twice := [name for name in given if given.count(name) > 1]):
        raise UserError(_SAME_NAME.format(name=twice[0]))

    taken = {name for names in (*stages, pair) for name in names.values()}
    free = (str(number) for number in count(1) if str(number) not in taken)
    if spec.pair and spec.pair.place == "before":
        pair = {role: name or next(free) for role, name in pair.items()}
    named = [{role: name or next(free) for role, name in names.items()} for names in (*stages, pair)]
    trains = [
        (x, names) for x, names in zip(spec.all_stages, named, strict=False) if not isinstance(x, MeshSpec)
    ]
    for number, (train, names) in enumerate(trains, 1):
        names["carrier"] = train.names.carrier or (f"H{number}" if len(trains) > 1 else "H")
    return named[:-1], named[-1]


def _stated(names: TrainNames | PairNames, teeth: dict[str, Expression], roles: tuple[str, ...]) -> _Names:
    def of_row(role: str) -> str | None:
        row = re.fullmatch(r"[Zz]_?(\d{1,2}p?)", str(teeth.get(role)).strip())
        return row[1].replace("p", "′") if row else None

    return {role: getattr(names, role) or of_row(role) for role in roles}
