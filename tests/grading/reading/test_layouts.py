"""Every layout, in every format, gives exactly the cells that it holds."""

import pytest
from reportlab.pdfgen.canvas import Canvas

from grading.reading import interpret, read, read_document, read_text
from tests.grading.reading.writers import WRITERS, as_csv, as_docx, as_pdf, as_xlsx, table

ACROSS = {"v_B@0": 0, "v_B@1": 0.52, "v_B@2": 0.91, "omega_2@0": 3.1, "omega_2@1": 2.4, "omega_2@2": 1.2}
FORCES = {"a_B@3": 14.4, "a_B@8": 9.5, "R_12@3": 2950, "R_12@8": 1200}

LAYOUTS = {
    "long": (
        ["quantity|position|value|unit\nv_B|3|1.18|m/s\nJ_flywheel||61|kg*m2\nv_D|4|250|mm/s\nW||1|"],
        {"v_B@3": 1.18, "J_flywheel": 61, "v_D@4": 0.25, "W": 1},
    ),
    "long without units": (
        ["quantity|position|value\nv_B|3|1.18\naw||210\nclass||II\nW||1"],
        {"v_B@3": 1.18, "aw": 0.21, "class": 2, "W": 1},
    ),
    "long in another order": (
        ["Положення|Значення|Величина\n3|14,4|aB\n8|9,5|aB\n3|2950|R21\n8|1200|R21"],
        FORCES,
    ),
    "long with the position first": (
        ["Положення|Величина|Од. вим.|Значення\n3|aB|м/с²|14,4\n8|aB|м/с²|9,5\n3|R21|кН|2,95\n8|R21|Н|1200"],
        FORCES,
    ),
    "long with each name once": (
        ["Величина|Положення|Значення\naB|3|14,4\n|8|9,5\nR21|3|2950\n|8|1200"],
        FORCES,
    ),
    "long with each position once": (
        ["Положення|Величина|Значення\n3|aB|14,4\n|R21|2950\n8|aB|9,5\n|R21|1200"],
        FORCES,
    ),
    "long without a header": (["a_B|3|14.4\na_B|8|9.5\nR_12|3|2950\nR_12|8|1200"], FORCES),
    "cell keys": (["a_B@3|14.4\na_B@8|9.5\nR_12@3|2950\nR_12@8|1200"], FORCES),
    "cell keys across": (["a_B@3|a_B@8|R_12@3|R_12@8\n14.4|9.5|2950|1200"], FORCES),
    "across": (["Швидкості", "Положення|0|1|2\nV_{B}, м/с|0|0,52|0,91\nω_{2}, с^{-1}|3,1|2,4|1,2"], ACROSS),
    "across by angle": (["φ|0°|30°|60°\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"], ACROSS),
    "across by bare angle": (["φ1, град|0|30|60\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"], ACROSS),
    "across by number and true angle": (
        ["Положення|0|1|2\nφ, °|47|77|107\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"],
        ACROSS,
    ),
    "across with 12 for 0": (["№ пол.|1|2|12\nVB|0,52|0,91|0\nω2|2,4|1,2|3,1"], ACROSS),
    "across with both ends": (["Position|0, 12|1|2\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"], ACROSS),
    "across under an empty corner": (["|0|1|2\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"], ACROSS),
    "across with name, symbol and unit": (
        [
            "№|Найменування|Позначення|Розмірність|0|1|2\n1|Швидкість точки В|V_{B}|мм/с|0|520|910\n"
            "2|Кутова швидкість шатуна|ω_{2}|1/с|3,1|2,4|1,2"
        ],
        ACROSS,
    ),
    "across with the unit last": (["Пол.|0|1|2|Од.\nVB|0|520|910|мм/с\nω2|3,1|2,4|1,2|рад/с"], ACROSS),
    "across in two halves": (
        ["Положення|0|1\nVB|0|0,52\nω2|3,1|2,4", "Продовження таблиці 1", "Положення|2\nVB|0,91\nω2|1,2"],
        ACROSS,
    ),
    "across, continued with no header": (
        ["Положення|0|1|2\nVB|0|0,52|0,91", "Продовження таблиці 1", "ω2|3,1|2,4|1,2\n"],
        ACROSS,
    ),
    "across under two levels": (
        ["Параметр|Положення механізму||\n|0|1|2\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"],
        ACROSS,
    ),
    "across with columns numbered": (
        ["Положення|0|1|2\n1|2|3|4\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2"],
        ACROSS,
    ),
    "down": (["№ пол.|VB, м/с|ω2, рад/с\n0|0|3,1\n1|0,52|2,4\n2|0,91|1,2"], ACROSS),
    "down by number alone": (["№|VB|ω2\n0|0|3,1\n1|0,52|2,4\n2|0,91|1,2"], ACROSS),
    "down under an empty corner": (["|VB|ω2\n0|0|3,1\n1|0,52|2,4\n2|0,91|1,2"], ACROSS),
    "down by angle": (["φ, град|VB|ω2\n0|0|3,1\n30|0,52|2,4\n60|0,91|1,2"], ACROSS),
    "down by number and angle": (["Пол.|φ, °|VB|ω2\n0|47|0|3,1\n1|77|0,52|2,4\n2|107|0,91|1,2"], ACROSS),
    "down with a row of units": (["Положення|VB|ω2\n|мм/с|рад/с\n0|0|3,1\n1|520|2,4\n2|910|1,2"], ACROSS),
    "down with columns numbered": (["Положення|VB|ω2\n1|2|3\n0|0|3,1\n1|0,52|2,4\n2|0,91|1,2"], ACROSS),
    "down, continued with no header": (
        ["Положення|VB|ω2\n0|0|3,1", "Продовження таблиці 2", "1|0,52|2,4\n2|0,91|1,2"],
        ACROSS,
    ),
    "down under two levels": (
        ["Положення|Швидкості точок, мм/с||ω, рад/с|\n|B|D|2|3\n1|520|600|2,4|7\n2|910|700|1,2|8"],
        {"v_B@1": 0.52, "v_B@2": 0.91, "v_D@1": 0.6, "v_D@2": 0.7}
        | {"omega_2@1": 2.4, "omega_2@2": 1.2, "omega_3@1": 7, "omega_3@2": 8},
    ),
    "down with a unit over a group": (
        ["Положення|Реакції, кН|\n|R12|R23\n3|2,95|2,9\n8|1,2|1,1"],
        {"R_12@3": 2950, "R_23@3": 2900, "R_12@8": 1200, "R_23@8": 1100},
    ),
    "named positions across": (["Величина|Положення 3|Положення 8\naB|14,4|9,5\nR12|2950|1200"], FORCES),
    "bare positions across": (["Величина|3|8\naB|14,4|9,5\nR12|2950|1200"], FORCES),
    "named positions down": (["|aB|R12\nПоложення 3|14,4|2950\nПоложення 8|9,5|1200"], FORCES),
    "positions under names": (["aB, м/с²||R12, Н|\n3|8|3|8\n14,4|9,5|2950|1200"], FORCES),
    "names under positions": (["Положення 3||Положення 8|\naB|R12|aB|R12\n14,4|2950|9,5|1200"], FORCES),
    "position in a caption": (
        [
            "Таблиця 3 – Результати для положення №3",
            "aB, м/с²|R12, Н\n14,4|2950",
            "Таблиця 4 – Результати у 8-му положенні",
            "Величина|Значення\naB|9,5\nR12|1200",
        ],
        FORCES,
    ),
    "position in a row of its own": (
        ["Величина|Значення\nПоложення 3|\naB|14,4\nR12|2950\nПоложення 8|\naB|9,5\nR12|1200"],
        FORCES,
    ),
    "position in a list": (["Положення|3\naB|14,4\nR12|2950\nПоложення|8\naB|9,5\nR12|1200"], FORCES),
    "position in a label": (["aB (пол. 3)|14,4\naB (пол. 8)|9,5\nR12[3]|2950\nR12[8]|1200"], FORCES),
    "a list after a table": (
        ["Положення|0|1|2\nVB|0|0,52|0,91\nω2|3,1|2,4|1,2", "Положення 3", "aB|14,4\nJм|61"],
        ACROSS | {"a_B@3": 14.4, "J_flywheel": 61},
    ),
    "a list of name, value and unit": (
        [
            "Ступінь рухомості|1|\nХід повзуна|200|мм\nМомент інерції маховика|61|кг·м²\nW|1|\nКлас механізму|II|"
        ],
        {"W": 1, "stroke": 0.2, "J_flywheel": 61, "class": 2},
    ),
    "a numbered list with formulas": (
        [
            "№|Параметр|Формула|Значення|Примітка\n1|Ступінь рухомості W|3n − 2p5 − p4|1|див. с. 4\n"
            "2|Міжосьова відстань a_{w}, мм|r1 + r2|210|2"
        ],
        {"W": 1, "aw": 0.21},
    ),
    "symbols that look like units": (
        ["Ступінь рухомості|W|1\nХід повзуна|H|0,2\nВисота зуба|h|22,5\nЧисло рухомих ланок|n|5"],
        {"W": 1, "stroke": 0.2, "h": 0.0225, "n": 5},
    ),
    "single values across": (["n|p5|p4|W|клас\n5|7|0|1|II"], {"n": 5, "p5": 7, "p4": 0, "W": 1, "class": 2}),
    "pinion and wheel": (
        [
            "Параметр|Шестерня|Колесо\nРадіус основного кола, мм|56,4|141\nr_{a}, мм|72,9|157\nМіжосьова відстань|210|"
        ],
        {"rb_1": 0.0564, "rb_2": 0.141, "ra_1": 0.0729, "ra_2": 0.157, "aw": 0.21},
    ),
    "links across": (
        ["Положення 3", "Ланка|2|3\nFін, Н|114|144\nε, рад/с²|76|73"],
        {"Fi_2@3": 114, "Fi_3@3": 144, "eps_2@3": 76, "eps_3@3": 73},
    ),
    "links down": (
        ["Положення 3", "№ ланки|Fін, Н|ε, рад/с²\n2|114|76\n3|144|73"],
        {"Fi_2@3": 114, "Fi_3@3": 144, "eps_2@3": 76, "eps_3@3": 73},
    ),
    "points across": (["Положення 3", "Точка|B|D\na, м/с²|14,4|12"], {"a_B@3": 14.4, "a_D@3": 12}),
    "the slider's s and the cam's": (
        [
            "Положення|0|1|2|3|4|5|6|7\ns, м|0|1|2|3|4|5|6|7",
            "Кулачковий механізм",
            "φ, °|0|10|20|30|40|50|60\ns, мм|0|1|2|3|4|5|6\ns′, мм|0|9|9|9|9|9|0",
        ],
        {f"s@{i}": i for i in range(8)}
        | {f"cam_s@{i}": i / 1000 for i in range(7)}
        | {f"cam_ds@{i}": 0.009 * (0 < i < 6) for i in range(7)},
    ),
    "running text": (
        [
            "2.1 Положення 3",
            "Прискорення точки В дорівнює a_{B} = πb·μ_{a} = 72·0,2 = 14,4 м/с^{2}.",
            "Звідси R_{21} = 2,95 кН (2.4)",
            "2.2 Положення 8",
            "a_{B} = 9,5 м/с^{2}, R_{12} = 1200 Н; μ_{F} = 20 Н/мм",
            "W = 3n − 2p_{5} − p_{4} = 3·5 − 2·7 − 0 = 1",
            "де n = 5 – кількість рухомих ланок;",
            "v_{B} = v_{A} + v_{BA}",
            "Момент інерції маховика: 61 кг·м^{2}",
        ],
        FORCES | {"W": 1, "n": 5, "J_flywheel": 61},
    ),
}
SIDE_BY_SIDE = {
    "down": "Пол.|VB||Пол.|ω2\n0|0||0|3,1\n1|0,52||1|2,4\n2|0,91||2|1,2",
    "touching": "Пол.|VB|Пол.|ω2\n0|0|0|3,1\n1|0,52|1|2,4\n2|0,91|2|1,2",
    "across": "Пол.|0|1|2||Пол.|0|1|2\nVB|0|0,52|0,91||ω2|3,1|2,4|1,2",
    "out of step": "Пол.|VB\n0|0||Пол.|0|1|2\n1|0,52||ω2|3,1|2,4|1,2\n2|0,91",
    "across, then down": "Пол.|0|1|2||Пол.|VB\nω2|3,1|2,4|1,2||0|0\n|||||1|0,52\n|||||2|0,91",
}


