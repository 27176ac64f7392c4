"""The defence sheet. Answers are checked by reading the printed question and working it out another way."""

import cmath
import io
import math
import re
from random import Random

import numpy as np
import pytest
from pypdf import PdfReader

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.catalogue.gallery import gallery_tasks
from assignments.sheets.defence import defence_pdf, defence_questions, defence_sheet
from assignments.worksheets import worksheet_for
from assignments.worksheets.questions import formula_questions
from assignments.worksheets.registry import type_named
from tests.assignments.sheets.arithmetic import calculated
from tests.selection import sampled

TASKS = {**bundled_tasks(), **gallery_tasks()}
FACTORS = {
    "doubled": 2,
    "halved": 0.5,
    "1.5 times": 1.5,
    "tripled": 3,
    "raised by 10": 1.1,
    "raised by 20": 1.2,
    "lowered by 10": 0.9,
}
# The first variant of the gallery's slider-crank, in SI.
CRANK, ROD, OFFSET, OMEGA, ROD_MASS, SLIDER_MASS, FORCE, DELTA = (
    0.08,
    0.3,
    0.03,
    5 * math.pi,
    6,
    18,
    2000,
    1 / 15,
)
ROD_INERTIA, WEIGHT = ROD_MASS * ROD**2 / 12, -9.81j
# Its working stroke goes to the right, so it starts with the crank folded under the rod.
START = math.pi + math.asin(OFFSET / (ROD - CRANK))
LEFT, RIGHT = (math.sqrt((ROD + sign * CRANK) ** 2 - OFFSET**2) for sign in (-1, 1))


def place(name, travel):
    a = CRANK * np.exp(1j * (START + travel))
    b = a.real + np.sqrt(ROD**2 - (OFFSET - a.imag) ** 2) + 1j * OFFSET
    return {"A": a, "B": b, "S3": b, "S2": (a + b) / 2, "rod": np.angle(b - a)}[name]


def rates(name, travel, omega=OMEGA, step=1e-4):
    """The velocity and the acceleration, by differences."""
    before, now, after = (place(name, travel + x) for x in (-step, 0, step))
    return omega * (after - before) / (2 * step), omega**2 * (after - 2 * now + before) / step**2


def useful_load(travel):
    share = (place("B", travel).real - LEFT) / (RIGHT - LEFT)
    return -np.interp(share, [0.2, 0.7], [0, FORCE]) * (rates("B", travel)[0].real > 0)


def rod_forces(travel, omega=OMEGA):
    """Newton's laws for the rod and the slider: the forces by (by, on)."""
    a, b, centre = (place(name, travel) for name in ("A", "B", "S2"))
    on_rod = ROD_MASS * (WEIGHT - rates("S2", travel, omega)[1])
    on_slider = SLIDER_MASS * (WEIGHT - rates("B", travel, omega)[1]) + useful_load(travel)
    moment = ((centre - a).conjugate() * on_rod + (b - a).conjugate() * on_slider).imag
    guide = -1j * (moment - ROD_INERTIA * rates("rod", travel, omega)[1]) / (b - a).real
    pin = -(on_rod + on_slider + guide)
    forces = {(0, 3): guide, (3, 2): on_slider + guide, (1, 2): pin, (0, 1): pin}
    return forces | {pair[::-1]: -force for pair, force in forces.items()}


def flywheel(omega, delta):
    """From the energy equation at the fastest and the slowest place."""
    travel, step = np.linspace(0, math.tau, 7200, endpoint=False, retstep=True)
    slider, centre, rod = (rates(name, travel, 1)[0] for name in ("B", "S2", "rod"))
    moment = useful_load(travel) * slider.real + ROD_MASS * WEIGHT.imag * centre.imag
    energy = np.cumsum(moment - moment.mean()) * step
    inertia = SLIDER_MASS * abs(slider) ** 2 + ROD_MASS * abs(centre) ** 2 + ROD_INERTIA * rod**2
    fast, slow = (energy - inertia * omega**2 * (1 + sign * delta) / 2 for sign in (1, -1))
    return (fast.max() - slow.min()) / (delta * omega**2)


