"""The housing's walls, flanges and bolts."""

from assignments.text import Text
from assignments.types.reducer_drive.common import COMPUTED, MM, Bounds, ask_size, times
from assignments.worksheets.design import Design, demand, designation, words
from assignments.worksheets.model import Values

_THINNEST = 8 * MM
_BOLT = Text("{size} або сусідній стандартний болт", "{size}, or the standard bolt next to it")


def ask_housing(design: Design) -> None:
    design.section("housing", Text("Корпус редуктора", "The housing"), 5, COMPUTED)
    _ask_wall(design, "wall", "", Text("корпусу", "the housing"), 0.025, 0.04)
    _ask_wall(design, "cover", "1", Text("кришки", "the cover"), 0.02, 0.032)
    ask_size(
        design,
        "flange",
        Text("b_{ф}", "b_{fl}"),
        Text("Товщина фланця корпусу", "Flange of the housing"),
        "1.5·[wall]",
        times("wall", 1.5),
    )
    ask_size(
        design,
        "cover_flange",
        Text("b_{ф1}", "b_{fl1}"),
        Text("Товщина фланця кришки", "Flange of the cover"),
        "1.5·[cover]",
        times("cover", 1.5),
    )
    ask_size(
        design,
        "foot",
        "p_{1}",
        Text("Товщина нижнього пояса", "Thickness of the foot"),
        "1.5·[wall]",
        times("wall", 1.5),
    )
    ask_size(
        design,
        "foot_boss",
        "p_{2}",
        Text("Товщина пояса біля бобишок", "Thickness at the bosses"),
        "(2.25…2.75)·[wall]",
        times("wall", 2.25, 2.75),
    )
    _ask_bolt(
        design,
        1,
        Text("Фундаментні болти", "Foundation bolts"),
        "(0.03…0.036)·[aw_worm] + 12",
        lambda v: (0.03 * v["aw_worm"] + 12 * MM, 0.036 * v["aw_worm"] + 12 * MM),
    )
    _ask_bolt(
        design,
        2,
        Text("Болти біля підшипників", "Bolts at the bearings"),
        "(0.7…0.75)·[bolt1]",
        lambda v: (0.7 * _diameter(v["bolt1"]), 0.75 * _diameter(v["bolt1"])),
    )
    _ask_bolt(
        design,
        3,
        Text("Болти фланців", "Bolts of the flanges"),
        "(0.5…0.6)·[bolt1]",
        lambda v: (0.5 * _diameter(v["bolt1"]), 0.6 * _diameter(v["bolt1"])),
    )


def _ask_wall(design: Design, key: str, index: str, whose: Text, share: float, other_share: float) -> None:
    """Handbooks differ, so a second formula is as right as the first."""
    least = f"{key}_min"

    def bounds(v: Values) -> tuple[float, float]:
        return max(v[least], _THINNEST), max(other_share * v["aw_worm"] + 2 * MM, v[least], _THINNEST)

    design.find(
        key=least,
        symbol=Text(f"δ_{{{index}розр}}", f"δ_{{{index}calc}}"),
        unit="mm",
        name=Text("Розрахункова товщина стінки {whose}", "Calculated wall of {whose}").format(whose=whose),
        formula=f"{share}·[aw_worm] + 3",
        rule=lambda v: share * v["aw_worm"] + 3 * MM,
        also=lambda v: [other_share * v["aw_worm"] + 2 * MM],
    )
    ask_size(
        design,
        key,
        f"δ_{{{index}}}" if index else "δ",
        Text("Товщина стінки {whose}", "Wall of {whose}").format(whose=whose),
        f"max([{least}]; 8)",
        bounds,
    )


def _thread(text: str) -> str:
    """The letter may be left out: "16" is "М16"."""
    return designation(text).removeprefix("M")


def _diameter(bolt: str) -> float:
    return int(_thread(bolt)) * MM


def _ask_bolt(design: Design, index: int, name: Text, size: str, bounds: Bounds) -> None:
    key, bolts = f"bolt{index}", design.series("bolts", "mm")

    def fitting(v: Values) -> list[str]:
        """The smallest that is large enough comes first."""
        low, high = bounds(v)
        below = [bolt for bolt in bolts.sizes if bolt <= low * (1 + 1e-9)][-1:]
        above = [bolt for bolt in bolts.at_least(low) if bolt <= bolts.round_up(high)]
        return [f"M{bolt / MM:g}" for bolt in (*above, *below)]

    condition = demand(
        "bolt", _BOLT.format(size=words(size)), lambda v: _thread(v[key]) in map(_thread, fitting(v))
    )
    symbol = Text(f"d_{{бл{index}}}", f"d_{{bolt{index}}}")
    design.choose(
        key=key,
        symbol=symbol,
        unit="",
        name=name,
        options=fitting,
        meets=[condition],
        kind="text",
        canonical=_thread,
        weight=0.5,
    )
