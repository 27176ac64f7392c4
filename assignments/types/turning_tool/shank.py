"""The shank: a cantilever with the cutting force at its tip."""

import math

from assignments.text import Text
from assignments.types.turning_tool.force import FORCES
from assignments.worksheets.design import Design, at_least, at_most, between, demand, mistake, number_text, of
from assignments.worksheets.design.inputs import POSITIVE
from assignments.worksheets.model import ToleranceRow, Values
from mechanisms import turning_tool as tool
from mechanisms.tables import Series, same_size

_DEFLECTION = ToleranceRow("tool_deflection", Text("Прогин", "Deflection"), 0.02)

SHANK_MISTAKES = (
    mistake(
        "cube_root",
        Text("Кубічний корінь замість квадратного", "A cube root in place of the square root"),
        Text(
            "Виліт пропорційний висоті державки, тому з умови міцності виходить H², а не H³.",
            "The overhang is proportional to the shank's height, so the strength condition gives H², not H³.",
        ),
        "H_{min} = √(6·k_{L}·k_{B}·P_{z}/[σ])",
        # In newtons and megapascals, and in SI.
        {"H_min": lambda v: math.cbrt((1000 * _least_height(v)) ** 2) / 1000},
        {"H_min": lambda v: math.cbrt(_least_height(v) ** 2)},
    ),
    mistake(
        "height_and_width_swapped",
        Text("Переплутано висоту й ширину", "Height and width are swapped"),
        Text(
            "До степеня підносять висоту H — розмір уздовж сили різання, а не ширину B.",
            "It is the height H, the size along the cutting force, that is raised to a power, not the width B.",
        ),
        "W = B·H²/6; I = B·H³/12",
        {"W": of(tool.section_modulus, "H", "B"), "I": of(tool.second_moment, "H", "B")},
    ),
    mistake(
        "overhang_of_another_shank",
        Text("Виліт не від прийнятої висоти", "The overhang is not that of the chosen shank"),
        Text(
            "Виліт обчислено за розрахунковою або іншою стандартною висотою. Беріть ту висоту, яку прийняли.",
            "The overhang comes from the least height or from another standard one. Use the height you chose.",
        ),
        "L = k_{L}·H",
        {"L": lambda v: v["k_L"] * v["H_min"]},
        {"L": lambda v: v["k_L"] * v["H_standard"]},
    ),
)


def _least_height(v: Values) -> float:
    return tool.least_height(v["Pz"], v["sigma_allowed"], v["k_L"], v["k_B"])


def ask_shank(design: Design) -> None:
    design.given("sigma_allowed", "MPa", 20, 2000)
    design.given("E", "MPa", 1e4, 1e6)
    design.given("f", "mm", 0.001, 2)
    design.section("shank", Text("Державка", "The shank"), 55, FORCES)
    _ask_section(design)
    _ask_checks(design)


def _ask_section(design: Design) -> None:
    sections = [(height / 1000, width / 1000) for height, width in design.rows("shanks", POSITIVE * 2)]
    heights, ratios = Series(h for h, _ in sections), Series(h / b for h, b in sections)
    shortest, longest = design.bounds("customary", 2)[0]

    span = Text("від {low} до {high}", "from {low} to {high}")
    squat, tall = round(ratios.sizes[0], 2), round(ratios.sizes[-1], 2)
    design.choose(
        key="k_L",
        symbol="k_{L}",
        unit="",
        name=Text("Відношення вильоту до висоти", "Ratio of overhang to height"),
        options=lambda _: [longest, shortest],
        meets=[
            demand(
                "overhang",
                span.format(low=number_text(shortest), high=number_text(longest)),
                between("k_L", shortest, longest),
            )
        ],
        spellings=("L/H",),
        weight=0.25,
    )
    design.choose(
        key="k_B",
        symbol="k_{B}",
        unit="",
        name=Text("Відношення висоти до ширини", "Ratio of height to width"),
        options=lambda _: [1.0, squat],
        meets=[
            demand(
                "proportion",
                span.format(low=number_text(squat), high=number_text(tall)),
                between("k_B", squat, tall),
            )
        ],
        spellings=("H/B",),
        weight=0.25,
    )
    design.find(
        key="H_min",
        symbol="H_{min}",
        unit="mm",
        name=Text("Розрахункова висота державки", "Least height of the shank"),
        formula="√(6·[k_L]·[k_B]·[Pz]/[sigma_allowed])",
        rule=_least_height,
    )
    _ask_sizes(design, sections, heights)


