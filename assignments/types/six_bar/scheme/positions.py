"""The positions that a scheme sets, in one variant."""

import math
from dataclasses import replace

from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import PositionsSpec, Scheme
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.worksheets.positions import AtAngle, CrankPositions, Position

DEAD_POINT = "dead_point"

_COUNTS = range(4, 73)
_FIRST_NUMBERS = range(100)

_BAD_COUNT = Text(
    "Кількість положень за оберт має бути цілою, від {least} до {most}, а не {value:g}.",
    "The number of positions in a turn must be whole, from {least} to {most}, not {value:g}.",
)
_BAD_FIRST = Text(
    "Номер першого положення має бути цілим, від {least} до {most}, а не {value:g}.",
    "The first position's number must be whole, from {least} to {most}, not {value:g}.",
)
_NO_SUCH_POSITION = Text(
    "Положення для силового аналізу — цілі від {least} до {most}, а не {value:g}.",
    "Force positions are whole, {least} to {most}, not {value:g}.",
)


def numbering_of(scheme: Scheme, size: Sizes, turns: int = 1) -> CrankPositions:
    """The positions' names. Where they start is known only once the linkage is solved."""
    given = scheme.positions or PositionsSpec()
    numbering = CrankPositions(
        count=_whole(size(given.count), _COUNTS, _BAD_COUNT),
        first=_whole(size(given.first), _FIRST_NUMBERS, _BAD_FIRST),
        turns=turns,
    )
    # Adding zero turns −0 into 0.
    angles = {AtAngle(round(math.degrees(size.angle(angle)), 6) + 0.0) for angle in scheme.force_angles}
    return replace(numbering, at_angles=tuple(sorted(angles)))


def start_of(scheme: Scheme, size: Sizes) -> float | None:
    """The crank's angle at the first position, in radians; `None` for the first load's dead point."""
    start = scheme.positions.start if scheme.positions else None
    return None if start is None or start == DEAD_POINT else size.angle(start)


def force_positions_of(scheme: Scheme, size: Sizes, numbering: CrankPositions) -> tuple[Position, ...]:
    known = range(numbering.first, numbering.closing)
    numbers = {_whole(size(position), known, _NO_SUCH_POSITION) for position in scheme.force_positions}
    return (*sorted(numbers), *numbering.at_angles)


def _whole(value: float, allowed: range, refusal: Text) -> int:
    if value not in allowed:
        raise UserError(refusal.format(value=value, least=allowed[0], most=allowed[-1]))
    return int(value)
