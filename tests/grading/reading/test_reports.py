"""A report says more than is asked, and uses the same letters for other things."""

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.reading import read
from tests.grading.reading.test_layouts import report_of, values
from tests.grading.reading.writers import as_docx

STRUCTURE = {"n": 5, "p5": 7, "p4": 0}
REPORTS = {
    "the groups' own counts": (
        "example",
        [
            "n = 5; p5 = 7; p4 = 0; W = 3·5 − 2·7 = 1",
            "Відокремлюємо групу 4–5.",
            "Ступінь рухомості:",
            "W = 3·2 − 2·3 = 0",
            "Початковий механізм: n = 1; p5 = 1",
        ],
        STRUCTURE | {"W": 1},
    ),
    "a group before the whole": ("example", ["Для групи Ассура W = 0", "Для механізму W = 1"], {"W": 1}),
    "two values for the whole": ("example", ["W = 2", "W = 1"], {"W": None}),
    "values with a gloss": (
        "example",
        ["де n = 5 – число рухомих ланок, p5 = 7 (нижчі пари); p4 = 0 – число вищих пар."],
        STRUCTURE,
    ),
    "a name, a symbol and a column for each gear": (
        "example",
        ["Параметр|Позначення|Шестерня|Колесо\nРадіус основного кола|r_b|56|141\nТовщина зуба|S|18|14"],
        {"rb_1": 0.056, "rb_2": 0.141, "st_1": 0.018, "st_2": 0.014},
    ),
    "gears by number": (
        "example",
        [
            "Параметр|Позначення|Колесо 1|Колесо 2\nРадіус основного кола|r_b|56|141",
            "Параметр|z_1|z_2\nr_a|73|157",
        ],
        {"rb_1": 0.056, "rb_2": 0.141, "ra_1": 0.073, "ra_2": 0.157},
    ),
    "a worm numbered as the spur pair is": (
        "reducer-drive",
        ["d_1 = 66 мм", "Черв’ячна передача", "d_1 = 80 мм", "b_2 = 75 мм"],
        {"d1": 0.066, "d_worm": 0.08, "b_wheel": 0.075},
    ),
    "the flywheel's bore": ("example", ["D = 0,92 м", "d = 0,74 м"], {"fly_D": 0.92}),
    "the cam's lift": (
        "example",
        ["Синтез кулачкового механізму", "h = 25 мм", "r_0 = 54 мм"],
        {"cam_r0": 0.054},
    ),
    "links and the slider by name": (
        "example",
        ["Положення|3\nω_AB|15\nКутове прискорення ланки CE|11\nШвидкість повзуна|0,6"],
        {"omega_2@3": 15, "eps_4@3": 11, "v_E@3": 0.6},
    ),
    "sizes in a sentence": ("turning-tool", ["H × B = 25 × 16 мм."], {"H": 0.025, "B": 0.016}),
    "sizes in a table": ("turning-tool", ["Переріз державки B×H, мм|16х25"], {"H": 0.025, "B": 0.016}),
    "each stage under its heading": (
        "reducer-drive",
        [
            *("Розрахунок циліндричної передачі", "a_w = 100 мм", "z_1 = 33"),
            *("Розрахунок черв’ячної передачі", "a_w = 200 мм", "z_1 = 2"),
            *("Розрахунок ланцюгової передачі", "z_1 = 25"),
        ],
        {"aw_spur": 0.1, "z_pinion": 33, "aw_worm": 0.2, "z_worm": 2, "z_driving": 25},
    ),
}


@pytest.mark.parametrize("case", REPORTS)
def test_report(case):
    task, blocks, expected = REPORTS[case]
    sheet = worksheet_for(bundled_task(task).problem(1))
    assert values(read(as_docx(report_of(blocks)), sheet)) == pytest.approx(expected)
