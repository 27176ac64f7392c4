"""What every design calculation must do, whatever its subject."""

import io
import json
import math
import random
import re
import statistics

import pytest
from django.core.management import call_command
from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.catalogue.tables import tables_of
from assignments.drawing import Drawing
from assignments.sheets import task_sheet, to_html, to_pdf, worked_solution
from assignments.text import LANGUAGES, UserError
from assignments.typesetting.notation import to_plain
from assignments.workbook import blank_workbook
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.working import formula, shown_value, substitution
from grading.marking import Policy, mark
from grading.reading import read, read_text
from grading.reports import ReportHeader, feedback_pdf
from mechanisms.gears.steps import inverse_involute, involute
from tests.assignments.types.designs.answers import as_csv, edited, marked, sheet, shown, with_verdict, worked
from tests.selection import sampled

# By type: what `solve` must give for variant 1, in SI.
HEADLINES = {
    "shifted-drive": ("eps_alpha", pytest.approx(1.297, abs=0.0005)),
    "reducer-drive": ("P_required", pytest.approx(3397, abs=0.5)),
    "cutter-error": ("delta_f", pytest.approx(70.51e-6, abs=0.005e-6)),
    "turning-tool": ("Pz", pytest.approx(3520.3, abs=0.05)),
}
every_type = pytest.mark.parametrize("name", HEADLINES)
every_variant = pytest.mark.parametrize("variant", sampled(range(1, 11), quick=[1, 2]))


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def command(*arguments):
    output = io.StringIO()
    call_command(*arguments, "--json", stdout=output)
    return json.loads(output.getvalue())


@every_type
def test_solve_and_grade(name, tmp_path):
    key, value = HEADLINES[name]
    solved = command("solve", name, "1")
    assert solved[key] == value
    (tmp_path / "work.csv").write_bytes(as_csv(sheet(name), solved))
    assert command("grade", name, "1", str(tmp_path / "work.csv"))["score"] == 100


@every_type
def test_variants_after_the_first_are_flagged_as_ours(name):
    task = bundled_task(name)
    assert task.variants == 10
    assert "printed" in {datum.origin for datum in task.problem(1).data.values()}
    assert {datum.origin for n in range(2, 11) for datum in task.problem(n).data.values()} == {"assumed"}
    assert len({json.dumps(sheet(name, n).reference) for n in range(1, 11)}) == 10


@every_type
@every_variant
def test_the_solution_scores_100_through_workbook_and_csv(name, variant):
    worksheet = sheet(name, variant)
    workbook = blank_workbook(worksheet, LANGUAGES[variant % 2], values=worksheet.reference)
    for content in (workbook, as_csv(worksheet, worksheet.reference)):
        reading = read(content, worksheet)
        assert {cell: answer.value for cell, answer in reading.answers.items()} == {
            cell: x if isinstance(x, str) else pytest.approx(x, rel=1e-6)
            for cell, x in worksheet.reference.items()
        }
        marks = mark(worksheet, reading.answers, Policy(preset="analytic"))
        assert (marks.score, with_verdict(marks, "correct")) == (100, list(worksheet.cells))
    assert variant == 1 or marks.notes == ()


@every_type
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("label", ["symbol", "name"])
@pytest.mark.parametrize("variant", [1, 2])
def test_a_table_of_symbols_or_of_names_alone_is_read(name, variant, label, language):
    worksheet = sheet(name, variant)
    singles = [quantity for quantity in worksheet.quantities.values() if not quantity.positions]
    lines = [
        f"{to_plain(getattr(q, label)[language])}\t{shown_value(q, worksheet.reference[q.key], language, 7)}"
        for q in singles
    ]
    answers = read_text("\n".join(lines), worksheet).answers
    assert with_verdict(mark(worksheet, answers), "correct") == [quantity.key for quantity in singles]


@every_type
@every_variant
def test_a_student_who_rounds_at_every_step_scores_100(name, variant):
    worksheet, values = sheet(name, variant), {}
    for quantity in worksheet.working_order:
        for cell in quantity.cells:
            value = Evaluation(worksheet.rulebook, values)[cell]
            if not isinstance(value, str):
                value = quantity.unit.to_si(float(f"{quantity.unit.from_si(value):.{quantity.digits}g}"))
            values[cell] = value
    marks = marked(worksheet, values)
    assert (with_verdict(marks, "wrong"), marks.score) == ([], 100)


