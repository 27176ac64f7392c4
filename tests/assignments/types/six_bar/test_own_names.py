"""A course's own names for points and links, and its way of balancing the crank."""

import json
import re

import pytest

from assignments.catalogue import bundled_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.drawing import Drawing
from assignments.sheets import Figure, task_sheet, worked_solution
from assignments.text import UserError
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.marking import mark
from grading.reading import read, read_text
from tests.assignments.sheets.schemes import UNUSUAL
from tests.assignments.types.six_bar.courses import SLIDER_CRANK, bundled_with, problem_of

FROM_ONE = SLIDER_CRANK | {
    "frame": 1,
    "crank": SLIDER_CRANK["crank"] | {"link": 2},
    "groups": [SLIDER_CRANK["groups"][0] | {"links": [3, 4]}],
    "bodies": [{"link": 2, "mass": 3, "distance": 0.05}, {"link": 3, "mass": 4, "distance": 0.2}],
    "load": SLIDER_CRANK["load"] | {"link": 4},
}


def with_indices(problem):
    """Every point gets the index 1."""
    linkage = problem.scheme["linkage"] | {
        "crank": {"pivot": "O", "pin": "A", **problem.scheme["linkage"]["crank"]}
    }
    renamed = json.loads(re.sub(r'"([A-Z])"', r'"\g<1>1"', json.dumps(linkage)))
    return bundled_with("4", problem.variant, renamed)


def labels_of(document):
    labels = set()
    for figure in document.figures:
        figure.draw(drawing := Drawing(document.language))
        labels |= {label.text for label in drawing.labels}
    return labels


@pytest.mark.parametrize("problem", [bundled_task("4").problem(2), UNUSUAL["two blocks on one pin"]])
def test_indexed_names_change_the_keys_and_no_value(problem):
    plain, indexed = worksheet_for(problem), worksheet_for(with_indices(problem))
    assert "an_A13B1" in indexed.quantities
    assert [indexed.reference[x] for x in indexed.cells] == [plain.reference[x] for x in plain.cells]
    answers = read(blank_workbook(indexed, "uk", values=indexed.reference), indexed).answers
    assert mark(indexed, answers).score == pytest.approx(100)
    assert {"O_{1}", "B_{1}"} <= labels_of(task_sheet(indexed.problem, "en", ["velocities"]))
    assert "a^{n}_{A13B1}" in repr(worked_solution(indexed.problem, "en").blocks)


def test_the_frame_may_be_link_six():
    worksheet = worksheet_for(bundled_with("4", 2, {"frame": 6}))
    assert worksheet.reference["formula"].startswith("I(6,1) → II(2,3)")
    position = worksheet.quantities["R_05"].positions[0]
    answers = read_text(f"Position\t{position}\nR65, N\t120\nR16, N\t340", worksheet).answers
    assert {cell: x.value for cell, x in answers.items()} == {
        f"R_05@{position}": 120,
        f"R_01@{position}": 340,
    }


def test_the_frame_may_be_link_one_and_the_crank_two():
    problem = problem_of(linkage=FROM_ONE, force_positions=[2], delta=0.1)
    symbols = {key: row.symbol.en for key, row in worksheet_for(problem).quantities.items()}
    assert [symbols[key] for key in ("omega_1", "R_01", "R_13", "R_04")] == [
        "ω_{2}",
        "R_{12}",
        "R_{23}",
        "R_{14}",
    ]
    solution = worked_solution(problem, "en", ["structure", "velocities", "forces"])
    shown = repr([*solution.blocks, *task_sheet(problem, "en").blocks]) + repr(labels_of(solution))
    assert "G_{2}" in shown
    assert re.findall(r"[ωGSm]_\{1\}|R_\{0|[Cc]rank 1|I\(0", shown) == []


def test_a_balancing_moment_leaves_the_bearing_only_the_rods_force():
    linkage = SLIDER_CRANK | {"bodies": []}
    by_force, by_moment = (
        worksheet_for(problem_of(linkage=linkage | {"balancing": way}, force_angles=[270])).reference
        for way in ("force", "moment")
    )
    # The crank is upright: the rod pushes with 500 N along the guide, and with 500·tan β across it.
    across = 500 * 0.25 / (1 - 0.25**2) ** 0.5
    assert by_force["R_01@270deg"] == pytest.approx(across)
    assert by_moment["R_01@270deg"] == pytest.approx((500**2 + across**2) ** 0.5)


@pytest.mark.parametrize(
    ("linkage", "words"),
    [
        ({"pivots": {"O": [0, 0], "b": [0, 1]}}, "a capital Latin letter"),
        ({"pivots": {"O": [0, 0], "B": [0, "-a"], "A3": [1, 1]}}, "The name A3 is needed"),
        ({"frame": 5}, "a number of its own"),
    ],
)
def test_a_name_that_cannot_be_used_is_refused(linkage, words):
    with pytest.raises(UserError, match=words):
        worksheet_for(bundled_with("4", 2, linkage))


@pytest.mark.parametrize(
    ("code", "symbols", "ours"),
    [
        ("slider-crank", {"s": "S_B", "stroke": "L", "dT": "ΔE"}, ["s", "H", "ΔT"]),
        ("v-compressor", {"s": "x_B", "stroke": "L"}, ["s", "H"]),
        ("rocker-synthesis", {"theta": "χ", "s": "φ_3", "stroke": "Ψ"}, ["θ", "γ", "Θ"]),
        ("cam", {"cam_e": "ε", "cam_theta": "γ"}, ["e", "ϑ"]),
    ],
)
def test_a_bare_letter_gives_way_to_the_courses_symbol_in_words_and_figures(code, symbols, ours):
    task = gallery_tasks()[code]
    problem = task.model_copy(update={"scheme": task.scheme | {"symbols": symbols}}).problem(1)
    sections = {"synthesis", "velocities", "flywheel", "cam"}
    documents = task_sheet(problem, "uk"), worked_solution(problem, "uk", sections)
    words = [repr(x) for document in documents for x in document.blocks if not isinstance(x, Figure)]
    shown = " ".join([*words, *labels_of(documents[0]), *labels_of(documents[1])])
    assert re.findall(rf".{{0,20}}(?<![\w{{])(?:{'|'.join(ours)})(?![\w′″]).{{0,20}}", shown) == []


def test_a_letter_that_means_something_else_too_is_left_alone():
    task = gallery_tasks()["rocker-synthesis"]
    problem = task.model_copy(update={"scheme": task.scheme | {"symbols": {"l_circle": "R"}}}).problem(1)
    shown = repr(worked_solution(problem, "en", ["synthesis", "flywheel"]).blocks)
    assert "R = c" in shown
    assert "π·ρ·" in shown


def test_a_symbol_is_free_until_the_row_that_has_it_is_ticked():
    fields = {"linkage": SLIDER_CRANK, "symbols": {"s": "φ_2"}}
    assert worksheet_for(problem_of(**fields)).quantities["s"].symbol.en == "φ_{2}"
    with pytest.raises(UserError, match="have the symbol"):
        worksheet_for(problem_of(**fields, asks=["s", "phi_2"]))
