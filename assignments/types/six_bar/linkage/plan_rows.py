"""The rows of the velocity and acceleration tables: their names, symbols, units and tolerances."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Literal

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.typesetting.units import UNITS
from assignments.worksheets.builder import Words
from assignments.worksheets.model import Quantity, Rule, Section
from assignments.worksheets.positions import Position

VELOCITIES = Section("velocities", Text("Положення і швидкості", "Positions and velocities"), 15)
ACCELERATIONS = Section("accelerations", Text("Прискорення", "Accelerations"), 15)


@dataclass(frozen=True)
class PlanRows:
    """Makes the quantities of one kind of plan: "v" for velocities, "a" for accelerations."""

    builder: LinkageBuilder
    letter: Literal["v", "a"]
    positions: tuple[Position, ...]

    @property
    def size(self) -> float:
        """The crank pin's speed or acceleration, which sets the size of the drawing."""
        return self.builder.peak(f"{self.letter}_{self.builder.machine.linkage.crank.pin}")

    def _row(
        self, key: str, *, symbol: Words, name: Text, rule: Rule, formula: Text, spellings: Iterable[str]
    ) -> Quantity:
        return self.builder.row(
            key=key,
            name=name,
            symbol=symbol,
            unit="m/s" if self.letter == "v" else "m/s2",
            positions=self.positions,
            rule=rule,
            formula=formula,
            spellings=tuple(spellings),
            scale=self.size,
        )

    @property
    def _words(self) -> tuple[str, str, str]:
        return (
            ("Швидкість", "Velocity", "Скорость")
            if self.letter == "v"
            else ("Прискорення", "Acceleration", "Ускорение")
        )

    def point(self, point: str, rule: Rule, formula: Text, links: Iterable[int] = ()) -> Quantity:
        """`links` are those whose numbers a student may add to the point's letter."""
        uk, en, ru = self._words
        name = Text(f"{uk} точки {point}", f"{en} of point {point}")
        spellings = [f"{ru} точки {point}", *(f"{self.letter}_{point}{link}" for link in links)]
        if re.fullmatch(r"S\d", point):
            link = self.builder.machine.linkage.number_of(int(point[1]))
            spellings += [name.uk, name.en, f"{ru} центра масс звена {link}"]
            name = Text(f"{uk} центра мас ланки {link}", f"{en} of link {link}'s centre of mass")
        if self.letter == "a":
            spellings.append(f"W_{point}")
        symbol = Text.same(f"{self.letter}_{{{point}}}")
        return self._row(
            f"{self.letter}_{point}",
            symbol=symbol,
            name=name,
            rule=rule,
            formula=formula,
            spellings=spellings,
        )

    def relative(self, key: str, *, target: str, pin: str, rule: Rule, formula: Text) -> Quantity:
        """`v_BA`, `a_BA`, `an_BA` or `at_BA`."""
        symbol, uk, en, ru = {
            "v": ("v", "Швидкість", "Velocity", "Скорость"),
            "a": ("a", "Повне прискорення", "Full acceleration", "Полное ускорение"),
            "an": ("a^{n}", "Нормальне прискорення", "Normal acceleration", "Нормальное ускорение"),
            "at": (
                "a^{τ}",
                "Тангенціальне прискорення",
                "Tangential acceleration",
                "Тангенциальное ускорение",
            ),
        }[key.partition("_")[0]]
        name = Text(f"{uk} {target} відносно {pin}", f"{en} of {target} relative to {pin}")
        # These are magnitudes, so the order of the two points makes no difference.
        spelled = f"{ru} {target} относительно {pin}", f"{symbol}_{{{pin}{target}}}"
        return self._row(
            key,
            symbol=f"{symbol}_{{{target}{pin}}}",
            name=name,
            rule=rule,
            formula=formula,
            spellings=spelled,
        )

    def sliding(
        self, key: str, *, block: int, points: tuple[str, str], rule: Rule, formula: Text
    ) -> Quantity:
        """`v_slide` or `a_cor`, between two coincident `points`."""
        first, second = points
        number = str(block) if key[-1].isdigit() else ""
        general: tuple[str, ...]
        pairs = (first + second, second + first)
        if self.letter == "v":
            symbol = Text(f"v_{{ковз{number}}}", f"v_{{slide{number}}}")
            name = Text(f"Швидкість ковзання повзуна {block}", f"Sliding speed of block {block}")
            general = (
                "Швидкість ковзання",
                "Скорость скольжения",
                "Sliding speed",
                "v_ск",
                "v_відн",
                "v_отн",
                "v_rel",
            )
            spellings = [f"v_{pair}" for pair in pairs]
        else:
            symbol = Text(f"a_{{кор{number}}}", f"a_{{cor{number}}}")
            name = Text(f"Коріолісове прискорення повзуна {block}", f"Coriolis acceleration of block {block}")
            general = (
                "Коріолісове прискорення",
                "Прискорення Коріоліса",
                "Кориолисово ускорение",
                "Coriolis acceleration",
                "a_k",
            )
            spellings = [f"a^{mark}_{pair}" for pair in pairs for mark in ("k", "кор")]
        # The general names would be ambiguous for any block but the first.
        if not number:
            spellings += general
        return self._row(key, symbol=symbol, name=name, rule=rule, formula=formula, spellings=spellings)

    def along_the_slot(
        self, key: str, *, block: int, points: tuple[str, str], rule: Rule, formula: Text
    ) -> Quantity:
        """`a_slide`, between two coincident `points`."""
        number = str(block) if key[-1].isdigit() else ""
        spellings = [f"a^{mark}_{''.join(pair)}" for pair in permutations(points) for mark in ("r", "відн")]
        return self._row(
            key,
            symbol=Text(f"a_{{ковз{number}}}", f"a_{{slide{number}}}"),
            name=Text(f"Прискорення ковзання повзуна {block}", f"Sliding acceleration of block {block}"),
            rule=rule,
            formula=formula,
            spellings=spellings,
        )

    def of_slider(self, row: Quantity) -> Quantity:
        """The row of the slider's pin, which goes by the slider's name too."""
        uk, en, ru = self._words
        names = f"{uk} повзуна", f"{ru} ползуна", f"{en} of the slider", f"{self.letter}_повз"
        return replace(row, spellings=(*row.spellings, *names, f"{self.letter}_slider"))

    def turning(self, link: int, *, rule: Rule, formula: Text, ends: tuple[str, ...] = ()) -> Quantity:
        """A link may be named by its two `ends` instead of its number."""
        if self.letter == "v":
            key, symbol, unit = "omega", "ω", "rad/s"
            uk, en, ru = "Кутова швидкість", "Angular velocity", "Угловая скорость"
        else:
            key, symbol, unit = "eps", "ε", "rad/s2"
            uk, en, ru = "Кутове прискорення", "Angular acceleration", "Угловое ускорение"
        name = Text(f"{uk} ланки {link}", f"{en} of link {link}")
        pairs = ["".join(order) for order in permutations(ends) if order]
        spelled = [f"{ru} звена {link}"]
        for pair in pairs:
            spelled += [
                f"{symbol}_{{{pair}}}",
                f"{uk} ланки {pair}",
                f"{ru} звена {pair}",
                f"{en} of link {pair}",
            ]
        row = self._row(
            f"{key}_{link}",
            symbol=f"{symbol}_{{{link}}}",
            name=name,
            rule=rule,
            formula=formula,
            spellings=spelled,
        )
        return replace(row, unit=UNITS[unit], sign="drawn", scale=self.size / self.builder.link_length(link))
