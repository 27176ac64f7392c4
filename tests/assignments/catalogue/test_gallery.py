import json
from io import StringIO

import pytest
from django.core.management import call_command

from assignments.catalogue import bundled_tasks
from assignments.catalogue.gallery import gallery_tasks
from assignments.editor.building import build_task
from assignments.editor.checking import check_variants
from assignments.editor.draft import Draft
from assignments.sheets import Paragraph, Table, task_sheet
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from assignments.worksheets.registry import type_named
from grading.answers import answers_from
from grading.marking import mark

each_task = pytest.mark.parametrize("task", gallery_tasks().values(), ids=gallery_tasks())


def test_the_gallery_is_apart_from_the_bundled_tasks():
    assert not gallery_tasks().keys() & bundled_tasks().keys()


@each_task
def test_a_task_has_ten_variants_and_says_that_they_are_made_up(task):
    assert len(set(zip(*(row.values for row in task.data.values()), strict=True))) == task.variants == 10
    assert {row.origin for row in task.data.values()} == {"made-up"}
    blocks = task_sheet(task.problem(1), "en").blocks
    assert any(isinstance(block, Paragraph) and "made up" in block.text for block in blocks)
    sections = frozenset(section.key for section in worksheet_for(task.problem(1)).sections)
    assert set(type_named(task.type).used_data(task.problem(1), sections)) == set(task.data)


@each_task
def test_the_reference_scores_100_through_its_workbook(task, tmp_path):
    worksheet, file, printed = worksheet_for(task.problem(1)), tmp_path / "work.xlsx", StringIO()
    filled = {cell: worksheet.reference[cell] for cell in worksheet.cells}
    file.write_bytes(blank_workbook(worksheet, "uk", None, filled))
    call_command("grade", task.code, "1", str(file), "--json", stdout=printed)
    assert json.loads(printed.getvalue())["score"] == 100


@each_task
def test_an_error_planted_in_any_section_is_found_in_its_cell(task):
    worksheet = worksheet_for(task.problem(1))
    right = {cell: worksheet.reference[cell] for cell in worksheet.cells}
    for section in worksheet.sections:
        rows = [
            x for x in worksheet.in_section(section.key) if x.kind in ("number", "count") and not x.choice
        ]
        row = next(x for x in rows if any(right[cell] for cell in x.cells))
        planted = max(row.cells, key=lambda cell: abs(right[cell]))
        marks = mark(worksheet, answers_from(right | {planted: 2 * right[planted]}))
        faulty = {cell: x.verdict for cell, x in marks.cells.items() if x.verdict != "correct"}
        assert faulty.pop(planted) == "wrong"
        # A check must agree with the student's own numbers, so one may fall with the planted value.
        assert all(worksheet.quantity_of(cell).from_own_numbers for cell in faulty)


@each_task
def test_a_task_passes_through_the_editors_form_unchanged(task):
    rebuilt, faults = build_task(Draft.of(task, "uk"))
    assert faults == []
    assert rebuilt.data == task.data
    assert worksheet_for(rebuilt.problem(1)).reference == worksheet_for(task.problem(1)).reference


@pytest.mark.exhaustive
@each_task
def test_every_variant_is_sound(task):
    assert not any(check_variants(task).values())
    for variant in range(1, 11):
        worksheet = worksheet_for(task.problem(variant))
        assert mark(worksheet, answers_from(worksheet.reference)).score == 100


def rows_shown(task, sections=None):
    return next(x for x in task_sheet(task.problem(1), "en", sections).blocks if isinstance(x, Table)).rows


def test_unused_data_stay_off_the_sheet():
    task = gallery_tasks()["slider-crank"]
    with_spare = task.model_copy(update={"data": task.data | {"spare": task.data["OA"]}})
    assert len(rows_shown(with_spare)) == len(task.data)


def test_a_stage_shows_only_its_own_data():
    names = {name for name, _ in rows_shown(bundled_tasks()["4"], ["cam"])}
    assert "Length of the follower arm" in names
    assert not names & {"Length OA", "Gear module"}
