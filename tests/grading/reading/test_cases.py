"""The cases that users of other graders reported, each through a whole file."""

import math
from datetime import date

import docx
import pytest

from assignments.catalogue import bundled_task
from assignments.text import UserError
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.reading import read, read_document, read_text
from tests.grading.reading.test_layouts import report_of, values
from tests.grading.reading.writers import WRITERS, as_csv, as_docx, as_ods, as_xlsx, table

MATH = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'


def answer(sheet, written, cell="v_B@3", write=as_csv):
    return read(write([[["n", "5"], [cell, written]]]), sheet).answers.get(cell)


@pytest.mark.parametrize(
    ("written", "value"),
    [
        *[("1,25", 1.25), ("1,080", 1.08), ("1.92", 1.92), ("+0,5", 0.5), (",5", 0.5), ("≈ 1,2", 1.2)],
        *[(f"1{space}250,5", 1250.5) for space in " \xa0\u202f\u2009\u2007"],
        *[("1,250.5", 1250.5), ("1.250,5", 1250.5), ("1'250.5", 1250.5), ("1,250,000", 1.25e6)],
        *[(f"{minus}3,2", -3.2) for minus in "-\u2212\u2013\uff0d"],
        *[(text, 0.138) for text in ("138*10^-3", "1,38·10⁻¹", "1,38 e-1", "1,38Е-1", "1,38 х 10^(−1)")],
        *[("10³", 1000), ("2·10⁰", 2), ("59·0,02 = 1,18", 1.18), ("1,18 (м/с)", 1.18)],
        *[("1250 мм/с", 1.25), ("1,5 м/c", 1.5), ("1,5м·с⁻¹", 1.5), ("0", 0), ("0 м/с", 0), ("-0", 0)],
    ],
)
def test_numbers(sheet, written, value):
    assert answer(sheet, written).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("cell", "written", "value", "unit"),
    [
        ("R_12@3", "5,76 кН", 5760, "kN"),
        ("R_12@3", "576 H", 576, "N"),
        ("alpha_w", "24°46′", math.radians(24 + 46 / 60), "deg"),
        ("alpha_w", "24° 46' 30\"", math.radians(24.775), "deg"),
        ("alpha_w", "20⁰", math.radians(20), "deg"),
        ("alpha_w", "20", math.radians(20), "deg"),
        ("alpha_w", "0,35 рад", 0.35, "rad"),
        ("aw", "210", 0.21, "mm"),
        ("stroke", "0,2", 0.2, "m"),
        ("omega_1", "60 об/хв", 2 * math.pi, "rpm"),
        ("omega_1", "12 1/с", 12, "rad/s"),
        ("zhuk_gap@3", "2,7 %", 2.7, "%"),
        ("dT@3", "1,2 кДж", 1200, "kJ"),
        ("dT@3", "12 Нм", 12, "N*m"),
        *[("class", text, 2, "") for text in ("II", "ІІ", "2", "2-й клас", "II клас", "другий", "Ⅱ")],
    ],
)
def test_units_and_counts(sheet, cell, written, value, unit):
    found = answer(sheet, written, cell)
    assert (found.value, found.unit) == (pytest.approx(value), unit)


def test_both_decimal_signs_side_by_side(sheet):
    assert values(read_text("Положення;0;1\nVB;1,76;1.92", sheet)) == {"v_B@0": 1.76, "v_B@1": 1.92}


@pytest.mark.parametrize("dash", ["—", "–", "-", ""])
def test_a_lone_dash_is_missing(sheet, dash):
    assert answer(sheet, dash) is None


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        *[
            (text, "not a number")
            for text in ("nan", "inf", "-inf", "1_0", "1 2", "1,2,5", "див. рис.", "1/2")
        ],
        ("1e999", "too large"),
        ("#DIV/0!", "gives the error #DIV/0!"),
        ("#ДЕЛ/0!", "gives the error"),
        ("2·103", "shows no exponent"),
        *[(text, "into a date") for text in ("01.05.2026", "01.тра", "1-May", "2026-05-01")],
        ("1,25 Н", "wrong kind of unit"),
        ("1,25 фут/с", "not one that we know"),
    ],
)
def test_unreadable_with_its_address_and_cause(sheet, written, cause):
    found = answer(sheet, written)
    assert (found.value, found.source, found.raw) == (None, "B2", written)
    assert cause in found.problem.en


