import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assignments.catalogue import bundled_task, dump_task
from assignments.editor.assumptions import as_own_task, assumptions
from assignments.editor.building import build_task
from assignments.editor.checking import check_variants
from assignments.editor.draft import Draft
from assignments.editor.importing import read_task_file
from assignments.editor.layout import Layout
from assignments.editor.values import parse_datum
from assignments.text import UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from tests.assignments.sheets.schemes import UNUSUAL


def typed(changes, code="7"):
    task = bundled_task(code)
    return Draft.posted(task, Draft.of(task, "uk").fields() | changes)


@pytest.mark.parametrize("name", UNUSUAL)
def test_schemes_of_every_group_kind_mean_the_same_after_the_form(name):
    problem = UNUSUAL[name]
    task, faults = build_task(Draft.of(problem.task, "uk"))
    assert faults == []
    assert scheme_of(task.problem(1)) == scheme_of(problem)


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("0,5·АВ", "0.5*AB"),
        ("−a", "-a"),
        ("sqrt(a^2 + b^2)", "sqrt(a**2 + b**2)"),
        (" 0,25 ", 0.25),
        ("90°", 90),
    ],
)
def test_formulas_are_read_as_a_lecturer_types_them(text, stored):
    task, _ = build_task(typed({"linkage.bodies:0:distance": text}))
    assert task.scheme["linkage"]["bodies"][0]["distance"] == stored


@pytest.mark.parametrize(
    ("field", "text", "why"),
    [
        ("linkage.crank:0:length", "", "fill this in"),
        ("linkage.crank:0:length", "OA +", "number is missing"),
        ("linkage.crank:0:length", "log(OA)", "only numbers"),
        ("linkage.crank:0:length", "XY", "no value named XY"),
        ("linkage.crank:0:length", "OA/(Z1 - 14)", "cannot be computed. Variants: 1, 3."),
        ("linkage.crank:0:length", "9**9**9", "cannot be computed"),
        ("linkage.crank:0:length", "1e308", "over a billion"),
        ("linkage.crank:0:pivot", "K", "no point K; it has A, B, C, D, E, O"),
        ("linkage.crank:0:direction", "up", "choose from the list"),
        ("linkage.groups:1:joint", "B", "already has a point B"),
        ("linkage.groups:1:joint", "S", "other than S"),
        ("linkage.bodies:2:link", "7", "no link 7; it has 0, 1, 2, 3, 4, 5"),
        ("derived:0:", "n1*2", "no value named n1"),
        ("data:0:2", "0,6.5", "variant 3 has “0,6.5”"),
        ("head:0:code", "7/2", "only Latin letters"),
    ],
)
def test_a_fault_is_laid_at_its_own_field_alone(field, text, why):
    task, (fault,) = build_task(typed({field: text}))
    assert (task, fault.field) == (None, field)
    assert why in fault.why.en


def test_all_faults_are_listed_at_once():
    spoiled = {
        "data:1:key": "a",
        "linkage.groups:1:links.0": "3",
        "linkage.pivots:1:@": "O",
        "derived:0:@": "OA",
    }
    assert spoiled.keys() <= {fault.field for fault in build_task(typed(spoiled))[1]}


def test_a_printed_part_that_is_changed_is_no_longer_printed():
    task, _ = build_task(typed({"gears.pair:0:place": "after", "linkage.crank:0:direction": "cw"}))
    origins = {part.part: part.origin for part in task.provenance}
    assert (origins["gears.pair"], origins["linkage.crank.direction"]) == ("confirmed", "assumed")


def test_a_copy_is_not_the_manuals_and_confirms_no_assumed_value():
    copy = as_own_task(bundled_task("7"), "11")
    assert (copy.data["OA"].origin, copy.data["cam_lift"].origin, copy.provenance) == (
        "confirmed",
        "assumed",
        [],
    )
    design = bundled_task("reducer-drive")
    assert assumptions(as_own_task(design, "11")) == assumptions(design)


