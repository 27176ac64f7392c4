"""The loads, the drive and the flywheel in the editor's form."""

import pytest

from assignments.editor.building import build_task
from assignments.editor.draft import Draft
from assignments.types.six_bar.scheme.fields import scheme_of
from tests.assignments.types.six_bar.dynamics.machines import MACHINES

MIXED = MACHINES["mixed"].task


def typed(text):
    return build_task(Draft.posted(MIXED, Draft.of(MIXED, "uk").fields() | {"linkage.loads:0:working": text}))


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("name", MACHINES)
def test_a_scheme_means_the_same_after_the_form(name, language):
    task, faults = build_task(Draft.of(MACHINES[name].task, language))
    assert faults == []
    assert scheme_of(task.problem(1)) == scheme_of(MACHINES[name])


def test_a_diagram_is_typed_as_pairs():
    task, _ = typed("0:0; 0,5 : −20·g;1: 1,5;")
    assert task.scheme["linkage"]["loads"][0]["working"] == [[0, 0], [0.5, "-20*g"], [1, 1.5]]


@pytest.mark.parametrize(
    ("text", "words"),
    [("0 0; 1 5", "pairs of"), ("0: 1", "pairs of"), ("0: ; 1: 2", "pairs of"), ("0: 0; 1: Q", "Q")],
)
def test_a_faulty_diagram_is_laid_at_its_field(text, words):
    [fault] = typed(text)[1]
    assert fault.field == "linkage.loads:0:working"
    assert words in fault.why.en


def test_the_indicator_diagram_goes_with_the_last_piston():
    draft = Draft.of(MACHINES["no force positions"].task, "en")
    draft.rearrange("remove:linkage.pistons:0")
    assert not {"pistons", "indicator"} & build_task(draft)[0].scheme["linkage"].keys()
