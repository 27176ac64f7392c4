from assignments.catalogue import bundled_task
from assignments.types.six_bar.simulation import careless, honest
from assignments.worksheets import worksheet_for
from tests import factories
from tests.mechgrade.web.course.visiting import at, words


def hand_in(assignment, values):
    allocation = factories.make_allocation(assignment)
    factories.make_submission(allocation, values)
    return allocation.enrolment


def test_troubles_are_counted_by_student(client, instructor, assignment):
    worksheet = worksheet_for(bundled_task("1").problem(1))
    for seed, mistake in enumerate(("no_inertia", "rpm_as_rad", "rpm_as_rad")):
        hand_in(assignment, careless(worksheet, seed, mistake))
    common_errors = client.get(at("insight", assignment)).context["common_errors"]
    titles = {mistake.key: mistake.title for mistake in worksheet.mistakes}
    assert [(x.title, len(x.authors)) for x in common_errors.mistakes] == [
        (titles["rpm_as_rad"], 2),
        (titles["no_inertia"], 1),
    ]
    assert {x.quantity.key: x.wrong for x in common_errors.quantities}["omega_1"] == 2


def test_only_shared_wrong_numbers_are_flagged(client, instructor, assignment):
    worksheet = worksheet_for(bundled_task("1").problem(1))
    slips = {
        f"v_B@{n}": float(f"{worksheet.reference[f'v_B@{n}'] * (1.3 + n / 7):.4g}") for n in (2, 3, 4, 8, 9)
    }
    copiers = {hand_in(assignment, slips) for _ in range(2)}
    for values in (None, None, honest(worksheet, 1), honest(worksheet, 1)):
        hand_in(assignment, values)
    for seed in (2, 3):
        hand_in(assignment, careless(worksheet, seed, "rpm_as_rad"))
    response = client.get(at("insight", assignment))
    assert [{x.first.enrolment, x.second.enrolment} for x in response.context["page"]] == [copiers]
    assert "Values in common: 5" in words(response)
    assert not response.context["wrong_variants"]


def test_work_of_another_variant_is_flagged_even_from_another_task(client, instructor, course):
    assignment = factories.make_assignment(course, ["1", "2"])
    own = worksheet_for(bundled_task("1").problem(1))
    for task, variant in (("1", 4), ("2", 3)):
        reference = worksheet_for(bundled_task(task).problem(variant)).reference
        hand_in(assignment, {cell: reference[cell] for cell in own.cells if cell in reference})
    first, second = client.get(at("insight", assignment)).context["wrong_variants"]
    assert "4" in first.explanation.en
    assert "2-3" in second.explanation.en
