"""Tables laid out as a report has them, with a textbook's symbols in place of ours."""

import pytest

from grading.marking import mark
from grading.reading import read_text
from tests.assignments.types.designs.answers import sheet, with_verdict

TWO_POINTS = """
Параметр|Точка A|Точка B
R0, мм|19,7335|23,4923
φx, °|6,826|5,672

θ = 25°24′
Δf = 70,5 мкм
δf = 41,6 мкм
"""
TWO_GEARS = """
Величина|Шестерня|Колесо
rb, мм|35,24|75,18
x|0,519|0,418

Up′ = −6,716
μV = 0,05 м/(с·мм)

Величина|Нульове зачеплення|Зведена таблиця
ra6, мм|42,5|44,59
"""
THREE_STAGES = """
Циліндрична передача
Міжосьова відстань|aw|100|мм
Модуль|m|2|мм
Число зубців шестерні|z1|33
Колова сила|Ft|688|Н

Черв'ячна передача
Міжосьова відстань|aw|200|мм
Модуль|m|10|мм
Кут підйому|γ|14°02′
Допустиме напруження|[σH]|167|МПа

Ланцюгова передача
Число зубців|z1|23
Крок|t|31,75|мм
Колова сила|Ft|4871|Н
"""
ANGLES = """
φ1|40°
β|46,9°
"""


@pytest.mark.parametrize(
    ("name", "text", "cells"),
    [
        ("cutter-error", TWO_POINTS, "R0_A phi_xA R0_B phi_xB theta delta_f f_allowed"),
        ("shifted-drive", TWO_GEARS, "Up_actual mu_V x6 x7 rb6 rb7 ra6_summary ra6_zero"),
        (
            "reducer-drive",
            THREE_STAGES,
            "aw_spur m_spur z_pinion Ft_spur m_worm aw_worm gamma sigma_H_worm_allowed z_driving t Ft_chain",
        ),
        ("turning-tool", ANGLES, "phi_1 beta"),
    ],
    ids=["cutter-error", "shifted-drive", "reducer-drive", "turning-tool"],
)
def test_a_reports_own_table_is_read(name, text, cells):
    answers = read_text(text.replace("|", "\t"), sheet(name)).answers
    assert set(answers) == set(with_verdict(mark(sheet(name), answers), "correct")) == set(cells.split())