def own_questions(code, kind, seeds=6):
    problem = TASKS[code].problem(1)
    offered = type_named("six-bar").defence_questions
    found = [x for seed in range(seeds) for x in offered(problem, Random(seed)) if x.kind == kind]
    assert found
    return [(x.text.en, x.answer.en) for x in found]


def numbers(answer):
    return [float(x.replace("−", "-")) for x in re.findall(r"(?<![\w{.])−?\d+(?:\.\d+)?", answer)]


def travel_in(text):
    past = re.search(r"(\d+)° past", text)
    return math.radians(30 * int(re.search(r"position (\d+)", text)[1]) + (int(past[1]) if past else 0))


def point_in(text):
    return re.sub(r"[_{}]", "", re.search(r"of point (\S+)|does point (\S+)", text)[0].split()[-1])


def factor_in(text):
    return next(factor for words, factor in FACTORS.items() if words in text)


def check_vector(answer, vector):
    angle, size = numbers(answer)
    assert cmath.rect(size, math.radians(angle)) == pytest.approx(vector, rel=0.012)
    for word, part in {
        "right": vector.real,
        "left": -vector.real,
        "up": vector.imag,
        "down": -vector.imag,
    }.items():
        # A word is used from 22.5° on.
        assert part > 0.37 * size if word in answer else part < 0.4 * size


@pytest.mark.parametrize(("kind", "order"), [("velocity", 0), ("acceleration", 1)])
def test_a_points_motion_between_the_positions(kind, order):
    for text, answer in own_questions("slider-crank", kind):
        assert round(math.degrees(travel_in(text))) % 30
        check_vector(answer, rates(point_in(text), travel_in(text))[order])


def test_which_way_the_rod_turns():
    for text, answer in own_questions("slider-crank", "turning") + own_questions("slider-crank", "pace"):
        omega, epsilon = rates("rod", travel_in(text))
        senses = [x == "counter-" for x in re.findall("(counter-)?clockwise", answer)]
        assert senses == [omega > 0, epsilon > 0][: 1 + ("speeding up" in text)]
        assert numbers(answer) == pytest.approx([abs(omega), abs(epsilon)][: len(senses)], rel=1e-3)
        assert ("speeding up" in answer) == ("speeding up" in text and omega * epsilon > 0)


def test_inertia_forces():
    for text, answer in own_questions("slider-crank", "inertia"):
        link = re.search(r"link (\d)", text)[1]
        check_vector(answer, -{"2": ROD_MASS, "3": SLIDER_MASS}[link] * rates(f"S{link}", travel_in(text))[1])


def test_reactions():
    for text, answer in own_questions("slider-crank", "reaction"):
        travel, pair = travel_in(text), tuple(map(int, re.findall(r"link (\d)", text)))
        force = rod_forces(travel)[pair]
        if pair == (0, 1):
            # The balancing force at the pin takes all that is square to the crank.
            along = place("A", travel) / CRANK
            force = (force / along).real * along
        check_vector(answer, force)


def test_another_speed():
    for text, answer in own_questions("slider-crank", "speed"):
        speeds = OMEGA, OMEGA * factor_in(text)
        if "flywheel" in text:
            expected, given = [flywheel(x, DELTA) for x in speeds], numbers(answer)[:2]
            expected = expected if expected[1] > 0 else []
        elif "balancing" in text:
            travel, given = travel_in(text), numbers(answer)
            expected = [(place("A", travel).conjugate() * rod_forces(travel, x)[1, 2]).imag for x in speeds]
        else:
            motion = [rates(point_in(text), travel_in(text), x) for x in speeds]
            expected = [abs(each[order]) for order in (0, 1) for each in motion]
            given = [numbers(answer)[i] for i in (0, 1, 3, 4)]
        assert given == pytest.approx(expected, rel=3e-3)


def test_another_delta():
    for text, answer in own_questions("slider-crank", "delta"):
        expected = [flywheel(OMEGA, DELTA), flywheel(OMEGA, DELTA * factor_in(text))]
        assert numbers(answer)[:2] == pytest.approx(expected, rel=3e-3)


