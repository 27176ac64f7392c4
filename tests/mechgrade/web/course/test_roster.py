from django.core.files.uploadedfile import SimpleUploadedFile

from assignments.models import AuditEntry, Enrolment, User
from assignments.rosters.entries import RosterEntry
from assignments.services.courses import create_course
from assignments.services.enrolling import add_student
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, submit, words

LIST = "ПІБ;Залікова книжка;Група\nСтудентка Ґ’Є Її;004211;МТ-21\nСтудент 02;КВ-0021;МТ-22\n"


def preview(client, course, text=LIST):
    return fill(client, at("roster", course), {"file": SimpleUploadedFile("list.csv", text.encode("cp1251"))})


def test_nothing_is_written_until_confirmed_and_a_repeat_changes_nothing(client, instructor, assignment):
    course = assignment.course
    page = preview(client, course)
    assert "Студентка Ґ’Є Її" in words(page)
    assert (User.objects.count(), course.groups.count(), AuditEntry.objects.count()) == (1, 0, 0)
    assert "added: 2" in words(submit(client, page))
    assert "added: 0. Changed: 0" in words(submit(client, page))
    made = assignment.allocations.values_list(
        "enrolment__student__record_book", "enrolment__group__name", "variant__label"
    )
    assert set(made) == {("004211", "МТ-21", "1-1"), ("КВ-0021", "МТ-22", "1-2")}
    assert not any(x.student.has_usable_password() for x in course.enrolments.all())


def test_all_problems_are_listed_at_once(client, instructor, course):
    factories.make_enrolment(course, "777")
    rows = "ПІБ;Залікова книжка;Email\nПерший;;\nДругий;12;x@\nТретій;13;\nЧетвертий;013;\nІнший;777;\n"
    page = preview(client, course, rows)
    for problem in ("Перший has no record", "“x@” is not an email", "given twice", "777 already belongs"):
        assert problem in words(page)
    assert "Confirm the import" not in words(page)


def test_a_number_that_lost_its_zeros_matches_with_a_warning(client, instructor, course):
    submit(client, preview(client, course))
    page = fill(client, at("roster", course), {"text": "ПІБ\tЗалікова книжка\nСтудентка Ґ’Є Її\t4211"})
    assert "4211 is taken for 004211" in words(page)
    submit(client, page)
    assert (
        course.enrolments.filter(student__record_book__endswith="4211").get().student.record_book == "004211"
    )


def test_a_file_that_is_no_list_is_explained(client, instructor, course):
    assert "No list was found" in words(preview(client, course, "a;b\n1;2"))
    assert "Either choose a file" in words(fill(client, at("roster", course)))


def test_a_preview_is_good_for_its_own_course_alone(client, instructor, course):
    other = factories.make_course()
    other.staff.create(user=instructor)
    sealed = preview(client, course).context["sealed"]
    assert client.post(at("roster-confirm", other), {"sealed": sealed}).status_code == 400
    assert not Enrolment.objects.exists()


def test_only_a_student_of_ones_own_other_course_keeps_their_account(client, instructor, course):
    own, foreign = factories.make_course(), factories.make_course()
    own.staff.create(user=instructor)
    kept = factories.make_enrolment(own, "КВ-0021", full_name="Студент 02").student
    stranger = factories.make_enrolment(foreign, "004211", full_name="Студентка Ґ’Є Її").student
    submit(client, preview(client, course))
    assert (kept.enrolments.count(), stranger.enrolments.count()) == (2, 1)


def test_the_gradebooks_own_exports_are_lists_too(client, instructor, assignment):
    course = assignment.course
    submit(client, preview(client, course))
    for export in ("gradebook-csv", "gradebook-xlsx"):
        file = SimpleUploadedFile("export", client.get(at(export, course)).content)
        page = fill(client, at("roster", course), {"file": file})
        assert (page.context["counts"]["same"], page.context["warnings"]) == (2, [])


def test_an_account_from_another_course_takes_the_email_that_it_lacked(instructor, course):
    student = factories.make_enrolment(course).student
    entry = RosterEntry(student.full_name, student.record_book, "", "student@example.org")
    joined = add_student(create_course("Second", instructor), entry, instructor).student
    assert (joined.pk, joined.email) == (student.pk, entry.email)