def test_a_slip_in_a_row_spoils_only_its_cell(sheet):
    reading = read_text("Положення;0;1;2;3\nVB;0;abc;O,9;1,1", sheet)
    assert values(reading) == {"v_B@0": 0, "v_B@1": None, "v_B@2": None, "v_B@3": 1.1}


@pytest.mark.parametrize(
    "text", ["quantity,position,value,unit\nv_B,3,1,18,m/s", "Position,2,3\nv_B,0,91,1,18"]
)
def test_an_unquoted_decimal_comma_is_never_read_as_a_whole_number(sheet, text):
    assert read_text(text, sheet).answers["v_B@3"].value is None


def test_what_only_excel_can_hold(sheet):
    def more(book, page):
        page.write_row("A1", ["Положення", 0, 1, 2, 3, 4])
        page.write("A2", "VB")
        page.write_formula("B2", "=1/0", None, "#DIV/0!")
        page.write_formula("C2", "=2*3", None, "")
        page.write_datetime("D2", date(2026, 5, 1), book.add_format({"num_format": "d-mmm"}))
        page.write_formula("E2", "=2*3", None, 6)
        page.write_number("F2", 1.23456, book.add_format({"num_format": '0.0 "м/с"'}))
        page.write("A4", "zhuk_gap@3")
        page.write_number("B4", 0.027, book.add_format({"num_format": "0.0%"}))

    answers = read(as_xlsx([], more=more), sheet).answers
    causes = {"v_B@0": "#DIV/0!", "v_B@1": "never calculated", "v_B@2": "into a date (01.05.2026)"}
    assert all(
        answers[cell].value is None and cause in answers[cell].problem.en for cell, cause in causes.items()
    )
    assert answers["v_B@1"].source == "Sheet1!C2"
    assert [answers[cell].value for cell in ("v_B@3", "v_B@4", "zhuk_gap@3")] == [6, 1.23456, 2.7]


@pytest.mark.parametrize("writer", ["docx", "xlsx", "ods", "pdf", "unruled pdf", "html"])
def test_a_superscript_is_a_power(sheet, writer):
    assert answer(sheet, "2·10^{3}", "R_12@3", WRITERS[writer]).value == 2000


def test_word_equations(sheet):
    def run(text):
        return f"<m:r><m:t>{text}</m:t></m:r>"

    def script(kind, base, text):
        return (
            f"<m:s{kind}><m:e>{run(base)}</m:e><m:{kind.lower()}>{run(text)}</m:{kind.lower()}></m:s{kind}>"
        )

    def more(document):
        fraction = f"<m:f><m:num>{run(1)}</m:num><m:den>{run(2)}</m:den></m:f>"
        for paragraph, content in (
            (document.tables[0].cell(0, 1).paragraphs[0], run("2,5·") + script("Sup", 10, 3)),
            (document.tables[0].cell(1, 1).paragraphs[0], fraction),
            (document.add_paragraph(), script("Sub", "𝐽", "м") + run("=") + fraction + run("·122=61 кг·м²")),
        ):
            paragraph._p.append(docx.oxml.parse_xml(f"<m:oMath {MATH}>{content}</m:oMath>"))

    reading = read(as_docx([[["R_12@3", ""], ["R_23@3", ""]]], more), sheet)
    assert values(reading) == {"R_12@3": 2500, "R_23@3": None, "J_flywheel": 61}


