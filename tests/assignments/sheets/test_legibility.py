import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import task_sheet, worked_solution
from tests.assignments.sheets.schemes import UNUSUAL
from tests.selection import sampled
from tests.variants import ONE_OF_EACH_TASK

_LINKAGE = ("structure", "velocities", "accelerations", "forces", "flywheel")
CASES = {
    **{x.label: (x, ("uk", "uk", "en")[i % 3], None) for i, x in enumerate(ONE_OF_EACH_TASK)},
    **{f"example-{n}": (bundled_task("example").problem(n), "uk", _LINKAGE) for n in (1, 2)},
    **{name: (problem, "uk", _LINKAGE) for name, problem in UNUSUAL.items()},
}


@pytest.mark.parametrize("case", sampled(CASES, quick=["1-2", "6-1", "yoke on a rocker"]))
def test_no_label_overlaps_and_every_figure_fits_the_page(case):
    problem, language, sections = CASES[case]
    documents = [make(problem, language, sections) for make in (task_sheet, worked_solution)]
    figures = {figure.name: figure for document in documents for figure in document.figures}
    assert {"scheme", "positions", "wittenbauer"} <= figures.keys()
    faults = []
    for name, figure in figures.items():
        figure.draw(drawing := Drawing(language))
        faults += [(name, fault) for fault in drawing.layout().faults()]
    assert faults == []