def values(reading):
    return {cell: answer.value for cell, answer in reading.answers.items()}


def report_of(blocks):
    return [table(block) if "|" in block else block for block in blocks]


# Each layout in every third format, since most formats give the same grid and all together are slow.
@pytest.mark.parametrize(
    ("layout", "writer"),
    [(layout, writer) for index, layout in enumerate(LAYOUTS) for writer in list(WRITERS)[index % 3 :: 3]],
)
def test_layout(sheet, layout, writer):
    blocks, expected = LAYOUTS[layout]
    assert values(read(WRITERS[writer](report_of(blocks)), sheet)) == pytest.approx(expected)


@pytest.mark.parametrize("writer", ["xlsx", "csv", "docx", "pdf"])
@pytest.mark.parametrize("layout", SIDE_BY_SIDE)
def test_tables_side_by_side(sheet, layout, writer):
    assert values(read(WRITERS[writer]([table(SIDE_BY_SIDE[layout])]), sheet)) == pytest.approx(ACROSS)


def test_lists_side_by_side_each_under_its_caption(sheet):
    rows = table("Положення 3|||Положення 8\naB|14,4||aB|9,5\nR12|2950||R12|1200")
    assert values(read(as_xlsx([rows]), sheet)) == FORCES


def test_several_sheets_and_a_position_in_a_sheets_name(sheet):
    def more(book, _):
        for name, value in (("Положення 3", 14.4), ("пол. 8", 9.5)):
            book.add_worksheet(name).write_row("C5", ["aB", value])
        hidden = book.add_worksheet("Чернетка")
        hidden.write_row("A1", ["W", 2])
        hidden.hide()

    reading = read(as_xlsx([[["W", 1]], [["Jм", 61]]], sheet_each=True, more=more), sheet)
    assert values(reading) == {"W": 1, "J_flywheel": 61, "a_B@3": 14.4, "a_B@8": 9.5}
    assert [reading.answers[cell].source for cell in ("J_flywheel", "a_B@3")] == [
        "Sheet2!B1",
        "Положення 3!D5",
    ]


