"""The ways to find a linkage's lengths from what it must do. Each is a list of formulas, as a student works them.

The formulas are a task file's, with `{stroke}` and the like for the method's inputs.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Literal

from assignments.text import Text


@dataclass(frozen=True)
class Term:
    """An input or a result of a method."""

    name: Text
    symbol: str
    unit: str = "m"


def _term(uk: str, en: str, symbol: str, unit: str = "m") -> Term:
    return Term(Text(uk, en), symbol, unit)


INPUTS = {
    "stroke": _term("Хід повзуна", "Stroke of the slider", "H_{0}"),
    "mean_speed": _term("Середня швидкість повзуна за оберт", "Slider's mean speed over a turn", "v_{m}", "m/s"),
    "K": _term("Коефіцієнт зміни середньої швидкості", "Time ratio of the two strokes", "K", ""),
    "rod_ratio": _term("Відношення шатуна до кривошипа", "Ratio of rod to crank", "λ", ""),
    "offset_ratio": _term("Відношення зміщення до кривошипа", "Ratio of offset to crank", "k_{e}", ""),
    "offset": _term("Зміщення напрямної", "Offset of the guide", "e"),
    "pressure_angle": _term("Найбільший кут тиску в механізмі", "Linkage's greatest pressure angle", "ϑ_{0}", "deg"),
    "travel": _term("Переміщення між двома положеннями", "Travel between the two positions", "Δx"),
    "first_angle": _term("Кут кривошипа в першому положенні", "Crank's angle in the first position", "φ′", "deg"),
    "second_angle": _term("Кут кривошипа в другому положенні", "Crank's angle in the second position", "φ″", "deg"),
    "rocker": _term("Довжина коромисла", "Length of the rocker", "l_{3}"),
    "swing": _term("Кут розмаху коромисла", "Swing of the rocker", "ψ_{0}", "deg"),
    "frame": _term("Відстань між нерухомими шарнірами", "Distance between the fixed pivots", "l_{0}"),
    "pivot_x": _term("Вісь коромисла відносно осі кривошипа, x", "Rocker's pivot from the crank's, x", "x_{0}"),
    "pivot_y": _term("Вісь коромисла відносно осі кривошипа, y", "Rocker's pivot from the crank's, y", "y_{0}"),
    "far_angle": _term("Кут коромисла в дальньому положенні", "Rocker's angle at its far extreme", "γ′", "deg"),
    "near_angle": _term("Кут коромисла в ближньому положенні", "Rocker's angle at its near extreme", "γ″", "deg"),
}  # fmt: skip
RESULTS = {
    "l_stroke": _term("Потрібний хід повзуна", "Stroke required of the slider", "H_{0}"),
    "theta": _term("Кут перекриття", "Overlap angle", "θ", "deg"),
    "K_found": _term("Коефіцієнт зміни середньої швидкості", "Time ratio of the two strokes", "K", ""),
    "k_rod": _term("Відношення шатуна до кривошипа", "Ratio of rod to crank", "λ", ""),
    "l_crank": _term("Довжина кривошипа", "Length of the crank", "l_{1}"),
    "l_rod": _term("Довжина шатуна", "Length of the connecting rod", "l_{2}"),
    "l_offset": _term("Зміщення напрямної", "Offset of the guide", "e"),
    "l_frame": _term("Відстань між нерухомими шарнірами", "Distance between the fixed pivots", "l_{0}"),
    "l_lever": _term("Довжина куліси", "Length of the slotted lever", "l_{3}"),
    "l_guide": _term("Відстань від осі куліси до напрямної", "From the lever's pivot to the guide", "y_{0}"),
    "l_link": _term("Довжина серги", "Length of the link to the ram", "l_{4}"),
    "l_far": _term("Відстань до дальнього положення шарніра", "Distance to the joint's far extreme", "L′"),
    "l_near": _term("Відстань до ближнього положення шарніра", "Distance to the joint's near extreme", "L″"),
    "l_chord": _term("Хорда між крайніми положеннями", "Chord between the extremes", "c"),
    "l_circle": _term("Радіус допоміжного кола", "Radius of the auxiliary circle", "ρ"),
    "l_centre": _term("Від осі коромисла до центра кола", "From the rocker's pivot to the circle's centre", "q"),
    "beta_circle": _term("Центральний кут до осі кривошипа", "Central angle to the crank's pivot", "β", "deg"),
    "phi_far": _term("Кут кривошипа в дальньому положенні", "Crank's angle at the far extreme", "φ′", "deg"),
    "k_first": _term("Перше положення повзуна в частках кривошипа", "Slider's first place, in cranks", "k′", ""),
    "k_second": _term("Друге положення повзуна в частках кривошипа", "Slider's second place, in cranks", "k″", ""),
    "x_start": _term("Координата повзуна в першому положенні", "Slider's place in the first position", "x′"),
}  # fmt: skip
# Working that the solution shows. Another route has no need of it, so it is asked only if ticked.
AUXILIARY = {"k_rod", "l_chord", "l_circle", "l_centre", "beta_circle", "k_first", "k_second"}


@dataclass(frozen=True, kw_only=True)
class Method:
    name: Text
    family: Literal["slider", "rocker", "lever"]
    # Exactly one input of each tuple is given.
    needs: tuple[tuple[str, ...], ...]
    optional: tuple[str, ...] = ()
    # From the inputs that are given: the results' formulas, in working order.
    formulas: Callable[[Collection[str]], dict[str, str]]
    # Formulas that must be positive, or the results describe some other mechanism.
    positive: tuple[str, ...] = ()
    # For the task sheet: what makes the answer the only one.
    condition: Text
    # For the worked solution.
    idea: Text

    @property
    def inputs(self) -> tuple[str, ...]:
        return (*(name for choice in self.needs for name in choice), *self.optional)


_STROKE = ("stroke", "mean_speed")
_THETA = {"theta": "180°*({K} - 1)/({K} + 1)"}
_CHORD_SHARE = "cos(theta/2)**2 + ({rod_ratio}*sin(theta/2))**2"


def _slider_by_stroke(given: Collection[str]) -> dict[str, str]:
    is_offset = "offset_ratio" in given
    found, ratio = {}, "{rod_ratio}"
    if "pressure_angle" in given:
        reach = "(1 + abs({offset_ratio}))" if is_offset else "1"
        found, ratio = {"k_rod": reach + "/sin({pressure_angle})"}, "k_rod"
    far, near = (f"sqrt(({ratio} {sign} 1)**2 - {{offset_ratio}}**2)" for sign in "+-")
    found["l_crank"] = f"{{stroke}}/({far} - {near})" if is_offset else "{stroke}/2"
    found["l_rod"] = f"{ratio}*l_crank"
    return found | ({"l_offset": "{offset_ratio}*l_crank"} if is_offset else {})


def _slider_by_time_ratio(given: Collection[str]) -> dict[str, str]:
    if "offset" in given:
        return _THETA | {
            "l_crank": "sqrt({stroke}**2 - 2*{stroke}*abs({offset})*tan(theta/2))/2",
            "l_rod": "sqrt({stroke}**2 + 2*{stroke}*abs({offset})/tan(theta/2))/2",
        }
    return _THETA | {
        "l_crank": f"{{stroke}}/(2*sqrt({_CHORD_SHARE}))",
        "l_rod": "{rod_ratio}*l_crank",
        "l_offset": "(l_rod**2 - l_crank**2)*sin(theta)/{stroke}",
    }


def _slider_by_positions(given: Collection[str]) -> dict[str, str]:
    is_offset = "offset_ratio" in given

    def place(angle: str) -> str:
        height = f"(sin({angle}) - {{offset_ratio}})" if is_offset else f"sin({angle})"
        return f"cos({angle}) + sqrt({{rod_ratio}}**2 - {height}**2)"

    return {
        "k_first": place("{first_angle}"),
        "k_second": place("{second_angle}"),
        "l_crank": "{travel}/abs(k_first - k_second)",
        "l_rod": "{rod_ratio}*l_crank",
        **({"l_offset": "{offset_ratio}*l_crank"} if is_offset else {}),
        "x_start": "k_first*l_crank",
    }


def _rocker_by_extremes(given: Collection[str]) -> dict[str, str]:
    def joint(angle: str) -> tuple[str, str]:
        return f"{{pivot_x}} + {{rocker}}*cos({angle})", f"{{pivot_y}} + {{rocker}}*sin({angle})"

    far, near = joint("{far_angle}"), joint("{near_angle}")
    return {
        "l_far": "sqrt(({})**2 + ({})**2)".format(*far),
        "l_near": "sqrt(({})**2 + ({})**2)".format(*near),
        "l_crank": "(l_far - l_near)/2",
        "l_rod": "(l_far + l_near)/2",
        "phi_far": "atan2({1}, {0})".format(*far),
        "l_chord": "2*{rocker}*abs(sin(({near_angle} - {far_angle})/2))",
        "theta": "acos((l_far**2 + l_near**2 - l_chord**2)/(2*l_far*l_near))",
        "K_found": "(180° + theta)/(180° - theta)",
    }


def _rocker_by_time_ratio(given: Collection[str]) -> dict[str, str]:
    return _THETA | {
        "l_chord": "2*{rocker}*sin({swing}/2)",
        "l_circle": "l_chord/(2*sin(theta))",
        "l_centre": "{rocker}*cos({swing}/2) - l_circle*cos(theta)",
        "beta_circle": "acos((l_centre**2 + l_circle**2 - {frame}**2)/(2*l_centre*l_circle))",
        "l_crank": "2*l_circle*sin(beta_circle/2)*sin(theta/2)",
        "l_rod": "2*l_circle*cos(beta_circle/2)*cos(theta/2)",
    }


def _rocker_by_pressure_angle(given: Collection[str]) -> dict[str, str]:
    return {
        "l_crank": "{rocker}*sin({swing}/2)",
        "l_rod": "l_crank*cos({swing}/2)/sqrt(sin({pressure_angle})**2 - sin({swing}/2)**2)",
        "l_frame": "sqrt(l_rod**2 + {rocker}**2 - l_crank**2)",
    }


def _slotted_lever(given: Collection[str]) -> dict[str, str]:
    link = {"l_link": "l_lever*(1 - cos(theta/2))/(2*sin({pressure_angle}))"}
    return {
        **_THETA,
        "l_crank": "{frame}*sin(theta/2)",
        "l_lever": "{stroke}/(2*sin(theta/2))",
        "l_guide": "l_lever*(1 + cos(theta/2))/2",
        **(link if "pressure_angle" in given else {}),
    }


_IN_LINE = Text(
    "У крайніх положеннях кривошип і шатун лежать на одній прямій, тож від осі кривошипа до шарніра "
    "вихідної ланки буде сума або різниця їхніх довжин.",
    "At the extremes the crank and rod are in line, so the output's joint is their sum, or their "
    "difference, away from the crank's pivot.",
)
_UNIFORM = Text(
    "K — відношення більшого кута повороту кривошипа між крайніми положеннями до меншого.",
    "K is the larger of the crank's two angles between the extremes over the smaller.",
)


def _in_line(uk: str, en: str) -> Text:
    return Text.join(" ", [_IN_LINE, Text(uk, en)])


METHODS = {
    "slider-crank-stroke": Method(
        name=Text("Кривошипно-повзунний: за ходом", "Slider-crank: from its stroke"),
        family="slider",
        needs=(_STROKE, ("rod_ratio", "pressure_angle")),
        optional=("offset_ratio",),
        formulas=_slider_by_stroke,
        condition=Text(
            "Хід — це відстань між крайніми положеннями повзуна.",
            "The stroke is the distance between the slider's extremes.",
        ),
        idea=_in_line(
            "Кут тиску найбільший, коли палець кривошипа найдалі від напрямної.",
            "The pressure angle is greatest when the crank's pin is furthest from the guide.",
        ),
    ),
    "slider-crank-K": Method(
        name=Text("Кривошипно-повзунний: за ходом і K", "Slider-crank: from its stroke and K"),
        family="slider",
        needs=(_STROKE, ("K",), ("offset", "rod_ratio")),
        formulas=_slider_by_time_ratio,
        # Both extremes are on one side of the crank's pivot.
        positive=("{K} - 1", "(l_rod + l_crank)*cos(theta) - (l_rod - l_crank)"),
        condition=_UNIFORM,
        idea=_in_line(
            "Хід видно з осі кривошипа під кутом θ; решту дають теорема косинусів і площа цього трикутника.",
            "The stroke subtends θ at that pivot; the cosine rule and the triangle's area give the rest.",
        ),
    ),
    "slider-crank-positions": Method(
        name=Text("Кривошипно-повзунний: за двома положеннями", "Slider-crank: from two positions"),
        family="slider",
        needs=(("travel",), ("first_angle",), ("second_angle",), ("rod_ratio",)),
        optional=("offset_ratio",),
        formulas=_slider_by_positions,
        condition=Text(
            "Кути кривошипа відлічують проти годинникової стрілки від напряму напрямної в бік повзуна. "
            "Додатне зміщення — ліворуч від цього напряму.",
            "The crank's angles are counter-clockwise from the guide's direction towards the slider. A "
            "positive offset is to the left of that direction.",
        ),
        idea=Text(
            "Форму механізму задано відношеннями. Знаходимо обидва положення повзуна для одиничного "
            "кривошипа й добираємо масштаб за переміщенням.",
            "The ratios fix the mechanism's shape. Find both places of the slider for a unit crank, and "
            "scale them to the travel.",
        ),
    ),
    "crank-rocker-extremes": Method(
        name=Text("Кривошипно-коромисловий: за крайніми положеннями", "Crank-rocker: from its extremes"),
        family="rocker",
        needs=(("rocker",), ("pivot_x",), ("pivot_y",), ("far_angle",), ("near_angle",)),
        formulas=_rocker_by_extremes,
        # Both extremes are on one side of the line through the pivots.
        positive=(
            "sin({far_angle} - atan2({pivot_y}, {pivot_x}))*sin({near_angle} - atan2({pivot_y}, {pivot_x}))",
        ),
        condition=Text(
            "Кути відлічують від осі x проти годинникової стрілки. L′ і L″ — відстані від осі кривошипа до "
            "шарніра коромисла в крайніх положеннях, θ — кут між ними.",
            "Angles are counter-clockwise from the x axis. L′ and L″ run from the crank's pivot to the "
            "rocker's joint at the extremes, and θ is the angle between them.",
        ),
        idea=_IN_LINE,
    ),
    "crank-rocker-K": Method(
        name=Text("Кривошипно-коромисловий: за розмахом і K", "Crank-rocker: from its swing and K"),
        family="rocker",
        needs=(("rocker",), ("swing",), ("K",), ("frame",)),
        formulas=_rocker_by_time_ratio,
        positive=(
            "{K} - 1",
            "l_rod - l_crank",
            # Both extremes are on one side of the line through the pivots.
            "{frame}*cos({swing}/2) - abs(l_centre - l_circle*cos(beta_circle))",
        ),
        condition=Text.join(
            " ",
            [
                _UNIFORM,
                Text(
                    "Обидва нерухомі шарніри лежать по один бік від прямої, що проходить через крайні "
                    "положення шарніра коромисла.",
                    "Both fixed pivots are on one side of the line through the extremes of the rocker's joint.",
                ),
            ],
        ),
        idea=_in_line(
            "Хорду c видно з осі кривошипа під кутом θ, тому ця вісь лежить на колі радіуса ρ, що проходить "
            "через кінці хорди. Місце на колі задає відстань між нерухомими шарнірами.",
            "The chord c subtends θ at that pivot, which therefore lies on a circle of radius ρ through the "
            "chord's ends. The distance between the fixed pivots says where.",
        ),
    ),
    "crank-rocker-pressure": Method(
        name=Text(
            "Кривошипно-коромисловий: за розмахом і кутом тиску",
            "Crank-rocker: from swing and pressure angle",
        ),
        family="rocker",
        needs=(("rocker",), ("swing",), ("pressure_angle",)),
        formulas=_rocker_by_pressure_angle,
        condition=Text(
            "Обидва ходи тривають однаково (K = 1), а кут тиску на коромисло досягає заданого значення.",
            "Both strokes take the same time (K = 1), and the pressure angle on the rocker reaches the given one.",
        ),
        idea=_in_line(
            "За K = 1 вісь кривошипа лежить на продовженні хорди між ними. Кут тиску найбільший, коли "
            "кривошип лежить на лінії стояка.",
            "With K = 1 that pivot is in line with the chord between them. The pressure angle is greatest "
            "when the crank lies along the frame.",
        ),
    ),
    "slotted-lever": Method(
        name=Text("Кулісний: за ходом і K", "Slotted lever: from the stroke and K"),
        family="lever",
        needs=(_STROKE, ("K",), ("frame",)),
        optional=("pressure_angle",),
        formulas=_slotted_lever,
        positive=("{K} - 1",),
        condition=Text.join(
            " ",
            [
                _UNIFORM,
                Text(
                    "Напрямна повзуна перпендикулярна до лінії нерухомих шарнірів і ділить навпіл стрілу "
                    "дуги, яку описує кінець куліси.",
                    "The ram's guide is square to the line of the fixed pivots, and halves the rise of the "
                    "arc that the lever's end describes.",
                ),
            ],
        ),
        idea=Text(
            "У крайніх положеннях куліса дотикається до кола кривошипа, і її розмах дорівнює θ. Хорда дуги її "
            "кінця дорівнює ходові, а серга відхиляється від напрямної найбільше на половину стріли цієї дуги.",
            "At its extremes the lever touches the crank's circle, and its swing equals θ. The chord of its "
            "end's arc is the stroke, and the link leaves the guide by at most half of that arc's rise.",
        ),
    ),
}
