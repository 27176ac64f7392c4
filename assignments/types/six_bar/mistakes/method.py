"""Mistakes in the method. Each replaces a rule or two, and the rest of the work is solved again from there."""

import math
from collections.abc import Mapping
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import used
from assignments.types.six_bar.linkage.plan_rows import ACCELERATIONS
from assignments.types.six_bar.mistakes.angles import degrees_as_radians
from assignments.types.six_bar.mistakes.loads import load_mistakes
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Way
from assignments.worksheets.unit_scale import unit_scale
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import Scalar

Rules = Mapping[str, Rule]

_ZERO = constant(0.0)
_NO_LOADS = constant([])


def method_mistakes(machine: Machine, rules: Rules, rows: Mapping[str, Scalar]) -> tuple[Mistake, ...]:
    drawn = (replace(mistake, shows_in=ACCELERATIONS.key) for mistake in _in_the_accelerations(rules))
    in_thousands = {duty.key: _times(rules[duty.key], 1e-3) for duty in machine.duties}
    return (
        _rpm_as_rad(rules),
        *drawn,
        *_in_the_masses(machine, rules),
        *_in_the_loads(rules),
        *load_mistakes(machine, rules),
        unit_scale([*[Way(in_thousands)] * bool(in_thousands), *_in_kilonewtons(rows)]),
        degrees_as_radians(
            lambda: [Way({"dT": _times(rules["dT"], math.degrees(1))})] if "dT" in rules else []
        ),
    )


def _mistake(key: str, title: Text, explanation: Text, formula: Text, *forms: Rules) -> Mistake:
    ways = [Way(form) for form in forms if form]
    return Mistake(key=key, title=title, explanation=explanation, formula=formula, ways=lambda: ways)


def _times(rule: Rule, factor: float) -> Rule:
    return lambda v: factor * rule(v)


def _rpm_as_rad(rules: Rules) -> Mistake:
    return _mistake(
        "rpm_as_rad",
        Text("Оберти за хвилину взято як рад/с", "Revolutions per minute taken as rad/s"),
        Text(
            "Частоту обертання кривошипа підставлено без переведення в радіани за секунду.",
            "The crank's speed was used without converting it to radians per second.",
        ),
        Text.same("ω_{1} = π·n_{1} / 30"),
        {"omega_1": _times(rules["omega_1"], 30 / math.pi)},
    )


def _in_the_accelerations(rules: Rules) -> list[Mistake]:
    coriolis = [key for key in rules if key.startswith("a_cor")]
    normals = [key for key in rules if key.startswith("an_")]

    def left_out(keys: list[str]) -> list[Rules]:
        """Missing from the plan alone, or from the table as well."""
        off_the_plan = {used(key): _ZERO for key in keys}
        return [off_the_plan, off_the_plan | dict.fromkeys(keys, _ZERO)]

    return [
        _mistake(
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
        ),
        _mistake(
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
            {used(key): _times(rules[used(key)], -1) for key in coriolis},
        ),
        _mistake(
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
            *({used(key): _ZERO} for key in normals),
        ),
    ]


def _in_the_masses(machine: Machine, rules: Rules) -> list[Mistake]:
    bodies, gravity = machine.linkage.bodies, machine.linkage.gravity
    weight_as_mass = {f"mass_{body.link}": constant(body.mass * gravity) for body in bodies}
    crank = sum(body.inertia for body in bodies if body.link == CRANK)
    return [
        _mistake(
            "weight_as_mass",
            Text("Переплутано вагу й масу", "Weight and mass are mixed up"),
            Text(
                "У сили інерції та кінетичну енергію входить маса в кілограмах, а на план сил — вага в "
                "ньютонах.",
                "Inertia forces and kinetic energy take the mass in kilograms; the force plan takes the "
                "weight in newtons.",
            ),
            Text.same("m = G / g"),
            weight_as_mass,
            weight_as_mass | {f"weight_{body.link}": constant(body.mass * gravity**2) for body in bodies},
        ),
        _mistake(
            "no_gravity",
            Text("Не враховано вагу ланок", "The links' weights are left out"),
            Text(
                "Вага кожної ланки прикладена в її центрі мас і входить як у рівновагу груп, так і у "
                "зведений момент.",
                "Each link's weight acts at its centre of mass, and enters both the groups' equilibrium and "
                "the reduced moment.",
            ),
            Text.same("G = m·g"),
            {f"weight_{body.link}": _ZERO for body in bodies},
        ),
        _mistake(
            "no_rotational_energy",
            Text("Не враховано енергію обертання ланок", "The links' energy of rotation is left out"),
            Text(
                "У зведеному моменті інерції є лише рух центрів мас. Додайте обертання кожної ланки навколо "
                "її центра мас.",
                "Your reduced inertia holds only the motion of the centres of mass. Add each link's rotation "
                "about its centre.",
            ),
            Text("J_{зв} = Σ(m·v_{S}² + J_{S}·ω²) / ω_{1}²", "J_{red} = Σ(m·v_{S}² + J_{S}·ω²) / ω_{1}²"),
            {"rotation": _ZERO},
            {"rotation": lambda v: crank * v["omega_1"] ** 2},
        ),
    ]


def _in_the_loads(rules: Rules) -> list[Mistake]:
    forces, moments = "loads.inertia_forces", "loads.inertia_moments"
    tabled = [key for key in rules if key.startswith(("Fi_", "Mi_"))]

    def flipped(key: str) -> dict[str, Rule]:
        return {key: lambda v: [replace(x, force=-x.force, couple=-x.couple) for x in rules[key](v)]}

    return [
        _mistake(
            "no_inertia",
            Text("Не враховано інерційні навантаження", "Inertia loads are left out"),
            Text(
                "Група перебуває в рівновазі лише разом із силами й моментами сил інерції своїх ланок "
                "(принцип Д’Аламбера).",
                "A group is in equilibrium only together with its links' inertia forces and moments "
                "(d'Alembert's principle).",
            ),
            Text("F_{ін} = −m·a_{S}; M_{ін} = −J_{S}·ε", "F_{i} = −m·a_{S}; M_{i} = −J_{S}·ε"),
            {forces: _NO_LOADS, moments: _NO_LOADS},
            dict.fromkeys(tabled, _ZERO),
        ),
        _mistake(
            "inertia_sign",
            Text("Інерційні навантаження напрямлено навпаки", "Inertia loads point the wrong way"),
            Text(
                "Сила інерції напрямлена проти прискорення центра мас, а момент сил інерції — проти кутового "
                "прискорення.",
                "An inertia force opposes the acceleration of the centre of mass, and an inertia moment the "
                "angular acceleration.",
            ),
            Text("F_{ін} = −m·a_{S}; M_{ін} = −J_{S}·ε", "F_{i} = −m·a_{S}; M_{i} = −J_{S}·ε"),
            flipped(forces) | flipped(moments),
            flipped(forces),
        ),
    ]


def _in_kilonewtons(rows: Mapping[str, Scalar]) -> list[Way]:
    """The forces were found rightly and tabled in kN, so a later group does not follow from an earlier one."""

    def tabled(key: str, factor: float) -> Rule:
        return lambda v: factor * float(rows[key][v.index])

    reactions = {key: tabled(key, 1e-3) for key in rows if key.startswith("R_")}
    balancing = [{key: tabled(key, factor) for key in ("P_bal", "P_zhuk")} for factor in (1, 1e-3)]
    return [Way(reactions | forces, floor_scale=1e-3) for forces in balancing]
