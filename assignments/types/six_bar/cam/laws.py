"""The four motion laws in words and formulas."""

from dataclasses import dataclass

from assignments.text import Text
from mechanisms.cams import Law


@dataclass(frozen=True)
class LawText:
    name: Text
    # s, s′ and s″ on the rise, in which {u} is the share of the rise and {h} and {Φ} are its lift and angle.
    # {sign} is 1 while the follower speeds up, and then −1.
    formulas: tuple[str, str, str]


LAW_TEXTS: dict[Law, LawText] = {
    "cosine": LawText(
        Text("косинусоїдальний", "cosine"),
        ("{h}·(1 − cos(π·{u}))/2", "π·{h}·sin(π·{u})/(2·{Φ})", "π²·{h}·cos(π·{u})/(2·{Φ}²)"),
    ),
    "sine": LawText(
        Text("синусоїдальний", "sine"),
        ("{h}·({u} − sin(2π·{u})/(2π))", "{h}·(1 − cos(2π·{u}))/{Φ}", "2π·{h}·sin(2π·{u})/{Φ}²"),
    ),
    "constant": LawText(
        Text("стале прискорення", "constant acceleration"),
        (
            "{h}·(2·{u}² − max(0; 2·{u} − 1)²)",
            "4·{h}·min({u}; 1 − {u})/{Φ}",
            "4·{h}·{sign}/{Φ}²",
        ),
    ),
    "linear": LawText(
        Text("лінійно спадне прискорення", "linearly falling acceleration"),
        ("{h}·{u}²·(3 − 2·{u})", "6·{h}·{u}·(1 − {u})/{Φ}", "6·{h}·(1 − 2·{u})/{Φ}²"),
    ),
}