def test_the_cams_follower():
    """It rises 20 mm over 90° by parabolas, and returns over 72° by cosines. Both join at a third of the lift."""
    for text, answer in own_questions("cam", "follower"):
        angle = numbers(text)[0]
        rise = 3 * (angle / 90) ** 2 if angle < 30 else 1 - 1.5 * (1 - angle / 90) ** 2
        upper, lower = 1 + 2 * math.cos(math.pi * angle / 96), 1 - math.sin(math.pi * (angle - 48) / 48)
        share = rise if "rise" in text else (upper if angle < 48 else lower) / 3
        assert numbers(answer) == pytest.approx([20 * share], rel=1e-3)


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize("code", sampled(list(TASKS), ["1", "reducer-drive", "turning-tool", "cam"]))
def test_an_answer_from_a_formula_is_what_the_printed_formula_gives(code):
    worksheet, checked = worksheet_for(TASKS[code].problem(1)).whole, 0
    terms = {**worksheet.givens, **worksheet.quantities}
    by_label = {f"{x.name.en} {x.symbol.en}": x for x in worksheet.quantities.values()}
    for question in formula_questions(worksheet, Random(0)):
        asked = re.match(
            r"(.*?)(?:, position (\S+))?\. How does it change, and why, if (.*?) is ", question.text.en
        )
        quantity = by_label[asked[1]]
        at = f"@{asked[2]}".replace("°", "deg")

        factor = factor_in(question.text.en)

        def put_in(named, factor=factor, at=at, changed=asked[3]):
            term = terms[named[1]]
            value = worksheet.exact[term.key + at * bool(getattr(term, "positions", ()))]
            shown = term.unit.from_si(value) * (factor if term.symbol.en == changed else 1)
            return f"({shown:.12f}{'°' * (term.unit.key == 'deg')})"

        try:
            result = calculated(re.sub(r"\[(\w+)\]", put_in, quantity.formula.en))
        except (SyntaxError, NameError, KeyError, TypeError):
            # Part of the formula is in words.
            continue
        result = (
            math.degrees(result)
            if quantity.unit.key == "deg" and not re.search("°(?!·)", quantity.formula.en)
            else result
        )
        after = numbers(question.answer.en.rpartition(" to ")[2])[0]
        assert after == pytest.approx(result, rel=2e-3), question
        checked += 1
    assert checked >= 4


@pytest.mark.parametrize("code", sampled(list(TASKS), ["4", "shifted-drive", "planetary-reducer"]))
def test_every_task_gives_five_questions_that_differ_between_students(code):
    problem = TASKS[code].problem(2)
    sheets = [tuple(defence_questions(problem, None, f"student {n}")) for n in range(4)]
    assert [len({question.text for question in sheet}) for sheet in sheets] == [5] * 4
    assert len(set(sheets)) == 4
    assert tuple(defence_questions(problem, None, "student 0")) == sheets[0]


def test_questions_keep_to_the_asked_sections_where_those_have_enough():
    problem = bundled_task("1").problem(1)
    assert {x.section for x in defence_questions(problem, ["forces"], "")} == {"forces"}
    assert len(defence_questions(problem, ["structure"], "")) == 5


@pytest.mark.parametrize("language", ["uk", "en"])
def test_a_sheet_is_one_page_and_only_the_examiners_has_answers(language):
    problem, name = bundled_task("1").problem(1), "<b>Студент_{01}"
    sheets = [
        defence_sheet(problem, language, None, seed=str(n), addressee=name, weak_points=["ω " * 60] * n)
        for n in (1, 30)
    ]
    for with_answers in (False, True):
        pages = PdfReader(io.BytesIO(defence_pdf(sheets, language, with_answers=with_answers))).pages
        texts = [page.extract_text() for page in pages]
        assert [len(re.findall("Answer:|Відповідь:", text)) for text in texts] == [5 * with_answers] * 2
        assert all(name in text for text in texts)
