import io
import random

from pypdf import PdfReader

from assignments.models import Group
from assignments.services import allocating
from assignments.worksheets import worksheet_for
from tests import factories
from tests.grading.views.course.visiting import at, fill, set_assignment, words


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


def test_personal_data_differ_by_a_few_per_cent_and_make_the_tables_answers_useless(
    client, instructor, course, monkeypatch
):
    monkeypatch.setattr(allocating, "_chance", random.Random(1))
    enrol(course, "111", "211")
    first, second = set_assignment(client, course, personal="on").allocations.all()
    table = first.variant.task.definition.problem(1)
    assert first.personal != second.personal
    for key, value in first.personal.items():
        assert abs(value - table.data[key].shown) <= 0.095 * abs(table.data[key].shown)
        assert value == float(f"{value:.3g}")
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
    assert (later.variant.label, later.personal) == ("1-5", earlier.personal)


def test_a_groups_task_sheets_are_one_pdf(client, instructor, course):
    group = Group.objects.create(course=course, name="МТ-21")
    inside, (outside,) = enrol(course, "111", "211", group=group), enrol(course, "311")
    assignment = set_assignment(client, course, ask_cam=None, ask_gears=None)
    pdf = PdfReader(io.BytesIO(client.get(at("allocation-sheets", assignment, group=group.pk)).content))
    text = " ".join(page.extract_text() for page in pdf.pages)
    assert all(f"{x.student}, МТ-21, {x.student.record_book}" in text for x in inside)
    assert str(outside.student) not in text
    assert "None of these" in words(client.get(at("allocation-sheets", assignment, search="nobody")))
