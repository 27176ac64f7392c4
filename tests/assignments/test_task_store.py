import pytest

from assignments.catalogue import bundled_task
from assignments.models import TaskVersion, Variant
from assignments.task_store import current_tasks, load_catalogue, store_task
from assignments.text import Text

pytestmark = pytest.mark.django_db


def test_the_catalogue_loads_once_and_whole():
    versions = load_catalogue()
    assert load_catalogue() == versions
    assert all(version.definition == bundled_task(version.code) for version in versions)
    tasks = current_tasks("six-bar")
    assert [task.code for task in tasks] == [str(number) for number in range(1, 11)]
    assert Variant.objects.filter(task__in=tasks).count() == 60


def test_an_edit_is_a_new_version_of_that_course_alone(course):
    bundled = store_task(bundled_task("1"))
    edited = store_task(bundled.definition.model_copy(update={"title": Text.same("Edited")}), course)
    assert current_tasks("six-bar", course) == [edited]
    assert current_tasks("six-bar") == [bundled]
    assert TaskVersion.objects.count() == 2
