"""The linkage's structure in the worked solution."""

from collections.abc import Iterator
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block, Figure, Table
from assignments.text import Text
from assignments.types.six_bar.figures.positions import draw_groups
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.sheets.linkage import scheme_figure
from mechanisms.linkage import structure as structure_of
from mechanisms.linkage.groups import FRAME, label
from mechanisms.linkage.model import CRANK

_PAIRS = {"R": Text("обертальна", "revolute"), "P": Text("поступальна", "prismatic")}
_GROUP_KINDS = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}


def opening(problem: Problem, language: str) -> Iterator[Block]:
    machine = machine_of(problem)
    yield scheme_figure(problem, language, moving=False)
    caption = Text(
        "Початковий механізм і групи Ассура (не в масштабі)",
        "The input link and the Assur groups (not to scale)",
    )[language]
    yield Figure(problem, "groups", caption, partial(draw_groups, cycle=machine.cycle, motions=machine.turn))
    number = machine.linkage.number_of
    bearing = f"{number(FRAME)}–{number(CRANK)} {_PAIRS['R'][language]}"
    rows = [[machine.linkage.input_label, Text("початковий механізм", "input link")[language], bearing]]
    for solved, kind in zip(machine.motions[0].groups, structure_of(machine.linkage).groups, strict=True):
        first, second = solved.group.links
        joined = (solved.legs[0].base_link, first), (first, second), (solved.legs[1].base_link, second)
        pairs = (
            f"{number(a)}–{b} {_PAIRS[letter][language]}" for (a, b), letter in zip(joined, kind, strict=True)
        )
        name = Text("II клас, {n}-й вид", "class II, {kind}").format(n=_GROUP_KINDS[kind], kind=kind)
        rows.append([label(solved.group), name[language], "; ".join(pairs)])
    header = Text("Група", "Group"), Text("Клас і вид", "Kind"), Text("Кінематичні пари", "Kinematic pairs")
    yield Table([text[language] for text in header], rows, text_columns=3)
