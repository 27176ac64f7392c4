"""A variant's loads, drive and flywheel, from the scheme's fields."""

import cmath
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from assignments.text import Text, UserError
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.flywheel import Wheel
from mechanisms.linkage import Diagram, Output, Regulation, SchemeError, SteadyLoad

DIRECTIONS: dict[str, complex | Literal["cw", "ccw"]] = {
    "right": 1,
    "left": -1,
    "up": 1j,
    "down": -1j,
    "cw": "cw",
    "ccw": "ccw",
}
# In the order in which a piston makes them, and an `Output` holds them.
STROKES = ("expansion", "exhaust", "intake", "compression")
_AWAY_FROM = {"right": "left", "left": "right", "up": "down", "down": "up"}

_NO_INDICATOR = Text("Для поршнів потрібна індикаторна діаграма.", "Pistons need an indicator diagram.")
_NO_PISTON = Text(
    "Індикаторну діаграму задано, але немає жодного поршня.", "There is an indicator diagram, but no piston."
)
_HALF_A_TURN = Text(
    "Чотиритактній діаграмі потрібні обидві гілки: і впуск, і випуск.",
    "A four-stroke diagram needs both the intake and the exhaust.",
)
_NO_SUCH_STROKE = Text(
    "Поршень {link} починає з такту, якого немає на індикаторній діаграмі.",
    "Piston {link} starts with a stroke that the indicator diagram does not have.",
)
_EMPTY_LOAD = Text(
    "Для сталого навантаження на ланці {link} задайте силу або момент.",
    "Give the constant load on link {link} a force or a moment.",
)
_TWO_KINDS = Text(
    "Навантаження на ланці {link} — момент, а момент не має точки прикладання. Приберіть точку або задайте "
    "напрям сили.",
    "The load on link {link} is a moment, which has no point to act at. Take the point out, or give a force's "
    "direction.",
)
_BAD_BORE = Text("Діаметр поршня {link} має бути додатним.", "The bore of piston {link} must be positive.")
_BAD_WHEEL = Text(
    "Отвір маховика — частка його діаметра, від 0 і менше за 1; ширина, густина й діаметр мають бути додатними.",
    "The flywheel's bore is a share of its diameter, from 0 to below 1. Its width, density and diameter must "
    "be positive.",
)
_NO_DELTA = Text(
    "Для маховика потрібен коефіцієнт нерівномірності δ.",
    "The flywheel needs a coefficient of fluctuation δ.",
)


class _Tags:
    """Gives "5" for link 5, and then "5_2"."""

    def __init__(self) -> None:
        self._seen: Counter[int] = Counter()

    def __call__(self, link: int) -> str:
        self._seen[link] += 1
        return str(link) if self._seen[link] == 1 else f"{link}_{self._seen[link]}"


def diagram_of(points: Sequence[spec.Pair], size: Sizes) -> Diagram:
    return Diagram(tuple((size(share), size(force)) for share, force in points))


def indicator_of(indicator: spec.IndicatorSpec, size: Sizes) -> dict[str, Diagram]:
    """Each stroke's share of the highest pressure, in the order of `STROKES`."""
    if (indicator.intake is None) != (indicator.exhaust is None):
        raise UserError(_HALF_A_TURN)
    strokes = {name: diagram_of(points, size) for name in STROKES if (points := getattr(indicator, name))}
    if indicator.curve == "smooth":
        strokes |= {name: strokes[name].smoothed() for name in ("expansion", "compression")}
    return strokes


def duties_of(linkage: spec.LinkageSpec, size: Sizes) -> tuple[Duty, ...]:
    """`load`, then `loads`, then `pistons`."""
    if bool(linkage.pistons) != bool(linkage.indicator):
        raise UserError(_NO_INDICATOR if linkage.pistons else _NO_PISTON)
    tags = _Tags()
    duties = [_load(load, index, tags(load.link), size) for index, load in enumerate(linkage.diagram_loads)]
    strokes = indicator_of(linkage.indicator, size) if linkage.indicator else {}
    for piston in linkage.pistons:
        duties.append(_piston(piston, len(duties), tags(piston.link), size, strokes))
    return tuple(duties)


