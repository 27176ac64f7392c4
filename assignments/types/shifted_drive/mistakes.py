"""The drive worked out with a known mistake made."""

import math
from collections.abc import Callable

from assignments.text import Text
from assignments.worksheets.design import mistake
from assignments.worksheets.design.gear_mistakes import DIAMETER_FOR_RADIUS
from assignments.worksheets.model import Rule, Values
from mechanisms.gears import steps


def _each(key: str, rule: Callable[[Values, int], float], gears: tuple[int, ...] = (6, 7)) -> dict[str, Rule]:
    def of_gear(gear: int) -> Rule:
        return lambda v: rule(v, gear)

    return {key.format(gear): of_gear(gear) for gear in gears}


MISTAKES = (
    mistake(
        "ratio_sign_dropped",
        Text("Втрачено знак передаточного відношення", "The ratio's sign is dropped"),
        Text(
            "Редуктор із двома зовнішніми зачепленнями обертає водило проти двигуна, тому його відношення від’ємне.",
            "A reducer with two external meshes turns its carrier against the motor, so its ratio is negative.",
        ),
        "U′_{p} = 1 − z_{11}·z_{13}/(z_{10}·z_{12})",
        {"Up_actual": lambda v: -v["train"].ratio},
    ),
    mistake(
        "smaller_rim",
        Text("Сусідство перевірено за меншим вінцем", "Neighbours are checked at the smaller rim"),
        Text(
            "Сусідні сателіти торкнуться насамперед більшими вінцями, тому в умову підставляють більший.",
            "Neighbouring planets would touch first at their larger rims, so the condition takes the larger.",
        ),
        "(z_{10} + z_{11})·sin(π/k) > max(z_{11}; z_{12}) + 2",
        {"planet_size": lambda v: min(v["z11"], v["z12"]) + 2},
    ),
    mistake(
        "relative_planet_speed",
        Text(
            "Відносна швидкість сателіта замість абсолютної",
            "The planet's relative speed for its absolute one",
        ),
        Text(
            "Це швидкість сателіта відносно колеса 10 або водила, а потрібна швидкість відносно стояка.",
            "This is the planet's speed against gear 10 or the carrier, and its speed against the frame is asked.",
        ),
        "ω_{11} = ω_{H}·(1 + z_{13}/z_{12})",
        {"omega_11": lambda v: v["omega_10"] + abs(v["omega_H"]) * (1 + v["z13"] / v["z12"])},
        {"omega_11": lambda v: v["omega_H"] * v["z13"] / v["z12"]},
    ),
    mistake(
        *DIAMETER_FOR_RADIUS,
        _each("r{}", lambda v, i: v["m"] * v[f"z{i}"], (10, 11, 12, 13)),
        _each("r{}", lambda v, i: v["m"] * v[f"z{i}"]),
    ),
    mistake(
        "no_shift",
        Text("Не враховано зміщення", "The profile shift is left out"),
        Text(
            "Обране зміщення входить у радіус кола западин і в товщину зуба.",
            "The chosen shift enters the root radius and the tooth's thickness.",
        ),
        "r_{f} = r + m·(x − h_{a}* − c*); s = m·(π/2 + 2x·tan α)",
        _each("rf{}", lambda v, i: steps.root_radius(v[f"r{i}"], v["m"], 0, v["rack"])),
        _each("s{}", lambda v, _: v["p"] / 2),
    ),
    mistake(
        "working_angle_for_undercut",
        Text("Підрізання перевірено за кутом зачеплення", "Undercut is checked with the working angle"),
        Text(
            "Зуб підрізає рейка, тому в умову входить її кут α, а не кут зачеплення пари.",
            "It is the rack that undercuts a tooth, so the condition takes its angle α, not the pair's.",
        ),
        "z·sin²α/2 ≥ h_{a}* − x",
        _each("undercut{}", lambda v, i: v[f"z{i}"] * math.sin(v["alpha_w"]) ** 2 / 2),
    ),
    mistake(
        "height_from_pitch_circle",
        Text("Висоту зуба відкладено від ділильного кола", "The tooth's height is added to the pitch circle"),
        Text(
            "Повну висоту зуба відкладають від кола западин.",
            "A tooth's whole height starts at the root circle.",
        ),
        "r_{a} = r_{f} + h",
        _each("ra{}", lambda v, i: v[f"r{i}"] + v["h"]),
        _each("ra{}_zero", lambda v, i: v[f"r{i}"] + v["h_zero"]),
    ),
    mistake(
        "no_involute_term",
        Text("Пропущено інволюту", "The involute is left out"),
        Text(
            "До основного кола зуб ще й розширюється, і це враховує доданок inv α.",
            "The tooth also widens towards the base circle, which the term inv α allows for.",
        ),
        "s_{b} = 2·r_{b}·(s/(2r) + inv α)",
        _each("sb{}", lambda v, i: v[f"s{i}"] * v[f"rb{i}"] / v[f"r{i}"]),
        _each("sb{}_zero", lambda v, i: v["s_zero"] * v[f"rb{i}"] / v[f"r{i}"]),
    ),
)
