"""People read words, never the keys that the code uses, and each thing has one word."""

import ast
import io
import re

import lxml.html
import pytest
from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.models import CourseSymbol
from assignments.services.task_editing import course_tasks, save_task
from assignments.worksheets import worksheet_for
from grading.services.reviewing import answer_appeal, lodge_appeal, set_override
from mechgrade.translating import merged_catalog
from tests import factories
from tests.processes import ROOT
from tests.routes import World, all_routes

# A cell, a name in snake case, or a dotted path such as "weights.cam".
_KEY = re.compile(
    r"\b[A-Za-z]\w*@\d+\b|\b[A-Za-z]+\d*_[A-Za-z\d]\w*|\b[a-z]{3,}\.(?!xlsx|txt|csv|pdf|png|docx|org)[a-z]{3,}\b"
)
# A lecturer who writes a task's formulas uses its rows' keys, and the manual documents them.
_TEACH_KEYS = {"guide", "staff-guide", "edit-task", "new-task", "task-editor"}
# They take long to draw, and are the same documents as the pages.
_REPEATS = {
    "solution-pdf",
    "task-sheet-pdf",
    "allocation-sheets",
    "variant-sheet-pdf",
    "variant-solution-pdf",
}


def words_of(response):
    content = response.getvalue()
    if content.startswith(b"%PDF"):
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    if not content.lstrip().startswith(b"<!doctype html"):
        return ""
    page = lxml.html.fromstring(response.text)
    return " ".join(page.xpath("//text()[not(ancestor::style)] | //@aria-label | //@title | //@alt"))


def keys_in(response):
    return set(_KEY.findall(words_of(response)))


def eventful_world(course):
    """With a mistake, a changed score, an appeal, an accepted symbol and an edited task."""
    assignment = factories.make_assignment(course, policy={"sections": ["velocities"]}, key_results=["v_B"])
    allocation = factories.make_allocation(assignment)
    world = World(
        allocation, {f"v_B@{n}": 2 * worksheet_for(allocation.problem).reference[f"v_B@{n}"] for n in (4, 5)}
    )
    set_override(world.submission, "v_B@4", 50, "Right by the drawing.", world.instructor)
    answer_appeal(lodge_appeal(world.submission, "v_B@5", "Look."), True, "Yes.", world.instructor)
    CourseSymbol.objects.create(course=course, task_type="six-bar", text="Vп", key="v_B")
    task = bundled_task("1")
    row = task.data["cam_lift"]
    data = {**task.data, "cam_lift": row.model_copy(update={"values": [row.values[0] + 1, *row.values[1:]]})}
    save_task(course, task.model_copy(update={"data": data}), world.instructor, course_tasks(course)["1"])
    return world


@pytest.mark.parametrize("language", ["uk", pytest.param("en", marks=pytest.mark.exhaustive)])
@pytest.mark.exhaustive
def test_no_page_shows_a_raw_key(client, course, language):
    world, found = eventful_world(course), {}
    routes = [route for route in all_routes() if route.name not in _TEACH_KEYS | _REPEATS]
    for person in (world.student, world.instructor):
        client.force_login(person)
        client.post("/language/", {"language": language})
        found |= {x.name: keys for x in routes if (keys := keys_in(client.get(world.address(x))))}
    assert found == {}


def test_the_search_knows_a_key_from_a_symbol():
    assert _KEY.findall("v_B@4, cam_lift, data.lift; vB (4), answers.xlsx") == [
        "v_B@4",
        "cam_lift",
        "data.lift",
    ]


def test_staff_are_not_told_that_the_tables_are_theirs(client, allocation, instructor):
    address = f"/submissions/{factories.make_submission(allocation).pk}/"
    for person, is_theirs in ((allocation.enrolment.student, True), (instructor, False)):
        client.force_login(person)
        assert bool(re.search(r"\bВаш[іе]? (таблиці|файл|значення)", client.get(address).text)) == is_theirs


def translations():
    """Each English message with its Ukrainian, from the catalogues and from every `Text(uk, en)`."""
    pairs = [(str(message.id), str(message.string)) for message in merged_catalog()[0] if message.id]
    for file in (
        x for package in ("assignments", "grading", "mechgrade") for x in (ROOT / package).rglob("*.py")
    ):
        source = file.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(source)) if "авдан" in source else ():
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text":
                texts = [x.value for x in node.args if isinstance(x, ast.Constant)]
                pairs += [(texts[1], texts[0])] if len(texts) == 2 else []
    return pairs


def test_the_word_for_a_task_is_never_used_for_an_assignment():
    """Except for an assignment in Moodle, which has that word."""
    mixed = [
        uk
        for en, uk in translations()
        if re.search("[Aa]ssignment", en) and not re.search("[Tt]ask|Moodle", en) and "авдан" in uk
    ]
    assert mixed == []


def test_an_attempt_that_counts_is_not_called_passed():
    assert [uk for en, uk in translations() if re.search(r"\b[Cc]ount(s|ed)\b", en) and "арахов" in uk] == []