def test_rows_are_added_moved_and_removed():
    draft = typed({})
    for command in (
        "add:force_positions:1",
        "up:force_positions:2",
        "remove:force_positions:0",
        "remove:cam:0",
    ):
        draft.rearrange(command)
    draft.rows("force_positions")[1][""] = "3"
    task, _ = build_task(draft)
    assert task.scheme["force_positions"] == ["position_2", 3]
    assert "cam" not in task.scheme
    assert [part.origin for part in task.provenance if part.part == "cam"] == ["confirmed"]
    assert not any(check_variants(task).values())


def test_the_form_cannot_outgrow_what_the_server_takes(settings):
    draft = typed({"head:0:variants": "100"})
    with pytest.raises(UserError, match="No more can be added"):
        draft.rearrange("more")
    # Blank cells are posted too, once the page has shown them.
    draft.parts["data"] += [dict.fromkeys(map(str, range(100)), "") for _ in range(80)]
    with pytest.raises(UserError, match="No more can be added"):
        draft.rearrange("add:data:0")
    assert len(draft.fields()) < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS


@pytest.mark.parametrize(
    ("text", "neighbours", "value"),
    [
        ("206", ["204", "205"], "206"),
        ("0,05", ["1/12", "1/20"], 0.05),
        ("1/15", [0.1], "1/15"),
        ("2,5", ["(1,5)", None], 2.5),
        ("1 200,5", [], 1200.5),
        ("", ["ВК6"], None),
    ],
)
def test_a_cell_is_a_number_or_a_word_like_its_neighbours(text, neighbours, value):
    assert parse_datum(text, neighbours) == value


_AWKWARD = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-300",
    "nan",
    "1/0",
    "²",
    "٣",
    "A",
    "5",
    "RPR",
    "PRP",
    "RPP",
    "OA",
    "{0}",
]
_COMMANDS = ["", "more", "fewer", "own:2", "add:linkage.groups:1", "remove:linkage.groups:1", "up:data:99"]


@pytest.mark.parametrize("code", ["7", "turning-tool"])
@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.data())
def test_whatever_is_typed_gives_a_task_or_a_reason(code, data):
    names = st.sampled_from(list(typed({}, code).fields()))
    changes = data.draw(st.dictionaries(names, st.sampled_from(_AWKWARD) | st.text(max_size=6), max_size=2))
    draft = typed(changes, code)
    draft.rearrange(data.draw(st.sampled_from(_COMMANDS)))
    task, faults = build_task(draft)
    Layout(draft, faults)
    assert (task is None) == bool(faults)
    if task:
        assert read_task_file(dump_task(task).encode()) == task


def test_a_task_can_do_without_its_load_or_its_whole_linkage():
    draft = typed({"delta:0:": ""})
    draft.rearrange("remove:linkage.load:0")
    task, _ = build_task(draft)
    assert "load" not in task.scheme["linkage"]
    assert "delta" not in task.scheme
    draft.rearrange("remove:linkage.crank:0")
    task, _ = build_task(draft)
    assert set(task.scheme) == {"derived", "gears", "cam"}
    assert not any(check_variants(task).values())


def test_a_synthesis_lends_its_names_to_the_other_fields():
    fields = {"synthesis:0:method": "slider-crank-stroke", "synthesis:0:stroke": "2*OA"}
    fields |= {"linkage.crank:0:length": "l_crank", "asked_values:0:@": "n1"}
    task, _ = build_task(typed(fields))
    assert check_variants(task)[1].en.startswith("Synthesis: give “Ratio of rod to crank” or")
    task, _ = build_task(typed(fields | {"synthesis:0:rod_ratio": "4"}))
    assert check_variants(task)[1] is None
    _, (fault,) = build_task(typed(fields | {"linkage.crank:0:length": "l_lever"}))
    assert "no value named l_lever" in fault.why.en
