"""Which rows of the variants' table a task sheet must show."""

from collections.abc import Collection

from assignments.catalogue import Problem
from assignments.types.six_bar.scheme.sizes import words_in

# Blocks of the scheme that only these sections need. Every other block is the linkage's.
_ONLY_FOR = {"cam": {"cam"}, "gears": {"gears", "forces", "flywheel"}}
# The gears' part reads these rows by name, for the drive's ratio.
_SPEEDS = {"n_motor", "n1"}
_NO_FORMULAS = {"asks", "symbols", "asked_values", "derived"}


def used_rows(problem: Problem, sections: Collection[str]) -> set[str]:
    """Those that the asked sections' blocks name, at once or through derived values."""
    scheme, asked = problem.scheme, set(sections)
    for_linkage = asked - {"gears", "cam"}
    blocks = [
        block
        for name, block in scheme.items()
        if name not in _NO_FORMULAS and asked & _ONLY_FOR.get(name, for_linkage)
    ]
    used = words_in(blocks)
    if "gears" in asked and problem.data.keys() >= _SPEEDS:
        used |= _SPEEDS
    for name, formula in reversed(scheme.get("derived", {}).items()):
        # The linkage's part of the sheet prints the derived values, whatever they are for.
        if for_linkage or name in used:
            used |= words_in(formula)
    return used & problem.data.keys()
