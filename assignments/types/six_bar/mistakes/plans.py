"""Mistakes in counting the mechanism's parts, and in its positions and plans."""

import re
from collections.abc import Mapping

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import followed, used
from assignments.types.six_bar.linkage.plan_rows import ACCELERATIONS
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Values, Way
from mechanisms.linkage import structure

Rules = Mapping[str, Rule]


def named(
    key: str, title: Text, explanation: Text, formula: Text, *forms: Rules, shows_in: str = ""
) -> Mistake:
    """Each of the `forms` is one way to make it. An empty one is passed over."""
    ways = [Way(form) for form in forms if form]
    return Mistake(
        key=key, title=title, explanation=explanation, formula=formula, ways=lambda: ways, shows_in=shows_in
    )


def times(rule: Rule, factor: float) -> Rule:
    return lambda v: factor * rule(v)


def structure_mistakes(machine: Machine) -> list[Mistake]:
    found, groups = structure(machine.linkage), machine.turn[0].groups
    slides = sum(type(group).__name__.count("P") for group in machine.linkage.groups)
    first, *attached = found.formula.split(" → ")
    return [
        named(
            "frame_counted",
            Text("Стояк пораховано серед рухомих ланок", "The frame is counted among the moving links"),
            Text(
                "У формулу Чебишева входять лише рухомі ланки.",
                "Chebyshev's formula takes only links that move.",
            ),
            Text.same("W = 3·n − 2·p_{5} − p_{4}"),
            {"n": constant(found.links + 1)},
        ),
        named(
            "slides_as_higher_pairs",
            Text("Поступальні пари пораховано як вищі", "Sliding pairs are counted as higher pairs"),
            Text(
                "Повзун дотикається до напрямної по поверхні й має одну свободу, як і шарнір.",
                "A slider touches its guide over a surface and has one freedom, as a pin has.",
            ),
            Text("p_{5} = обертальні + поступальні", "p_{5} = pins + slides"),
            {"p5": constant(found.lower_pairs - slides), "p4": constant(slides)} if slides else {},
        ),
        named(
            "pair_missed",
            Text("Пораховано не всі кінематичні пари", "Not every kinematic pair is counted"),
            Text(
                "Шарнір трьох ланок — це дві пари, а повзун має і шарнір, і поступальну пару.",
                "A pin that joins three links is two pairs, and a slider has both a pin and a slide.",
            ),
            Text("p_{5} = обертальні + поступальні", "p_{5} = pins + slides"),
            *({"p5": constant(found.lower_pairs - missed)} for missed in (1, 2)),
        ),
        named(
            "groups_out_of_order",
            Text(
                "Групи Ассура записано не в тому порядку", "The Assur groups are written in the wrong order"
            ),
            Text(
                "Групи відокремлюють від кінця, а у формулі будови пишуть у порядку приєднання.",
                "Groups are taken off from the far end, but the formula lists them as they attach.",
            ),
            Text.same("I(i,j) → II(k,l) → …"),
            {"formula": constant(" → ".join([first, *reversed(attached)]))} if len(groups) > 1 else {},
            {"formula": constant(" → ".join([*reversed(attached), first]))},
        ),
    ]


def position_mistakes(machine: Machine, rules: Rules) -> list[Mistake]:
    if not machine.duties or not machine.duties[0].is_slider:
        return []
    travel = machine.state.travel.tolist()

    def path(v: Values) -> float:
        is_returning = travel[v.index] > machine.cycle.working_travel
        return float(2 * v["stroke"] - rules["s"](v) if is_returning else rules["s"](v))

    return [
        named(
            "stroke_as_two_cranks",
            Text("Хід узято рівним двом кривошипам", "The stroke is taken as twice the crank"),
            Text(
                "Так буває лише в центральному кривошипно-повзунному механізмі. Побудуйте крайні положення.",
                "That holds only for a slider-crank with no offset. Draw the two dead points.",
            ),
            Text("H — відстань між крайніми положеннями", "H is the distance between the dead points"),
            {"stroke": constant(2 * machine.linkage.crank.length)},
        ),
        named(
            "displacement_origin",
            Text(
                "Переміщення відлічено не від тієї точки", "The displacement is measured from the wrong point"
            ),
            Text(
                "Переміщення — це відстань від крайнього положення на початку робочого ходу, і на зворотному "
                "ході воно зменшується.",
                "It is the distance from the dead point that starts the working stroke, and it falls again on "
                "the return.",
            ),
            Text("s = 0 на початку робочого ходу", "s = 0 at the start of the working stroke"),
            {"s": lambda v: v["stroke"] - rules["s"](v)},
            {"s": path},
        ),
    ]


def acceleration_mistakes(rules: Rules) -> list[Mistake]:
    coriolis = [key for key in rules if re.fullmatch(r"a_cor\d?", key)]
    normals = [key for key in rules if key.startswith("an_") and followed(key) in rules]

    def left_out(keys: list[str]) -> list[Rules]:
        """Missing from the plan alone, or from the table as well."""
        off_the_plan = {used(key): constant(0.0) for key in keys}
        return [off_the_plan, off_the_plan | dict.fromkeys(keys, constant(0.0))]

    def turned_round(keys: list[str]) -> Rules:
        return {used(key): times(rules[used(key)], -1) for key in keys}

    return [
        named(
            "no_coriolis",
            Text("Не враховано коріолісове прискорення", "The Coriolis acceleration is left out"),
            Text(
                "Повзун ковзає по ланці, що обертається, тож на плані прискорень має бути ще й коріолісове "
                "прискорення.",
                "The block slides along a link that turns, so the acceleration plan needs the Coriolis term "
                "as well.",
            ),
            Text("a^{k} = 2·ω·v_{ковз}", "a^{k} = 2·ω·v_{slide}"),
            *left_out(coriolis),
            shows_in=ACCELERATIONS.key,
        ),
        named(
            "coriolis_sign",
            Text(
                "Коріолісове прискорення напрямлено навпаки", "The Coriolis acceleration points the wrong way"
            ),
            Text(
                "Щоб знайти його напрям, поверніть відносну швидкість із того самого рівняння на 90° у бік "
                "обертання куліси.",
                "To find its direction, turn the relative velocity of the same equation by 90° the way the "
                "lever turns.",
            ),
            Text("a^{k} = 2·ω × v_{ковз}", "a^{k} = 2·ω × v_{slide}"),
            turned_round(coriolis),
            shows_in=ACCELERATIONS.key,
        ),
        named(
            "no_normal_acceleration",
            Text("Не враховано нормальне прискорення", "A normal acceleration is left out"),
            Text(
                "Перш ніж проводити перпендикуляр до ланки, відкладіть нормальну складову — уздовж ланки, до "
                "центра відносного обертання.",
                "Before drawing the line square to a link, lay off the normal part: along the link, towards "
                "the pin that it turns about.",
            ),
            Text.same("a = a^{n} + a^{τ}; a^{n} = ω²·l"),
            *left_out(normals),
            *(form for key in normals for form in left_out([key])),
            shows_in=ACCELERATIONS.key,
        ),
        named(
            "normal_reversed",
            Text(
                "Нормальне прискорення напрямлено від центра",
                "A normal acceleration points away from its centre",
            ),
            Text(
                "Нормальна складова напрямлена вздовж ланки до шарніра, навколо якого обертається точка.",
                "The normal part runs along the link, towards the pin that the point turns about.",
            ),
            Text("a^{n}_{BA}: від B до A", "a^{n}_{BA}: from B to A"),
            turned_round(normals),
            *(turned_round([key]) for key in normals),
            shows_in=ACCELERATIONS.key,
        ),
    ]
