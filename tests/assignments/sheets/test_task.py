import io
import re

import pytest
from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.sheets import Bullets, Heading, Table, task_sheet, to_html, to_pdf, worked_solution
from assignments.typesetting.notation import format_number
from assignments.worksheets import worksheet_for
from tests.assignments.sheets.schemes import UNUSUAL
from tests.selection import sampled


def printed(document):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(to_pdf(document))).pages)


def answers_in(text, problem):
    """Those with four digits, which would not be there by chance."""
    worksheet = worksheet_for(problem)
    values = {x: worksheet.reference[x] for x in worksheet.cells if isinstance(worksheet.reference[x], float)}
    shown = {format_number(abs(worksheet.quantity_of(x).unit.from_si(v)), "en") for x, v in values.items()}
    telling = {number for number in shown if len(number.replace(".", "").strip("0")) >= 4}
    return telling & set(re.findall(r"\d+(?:\.\d+)?", text))


@pytest.mark.parametrize("code", sampled(["4", "7"], quick=["7"]))
def test_the_sheet_gives_no_answer_away(code):
    problem = bundled_task(code).problem(2)
    sheet = task_sheet(problem, "en")
    words = re.sub(r'data-frames="[^"]*"|points="[^"]*"|(src|c?[xy]|viewBox)="[^"]*"', "", to_html(sheet))
    assert answers_in(printed(sheet) + words, problem) == set()
    assert len(answers_in(printed(worked_solution(problem, "en", ["structure", "cam"])), problem)) > 5


def test_the_sheet_states_the_data_and_all_that_is_asked():
    problem = bundled_task("9").problem(3)
    cells = {
        cell
        for x in task_sheet(problem, "uk").blocks
        if isinstance(x, Table)
        for row in x.rows
        for cell in row
    }
    assert {datum.name.uk for datum in problem.data.values()} <= cells
    assert {quantity.name.uk for quantity in worksheet_for(problem).quantities.values()} <= cells
    assert {"BC\u00a0=\u00a00,1\u00a0м", "OA\u00a0=\u00a00,06\u00a0м\u00a0*"} <= cells


def test_a_stage_shows_only_what_it_needs():
    sheet = task_sheet(bundled_task("1").problem(1), "en", ["velocities"])
    assert [figure.name for figure in sheet.figures] == ["scheme"]
    assert Heading("Flywheel", 2) not in sheet.blocks
    assert Heading("Flywheel", 2) in task_sheet(bundled_task("1").problem(1), "en").blocks


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (bundled_task("5").problem(1), "по вертикальній напрямній x = 0. Точка C лежить нижче за B."),
        (bundled_task("7").problem(1), "на продовженні BC за точку C, на відстані CD від C."),
        (bundled_task("8").problem(1), "на кут ABC проти годинникової стрілки, на відстані BC від B."),
        (UNUSUAL["two blocks on one pin"], "Повзун 4 рухається по осі ланки 3"),
        (UNUSUAL["offset slot and inclined guide"], "через точку (0,2\u00a0м; 0,3\u00a0м) під кутом 20°"),
    ],
)
def test_the_scheme_is_also_put_in_words(problem, words):
    sentences = next(x for x in task_sheet(problem, "uk").blocks if isinstance(x, Bullets)).items
    assert words in " ".join(sentences)
