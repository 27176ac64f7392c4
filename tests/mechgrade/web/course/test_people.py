"""Courses, groups, staff and students."""

from assignments.models import Course, Group, User
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, words


def test_an_instructor_sees_only_their_own_courses(client, instructor):
    factories.make_staff(factories.make_course("Someone else’s"))
    assert "Getting started" in words(fill(client, at("course-new"), {"title": "<b>ТММ</b>"}))
    home = words(client.get(at("home")))
    assert "<b>ТММ</b>" in home
    assert "Someone else’s" not in home


def test_a_course_is_deleted_with_its_students_only_while_it_holds_no_work(client, instructor, allocation):
    course = allocation.assignment.course
    upload = factories.make_upload(allocation)
    assert "already sent work" in words(fill(client, at("course-delete", course)))
    upload.delete()
    fill(client, at("course-delete", course))
    assert not Course.objects.exists()
    assert list(User.objects.all()) == [instructor]


def test_groups_are_added_renamed_and_deleted_and_keep_their_students(client, instructor, course):
    fill(client, at("groups", course), {"name": "МТ-21"})
    assert "already" in words(fill(client, at("groups", course), {"name": "mt 21"}))
    group, enrolment = Group.objects.get(), factories.make_enrolment(course)
    client.post(at("students-change", course), {"student": enrolment.pk, "action": "move", "group": group.pk})
    fill(client, at("group", group), {"name": "МТ-22"})
    assert course.enrolments.get().group.name == "МТ-22"
    fill(client, at("group-delete", group))
    assert course.enrolments.get().group is None


def test_another_courses_students_and_groups_are_out_of_reach(client, instructor, course):
    other = factories.make_course()
    stranger, group = factories.make_enrolment(other), Group.objects.create(course=other, name="1")
    own = factories.make_enrolment(course)
    client.post(at("students-change", course), {"student": stranger.pk, "action": "leave"})
    client.post(at("students-change", course), {"student": own.pk, "action": "move", "group": group.pk})
    assert other.enrolments.get().is_active
    assert not group.enrolments.exists()


def test_a_student_who_left_drops_out_of_the_gradebook_until_brought_back(
    client, instructor, course, student
):
    for action, is_listed in (("leave", False), ("return", True)):
        client.post(at("students-change", course), {"student": student.enrolments.get().pk, "action": action})
        assert (student.full_name in words(client.get(at("gradebook", course)))) == is_listed


def test_one_student_is_added_and_corrected(client, instructor, assignment):
    course, details = assignment.course, {"name": "Студент 01", "record_book": "КВ-0031"}
    assert "has no digit" in words(fill(client, at("student-new", course), details | {"record_book": "КВ"}))
    assert "kv-0031" in words(fill(client, at("student-new", course), details))
    assert "already" in words(fill(client, at("student-new", course), details))
    fill(client, at("student-edit", course.enrolments.get()), {"record_book": "КВ-0041"})
    assert assignment.allocations.get().variant.label == "1-3"
    assert "Record book: КВ-0031 → КВ-0041" in words(client.get(at("audit", course)))


def test_a_new_colleague_gets_a_code_and_an_existing_one_does_not(client, instructor, course):
    new = fill(client, at("course-staff", course), {"login": "new", "name": "Assistant 01"})
    assert [slip.login for slip in new.context["slips"]] == ["new"]
    colleague = factories.make_staff(factories.make_course())
    taken = fill(client, at("course-staff", course), {"login": colleague.username, "name": "Someone"})
    assert "is taken" in words(taken)
    assert "no account" in words(fill(client, at("course-staff", course), {"login": "nobody"}))
    fill(client, at("course-staff", course), {"login": colleague.username, "role": "instructor"})
    assert sorted(course.staff.values_list("role", flat=True)) == ["assistant", "instructor", "instructor"]
    assert not colleague.activation_codes.exists()


def test_a_student_cannot_be_put_on_the_staff(client, instructor, course, student):
    assert "student's account" in words(fill(client, at("course-staff", course), {"login": student.username}))


def test_a_course_keeps_one_instructor(client, instructor, course):
    response = fill(client, at("staff-role", course.staff.get()), {"role": "none"})
    assert "at least one instructor" in words(response)


def test_a_password_that_opens_another_course_cannot_be_reset(client, instructor, course):
    own, shared = (factories.make_staff(course, "assistant") for _ in range(2))
    shared.staff_roles.create(course=factories.make_course())
    for user, is_reset in ((own, True), (shared, False), (factories.make_staff(course), False)):
        client.post(at("staff-reset", course.staff.get(user=user)))
        user.refresh_from_db()
        assert user.has_usable_password() != is_reset
