"""Joins the synthesis to the parts that follow from it."""

from collections.abc import Mapping

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.types.six_bar.synthesis.carrying import Build, carrying
from assignments.types.six_bar.synthesis.part import synthesis_part
from assignments.worksheets.evaluation import Rulebook
from assignments.worksheets.model import Part

_CLASH = Text(
    "Назву {name} вже має інша величина, яку обчислює студент. Назвіть похідну величину інакше.",
    "Another quantity that students work out is already named {name}. Give the derived value another name.",
)
_UNUSED = Text(
    "Механізм не використовує результатів синтезу. Укажіть l_crank як довжину кривошипа, l_rod — шатуна тощо.",
    "The linkage makes no use of the synthesis. Give l_crank as the crank's length, l_rod as the rod's, and so on.",
)


def with_synthesis(problem: Problem, builds: Mapping[Build, tuple[str, ...]]) -> Part:
    """`builds` make the later parts, each from the blocks of the scheme that are listed with it."""
    scheme = scheme_of(problem)
    if scheme.synthesis and "l_crank" not in Sizes(problem).asked_behind(problem.scheme["linkage"]):
        raise UserError(_UNUSED)
    later = sum((carrying(problem, build, *blocks) for build, blocks in builds.items()), Part())
    taken = Rulebook.of(later).rules
    for key in sorted(scheme.asked_values.keys() & taken.keys()):
        raise UserError(_CLASH.format(name=key))
    # To name a derived value in `asks` is enough to ask it, by its own name and in SI.
    named = scheme.derived.keys() & set(problem.scheme.get("asks") or ())
    if undescribed := named - scheme.asked_values.keys() - taken.keys():
        described = problem.scheme.get("asked_values", {}) | {key: {} for key in undescribed}
        changes = {"scheme": problem.scheme | {"asked_values": described}, "variant_schemes": {}}
        task = problem.task.model_copy(update=changes)
        return with_synthesis(task.problem(problem.variant, problem.personal), builds)
    return synthesis_part(problem) + later
