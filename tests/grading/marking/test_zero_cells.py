from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.marking import Policy
from grading.marking.zero_cells import cells_accepting_zero


def test_each_policy_has_its_own_worthless_cells():
    worksheet = worksheet_for(bundled_task("1").problem(1))
    wide, narrow = (cells_accepting_zero(worksheet, Policy(preset=p)) for p in ("graphical", "analytic"))
    assert narrow < wide
