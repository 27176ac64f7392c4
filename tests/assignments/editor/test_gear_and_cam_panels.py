"""Every field of the gears and the cam can be entered in the editor's form, and comes back from it."""

import pytest

from assignments.editor.building import build_task
from assignments.editor.draft import Draft
from tests.assignments.types.six_bar import test_other_cams as cams
from tests.assignments.types.six_bar import test_other_gears as drives

NAMED = drives.OTHER_RACK | {"names": {"pinion": "4", "wheel": "5′"}}
DIFFERENTIAL = drives.SIMPLE | {"planets": 4, "speed": 5, "ring_speed": 1}
PROBLEMS = [
    *(drives.gears(**block) for block in (NAMED, DIFFERENTIAL, drives.IN_SERIES, drives.TO_CHOOSE[-1])),
    *(cams.cam(block) for block in (cams.FLAT, cams.FREE, cams.ARM | {"fall_acceleration_ratio": 1.5})),
]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_scheme_comes_back_from_the_form_onto_a_blank_task(problem):
    typed = Draft.of(problem.task, "uk").fields()
    task, faults = build_task(Draft.posted(problem.task.model_copy(update={"scheme": {}}), typed))
    assert faults == []
    assert task.scheme == problem.task.scheme
