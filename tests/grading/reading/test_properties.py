import contextlib
import math
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.text import Text, UserError
from assignments.worksheets import worksheet_for
from grading.answers import answers_from
from grading.marking import Policy, mark
from grading.reading import read, read_text
from grading.reading.numbers import Number, parse_number
from grading.reading.symbols.labels import Label
from grading.reading.symbols.vocabulary import vocabulary_of
from tests.grading.reading import students
from tests.grading.reading.test_layouts import LAYOUTS, report_of, values
from tests.grading.reading.writers import WRITERS
from tests.selection import sampled

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=400)
FRAGMENTS = [
    *"0123456789,.;-−–+*·^_=()[]°′'\"%/@:\t\n |eЕ²⁻₂٣½",
    *(
        "10",
        "м/с",
        "кН",
        "v_B",
        "VB",
        "W",
        "Рзр",
        "Положення",
        "Значення",
        "№",
        "φ",
        "Ланка",
        "formula",
        "nan",
    ),
]
TEXT = st.text() | st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join)


def verdicts(sheet, answers):
    marks = mark(sheet, answers, Policy())
    return round(marks.score, 6), {cell: found.verdict for cell, found in marks.cells.items()}


@pytest.mark.parametrize("seed", sampled(range(36), quick=range(8)))
def test_the_same_answers_get_the_same_marks_however_they_are_written(seed):
    random = Random(seed)
    sheet = worksheet_for(bundled_task(str(random.randint(1, 10))).problem(random.randint(1, 6)))
    answers = students.rounded_reference(sheet)
    for cell in random.sample([cell for cell in sheet.cells if sheet.quantity_of(cell).kind == "number"], 5):
        answers[cell] *= 2
    write = list(WRITERS.values())[seed % len(WRITERS)]
    reading = read(write(students.report(random, sheet, answers)), sheet)
    assert values(reading) == pytest.approx(answers)
    assert verdicts(sheet, reading.answers) == verdicts(sheet, answers_from(answers))


@pytest.mark.parametrize("code", [code for code, task in bundled_tasks().items() if task.type != "six-bar"])
@pytest.mark.parametrize("writer", ["csv", "xlsx", "html"])
def test_every_type_is_read_however_it_is_written(code, writer):
    sheet = worksheet_for(bundled_task(code).problem(1))
    answers = students.rounded_reference(sheet)
    report = students.report(Random(code + writer), sheet, answers)
    assert values(read(WRITERS[writer](report), sheet)) == pytest.approx(answers)


@seeded
@given(TEXT)
def test_any_text_gives_a_number_or_a_reason(text):
    found = parse_number(text)
    assert math.isfinite(found.value) if isinstance(found, Number) else isinstance(found, Text)


@seeded
@given(TEXT)
def test_any_text_gives_a_label(sheet, text):
    assert isinstance(vocabulary_of(sheet).identify(text), Label)


@settings(seeded, max_examples=120)
@given(st.lists(st.lists(TEXT, max_size=5).map(";".join), max_size=6).map("\n".join))
def test_any_table_gives_values_or_reasons(sheet, text):
    with contextlib.suppress(UserError):
        for cell, answer in read_text(f"{text}\nn;5", sheet).answers.items():
            assert cell in sheet.cells
            assert (answer.value is None) == (answer.problem is not None)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_damaged_file_is_read_or_refused(sheet, writer):
    random = Random(writer)
    whole = WRITERS[writer](report_of(LAYOUTS["across"][0]))
    for _ in range(25):
        start = random.randrange(len(whole))
        damaged = whole[:start] + random.randbytes(8) + random.choice([b"", whole[start + 8 :]])
        with contextlib.suppress(UserError):
            assert set(read(damaged, sheet).answers) <= set(sheet.cells)
