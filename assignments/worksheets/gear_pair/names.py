"""The symbols, units and names of a spur pair's values. `#` stands for either gear's number."""

from dataclasses import dataclass

from assignments.text import Text

PINION, WHEEL = 1, 2

# Whose a value is, in Ukrainian, Russian and English.
_WHOSE = {PINION: ("шестерні", "шестерни", "pinion"), WHEEL: ("колеса", "колеса", "wheel")}


def with_gear(name: Text, gear: int) -> Text:
    """Puts "the pinion" or "the wheel" in place of `{gear}`."""
    ukrainian, _, english = _WHOSE[gear]
    return name.format(gear=Text(ukrainian, f"the {english}"))


@dataclass(frozen=True, kw_only=True)
class RowNames:
    symbol: str
    unit: str
    name: Text
    # What else students call it. For a value of each gear, the Russian name comes first.
    others: tuple[str, ...] = ()

    def spellings(self, gear: int, index: str) -> tuple[str, ...]:
        """Labels for the reader. A gear may be named by its index or by a word."""
        if "#" not in self.symbol:
            return self.others
        uk, en = self.name.uk.removesuffix(" {gear}"), self.name.en.removesuffix(" of {gear}")
        whose_uk, whose_ru, whose_en = _WHOSE[gear]
        russian, further = self.others[:1], self.others[1:]
        spellings = [f"{name} {index}" for name in (uk, *russian, en, *further)]
        for name in self.others:
            owners = [whose_en] if name.isascii() else dict.fromkeys((whose_uk, whose_ru))
            spellings += [f"{name} {owner}" for owner in owners]
        spellings += [f"{whose_en} {name.lower()}" for name in (en, *further) if name.isascii()]
        return tuple(spellings)


