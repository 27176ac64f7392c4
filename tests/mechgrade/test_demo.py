import pytest

from assignments.models import Assignment
from assignments.task_store import load_catalogue
from grading.insight.survey import survey
from mechgrade.demo import add_demo


@pytest.mark.exhaustive
def test_the_demo_has_a_copied_pair_and_a_stray_for_insight_to_show(instructor, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    load_catalogue()
    add_demo()
    found = survey(Assignment.objects.get())
    pairs = [{str(pair.first.enrolment), str(pair.second.enrolment)} for pair in found.pairs]
    assert pairs == [{"Студент 05", "Студент 09"}]
    assert len(found.wrong_variants) == 1