def test_word_reads_what_is_seen(sheet):
    def more(document):
        label, value = (cell.paragraphs[0] for cell in document.tables[0].rows[0].cells)
        label.add_run("e").font.name = "Symbol"
        label.add_run("2@3")
        value.add_run("99").font.strike = True
        value.add_run("7").font.hidden = True
        value.add_run("76")

    assert values(read(as_docx([[["", ""]]], more), sheet)) == {"eps_2@3": 76}


def test_twice_with_different_values_names_both_cells(sheet):
    found = read(as_xlsx([[["Jм", 61], ["W", 1], ["Iм", 16]]]), sheet).answers["J_flywheel"]
    assert found.value is None
    assert "61 in Sheet1!B1 and 16 in Sheet1!B3" in found.problem.en


@pytest.mark.parametrize(
    ("again", "value"), [("1176 мм/с", 1.176), ("1,18", 1.176), ("1,2", None), ("1,17", None)]
)
def test_twice_with_the_same_value(sheet, again, value):
    assert values(read_text(f"v_B@3;1,176\nv_B@3;{again}", sheet)) == {"v_B@3": pytest.approx(value)}


def test_position_0_counts_before_a_closing_residue(sheet):
    reading = read_text("Положення;0;1;12\nΔT;0;40;0,7", sheet)
    assert values(reading) == {"dT@0": 0, "dT@1": 40}
    assert "position 0 counts: ΔT (D2)" in reading.notes[0].en


def test_extra_positions_and_drawn_lengths_are_passed_over_with_a_note(sheet):
    reading = read_text(
        "Положення;6;7;7′;8\npb, мм;59;60;61;62\nVB, мм;5;6;7;8\nVB;1;2;3;4\nvS5;1;1;1;1", sheet
    )
    assert values(reading) == {"v_B@6": 1, "v_B@7": 2, "v_B@8": 4}
    assert [(item.label, item.source, item.reason.en) for item in reading.passed_over] == [
        ("pb, мм", "B2", "we did not recognise this name"),
        ("VB, мм", "B3", "this is a length on the drawing"),
        ("VB @ 7′", "D4", "this position is not asked for"),
        ("vS5", "B5", "this quantity is not asked for"),
    ]
    assert len(reading.notes) == 4


@pytest.mark.parametrize(
    "blocks",
    [
        ["Положення|3\nРзр|2449\nРзр*|2518"],
        ["Положення|3\nРзр, Н|2449\nРж, Н|2518"],
        ["Положення|3\nFур|2449\nFур (по Жуковскому), Н|2518"],
        ["Силовий аналіз і важіль Жуковського", "Положення|3\nРзр|2449\nРзр*|2518"],
        ["Метод планів сил", "Положення|3\nРзр|2449", "Важіль Жуковського", "Положення|3\nРзр|2518"],
        ["Важіль Жуковського", "Положення|3\nРзр|2518", "Силовий аналіз", "Положення|3\nРзр|2449"],
        ["Положення 3", "|Метод планів|Метод Жуковського\nРзр, Н|2449|2518"],
        ["Положення 3", "Метод|Рзр, Н\nПлани сил|2449\nВажіль Жуковського|2518"],
        [
            "Положення 3",
            "Рзр = 2449 Н",
            "3.4 Перевірка за Жуковським",
            "Із рівняння моментів:",
            "Рзр = 2518 Н",
        ],
    ],
)
def test_the_balancing_force_found_twice(sheet, blocks):
    assert values(read(as_docx(report_of(blocks)), sheet)) == {"P_bal@3": 2449, "P_zhuk@3": 2518}


@pytest.mark.parametrize("write", [as_csv, as_docx, as_ods])
def test_the_variants_own_data_is_passed_over(write):
    sheet = worksheet_for(bundled_task("4").problem(1))
    data = [[d.symbol, str(d.shown), d.unit.symbol.uk] for d in sheet.problem.data.values()]
    assert sheet.problem.data["Z1"].value != sheet.reference["z_1"]
    reading = read(write(["Вихідні дані", data, "Результати", [["W", "1"], ["z2", "30"]]]), sheet)
    assert values(reading) == {"W": 1, "z_2": 30}
    assert any("the variant's own data" in note.en and "Пропущено" in note.uk for note in reading.notes)