NAMES = {
    "z_#": RowNames(
        symbol="z_{#}",
        unit="",
        name=Text("Число зубців {gear}", "Number of teeth of {gear}"),
        others=("число зубьев", "кількість зубців", "число зубів", "teeth"),
    ),
    "x_#": RowNames(
        symbol="x_{#}",
        unit="",
        name=Text("Коефіцієнт зміщення {gear}", "Shift coefficient of {gear}"),
        others=("коэффициент смещения", "profile shift"),
    ),
    "r_#": RowNames(
        symbol="r_{#}",
        unit="mm",
        name=Text("Ділильний радіус {gear}", "Pitch radius of {gear}"),
        others=(
            "делительный радиус",
            "радіус ділильного кола",
            "радиус делительной окружности",
            "reference radius",
        ),
    ),
    "rb_#": RowNames(
        symbol="r_{b#}",
        unit="mm",
        name=Text("Основний радіус {gear}", "Base radius of {gear}"),
        others=("основной радиус", "радіус основного кола", "радиус основной окружности"),
    ),
    "rw_#": RowNames(
        symbol="r_{w#}",
        unit="mm",
        name=Text("Початковий радіус {gear}", "Working pitch radius of {gear}"),
        others=(
            "начальный радиус",
            "радіус початкового кола",
            "радиус начальной окружности",
            "operating pitch radius",
        ),
    ),
    "rf_#": RowNames(
        symbol="r_{f#}",
        unit="mm",
        name=Text("Радіус кола западин {gear}", "Root radius of {gear}"),
        others=("радиус окружности впадин", "радіус западин", "радиус впадин", "dedendum radius"),
    ),
    "ra_#": RowNames(
        symbol="r_{a#}",
        unit="mm",
        name=Text("Радіус кола вершин {gear}", "Tip radius of {gear}"),
        others=(
            "радиус окружности вершин",
            "радіус вершин",
            "радіус кола виступів",
            "радиус окружности выступов",
            "addendum radius",
        ),
    ),
    "st_#": RowNames(
        symbol="s_{#}",
        unit="mm",
        name=Text("Ділильна товщина зуба {gear}", "Pitch tooth thickness of {gear}"),
        others=(
            "делительная толщина зуба",
            "товщина зуба",
            "товщина зуба за ділильним колом",
            "толщина зуба по делительной окружности",
            "tooth thickness",
        ),
    ),
    "sa_#": RowNames(
        symbol="s_{a#}",
        unit="mm",
        name=Text("Товщина вершини зуба {gear}", "Tip thickness of {gear}"),
        others=("толщина вершины зуба", "товщина зуба за колом вершин", "толщина зуба по окружности вершин"),
    ),
    "p": RowNames(
        symbol="p",
        unit="mm",
        name=Text("Ділильний крок", "Circular pitch"),
        others=(
            "крок",
            "крок зачеплення",
            "крок за ділильним колом",
            "шаг",
            "шаг зацепления",
            "делительный шаг",
            "шаг по делительной окружности",
            "pitch",
        ),
    ),
    "alpha_w": RowNames(
        symbol="α_{w}",
        unit="deg",
        name=Text("Кут зачеплення", "Working pressure angle"),
        others=("угол зацепления", "operating pressure angle"),
    ),
    "aw": RowNames(
        symbol="a_{w}",
        unit="mm",
        name=Text("Міжосьова відстань", "Centre distance"),
        others=("межосевое расстояние", "center distance"),
    ),
    "h": RowNames(
        symbol="h",
        unit="mm",
        name=Text("Висота зуба", "Tooth height"),
        others=("висота зубця", "высота зуба", "whole depth"),
    ),
    "eps_alpha": RowNames(
        symbol="ε_{α}",
        unit="",
        name=Text("Коефіцієнт перекриття", "Contact ratio"),
        others=(
            "коэффициент перекрытия",
            "коефіцієнт торцевого перекриття",
            "коэффициент торцового перекрытия",
        ),
    ),
    "pb": RowNames(symbol="p_{b}", unit="mm", name=Text("Основний крок", "Base pitch")),
    "pw": RowNames(symbol="p_{w}", unit="mm", name=Text("Початковий крок", "Working pitch")),
    "inv_alpha_w": RowNames(
        symbol="inv α_{w}", unit="", name=Text("Інволюта кута зачеплення", "Involute of the working angle")
    ),
    "a": RowNames(
        symbol="a", unit="mm", name=Text("Ділильна міжосьова відстань", "Reference centre distance")
    ),
    "y": RowNames(
        symbol="y",
        unit="",
        name=Text("Коефіцієнт сприйманого зміщення", "Centre distance modification coefficient"),
        others=("коэффициент воспринимаемого смещения",),
    ),
    "delta_y": RowNames(
        symbol="Δy",
        unit="",
        name=Text("Коефіцієнт зрівнювального зміщення", "Tip shortening coefficient"),
        others=("коэффициент уравнительного смещения",),
    ),
    "line_of_action": RowNames(
        symbol="N_{1}N_{2}",
        unit="mm",
        name=Text("Довжина лінії зачеплення", "Length of the line of action"),
        others=("длина линии зацепления",),
    ),
    "rho_a_#": RowNames(
        symbol="ρ_{a#}",
        unit="mm",
        name=Text(
            "Радіус кривини профілю на вершині зуба {gear}", "Flank curvature radius at the tip of {gear}"
        ),
    ),
    "lambda_f_#": RowNames(
        symbol="λ_{f#}",
        unit="",
        name=Text("Питоме ковзання на ніжці зуба {gear}", "Specific sliding at the root of {gear}"),
        others=("удельное скольжение на ножке зуба",),
    ),
    "lambda_a_#": RowNames(
        symbol="λ_{a#}",
        unit="",
        name=Text("Питоме ковзання на головці зуба {gear}", "Specific sliding at the tip of {gear}"),
        others=("удельное скольжение на головке зуба",),
    ),
    "sb_#": RowNames(
        symbol="s_{b#}", unit="mm", name=Text("Основна товщина зуба {gear}", "Base thickness of {gear}")
    ),
    "sw_#": RowNames(
        symbol="s_{w#}", unit="mm", name=Text("Початкова товщина зуба {gear}", "Working thickness of {gear}")
    ),
    "alpha_a_#": RowNames(
        symbol="α_{a#}",
        unit="deg",
        name=Text("Кут профілю на вершині зуба {gear}", "Profile angle at the tip of {gear}"),
    ),
}
