"""Mistakes with the masses, the inertia loads and the reactions."""

from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import followed
from assignments.types.six_bar.mistakes.plans import Rules, named, times
from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.scheme.names import reaction_key
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Values
from mechanisms.linkage.vectors import dot

_ZERO, _NO_LOADS = constant(0.0), constant([])
_FORCES, _MOMENTS = "loads.inertia_forces", "loads.inertia_moments"
_D_ALEMBERT = Text("F_{ін} = −m·a_{S}; M_{ін} = −J_{S}·ε", "F_{i} = −m·a_{S}; M_{i} = −J_{S}·ε")


def force_mistakes(machine: Machine, rules: Rules) -> list[Mistake]:
    return [
        *_in_the_masses(machine),
        *_in_the_inertia_loads(rules),
        _one_component(machine, rules),
        _moment_for_force(machine, rules),
    ]


def _moment_for_force(machine: Machine, rules: Rules) -> Mistake:
    moments = {key: times(rules[key], machine.linkage.crank.length) for key in ("P_bal", "P_zhuk")}
    return named(
        "moment_for_force",
        Text(
            "Замість зрівноважувальної сили записано її момент", "The balancing moment is given for the force"
        ),
        Text(
            "Силу прикладено в пальці кривошипа, тож момент треба ще поділити на довжину кривошипа.",
            "The force acts at the crank's pin, so the moment must still be divided by the crank's length.",
        ),
        Text("P_{зр} = M_{зр} / l", "P_{bal} = M_{bal} / l"),
        moments,
        *({key: rule} for key, rule in moments.items()),
    )


def _in_the_masses(machine: Machine) -> list[Mistake]:
    bodies, gravity = machine.linkage.bodies, machine.linkage.gravity

    def each(kind: str, factor: float) -> dict[str, Rule]:
        return {f"{kind}_{body.link}": constant(body.mass * factor) for body in bodies}

    return [
        named(
            "weight_as_mass",
            Text("Переплутано вагу й масу", "Weight and mass are mixed up"),
            Text(
                "У сили інерції та кінетичну енергію входить маса в кілограмах, а на план сил — вага в "
                "ньютонах.",
                "Inertia forces and kinetic energy take the mass in kilograms; the force plan takes the "
                "weight in newtons.",
            ),
            Text.same("m = G / g"),
            each("mass", gravity),
            each("mass", gravity) | each("weight", gravity**2),
            each("weight", 1),
            each("mass", 1 / gravity) | each("weight", 1),
        ),
        named(
            "no_gravity",
            Text("Не враховано вагу ланок", "The links' weights are left out"),
            Text(
                "Вага кожної ланки прикладена в її центрі мас і входить як у рівновагу груп, так і у "
                "зведений момент.",
                "Each link's weight acts at its centre of mass, and enters both the groups' equilibrium and "
                "the reduced moment.",
            ),
            Text.same("G = m·g"),
            each("weight", 0),
        ),
        named(
            "weights_reversed",
            Text("Вагу ланок узято з протилежним знаком", "The links' weights have the wrong sign"),
            Text(
                "Вага напрямлена вниз: вона гальмує ланку, що піднімається, і розганяє ту, що опускається.",
                "A weight points down: it holds back a link that rises, and drives one that falls.",
            ),
            Text("G = m·g, вертикально вниз", "G = m·g, straight down"),
            each("weight", -gravity),
        ),
    ]


def _in_the_inertia_loads(rules: Rules) -> list[Mistake]:
    tabled = [key for key in rules if key.startswith(("Fi_", "Mi_"))]

    def flipped(key: str) -> dict[str, Rule]:
        return {key: lambda v: [replace(x, force=-x.force, couple=-x.couple) for x in rules[key](v)]}

    return [
        named(
            "no_inertia",
            Text("Не враховано інерційні навантаження", "Inertia loads are left out"),
            Text(
                "Група перебуває в рівновазі лише разом із силами й моментами сил інерції своїх ланок "
                "(принцип Д’Аламбера).",
                "A group is in equilibrium only together with its links' inertia forces and moments "
                "(d'Alembert's principle).",
            ),
            _D_ALEMBERT,
            {_FORCES: _NO_LOADS, _MOMENTS: _NO_LOADS},
            dict.fromkeys(tabled, _ZERO),
        ),
        named(
            "inertia_sign",
            Text("Інерційні навантаження напрямлено навпаки", "Inertia loads point the wrong way"),
            Text(
                "Сила інерції напрямлена проти прискорення центра мас, а момент сил інерції — проти кутового "
                "прискорення.",
                "An inertia force opposes the acceleration of the centre of mass, and an inertia moment the "
                "angular acceleration.",
            ),
            _D_ALEMBERT,
            flipped(_FORCES) | flipped(_MOMENTS),
            flipped(_FORCES),
        ),
    ]


def _one_component(machine: Machine, rules: Rules) -> Mistake:
    def component(key: str, group: int, leg: int, turn: complex) -> Rule:
        def rule(v: Values) -> float:
            across = machine.motions[v.index].groups[group].legs[leg].leg.direction
            return float(abs(dot(v[followed(key)], turn * across)) / abs(across))

        return rule

    pins = {
        reaction_key(each.base_link, each.leg.link): (group, leg)
        for group, solved in enumerate(machine.motions[0].groups)
        for leg, each in enumerate(solved.legs)
        if each.leg.kind == "turn"
    }
    forms = [{key: component(key, *at, turn) for key, at in pins.items() if key in rules} for turn in (1, 1j)]
    return named(
        "one_component",
        Text("За реакцію взято одну її складову", "One component is taken for the whole reaction"),
        Text(
            "Реакція в шарнірі має складову вздовж ланки й складову впоперек неї. Складіть їх на плані сил.",
            "A pin's reaction has a part along the link and a part across it. Add them on the force plan.",
        ),
        Text.same("R = √((R^{n})² + (R^{τ})²)"),
        *forms,
        *({key: rule} for form in forms for key, rule in form.items()),
    )