def test_merged_headers_in_excel(sheet):
    def more(_, page):
        page.merge_range("B2:H2", "Таблиця 1. Швидкості", None)
        page.merge_range("B4:B5", "Параметр", None)
        page.merge_range("C4:E4", "Положення", None)
        page.write_row("C5", [0, 1, 2])
        page.write_row("B6", ["VB", 0, 0.52, 0.91])
        page.write_row("B8", ["ω2", 3.1, 2.4, 1.2])

    assert values(read(as_xlsx([], more=more), sheet)) == ACROSS


def test_merged_headers_in_word(sheet):
    def more(document):
        grid = document.tables[0]
        grid.cell(0, 0).merge(grid.cell(1, 0))
        grid.cell(0, 1).merge(grid.cell(0, 2))

    rows = table("№ положення|Сили, кН||aB\n|R12|R23|м/с²\n3|2,95|2,9|14,4")
    reading = read(as_docx([rows], more), sheet)
    assert values(reading) == {"R_12@3": 2950, "R_23@3": 2900, "a_B@3": 14.4}
    assert reading.answers["R_23@3"].source == "T1!C3"


@pytest.mark.parametrize("ruled", [True, False])
def test_a_table_runs_over_pdf_pages(sheet, ruled):
    rows = [["№ пол.", "VB", "VD"], *([str(i), f"{i},5", f"{i},25"] for i in range(12))]
    reading = read(as_pdf([rows], ruled=ruled, height=260), sheet)
    assert values(reading) == {f"v_{p}@{i}": i + x for p, x in (("B", 0.5), ("D", 0.25)) for i in range(12)}
    assert reading.answers["v_B@11"].source.startswith("p3!")