def _ask_sizes(design: Design, sections: list[tuple[float, float]], heights: Series) -> None:
    design.step("H_standard", lambda v: heights.round_up(v["H_min"]))

    def is_standard(v: Values) -> bool:
        return any(same_size(v["H"], h) and same_size(v["B"], b) for h, b in sections)

    # A shank that is too low is charged at its height, so its width is not charged again.
    def is_strong(v: Values) -> bool:
        modulus = tool.section_modulus(v["B"], v["H"])
        load = tool.load_by_strength(modulus, v["sigma_allowed"], v["k_L"] * v["H"])
        return bool(v["Pz"] <= load or v["H"] < v["H_min"])

    def is_stiff(v: Values) -> bool:
        load = tool.load_by_stiffness(v["f"], v["E"], tool.second_moment(v["B"], v["H"]), v["k_L"] * v["H"])
        return bool(v["Pz"] <= load or v["H"] < v["H_min"])

    design.choose(
        key="H",
        symbol="H",
        unit="mm",
        name=Text("Висота державки", "Height of the shank"),
        options=lambda v: heights.at_least(v["H_min"]),
        meets=[
            demand(
                "standard_height",
                Text("висота є в таблиці перерізів", "the height is in the table of sections"),
                lambda v: v["H"] in heights,
            ),
            demand("least_height", "[H] ≥ [H_min]", at_least("H", "H_min")),
        ],
        spellings=("высота державки",),
    )
    design.choose(
        key="B",
        symbol="B",
        unit="mm",
        name=Text("Ширина державки", "Width of the shank"),
        options=lambda v: sorted((b for h, b in sections if same_size(h, v["H"])), reverse=True),
        meets=[
            demand(
                "standard_section",
                Text("переріз H × B є в таблиці", "the section H × B is in the table"),
                is_standard,
            ),
            demand("strength", Text("державка достатньо міцна", "the shank is strong enough"), is_strong),
            demand("stiffness", Text("державка достатньо жорстка", "the shank is stiff enough"), is_stiff),
        ],
    )
    design.find(
        key="L",
        symbol="L",
        unit="mm",
        name=Text("Виліт різця", "Overhang"),
        formula="[k_L]·[H]",
        rule=lambda v: v["k_L"] * v["H"],
        spellings=("вылет резца",),
    )


def _ask_checks(design: Design) -> None:
    design.find(
        key="W",
        symbol="W",
        unit="mm3",
        name=Text("Момент опору перерізу", "Section modulus"),
        formula="[B]·[H]²/6",
        rule=of(tool.section_modulus, "B", "H"),
        spellings=("момент сопротивления",),
    )
    design.find(
        key="sigma",
        symbol="σ",
        unit="MPa",
        name=Text("Напруження згину", "Bending stress"),
        formula="[Pz]·[L]/[W]",
        rule=of(tool.bending_stress, "Pz", "L", "W"),
        spellings=("напряжение изгиба",),
    )
    design.find(
        key="I",
        symbol="I",
        unit="mm4",
        name=Text("Момент інерції перерізу", "Second moment of area"),
        formula="[B]·[H]³/12",
        rule=of(tool.second_moment, "B", "H"),
        spellings=("J", "момент инерции"),
    )
    design.find(
        key="delta",
        symbol="δ",
        unit="mm",
        name=Text("Прогин вершини", "Deflection of the tip"),
        formula="[Pz]·[L]³/(3·[E]·[I])",
        rule=of(tool.deflection, "Pz", "L", "E", "I"),
        tolerance=_DEFLECTION,
    )
    _ask_allowed_loads(design)


def _ask_allowed_loads(design: Design) -> None:
    design.find(
        key="Pz_strength",
        symbol=Text("P_{z.д}", "P_{z.str}"),
        unit="N",
        name=Text("Навантаження, допустиме міцністю", "Load allowed by strength"),
        formula="[W]·[sigma_allowed]/[L]",
        rule=of(tool.load_by_strength, "W", "sigma_allowed", "L"),
    )
    design.find(
        key="Pz_stiffness",
        symbol=Text("P_{z.ж}", "P_{z.stiff}"),
        unit="N",
        name=Text("Навантаження, допустиме жорсткістю", "Load allowed by stiffness"),
        formula="3·[f]·[E]·[I]/[L]³",
        rule=of(tool.load_by_stiffness, "f", "E", "I", "L"),
    )
    design.check(
        key="strong_enough",
        symbol="C_{2}",
        name=Text("Умову міцності виконано", "The strength check is met"),
        formula="[Pz] ≤ [Pz_strength]; [sigma] ≤ [sigma_allowed]",
        holds=lambda v: at_most("Pz", "Pz_strength")(v) and at_most("sigma", "sigma_allowed")(v),
    )
    design.check(
        key="stiff_enough",
        symbol="C_{3}",
        name=Text("Умову жорсткості виконано", "The stiffness check is met"),
        formula="[Pz] ≤ [Pz_stiffness]; [delta] ≤ [f]",
        holds=lambda v: at_most("Pz", "Pz_stiffness")(v) and at_most("delta", "f")(v),
    )