@every_type
@every_variant
def test_exact_work_written_down_to_few_digits_scores_100(name, variant):
    worksheet = sheet(name, variant)
    rounded = {}
    for cell, value in worksheet.reference.items():
        quantity = worksheet.quantity_of(cell)
        # Three digits, or as many more as the sheet asks for.
        digits = 3 if quantity.digits == 4 else quantity.digits
        rounded[cell] = value if isinstance(value, str) else float(f"{shown(worksheet, cell):.{digits}g}")
    marks = marked(worksheet, worked(worksheet, **rounded))
    assert (with_verdict(marks, "wrong"), marks.score) == ([], 100)


@every_type
@pytest.mark.exhaustive
def test_any_one_slip_is_found_in_its_cell_and_what_follows_is_not_charged_again(name):
    worksheet = sheet(name, 2)
    kept = {q.key: shown(worksheet, q.key) for q in worksheet.quantities.values() if q.choice}
    for quantity in worksheet.quantities.values():
        cell = quantity.cells[0]
        if quantity.choice or quantity.kind != "number" or not worksheet.reference[cell]:
            continue
        values = worked(
            worksheet, **kept, **{cell: 1.4 * shown(worksheet, cell) + (quantity.unit.key == "%")}
        )
        values = {c: x for c, x in values.items() if isinstance(x, str) or math.isfinite(x)}
        marks = marked(worksheet, values)
        first, *others = with_verdict(marks, "wrong")
        assert first == cell
        # A design that the slip makes fail on paper has still been handed in as it is.
        assert all("condition is not met" in marks.cells[other].message.en for other in others), cell


@every_type
def test_a_check_against_the_students_own_numbers_is_an_error(name):
    worksheet = sheet(name, 2)
    flags = [quantity.key for quantity in worksheet.quantities.values() if quantity.kind == "flag"]
    assert flags
    for flag in flags:
        values = worksheet.reference | {flag: 1 - worksheet.reference[flag]}
        assert with_verdict(marked(worksheet, values), "wrong") == [flag]


@every_type
def test_another_variants_work_is_named(name):
    marks = marked(sheet(name, 2), sheet(name, 5).reference)
    assert "other_variant" in {cause.mistake for cause in marks.causes}
    # Only choices, checks and restated values may still be carried.
    carried = map(sheet(name, 2).quantity_of, with_verdict(marks, "carried"))
    assert [q.key for q in carried if not (q.choice or q.from_own_numbers)] == []


@every_type
@pytest.mark.exhaustive
def test_nonsense_earns_little_and_breaks_nothing(name):
    chance, guesses = random.Random(8), []
    for variant in (1, 2, 3, 8):
        worksheet = sheet(name, variant)
        assert marked(worksheet, dict.fromkeys(worksheet.cells, 0.0)).score < 10
        drawn = {c: worksheet.quantity_of(c).unit.to_si(chance.uniform(0, 100)) for c in worksheet.cells}
        guesses.append(marked(worksheet, drawn).score)
        for _ in range(5):
            odd = [0.0, -1.0, 1.0, 2.5, 1e-90, 1e90, -1e9, chance.uniform(-50, 50)]
            spoiled = {cell: chance.choice(odd) for cell in worksheet.cells if chance.random() < 0.15}
            assert 0 <= marked(worksheet, worksheet.reference | spoiled).score <= 100
    # On a short worksheet one lucky number is worth more than ten points, so the mean is what is bounded.
    assert statistics.mean(guesses) < 10


_ON_PAPER = [
    ("−", "-"), ("·", "*"), ("²", "**2"), ("³", "**3"), ("π", "pi"), ("√", "sqrt"), ("∛", "cbrt"), (";", ","),
    (r"inv\^\{-1\}", "inverse_involute"), (r"\^\{([^}]*)\}", r"**(\1)"), (r"\|([^|]*)\|", r"abs(\1)"),
    (r"([\d.]+)°", r"(\1*pi/180)"), (r"\b(sin|cos|tan|inv)(\*\*\d)? (\([^()]*\))", r"\1\3\2"),
    (r"inv (arccos\([^()]*\))", r"inv(\1)"),
]  # fmt: skip
_CALCULATOR = vars(math) | {"arctan": math.atan, "arccos": math.acos, "inv": involute}
_CALCULATOR |= {"inverse_involute": inverse_involute, "round": lambda x: math.floor(x + 0.5)}