@pytest.mark.parametrize(
    "text",
    [
        "Положення\t0\t1\t2\r\nVB, м/с\t0\t0,52\t0,91\r\nω2, с-1\t3,1\t2,4\t1,2\r\n",
        "Положення 0 1 2\nVB, м/с 0 0,52 0,91\nω2, с-1 3,1 2,4 1,2",
        "№ пол. VB, м/с ω2, рад/с\n0 0 3,1\n1 0,52 2,4\n2 0,91 1,2",
        "№ пол.   VB, м/с   ω2, рад/с\n0        0         3,1\n1        0,52      2,4\n2   0,91   1,2",
        "| Position | 0 | 1 | 2 |\n|---|---|---|---|\n| v_B | 0 | 0.52 | 0.91 |\n| w2 | 3.1 | 2.4 | 1.2 |",
        "sep=;\nПоложення;0;1;2\nVB, м/с;0;0,52;0,91\nω2;3,1;2,4;1,2",
        "Звіт; варіант 3\nposition, v_B, omega_2\n0, 0, 3.1\n1, 0.52, 2.4\n2, 0.91, 1.2",
    ],
)
def test_pasted_text(sheet, text):
    assert values(read_text(text, sheet)) == ACROSS


@pytest.mark.parametrize(
    "rows", ["vA|1,2", "Положення|0|1|2\nvA|1,2||", "Положення 3\nvA|1,2\nПоложення 8\nvA|1,2"]
)
def test_one_value_stands_for_a_constant_row(sheet, rows):
    assert values(read(as_csv([table(rows)]), sheet)) == {f"v_A@{i}": 1.2 for i in range(12)}


