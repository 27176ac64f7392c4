from dataclasses import replace

import pytest

from assignments.catalogue import bundled_tasks
from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity, Section, Worksheet, worksheet_for
from assignments.worksheets.model import Part
from grading.reading import read_text
from grading.reading.symbols.vocabulary import vocabulary_of
from tests.grading.reading.test_layouts import values

NAMES = {
    "v_B": "v_B|VB|Vв|VВ|V_B, м/с|v_{B}|V B|Vb (м/с)|VB [m/s]|VB м/с|υB|Швидкість точки В|Скорость точки В, м/с"
    "|Velocity of point B|ШВИДКІСТЬ ТОЧКИ В|Швидкість т. В|3. Швидкість точки В, VB|Лінійна швидкість точки B",
    "v_BA": "Vва|V_BA|Відносна швидкість VBA",
    "v_D": "Vd|Vд|Швидкість повзуна V_D, м/с",
    "v_S2": "Vs2|V_S₂|Швидкість точки S_2|Скорость центра масс 2-го звена",
    "omega_2": "ω2|w2|W2|ω₂|omega2|Omega 2|𝜔_2|ω2, с-1|ω2, c⁻¹|ω2, 1/с|Кутова швидкість 2-ї ланки",
    "eps_2": "ε2|e2|Е2|epsilon_2|ε₂, с⁻²|Угловое ускорение звена 2",
    "a_B": "аВ|aB, м/с2|ав, м/с²",
    "an_BA": "a^n_BA|a_BA^n|aⁿBA|anBA|аВАn",
    "at_BA": "a^τ_BA|aBAτ|a_BA^t|aтBA",
    "M_red": "Мзв|Mпр|Mзв, Н·м|М зв.|Зведений момент|Приведённый момент сил|Зведений момент Мзв, Нм",
    "J_red": "Iзв|Jпр|Ізв, кг·м2|Зведений момент інерції|Приведенный момент инерции Iпр",
    "dT": "ΔT|ΔE|∆Т|dT|ΔЕ, Дж|delta T",
    "R_12": "R21|R12|R_21, H|R1,2|R 2-1|Реакція R21",
    "P_bal": "Рзр|Fур|Pзр, кН|Зрівноважуюча сила|Уравновешивающая сила Fур",
    "P_zhuk": "Рзр*|Рж|P*зр|Рзр^ж|Зрівноважувальна сила за Жуковським",
    "Fi_2": "Fi2|Fін2|Ри2|Ф2|Фі2|Сила инерции 2 звена",
    "stroke": "H|Н|Н, м|Хід повзуна Н|Хід повзуна, мм",
    "h": "h|h, мм",
    "W": "W|w|Ступінь рухомості механізму|Число ступенів вільності W",
    "aw": "aw|a_w|аω|Міжосьова відстань",
    "alpha_w": "αw|alpha w|α_ω, град",
    "J_flywheel": "Jм|Iм|Момент інерції маховика",
}


@pytest.mark.parametrize(("key", "text"), [(key, text) for key in NAMES for text in NAMES[key].split("|")])
def test_names(sheet, key, text):
    best = vocabulary_of(sheet).identify(text).best
    assert [target.key for target in best if target.role == "asked"] == [key]


@pytest.mark.parametrize(
    "text",
    [
        *("pb, мм", "μv", "Масштаб швидкості точки B", "Швидкість точки K", "Момент", "Сила", "VB²", "VB/ω1"),
        *("Момент інерції ланки 2", "Довжина ланки AB", "R12τ", "R12^n", "Робота сил опору"),
        *("Діаметр вала D", "Маса ланки 2", "Квадрат швидкості VB"),
    ],
)
def test_other_things_are_not_taken_for_answers(sheet, text):
    assert [target for target in vocabulary_of(sheet).identify(text).best if target.role == "asked"] == []


@pytest.mark.parametrize("code", bundled_tasks())
def test_every_key_and_name_of_every_task_is_read_as_itself(code):
    sheet = worksheet_for(bundled_tasks()[code].problem(1))
    for quantity in sheet.quantities.values():
        for text in (quantity.key, to_plain(quantity.name.uk), to_plain(quantity.name.en)):
            best = vocabulary_of(sheet).identify(text).best
            assert quantity.key in [target.key for target in best], text
        assert vocabulary_of(sheet).identify(quantity.key).is_certain


@pytest.fixture
def other_type(sheet):
    words = Text.same("")
    plain = Quantity(key="", section="all", name=words, symbol=words, rule=lambda _: 1.0, formula=words)
    quantities = [replace(plain, key=key, symbol=Text.same(key)) for key in ("Fr", "fr", "d_1", "D")]
    quantities += [replace(plain, key="strength_ok", kind="flag"), replace(plain, key="motor", kind="text")]
    return Worksheet(sheet.problem, Part(sections=(Section("all", words, 1),), quantities=tuple(quantities)))


def test_case_tells_keys_apart_where_nothing_else_does(other_type):
    reading = read_text("Fr;1\nf_r;2\nD1;3\nd;4\nFR;5", other_type)
    assert values(reading) == {"Fr": 1, "fr": 2, "d_1": 3, "D": 4}
    assert "ambiguous" in reading.passed_over[0].reason.en


@pytest.mark.parametrize(
    ("written", "value"),
    [(text, 1) for text in ("так", "Yes", "да", "виконується", "Умова виконується", "1", "+", "TRUE")]
    + [(text, 0) for text in ("ні", "no", "Нет", "не виконується", "not met", "0")]
    + [("можливо", None), ("2", None), ("невідомо", None)],
)
def test_flags(other_type, written, value):
    assert values(read_text(f"quantity;value\nstrength_ok;{written}", other_type)) == {"strength_ok": value}


@pytest.mark.parametrize(
    "text", ["motor;4А100L4", "motor = 4А100L4", "quantity,position,value\nmotor,,4А100L4"]
)
def test_text(other_type, text):
    assert values(read_text(text, other_type)) == {"motor": "4А100L4"}


@pytest.mark.parametrize(
    "text",
    [
        "Формула будови;I(0,1) → II(2,3) → II(4,5)",
        "Формула будови механізму: I(0,1) → II(2,3) → II(4,5)",
        "Формула будови механізму:\nI(0,1) → II(2,3) → II(4,5)\nW;1",
        'quantity,position,value,unit\nformula,,"I(0,1) → II(2,3) → II(4,5)",',
        "quantity,position,value,unit\nformula,,I(0,1) → II(2,3) → II(4,5),",
    ],
)
def test_the_structural_formula(sheet, text):
    assert read_text(text, sheet).answers["formula"].value == "I(0,1) → II(2,3) → II(4,5)"


def test_a_unit_tells_an_answer_from_data_with_the_same_letters(sheet):
    assert values(read_text("Положення;3\nАв, м/с²;14,4\nАВ, м;1", sheet)) == {"a_B@3": 14.4}
