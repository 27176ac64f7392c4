from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from assignments.catalogue import bundled_task, bundled_tasks, dump_task, parse_task
from assignments.editor.assumptions import assumptions
from assignments.task_store import current_tasks, store_task
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.services.regrading import apply_regrade, start_regrade
from tests import factories
from tests.mechgrade.web.editor.forms import Form, current, upload
from tests.selection import sampled

pytestmark = pytest.mark.usefixtures("undrawn")

DIRECTION = "linkage.crank:0:direction"


@pytest.mark.parametrize("code", sampled(bundled_tasks(), quick=["1", "4", "turning-tool"]))
def test_every_bundled_task_comes_out_of_the_form_as_it_went_in(editor, course, instructor, code):
    task = bundled_task(code)
    instructor.language = "uk"
    instructor.save()
    form = Form(editor, upload(editor, course, dump_task(task)))
    assert parse_task(form.send("file").content) == task


def test_saving_an_unchanged_task_makes_no_version(editor, course):
    assert "no new version was made" in Form.of(editor, course, "1").save()
    assert not course.task_versions.exists()
    assert not course.audit_entries.exists()


def test_an_edit_is_a_new_audited_version_of_this_course_alone(editor, course, instructor):
    form = Form.of(editor, course, "1")
    page = form.save({DIRECTION: "ccw", form.datum("G2", 3): "17,5", "reason": "As in the original figure"})

    task = current(course, "1")
    assert task.scheme["linkage"]["crank"]["direction"] == "ccw"
    assert (task.problem(3).data["G2"].shown, task.problem(3).data["G2"].origin) == (17.5, "confirmed")
    assert task.problem(2).data["G2"].origin == "printed"
    assert current_tasks("six-bar", factories.make_course())[0].definition == bundled_task("1")
    entry = course.audit_entries.get()
    assert (entry.actor, entry.action, entry.reason) == (instructor, "task.edit", "As in the original figure")
    assert (entry.before["scheme.linkage.crank.direction"], entry.after["data.G2.values.3"]) == ("cw", 17.5)
    assert "Crank, It turns</th><td>clockwise</td><td>counter-clockwise" in page
    assert "G2, variant 3" in page


def test_students_move_when_moved_and_marks_only_with_a_regrade(editor, course, instructor, allocation):
    submission = factories.make_submission(allocation)
    page = Form.of(editor, course, "1").save({DIRECTION: "ccw"})
    versions = reverse("versions", args=[allocation.assignment_id])
    assert versions in page
    editor.post(versions, {"all": ""})
    page = editor.get(reverse("course-task", args=[course.pk, "1"])).text

    allocation.refresh_from_db()
    submission.refresh_from_db()
    assert (allocation.problem.task, allocation.problem.variant) == (current(course, "1"), 1)
    assert submission.run.score == 100
    assert "students with this task: 1." in page
    assert "marked against an earlier version: 1." in page
    assert reverse("regrades", args=[allocation.assignment_id]) in page

    factories.make_submission(allocation)
    page = editor.get(reverse("course-task", args=[course.pk, "1"])).text
    assert "marked against an earlier version: 1." in page

    regrade = start_regrade(allocation.assignment, instructor)
    run_jobs()
    apply_regrade(regrade)
    submission.refresh_from_db()
    assert submission.run.score < 100
    assert "marked against an earlier" not in editor.get(reverse("course-task", args=[course.pk, "1"])).text


