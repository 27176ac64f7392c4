"""What the worksheet calls each load, and the stroke that goes with it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from assignments.text import Text
from mechanisms.linkage import Output

_SYMBOLS = {
    "F_res": Text("F_{{ко{n}}}", "F_{{res{n}}}"),
    "M_res": Text("M_{{ко{n}}}", "M_{{res{n}}}"),
    "F_gas": Text("F_{{г{n}}}", "F_{{g{n}}}"),
    "F_ext": Text.same("F_{{{n}}}"),
    "M_ext": Text.same("M_{{{n}}}"),
}


def load_symbol(name: str) -> Text:
    """A load's name is its key: its kind, then its link's number, then a count if the link has several.

    >>> load_symbol("F_res").en, load_symbol("M_res_3_2").en
    ('F_{res}', 'M_{res3.2}')
    """
    letter, kind, *numbers = name.split("_")
    return _SYMBOLS[f"{letter}_{kind}"].format(n=".".join(numbers))


def is_piston(output: Output) -> bool:
    return output.name.startswith("F_gas")


@dataclass(frozen=True)
class Duty:
    """A load that follows a diagram, as a student meets it.

    The first one's rows are `stroke`, `s` and `F_res` (`M_res` on a rocker). The others' end in their link's
    number, as `s_5` does. A piston has `p_5` and `F_gas_5`, which unlike a resistance are positive when they
    push it along its working stroke, away from the cylinder's head.
    """

    output: Output
    # Its place among the linkage's outputs.
    index: int
    # The link's number, and a count if an earlier load is on the same link: "5" or "5_2".
    tag: str
    # Zero unless it is a piston.
    bore: float = 0.0
    # In a task with gears a bare H is the planet carrier, so even the first stroke takes its link's number.
    beside_gears: bool = False
    # The course's own symbols for rows, by key.
    symbols: Mapping[str, str] = field(default_factory=dict, compare=False)

    @property
    def key(self) -> str:
        return self.output.name

    @property
    def symbol(self) -> Text:
        return load_symbol(self.key)

    @property
    def stroke_key(self) -> str:
        return f"stroke_{self.tag}" if self.index else "stroke"

    @property
    def displacement_key(self) -> str:
        return f"s_{self.tag}" if self.index else "s"

    def _indexed(self, letter: str) -> str:
        return f"{letter}_{{{self.tag.replace('_', '.')}}}" if self.index else letter

    @property
    def stroke_symbol(self) -> str:
        if self.beside_gears and not self.index and not self.output.turning:
            return f"H_{{{self.tag}}}"
        return self._indexed("Θ" if self.output.turning else "H")

    @property
    def displacement_symbol(self) -> str:
        return self._indexed("γ" if self.output.turning else "s")

    @property
    def printed_stroke(self) -> str:
        """For sentences and figures, where a bare H or s could not be found and replaced afterwards."""
        return self.symbols.get(self.stroke_key, self.stroke_symbol)

    @property
    def printed_displacement(self) -> str:
        return self.symbols.get(self.displacement_key, self.displacement_symbol)

    @property
    def is_slider(self) -> bool:
        return not self.output.turning and not self.output.point

    @property
    def area(self) -> float:
        return math.pi * self.bore**2 / 4

    @property
    def sign(self) -> int:
        """The resistance is its row times this."""
        return -1 if self.bore else 1

    @property
    def read_key(self) -> str:
        """The row that is read off the diagram."""
        return f"p_{self.tag}" if self.bore else self.key

    @property
    def read_factor(self) -> float:
        """That row is the resistance times this."""
        return -1 / self.area if self.bore else 1.0

    @property
    def of_whom(self) -> Text:
        """Such as "the slider" or "piston 5"; in Ukrainian, in the genitive."""
        output = self.output
        if self.bore:
            text = Text("поршня {link}", "piston {link}")
        elif output.turning:
            text = Text("ланки {link}", "link {link}")
        elif output.point:
            text = Text("точки {point}", "point {point}")
        else:
            text = Text("повзуна {link}", "slider {link}") if self.index else Text("повзуна", "the slider")
        return Text.join("", [text.format(link=output.link, point=output.point), self.which])

    @property
    def which(self) -> Text:
        """What its rows' names add, to tell it from an earlier load on the same link."""
        count = self.tag.partition("_")[2]
        return Text(" (навантаження {n})", " (load {n})").format(n=count) if count else Text.same("")
