"""Mistakes in taking the working load from its diagram, and in applying it."""

from collections.abc import Callable
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.mistakes.plans import Rules, named, times
from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Mistake, Rule

# What a student reads off, from the load, the branch that they should be on, and their own share of the stroke.
Reading = Callable[[Duty, int, float], float]

_FROM_THE_DIAGRAM = Text("F_{ко} = F(u) з гілки свого ходу", "F_{res} = F(u) from the branch of that stroke")


def diagram_mistakes(machine: Machine, rules: Rules) -> list[Mistake]:
    def misread(reading: Reading) -> dict[str, Rule]:
        return {duty.key: _read(machine, duty, reading) for duty in machine.duties if not duty.bore}

    return [
        named(
            "no_load",
            Text("Не враховано робоче навантаження", "The working load is left out"),
            Text(
                "Силу корисного опору беруть із діаграми для кожного положення й прикладають до робочої ланки.",
                "The useful resistance is read off its diagram at each position, and acts on the working link.",
            ),
            _FROM_THE_DIAGRAM,
            misread(lambda duty, branch, u: 0.0),
            {"loads.resistance": lambda v: []} if machine.duties else {},
        ),
        _load_reversed(machine, rules),
        named(
            "load_on_wrong_stroke",
            Text("Робочий і зворотний ходи переплутано", "The working and return strokes are mixed up"),
            Text(
                "Навантаження взято з гілки іншого ходу. Звірте напрям робочого ходу зі стрілкою на схемі.",
                "The load comes from the other stroke's branch. Check the working direction against the scheme.",
            ),
            _FROM_THE_DIAGRAM,
            misread(lambda duty, branch, u: -_force(duty, 1 - branch, u)),
            misread(lambda duty, branch, u: -_force(duty, 1 - branch, 1 - u)),
            misread(lambda duty, branch, u: _force(duty, 1 - branch, u)),
        ),
        named(
            "no_return_load",
            Text("Не враховано навантаження на зворотному ході", "The load on the return stroke is left out"),
            Text(
                "У цієї машини діаграма має й гілку зворотного ходу.",
                "This machine's diagram has a return branch too.",
            ),
            _FROM_THE_DIAGRAM,
            misread(lambda duty, branch, u: 0.0 if branch else _force(duty, 0, u)),
        ),
        named(
            "load_misread",
            Text(
                "Навантаження взято не з того місця діаграми",
                "The load is read at the wrong place on its diagram",
            ),
            Text(
                "Діаграму відкладено вздовж ходу від його початку, і кожен хід має свою гілку. Знесіть на неї "
                "кожне положення робочої ланки.",
                "The diagram runs along the stroke from its start, and each stroke has its own branch. Project "
                "each position of the working link onto it.",
            ),
            _FROM_THE_DIAGRAM,
            misread(lambda duty, branch, u: _force(duty, branch, 1 - u)),
            misread(lambda duty, branch, u: _force(duty, branch, u) if branch else duty.output.peak),
            misread(lambda duty, branch, u: 0.0 if branch else duty.output.peak),
            misread(lambda duty, branch, u: -duty.output.peak if branch else duty.output.peak),
            misread(lambda duty, branch, u: duty.output.peak),
        ),
    ]


def _force(duty: Duty, branch: int, share: float) -> float:
    return float(duty.output.diagrams[branch].force(share))


def _read(machine: Machine, duty: Duty, reading: Reading) -> Rule:
    branches = machine.state.readings[duty.index].branch.tolist()
    return lambda v: reading(duty, branches[v.index], v[duty.displacement_key] / v[duty.stroke_key])


def _load_reversed(machine: Machine, rules: Rules) -> Mistake:
    """The row of the load may have either sign, so it is the steps that apply it which are changed."""
    on_the_links: dict[str, Rule] = {
        "loads.resistance": lambda v: [
            replace(load, force=-load.force, couple=-load.couple) for load in rules["loads.resistance"](v)
        ]
    }
    speeds = [key for duty in machine.duties if (key := f"speed.{duty.key}") in rules]
    in_the_moment = {key: times(rules[key], -1) for key in speeds}
    return named(
        "load_reversed",
        Text("Силу опору напрямлено за рухом", "The resistance is applied along the motion"),
        Text(
            "Корисний опір напрямлений проти руху робочої ланки, і його робота від’ємна.",
            "The useful resistance opposes the motion of the working link, and takes energy out.",
        ),
        Text("F_{ко} напрямлена проти v", "F_{res} points against v"),
        *([on_the_links | in_the_moment] if machine.duties else []),
    )
