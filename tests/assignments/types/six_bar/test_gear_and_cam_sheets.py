import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import Bullets, Figure, worked_solution
from assignments.types.six_bar.sheets import cam as cam_sheet
from assignments.types.six_bar.sheets import gears as gear_sheet
from tests.assignments.types.six_bar.gear_and_cam_work import edited

EDITED = [
    edited("1", "cam", offset=0.008, dwell=0, fall=110),
    edited("1", "cam", offset=-0.008, rise=180, dwell=0, fall=180),
    edited("4", "gears", pair={"pinion": 40, "wheel": 20, "place": "before"}),
]


def drawn(blocks, language):
    drawings = {}
    for figure in (block for block in blocks if isinstance(block, Figure)):
        figure.draw(drawings.setdefault(figure.name, Drawing(language)))
    return drawings


@pytest.mark.parametrize("problem", EDITED, ids=lambda problem: problem.label)
def test_no_label_overlaps_and_every_figure_fits_the_page(problem):
    solution = worked_solution(problem, "uk", ["gears", "cam"])
    drawings = drawn([*solution.blocks, *cam_sheet.task_blocks(problem, "uk")], "uk")
    assert len(drawings) >= 8
    assert [(name, fault) for name, drawing in drawings.items() for fault in drawing.layout().faults()] == []


@pytest.mark.parametrize(
    ("sheet", "first", "second"),
    [
        (cam_sheet, edited("1", "cam", lift=0.02), edited("1", "cam", lift=0.05)),
        (cam_sheet, edited("2", "cam", lift=10), edited("2", "cam", lift=20, pressure_angle=35)),
        (gear_sheet, bundled_task("4").problem(1), bundled_task("4").problem(1, {"n1": 50})),
    ],
)
def test_the_task_sheet_is_the_same_whatever_the_answers(sheet, first, second):
    def content(problem):
        blocks = list(sheet.task_blocks(problem, "en"))
        (drawing,) = drawn(blocks, "en").values()
        words = [block for block in blocks if isinstance(block, Bullets)]
        return words, [x.text for x in drawing.labels], [x.points.round(6).tolist() for x in drawing.shapes]

    assert content(first) == content(second)


def test_the_task_sheet_states_teeth_that_the_table_lacks():
    *_, bullets = gear_sheet.task_blocks(bundled_task("6").problem(1), "en")
    assert any("Z_{5} = 2·Z_{4}" in item for item in bullets.items)