@every_type
@pytest.mark.parametrize("variant", [1, 2, 5])
def test_the_printed_working_gives_the_printed_result_on_a_calculator(name, variant):
    worksheet, checked = sheet(name, variant), 0
    for cell in worksheet.cells:
        quantity, typed = worksheet.quantity_of(cell), substitution(worksheet, cell, "en")
        written = formula(worksheet, quantity)
        assert not re.search(r"\[[A-Za-z][A-Za-z0-9_]*\]", written.uk + written.en), cell
        if typed and quantity.kind != "flag":
            for pattern, replacement in _ON_PAPER:
                typed = re.sub(pattern, replacement, typed)
            result = worksheet.reference[cell] if quantity.unit.key == "deg" else shown(worksheet, cell)
            # The operands are printed to four digits.
            assert eval(typed, dict(_CALCULATOR)) == pytest.approx(
                result, rel=0.01, abs=0.03 * (quantity.unit.key == "%")
            ), cell
            checked += 1
    assert checked > 8


@every_type
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_sheet_prints_every_table_with_its_standing(name, language):
    problem = bundled_task(name).problem(1)
    document = task_sheet(problem, language)
    text = pdf_text(to_pdf(document))
    assert document.figures
    for table in tables_of(problem.scheme).values():
        assert table.origin == "assumed"
        assert not re.search("memory|пам’яті|github|second-hand", text)
        assert table.credit is None or table.credit[language].split()[-1] in text
        assert f"{table.title[language]}\u00a0*" in [
            getattr(b, "caption", getattr(b, "text", "")) for b in document.blocks
        ]


@every_type
def test_a_solution_tells_no_provenance_and_equates_no_symbol_to_yes_or_no(name):
    blocks = worked_solution(bundled_task(name).problem(1), "uk").blocks
    lines = [line for block in blocks for line in getattr(block, "lines", ())]
    checks = [line.lead for line in lines if line.result in ("так", "ні")]
    assert checks
    assert all(lead.endswith("⇒ ") for lead in checks)
    assert not any("пам’яті" in getattr(block, "text", "") for block in blocks)


@pytest.mark.parametrize(
    ("name", "variant"),
    # The reducer's figures are the same in every variant.
    [
        pytest.param(name, n, marks=() if n == 2 else pytest.mark.exhaustive)
        for name in HEADLINES
        for n in range(1, 3 if name == "reducer-drive" else 11)
    ],
)
def test_figures_are_clean(name, variant):
    problem, language = bundled_task(name).problem(variant), LANGUAGES[variant % 2]
    for figure in [*task_sheet(problem, language).figures, *worked_solution(problem, language).figures]:
        drawing = Drawing(language)
        figure.draw(drawing)
        assert drawing.layout().faults() == [], figure.name


@every_type
def test_the_answer_appears_only_after_release(name):
    worksheet, (key, _) = sheet(name), HEADLINES[name]
    answer = shown_value(worksheet.quantities[key], worksheet.reference[key], "en")
    marks = marked(worksheet, {key: 1.5 * worksheet.reference[key]})
    concealed, revealed = (
        pdf_text(feedback_pdf(worksheet, marks, ReportHeader(), "en", x)) for x in (False, True)
    )
    assert answer not in concealed + pdf_text(to_pdf(task_sheet(worksheet.problem, "en")))
    assert answer in revealed
    assert answer in to_html(worked_solution(worksheet.problem, "en"))


def spoil(table, row, column, entry):
    def change(content):
        content["scheme"]["tables"][table]["rows"][row][column] = entry

    return change


@every_type
def test_a_badly_edited_table_is_solved_or_refused_in_words(name):
    chance, tables = random.Random(8), tables_of(bundled_task(name).scheme)
    for key, table in tables.items():
        if key != "parts":
            with pytest.raises(UserError, match=key):
                edited(name, lambda content, key=key: content["scheme"]["tables"].pop(key), variant=2)
            number = next(i for i, entry in enumerate(table.rows[0]) if isinstance(entry, float))
            with pytest.raises(UserError, match=rf"{key}.*row 1, column {number + 1}"):
                edited(name, spoil(key, 0, number, "many"), variant=2)
        for entry in chance.sample([0, -1, None, 0.001, 5000], 2):
            place = chance.randrange(len(table.rows)), chance.randrange(len(table.columns))
            assert_sound_or_refused(name, spoil(key, *place, entry))


@every_type
def test_a_badly_edited_datum_is_solved_or_refused_in_words(name):
    for key in bundled_task(name).problem(2).data:
        for value in ("many", -1e7):
            with pytest.raises(UserError, match=rf"\b{key}\b"):
                edited(name, variant=2, **{key: value})
        for value in (None, 0, 1, 400):
            assert_sound_or_refused(name, **{key: value})


def assert_sound_or_refused(name, change=None, **data):
    try:
        worksheet = edited(name, change, variant=2, **data)
    except UserError:
        return
    assert marked(worksheet, worksheet.reference).score == 100, data
    assert worked_solution(worksheet.problem, "uk").blocks
