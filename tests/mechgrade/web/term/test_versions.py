from django.urls import reverse

from assignments.catalogue import Task
from assignments.services.allocating import allocate, assign_variant
from assignments.services.task_editing import save_task
from tests.factories import make_allocation, make_assignment, make_upload


def edit(assignment, instructor, variant):
    """That variant's crank turns faster."""
    seen = assignment.tasks.get()
    content = seen.definition.model_dump(mode="json")
    speed = next(row for row in content["data"].values() if row["unit"] == "rpm")
    speed["values"][variant - 1] += 5
    return save_task(assignment.course, Task.model_validate(content), instructor, seen)


def state(allocation):
    allocation.refresh_from_db()
    return allocation.variant.task, allocation.enrolment.notices.filter(kind="sheet").count()


def test_who_has_started_keeps_their_version_until_moved(
    as_student, as_instructor, assignment, allocation, instructor
):
    old = assignment.tasks.get()
    idle, uploader = make_allocation(assignment), make_allocation(assignment)
    unaffected = make_allocation(assignment, variant=2)
    as_student.get(reverse("workbook", args=[allocation.pk]))
    as_instructor.get(reverse("workbook", args=[idle.pk]))
    make_upload(uploader)
    make_upload(unaffected)
    new = edit(assignment, instructor, 1)
    assert [state(x) for x in (allocation, uploader, idle, unaffected)] == [
        (old, 0),
        (old, 0),
        (new, 1),
        (new, 0),
    ]
    assert "Students on an earlier version: 2" in as_instructor.get("/").text

    as_instructor.post(reverse("versions", args=[assignment.pk]), {"student": [allocation.pk, "junk"]})
    assert [state(x) for x in (allocation, uploader)] == [(new, 1), (old, 0)]
    assert "Your task sheet has changed" in as_student.get(reverse("work", args=[allocation.pk])).text


def test_all_stages_of_a_work_have_one_version(as_instructor, course, assignment, allocation, instructor):
    old = assignment.tasks.get()
    second = make_allocation(make_assignment(course), allocation.enrolment)
    make_upload(allocation)
    new = edit(assignment, instructor, 1)
    later = make_assignment(course)
    later.tasks.set([new])
    allocate(later)
    stages = [allocation, second, later.allocations.get()]
    assert [state(x)[0] for x in stages] == [old] * 3
    as_instructor.post(reverse("versions", args=[assignment.pk]), {"all": ""})
    assert [state(x)[0] for x in stages] == [new] * 3


def test_another_variant_is_told_unless_the_assignment_is_a_draft(assignment, allocation, instructor):
    variants = assignment.tasks.get().variants
    assign_variant(assignment, allocation.enrolment, variants.get(number=2), instructor)
    assert state(allocation)[1] == 1
    assignment.is_draft = True
    assignment.save()
    assign_variant(assignment, allocation.enrolment, variants.get(number=3), instructor)
    assert state(allocation)[1] == 1
