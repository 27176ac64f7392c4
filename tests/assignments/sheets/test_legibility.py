import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import task_sheet, worked_solution
from tests.assignments.sheets.schemes import ONE_OF_EACH_TASK, UNUSUAL

_LINKAGE = ("structure", "velocities", "accelerations", "forces", "flywheel")
CASES = [
    *(pytest.param(x, ("uk", "uk", "en")[i % 3], None, id=x.label) for i, x in enumerate(ONE_OF_EACH_TASK)),
    *(pytest.param(bundled_task("example").problem(n), "uk", _LINKAGE, id=f"example-{n}") for n in (1, 2)),
    *(pytest.param(problem, "uk", _LINKAGE, id=name) for name, problem in UNUSUAL.items()),
]


@pytest.mark.parametrize(("problem", "language", "sections"), CASES)
def test_no_label_overlaps_and_every_figure_fits_the_page(problem, language, sections):
    documents = [make(problem, language, sections) for make in (task_sheet, worked_solution)]
    figures = {figure.name: figure for document in documents for figure in document.figures}
    assert {"scheme", "positions", "wittenbauer"} <= figures.keys()
    faults = []
    for name, figure in figures.items():
        figure.draw(drawing := Drawing(language))
        faults += [(name, fault) for fault in drawing.layout().faults()]
    assert faults == []