def test_assumptions_stay_flagged_until_they_are_ticked_or_replaced(editor, course):
    before = len(assumptions(bundled_task("1")))
    assert f"to confirm: {before}" in editor.get(reverse("course-tasks", args=[course.pk])).text
    form = Form.of(editor, course, "1")
    assert form.page.get_element_by_id(form.datum("cam_lift", 2)).get("class") == "assumed"
    assert form.page.get_element_by_id(form.datum("OA", 2)).get("class") is None

    form.save(
        {"head:0:confirm0": "on", form.datum("cam_dwell", "confirm"): "on", form.datum("cam_lift", 2): "25"}
    )
    task = current(course, "1")
    assert len(assumptions(task)) == before - 2
    assert task.data["cam_lift"].origin == ["assumed", "confirmed", *["assumed"] * 4]

    form = Form.of(editor, course, "1")
    form.save(dict.fromkeys(form.page.xpath("//input[@type='checkbox']/@name"), "on"))
    assert assumptions(current(course, "1")) == []
    assert not course.task_versions.get(number=2).variants.filter(has_assumptions=True).exists()


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("linkage.groups:0:lengths.1", "0.8*(BC", "Assur groups, row 1, The second's length: The expression"),
        ("linkage.groups:1:pin", "Q", "Assur groups, row 2, The rod's pin: the scheme has no point Q"),
        ("linkage.groups:1:length", "0.01", "Variant 1-1: group II(4,5) cannot assemble with the crank at"),
        ("cam:0:lift", "22", "Cam, Lift or swing: the lift must be from 0.1 mm to 1 m"),
        ("linkage.crank:0:length", "<b>OA</b>", "Crank, Length: The expression “<b>OA</b>”"),
    ],
)
def test_a_fault_is_named_and_nothing_typed_is_lost(editor, course, field, typed, message):
    form = Form.of(editor, course, "1")
    changes = {field: typed, form.datum("G2", 1): "12,5", "head:0:confirm1": "on", "reason": "A try"}
    answer = form.press("save", changes)
    assert message in answer.page.xpath("string(//*[@role='alert'])")
    assert answer.fields | {"csrfmiddlewaretoken": ""} == form.fields | changes | {"csrfmiddlewaretoken": ""}
    assert not course.task_versions.exists()


def test_the_live_check_names_the_one_variant_that_does_not_assemble(editor, course):
    form = Form.of(editor, course, "1")
    findings = form.send("check", {form.datum("AB", 5): "0.001"}, headers={"X-Editor": "1"}).text
    assert "Variant 1-5: group II(2,3) cannot assemble" in findings
    assert (findings.count(">passes<"), findings.count(">fails<")) == (5, 1)


def test_a_variant_that_a_student_has_cannot_be_removed(editor, course, assignment):
    factories.make_allocation(assignment, variant=6)
    answer = Form.of(editor, course, "1").press("fewer").press("save")
    assert "Variant 1-6 has been given to Student" in answer.text
    assert not course.task_versions.exists()
    assert answer.press("more").fields[answer.datum("OA", 6)] == str(bundled_task("1").data["OA"].values[5])


def test_one_variant_can_be_given_a_scheme_of_its_own(editor, course):
    Form.of(editor, course, "1").press("own:2").save({f"v2.{DIRECTION}": "ccw"})
    schemes = [current(course, "1").problem(n).scheme for n in (1, 2, 3)]
    assert [scheme["linkage"]["crank"]["direction"] for scheme in schemes] == ["cw", "ccw", "cw"]
    Form.of(editor, course, "1").press("common:2").save()
    assert current(course, "1") == bundled_task("1")


def test_an_earlier_version_can_be_brought_back(editor, course):
    supplied = store_task(bundled_task("1"))
    Form.of(editor, course, "1").save({DIRECTION: "ccw"})
    assert "Saved as version 2" in Form.of(editor, course, "1", version=supplied.pk).save()
    assert current(course, "1") == bundled_task("1")


def test_another_courses_version_cannot_be_opened(editor, course):
    foreign = store_task(bundled_task("1"), factories.make_course())
    for name in ("edit-task", "task-file"):
        assert editor.get(reverse(name, args=[course.pk, "1"]), {"version": foreign.pk}).status_code == 404


def test_two_instructors_editing_at_once_lose_nothing(editor, course):
    first, second = Form.of(editor, course, "1"), Form.of(editor, course, "1")
    mass = first.datum("G2", 1)
    first.press("more").save({DIRECTION: "ccw", mass: "11", "head:0:confirm0": "on"})

    merged = second.press("save", {mass: "12", "linkage.bodies:1:distance": "0.4*AB", "reason": "Mine"})
    assert course.task_versions.count() == 1
    (clash,) = merged.page.xpath("//tr[.//*[text()='changed by both']]")
    assert clash.xpath("th/text()")[0].strip() == "G2, variant 1"
    assert clash.xpath("td/text()")[1:] == ["11", "12", "12"]
    assert merged.fields["reason"] == "Mine"

    merged.save()
    task = current(course, "1")
    linkage = task.scheme["linkage"]
    assert (task.variants, linkage["crank"]["direction"], task.provenance[0].origin) == (
        7,
        "ccw",
        "confirmed",
    )
    assert (task.data["G2"].values[0], linkage["bodies"][1]["distance"]) == (12, "0.4*AB")


