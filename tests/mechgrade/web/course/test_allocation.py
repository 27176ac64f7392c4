import io
import random

from lxml import html
from pypdf import PdfReader

from assignments.models import Group, dealing
from assignments.worksheets import worksheet_for
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, set_assignment, words


def labels(assignment):
    return list(assignment.allocations.order_by("enrolment").values_list("variant__label", flat=True))


def enrol(course, *record_books, **fields):
    return [factories.make_enrolment(course, book, **fields) for book in record_books]


def test_digits_decide_by_default_and_the_page_shows_who_shares(client, instructor, course):
    first, second, _ = enrol(course, "0021", "КВ-181", "0032")
    assignment = set_assignment(client, course, ["1", "2"])
    assert labels(assignment) == ["1-2", "1-2", "2-3"]
    rows = client.get(at("allocation", assignment)).context["rows"]
    assert {row.enrolment: row.sharers for row in rows if row.sharers} == {first: [second], second: [first]}


def test_the_least_used_rule_repeats_no_variant_until_it_must(client, instructor, course):
    enrol(course, *(f"{number}11" for number in range(1, 8)))
    given = labels(set_assignment(client, course, allocate="least_used"))
    assert (len(given), len(set(given))) == (7, 6)


def test_by_hand_all_is_saved_or_nothing(client, instructor, course):
    first, second = (f"variant-{x.pk}" for x in enrol(course, "11", "21"))
    assignment = set_assignment(client, course, ["1", "2"], allocate="by_hand")
    refused = fill(client, at("allocation", assignment), {first: "2-6", second: "2-7"})
    assert [(row.typed, row.is_refused) for row in refused.context["rows"]] == [("2-6", False), ("2-7", True)]
    assert labels(assignment) == []
    fill(client, at("allocation", assignment), {first: "2-6", second: "1.4"})
    assert labels(assignment) == ["2-6", "1-4"]


def test_a_new_rule_leaves_alone_those_who_have_handed_in(client, instructor, course):
    enrol(course, "131", "231")
    assignment = set_assignment(client, course)
    factories.make_submission(assignment.allocations.earliest("enrolment"), marked=False)
    fill(client, at("assignment-settings", assignment), {"allocate": "least_used"})
    assert labels(assignment) == ["1-3", "1-1"]
    assert "1-3 → 1-1" in words(client.get(at("audit", course)))


def test_personal_data_differ_and_make_the_tables_answers_useless(client, instructor, course, monkeypatch):
    monkeypatch.setattr(dealing, "_chance", random.Random(1))
    enrol(course, "111", "211")
    first, second = set_assignment(client, course, personal="on").allocations.all()
    table = first.variant.task.definition.problem(1)
    assert first.personal != second.personal
    last_years = worksheet_for(table).reference
    assert factories.make_submission(first).run.score == 100
    copied = factories.make_submission(
        second, {cell: last_years[cell] for cell in worksheet_for(table).cells}
    )
    assert "other_variant" in [cause.mistake for cause in copied.run.marks.causes]
    assert copied.run.score < 60


def test_a_later_stage_keeps_the_variant_and_the_personal_data(client, instructor, course):
    (enrolment,) = enrol(course, "11")
    first = set_assignment(client, course, personal="on")
    fill(client, at("allocation", first), {f"variant-{enrolment.pk}": "5"})
    earlier, later = first.allocations.get(), set_assignment(client, course, personal="on").allocations.get()
    assert (later.variant.label, later.problem.personal) == ("1-5", earlier.problem.personal)


def test_the_next_stage_is_offered_the_same_rule_and_personal_data(client, instructor, course):
    enrol(course, "11")
    first = set_assignment(client, course, allocate="least_used", personal="on").allocations.get()
    later = set_assignment(client, course).allocations.get()
    assert (later.variant, later.personal) == (first.variant, first.personal)


def test_a_stage_set_in_advance_follows_the_earlier_one_until_it_has_work(client, instructor, course):
    fields = [f"variant-{x.pk}" for x in enrol(course, "11", "21")]
    first, later = (set_assignment(client, course, allocate="by_hand", personal="on") for _ in range(2))
    fill(client, at("allocation", first), dict.fromkeys(fields, "3"))
    assert labels(later) == ["1-3", "1-3"]
    factories.make_upload(later.allocations.latest("enrolment"))
    fill(client, at("allocation", first), dict.fromkeys(fields, "5"))
    assert labels(later) == ["1-5", "1-3"]
    own, earlier = (x.allocations.earliest("enrolment").problem.personal for x in (later, first))
    assert own == earlier != {}


def test_allocating_afresh_reaches_later_stages_and_spares_a_file_awaiting_confirmation(
    client, instructor, course
):
    fields = [f"variant-{x.pk}" for x in enrol(course, "11", "21")]
    first = set_assignment(client, course)
    fill(client, at("allocation", first), dict.fromkeys(fields, "5"))
    later = set_assignment(client, course)
    factories.make_upload(first.allocations.latest("enrolment"))
    fill(client, at("allocation-afresh", first))
    assert labels(first) == labels(later) == ["1-1", "1-5"]


def test_work_at_another_variant_is_neither_continued_nor_compared(client, instructor, allocation):
    factories.make_submission(allocation)
    fill(client, at("allocation", allocation.assignment), {f"variant-{allocation.enrolment_id}": "4"})
    allocation.refresh_from_db()
    assert " 1-1 " in " ".join(
        html.fromstring(client.get(at("submissions", allocation.assignment)).text).itertext()
    )
    client.force_login(allocation.enrolment.student)
    assert client.get(at("form", allocation)).context["starts_from"] is None
    assert "progress" not in client.get(at("result", factories.make_submission(allocation))).context


def test_a_groups_task_sheets_are_one_pdf(client, instructor, course):
    group = Group.objects.create(course=course, name="МТ-21")
    inside, (outside,) = enrol(course, "111", "211", group=group), enrol(course, "311")
    assignment = set_assignment(client, course, ask_cam=None, ask_gears=None)
    pdf = PdfReader(io.BytesIO(client.get(at("allocation-sheets", assignment, group=group.pk)).content))
    text = " ".join(page.extract_text() for page in pdf.pages)
    assert all(f"{x.student}, МТ-21, {x.student.record_book}" in text for x in inside)
    assert str(outside.student) not in text
    assert "None of these" in words(client.get(at("allocation-sheets", assignment, search="nobody")))