def test_data_among_results_gives_way_to_them():
    sheet = worksheet_for(bundled_task("4").problem(1))
    given = sheet.problem.data["Z1"].shown
    assert values(read_text(f"Z1;{given}\nz1;12\naw;210", sheet)) == {"z_1": 12, "aw": 0.21}
    assert values(read_text(f"Z1;{given}\naw;210", sheet)) == {"aw": 0.21}
    assert values(read_text("Z1;11\naw;210", sheet)) == {"z_1": 11, "aw": 0.21}
    assert values(read_text("n, об/хв;80\nn;5", sheet)) == {"n": 5}


def test_our_workbook_for_another_variant_says_so(sheet):
    other = worksheet_for(bundled_task("1").problem(2))
    reading = read(blank_workbook(other, "uk", values={"W": 1}), sheet)
    assert reading.other_variant.en == "This is the workbook of variant 1-2, and yours is 1-3."
    assert reading.other_variant in reading.notes
    assert read(blank_workbook(sheet, "en", values={"W": 1}), sheet).other_variant is None


@pytest.mark.parametrize("content", [b"Dear lecturer, I shall send it tomorrow.", b"foo;1\nbar;2"])
def test_a_file_with_no_answers_is_refused(sheet, content):
    with pytest.raises(UserError, match=r"^Курсова_Їжак.csv: We found no answers"):
        read(content, sheet, "Курсова_Їжак.csv")


def test_a_blank_workbook_is_refused(sheet):
    with pytest.raises(UserError, match="no answers"):
        read(blank_workbook(sheet, "uk"), sheet)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "koi8-u"]
)
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "rows",
    [
        "ПІБ|Залікова книжка\nҐудзь Євгенія|004207",
        "Мзв|95",
        "VB, м/с|1,2",
        "Vв|1,2\nРзр|2449",
        "ШВИДКІСТЬ ТОЧКИ В|1,2",
        "Ускорение точки В|1,2",
        "Iпр|5\nFур|2",
        "R12, кН|2,95",
    ],
)
def test_encodings_and_delimiters(encoding, delimiter, rows):
    [grid] = read_document(as_csv([table(rows)], delimiter, encoding)).tables
    assert [[cell.text for cell in cells.values()] for cells in grid.rows.values()] == table(rows)


def test_letters_lost_to_a_western_code_page(sheet):
    assert values(read_text('v_B@3,?/?,1.2\n"R_12@3, ??",2.95', sheet)) == {"v_B@3": 1.2, "R_12@3": None}


def test_cells_keep_leading_zeros_and_say_whether_they_were_numbers():
    def more(book, page):
        page.write_number("C1", 4207, book.add_format({"num_format": "000000"}))

    [grid] = read_document(as_xlsx([[["004207", 4207]]], more=more)).tables
    assert [(cell.text, cell.number) for cell in grid.rows[0].values()] == [
        ("004207", None),
        ("4207", 4207),
        ("004207", 4207),
    ]


@pytest.mark.parametrize(("other", "is_noted"), [("0.52", True), ("0,52", False), ("52", False)])
def test_a_sign_that_may_part_thousands_is_a_decimal_one_and_says_so(sheet, other, is_noted):
    reading = read_text(f"F_res@3;1,400\nv_B@1;{other}", sheet)
    assert reading.answers["F_res@3"].value == 1.4
    assert any("thousands: 1,400 (B1)" in note.en for note in reading.notes) == is_noted


def test_a_stray_byte_leaves_utf_8_as_it_is(sheet):
    assert values(read("ω₂@1;−2\nε₂@3;−1\n".encode() + b"\xe9", sheet)) == {"omega_2@1": -2, "eps_2@3": -1}
