from datetime import timedelta

from django.apps import apps
from django.db.models import DateField
from django.urls import reverse
from django.utils import timezone

from assignments.models import Assignment, Course
from assignments.task_store import store_task
from grading.models import Criterion
from tests.routes import World, all_routes


def counts():
    return {model.__name__: model.objects.count() for model in apps.get_models()}


def test_a_copy_has_the_settings_and_none_of_the_year(
    as_instructor, course, assignment, allocation, instructor
):
    world = World(allocation)
    own = store_task(assignment.tasks.get().definition, course, instructor)
    assignment.tasks.set([own, store_task(own.definition.model_copy(update={"code": "bundled"}))])
    now = timezone.now()
    Assignment.objects.update(
        instructions="Sheets",
        max_attempts=7,
        deadline=now,
        opens_at=now - timedelta(1),
        group_deadlines={"1": now.isoformat()},
    )
    before = counts()
    as_instructor.post(reverse("course-copy", args=[course.pk]), {"title": "Next", "archive": "on"})
    # A model that turns up here is being copied. If it is about the year's people, put it in `LEFT_BEHIND`.
    assert {name for name, count in counts().items() if count != before[name]} == {
        *("Course", "StaffMember", "TaskVersion", "Variant", "Assignment"),
        *("HandPart", "Criterion", "SavedComment", "CourseSymbol", "AuditEntry"),
    }
    copy = Course.objects.get(title="Next", archived_at=None)
    old, new = Assignment.objects.get(course=course), copy.assignments.get()
    fields = Assignment._meta.fields
    differing = {x.name for x in fields if x.value_from_object(old) != x.value_from_object(new)}
    dates = {x.name for x in fields if isinstance(x, DateField)}
    assert differing - dates == {"id", "course", "is_draft", "group_deadlines"}
    assert (new.deadline, new.opens_at, new.is_draft) == (None, None, True)
    assert {(x.course, x.code) for x in new.tasks.all()} == {(copy, "1"), (None, "bundled")}
    assert list(new.tasks.get(code="1").variants.values_list("label", "asks")) == list(
        own.variants.values_list("label", "asks")
    )
    rubrics = [
        list(Criterion.objects.filter(part__assignment=x).values_list("part__title", "text", "points"))
        for x in (old, new)
    ]
    assert rubrics[0] == rubrics[1] != []
    assert copy.audit_entries.count() == 1
    assert Course.objects.get(pk=world.course.pk).archived_at


def test_an_archived_course_is_read_and_takes_no_form(as_student, as_instructor, course, allocation):
    world = World(allocation)
    as_instructor.post(reverse("course-archive", args=[course.pk]))
    ways_on = {"course-archive", "course-restore", "course-copy", "student-export", "student-erase"}
    # These print, send or let go, and change no work or mark.
    ways_on |= {"defence-group", "lti-send", "lti-disconnect"}
    before = counts()
    for route in all_routes():
        # The API refuses in its own way, and has its own test.
        if route.view.access.model and route.name not in ways_on and not route.name.startswith("api-"):
            replies = [client.post(world.address(route)) for client in (as_student, as_instructor)]
            assert any(x.status_code == 400 and "archived" in x.text for x in replies), route.name
    assert counts() == before
    assert "archived, so nothing is taken" in as_student.get(world.addresses["work"]).text
    assert world.addresses["work"] in as_student.get("/").text.partition("<summary>Archive")[2]
    as_instructor.post(reverse("course-restore", args=[course.pk]))
    assert world.addresses["upload"] in as_student.get(world.addresses["work"]).text
