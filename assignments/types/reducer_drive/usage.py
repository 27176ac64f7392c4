"""How reports write about the drive. Each chapter numbers its own two wheels or shafts 1 and 2."""

from assignments.worksheets.usage import Aliases, Topic, Usage


def _chapter(section: str, words: str, aliases: Aliases) -> Topic:
    return Topic(key=section, words=words, sections=(section,), is_thing=True, aliases=aliases)


_SPUR = {
    "u1_actual": ("u_{ф}",),
    "v1": ("v",),
    "m_spur": ("m_{n}",),
    "aw_spur_min": ("a_{w.min}",),
}
_WORM = {
    "aw_worm_min": ("a_{w.min}",),
    "m_worm_min": ("m_{розр}",),
    "b_worm_min": ("b_{1.min}",),
    "daM": ("d_{aM2}",),
    "v_worm": ("v_{1}",),
    "v_sliding": ("v_{ск}",),
    "sigma_F_allowed": ("[σ_{0F}]", "[σ_{-1F}]"),
    "Ft_wheel": ("F_{t2}", "F_{a1}"),
    "Ft_worm": ("F_{t1}", "F_{a2}"),
    "Fr_worm": ("F_{r1}", "F_{r2}"),
}
_CHAIN = {
    "z_driving": ("z_{3}",),
    "z_driven": ("z_{4}",),
    "u3_actual": ("u_{ф}", "u_{ц}"),
    "K_e": ("K_{э}",),
    "q_chain": ("q",),
    "A": ("A_{оп}",),
    "v_chain": ("v",),
    "Ft_chain": ("F_{tц}",),
    "a": ("a_{ц}",),
    "d_driving": ("d_{д3}", "d_{1}"),
    "d_driven": ("d_{д4}", "d_{2}"),
}
_HOUSING = {
    "flange": ("b",),
    "cover_flange": ("b_{1}",),
    "bolt1": ("d_{1}",),
    "bolt2": ("d_{2}",),
    "bolt3": ("d_{3}",),
}
_BEARINGS = {
    "R1": ("P_{r1}",),
    "R2": ("P_{r2}",),
    "Rx1": ("R_{1x}",),
    "Rx2": ("R_{2x}",),
    "Ry1": ("R_{1y}",),
    "Ry2": ("R_{2y}",),
}

USAGE = Usage(
    topics=(
        _chapter(
            "kinematics", r"двигун|двигател|к[іи]немати|motor|kinemati", {"U": ("i", "u_{общ}", "u_{заг}")}
        ),
        _chapter(
            "spur",
            r"циліндричн\w+ (?:зубч\w+ )?пер|цилиндрическ\w+ (?:зубч\w+ )?пер|зубча\w+ (?:пер|кол)|spur",
            _SPUR,
        ),
        _chapter("worm", r"черв\W?ячн\w+ (?:пер|пар|ступ|редук|за[чц]еп)|worm (?:stage|gear)", _WORM),
        _chapter("chain", r"ланцюг|цепн|\bцеп[ьи]\b|chain", _CHAIN),
        _chapter("shafts", r"(?:розрахунок|расч[её]т) вал|конструктивн\w+ р\w+ (?!корп)|shafts", {}),
        _chapter("housing", r"корпус|housing", _HOUSING),
        _chapter(
            "bearings",
            r"(?:довговічн|долговечн|підбір|подбор|розрахунок|расч[её]т)\w* п[іо]дшип|реакц|bearings",
            _BEARINGS,
        ),
    ),
    aliases={
        "eta": ("η_{общ}", "η_{заг}"),
        "P_required": ("P_{треб}", "Потрібна потужність двигуна"),
        "n1": ("n_{ном}", "Номінальна частота обертання"),
        "omega1": ("ω_{дв}",),
        "tau": ("[τ_{к}]",),
        "spur_hub": ("d_{ст2}",),
        "wheel_hub": ("d_{ст3}",),
    },
)