def _load(load: spec.LoadSpec, index: int, tag: str, size: Sizes) -> Duty:
    if load.point and load.direction in ("cw", "ccw"):
        raise UserError(_TWO_KINDS.format(link=load.link))
    name = ("M_res" if load.direction in ("cw", "ccw") else "F_res") + (f"_{tag}" if index else "")
    diagrams = diagram_of(load.working, size), diagram_of(load.returning, size)
    return Duty(
        Output(load.link, DIRECTIONS[load.direction], *diagrams, point=load.point, name=name), index, tag
    )


def _piston(piston: spec.PistonSpec, index: int, tag: str, size: Sizes, strokes: dict[str, Diagram]) -> Duty:
    if not (bore := size(piston.bore)) > 0:
        raise UserError(_BAD_BORE.format(link=piston.link))
    if piston.starts_with and piston.starts_with not in strokes:
        raise UserError(_NO_SUCH_STROKE.format(link=piston.link))
    resistance = -size(piston.pressure) * cmath.pi * bore**2 / 4
    outwards, back, *rest = (diagram.scaled(resistance) for diagram in strokes.values())
    output = Output(
        piston.link,
        DIRECTIONS[_AWAY_FROM[piston.head]],
        outwards,
        back,
        second_turn=(rest[0], rest[1]) if rest else None,
        starts_with=list(strokes).index(piston.starts_with) if piston.starts_with else None,
        name=f"F_gas_{tag}",
    )
    return Duty(output, index, tag, bore)


def steady_loads_of(linkage: spec.LinkageSpec, size: Sizes) -> tuple[SteadyLoad, ...]:
    """A force and a moment that are given together become two loads, in that order."""
    loads, forces, moments = [], _Tags(), _Tags()
    for load in linkage.constant_loads:
        if load.force is None and load.moment is None:
            raise UserError(_EMPTY_LOAD.format(link=load.link))
        if load.force is not None and not load.point:
            raise SchemeError("force_point", link=load.link)
        if load.force is not None:
            force = cmath.rect(size(load.force), size.angle(load.angle))
            loads.append(SteadyLoad(load.link, load.point, force, name=f"F_ext_{forces(load.link)}"))
        if load.moment is not None:
            loads.append(SteadyLoad(load.link, couple=size(load.moment), name=f"M_ext_{moments(load.link)}"))
    return tuple(loads)


def drive_parts_of(linkage: spec.LinkageSpec, size: Sizes) -> tuple[tuple[float, float], ...]:
    """Each part's moment of inertia, and its speed over the crank's."""
    parts = tuple((size(part.inertia), size(part.ratio)) for part in linkage.drive)
    if any(inertia < 0 for inertia, _ in parts):
        raise SchemeError("negative_drive")
    return parts


def wheel_of(scheme: spec.Scheme, size: Sizes) -> Wheel:
    if scheme.flywheel is None:
        return Wheel()
    if scheme.delta is None:
        raise UserError(_NO_DELTA)
    given = scheme.flywheel
    diameter = None if given.diameter is None else size(given.diameter)
    wheel = Wheel(size(given.bore), size(given.width), size(given.density), diameter)
    if not 0 <= wheel.bore < 1 or min(wheel.width, wheel.density, 1 if diameter is None else diameter) <= 0:
        raise UserError(_BAD_WHEEL)
    return wheel


def real_motion_of(scheme: spec.Scheme, size: Sizes) -> Regulation | None:
    """Set if the forces are to be found on a crank that does not turn uniformly."""
    if scheme.flywheel and scheme.flywheel.forces == "real" and scheme.delta is not None:
        return Regulation(size(scheme.delta), scheme.flywheel.method)
    return None
