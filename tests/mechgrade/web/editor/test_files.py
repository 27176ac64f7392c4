import json
from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse
from lxml import html

from assignments.catalogue import bundled_task, dump_task
from assignments.editor.panels import with_path
from assignments.worksheets import worksheet_for
from tests import factories
from tests.mechgrade.web.editor.forms import Form, current, upload

pytestmark = pytest.mark.usefixtures("undrawn")

SOUND = dump_task(bundled_task("1"))


def spoiled(path, value, code="1"):
    return json.dumps(with_path(json.loads(dump_task(bundled_task(code))), path, value))


def test_an_exported_task_is_solved_and_moves_to_another_course(editor, course, instructor, tmp_path):
    form = Form.of(editor, course, "1")
    form.save({form.datum("n1", 2): "100"})
    exported = editor.get(reverse("task-file", args=[course.pk, "1"])).content

    (tmp_path / "task.json").write_bytes(exported)
    printed = StringIO()
    call_command("solve", str(tmp_path / "task.json"), "2", "--json", stdout=printed)
    speed = worksheet_for(current(course, "1").problem(2)).reference["omega_1"]
    assert abs(speed) == pytest.approx(10.472, abs=1e-3)
    assert repr(speed) in printed.getvalue()

    other = factories.make_course()
    other.staff.create(user=instructor)
    form = Form(editor, upload(editor, other, exported))
    assert "The course already has task 1" in form.text
    assert not other.task_versions.exists()
    form.save()
    assert current(other, "1") == current(course, "1")


def test_an_import_under_a_new_number_is_another_task(editor, course):
    Form(editor, upload(editor, course, SOUND.encode("utf-16"))).save({"head:0:code": "1a"})
    assert [version.code for version in course.task_versions.all()] == ["1a"]


def test_a_file_that_does_not_assemble_opens_so_that_it_can_be_mended(editor, course):
    form = Form(editor, upload(editor, course, spoiled("scheme.linkage.groups.1.length", 0.01)))
    assert "group II(4,5) cannot assemble" in form.text
    form.save({"linkage.groups:1:length": "1.1*BD"})


DAMAGED = {
    "empty": ("", "is not JSON (line", "це не JSON"),
    "cut short": (SOUND[:900], "is not JSON (line", "файл пошкоджено"),
    "a zip": (b"PK\x03\x04\x00\xff\xfe" * 50, "is not JSON", "це не JSON"),
    "a list": ("[]", "fields in curly brackets", "потрібен набір полів"),
    "deep": ("[" * 100_000, "is not JSON", "це не JSON"),
    "large": (SOUND + " " * 300_000, "over 300 kB", "більший за 300 кБ"),
    "format": (spoiled("format", 2), "format: it must be one of 1", "format: можливі значення: 1"),
    "type": (spoiled("type", "../os"), "Unknown assignment type “../os”", "Невідомий тип"),
    "code": (spoiled("code", "../1"), "“../1” will not do here", "«../1» тут не підходить"),
    "no title": (spoiled("title", None), "title: this is missing", "title: це поле обов’язкове"),
    "short row": (spoiled("data.OA.values", [1]), "row 'OA' needs 6 values", "у рядку 'OA' має бути 6"),
    "unit": (spoiled("data.OA.unit", "ell"), "data.OA.unit: unknown unit “ell”", "невідома одиниця «ell»"),
    "NaN": (spoiled("data.OA.values.0", float("nan")), "data.OA.values.0", "потрібне число"),
    "variants": (spoiled("variants", 10**9), "variants: it must be at most 100", "не більше за 100"),
    "kind": (spoiled("scheme.linkage.groups.0.kind", "PPP"), "scheme.linkage.groups.0", "RRR, RRP"),
    "misspelt": (
        spoiled("scheme.cam.lfit", 1),
        "scheme.cam.lfit: there is no such field",
        "такого поля не передбачено",
    ),
    "pivots": (spoiled("scheme.linkage.pivots", 5), "scheme.linkage.pivots", "потрібен набір полів"),
    "own scheme": (
        spoiled("variant_schemes", {9: bundled_task("1").scheme}),
        "no such variant",
        "немає такого",
    ),
    "long text": (spoiled("title.en", "A" * 5000), "longer than 2,000", "довший за 2000"),
    "many rows": (
        spoiled("data", {f"x{n}": {"values": [1] * 6} for n in range(201)}),
        "too large",
        "завелике",
    ),
    "table": (
        spoiled("scheme.tables.shanks.rows.1", [1], "turning-tool"),
        "scheme.tables.shanks: row 2 needs 2 entries",
        "у рядку 2 має бути 2",
    ),
}


@pytest.mark.parametrize("case", DAMAGED)
def test_a_damaged_file_is_refused_with_its_place_and_cause(editor, course, instructor, case):
    content, *messages = DAMAGED[case]
    for language, message in zip(("en", "uk"), messages, strict=True):
        instructor.language = language
        instructor.save()
        response = upload(editor, course, content)
        assert response.status_code == 400
        assert message in html.fromstring(response.text).get_element_by_id("import-fault").text_content()
    assert not course.task_versions.exists()


def test_code_in_a_formula_is_never_run(editor, course, tmp_path):
    formula = f"open({str(tmp_path / 'made')!r}, 'w')"
    answer = Form(editor, upload(editor, course, spoiled("scheme.delta", formula))).press("save")
    assert "Flywheel, Coefficient of fluctuation δ: The expression" in answer.text
    assert not (tmp_path / "made").exists()


def test_markup_in_a_file_stays_text_on_every_page(editor, course):
    markup = '"><marquee>{x}'
    text, content = {"uk": markup, "en": markup}, json.loads(SOUND)
    content["title"] = content["provenance"][0]["note"] = text
    content["data"][markup] = {"name": text, "symbol": markup, "note": text, "values": [markup] * 6}
    opened = upload(editor, course, json.dumps(content))
    pages = [
        opened.text,
        Form(editor, opened).save(),
        editor.get(reverse("course-tasks", args=[course.pk])).text,
    ]
    assert all("&lt;marquee&gt;{x}" in page and "<marquee" not in page for page in pages)
