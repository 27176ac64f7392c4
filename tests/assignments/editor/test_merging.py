from assignments.catalogue import bundled_task
from assignments.editor.building import build_task
from assignments.editor.comparing import changes
from assignments.editor.draft import Draft
from assignments.editor.merging import merge

BASE = bundled_task("7")


def edited(typed, command=""):
    draft = Draft.of(BASE, "en")
    draft.rearrange(command)
    task, faults = build_task(Draft.posted(BASE, draft.fields() | typed))
    assert faults == []
    return task


def test_changes_to_different_fields_of_one_row_both_stand():
    mine, theirs = (
        {"linkage.bodies:1:mass": "2*m2", "data:0:0": "0.3"},
        {"linkage.bodies:1:inertia": "0", "data:0:1": "0.5"},
    )
    assert merge(BASE, edited(mine), edited(theirs)) == edited(mine | theirs)


def test_a_new_row_and_a_new_variant_leave_a_blank_where_they_cross():
    row = {"data:0:key": "k"} | {f"data:0:{n}": "1" for n in range(6)}
    merged = merge(BASE, edited(row, "add:data:0"), edited({}, "more"))
    assert merged.data["k"].values == [1] * 6 + [None]


def test_an_edit_never_lands_on_a_row_that_was_moved_into_its_place():
    mine, theirs = edited({"linkage.bodies:1:mass": "2*m2"}), edited({}, "up:linkage.bodies:2")
    assert merge(BASE, mine, theirs) == mine


def test_a_group_is_never_half_one_kind_and_half_another():
    mine = edited({"linkage.groups:1:length": "2*DE"})
    theirs = edited({"linkage.groups:1:kind": "RPP", "linkage.crank:0:direction": "cw"})
    merged = merge(BASE, mine, theirs)
    assert merged == edited({"linkage.groups:1:length": "2*DE", "linkage.crank:0:direction": "cw"})
    listed = {change.place: change.values for change in changes("en", theirs, merged)}
    assert listed["Assur groups, row 2, Kind of group"] == (
        "RPP: block in a slider's slot",
        "RRP: rod and slider",
    )