def test_gaps_in_a_constant_row_stay_gaps(sheet):
    assert values(read_text("Положення;0;1;2\nvA;1,2;;1,2", sheet)) == {"v_A@0": 1.2, "v_A@2": 1.2}


def test_a_full_row_with_no_positions_is_taken_in_order_and_says_so(sheet):
    reading = read_text("VB;" + ";".join(str(i + 0.5) for i in range(12)), sheet)
    assert values(reading) == {f"v_B@{i}": i + 0.5 for i in range(12)}
    assert "taken in order" in reading.notes[0].en


def test_a_value_with_no_position_is_not_guessed_but_can_be_assigned(sheet):
    document = read_document(as_csv(report_of(["Положення|0|1|2\nVB|0|0,52|0,91", "Прискорення", "VD|1,5"])))
    reading = interpret(document, sheet)
    [passed] = reading.passed_over
    assert (passed.label, passed.reason.en) == ("VD", "no position is given")
    assert interpret(document, sheet, {passed.line: "v_D@4"}).answers["v_D@4"].value == 1.5


def test_an_unknown_row_or_column_can_be_assigned(sheet):
    for rows in ("Положення|0|1\nШатун, мм/с|500|600", "Положення|Шатун, мм/с\n0|500\n1|600"):
        document = read_document(as_xlsx([table(rows)]))
        [passed] = interpret(document, sheet).passed_over
        assert (passed.values, passed.assignable) == (("500", "600"), True)
        assert values(interpret(document, sheet, {passed.line: "v_BA"})) == {"v_BA@0": 0.5, "v_BA@1": 0.6}


def test_a_wide_sheet_printed_in_strips(sheet):
    report = report_of(["Положення|0|1\nVB|0|0,52\nω2|3,1|2,4", "2|3\n0,91|1,1\n1,2|0,5"])
    assert values(read(as_pdf(report), sheet)) == ACROSS | {"v_B@3": 1.1, "omega_2@3": 0.5}


def test_a_page_number_is_no_value(sheet):
    canvas = Canvas(None)
    for page, line in enumerate(["W = 1", "Flywheel inertia", "It is found next."], 1):
        canvas.drawString(70, 100, line)
        canvas.drawString(300, 40, str(page))
        canvas.showPage()
    assert values(read(canvas.getpdfdata(), sheet)) == {"W": 1}


def test_the_halves_of_a_fraction_are_no_table(sheet):
    canvas = Canvas(None)
    for x, y, text in [
        (70, 700, "Position 3"),
        *((110, 668, "vBA"), (170, 668, "0.6"), (110, 652, "lAB"), (170, 652, "0.3")),
        *((70, 660, "w2 ="), (150, 660, "="), (200, 660, "= 2")),
        *((70, 600, "aw ="), (110, 608, "210"), (110, 592, "2")),
    ]:
        canvas.drawString(x, y, text)
    assert values(read(canvas.getpdfdata(), sheet)) == {"omega_2@3": 2}


def test_a_row_and_its_numbers_broken_by_a_page(sheet):
    canvas = Canvas(None)
    pages = (
        [["Position", "0", "1", "2"], ["vB", "0", "0.52", "0.912345"]],
        [["", "", "", "67"], ["w2", "3.1", "2.4", "1.2"]],
    )
    for rows in pages:
        canvas.grid([60, 125, 190, 255, 320], [700, 680, 660])
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                canvas.drawString(65 + 65 * column, 686 - 20 * row, text)
        canvas.showPage()
    assert values(read(canvas.getpdfdata(), sheet)) == ACROSS | {"v_B@2": 0.91234567}