def test_a_double_click_on_save_makes_one_version(editor, course):
    form = Form.of(editor, course, "1")
    for _ in range(2):
        assert "Saved as version 1" in form.save({DIRECTION: "ccw"})
    assert (course.task_versions.count(), course.audit_entries.count()) == (1, 1)


def test_two_new_tasks_cannot_take_one_number(editor, course):
    address = reverse("new-task", args=[course.pk])
    first, second = (Form(editor, editor.get(address, {"like": code})) for code in ("1", "10"))
    first.save()
    refused = second.press("save")
    assert "already has a task numbered “11”. Choose another number, such as 12." in refused.text
    refused.save({"head:0:code": "12"})
    assert [current(course, code).title for code in ("11", "12")] == [
        bundled_task(x).title for x in ("1", "10")
    ]


def test_only_an_added_task_that_nobody_has_can_be_removed(editor, course, assignment):
    def remove(code):
        return editor.post(reverse("remove-task", args=[course.pk, code]), follow=True).text

    Form.of(editor, course, "1").save({DIRECTION: "ccw"})
    assert "Only a task that was added in this course" in remove("1")
    Form(editor, editor.get(reverse("new-task", args=[course.pk]), {"like": "1"})).save()
    given = assignment.allocations.create(
        enrolment=factories.make_enrolment(course), variant=assignment.tasks.get(code="11").variants.first()
    )
    assert "has been given to students" in remove("11")
    given.delete()
    assert "The task has been removed." in remove("11")
    assert [version.code for version in assignment.tasks.all()] == ["1"]


def test_the_task_sheet_of_an_unsaved_edit_can_be_previewed(editor, course):
    response = Form.of(editor, course, "1").send(
        "sheet", {"head:0:title_en": "A trial press", "variant": "4"}
    )
    assert "A trial press" in PdfReader(BytesIO(response.content)).pages[0].extract_text()
    assert "task-1-4.pdf" in response["Content-Disposition"]
    assert not course.task_versions.exists()


def test_a_standard_table_is_edited_and_stays_flagged_until_it_is_confirmed(editor, course):
    supplied = store_task(bundled_task("turning-tool")).definition
    index = list(supplied.scheme["tables"]).index("plan_angles")
    part = f"table{index}"
    form = Form.of(editor, course, "turning-tool").press(f"add:{part}:1")
    assert "row 2, column 2 must hold a positive number" in form.press("save", {f"{part}:1:0": "40"}).text

    form.save({f"{part}:1:0": "40", f"{part}:1:1": "1,03", f"{part}:2:1": "1,2"})
    task = current(course, "turning-tool")
    table = task.scheme["tables"]["plan_angles"]
    assert (table["rows"][1:3], table["origin"]) == ([[40, 1.03], [45, 1.2]], "assumed")
    forces = [worksheet_for(x.problem(2)).reference["Pz"] for x in (supplied, task)]
    assert forces[1] == pytest.approx(1.2 * forces[0])

    form = Form.of(editor, course, "turning-tool")
    boxes = form.page.xpath("//input[@type='checkbox' and not(starts-with(@name, 'sources'))]/@name")
    form.save(dict.fromkeys(boxes, "on"))
    assert course.task_versions.get(number=2).variants.filter(has_assumptions=True).count() == 10

    about = {f"sources:{index}:confirm": "on", f"sources:{index}:source_en": "Handbook, table 23"}
    about |= {f"sources:{index}:credit_en": "After the handbook."}
    Form.of(editor, course, "turning-tool").save(about)
    table = current(course, "turning-tool").scheme["tables"]["plan_angles"]
    assert (table["origin"], table["source"]["en"]) == ("confirmed", "Handbook, table 23")
    assert table["credit"]["en"] == "After the handbook."


@pytest.mark.parametrize("code", [code for code, task in bundled_tasks().items() if task.type != "six-bar"])
def test_a_further_type_gains_a_variant(editor, course, code):
    store_task(bundled_task(code))
    Form.of(editor, course, code).press("more").save()
    task = current(course, code)
    assert task.problem(11).numbers == task.problem(10).numbers
    assert {datum.origin for datum in task.problem(11).data.values()} == {"confirmed"}


def test_an_assistant_sees_the_tasks_and_no_way_to_edit(editor, course):
    editor.force_login(factories.make_staff(course, "assistant", language="en"))
    for address in (reverse("course-tasks", args=[course.pk]), reverse("course-task", args=[course.pk, "1"])):
        page = editor.get(address).text
        assert bundled_task("1").title.en in page
        assert reverse("edit-task", args=[course.pk, "1"]) not in page
