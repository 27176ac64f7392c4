import math
from dataclasses import replace

import pytest

from assignments.types.six_bar.scheme.faults import UKRAINIAN, explain
from mechanisms.linkage import (
    RPR,
    RRP,
    RRR,
    AssemblyError,
    Body,
    Crank,
    Cycle,
    Diagram,
    Guide,
    Linkage,
    Output,
    Point,
    Regulation,
    SchemeError,
    SteadyLoad,
    solve_motion,
)
from mechanisms.linkage.errors import FAULTS

ROD = RRP((2, 3), "A", "B", 0.4)
SLIDER_CRANK = Linkage({"O": 0j}, Crank(0.1, 10), (ROD,), output=Output(3, 1))


def changed(**changes):
    return replace(SLIDER_CRANK, **changes)


def test_a_short_rod_names_its_group_and_the_first_angle_that_fails():
    with pytest.raises(
        AssemblyError, match=r"Group II\(2,3\) cannot assemble at crank angle 30\.\d°"
    ) as caught:
        Cycle(changed(groups=(replace(ROD, length=0.0501),)))
    assert (caught.value.group, caught.value.reason) == ("II(2,3)", "apart")


def test_the_second_group_is_named_when_it_is_the_one():
    far = RRR((4, 5), ("B", "C"), "D", (0.2, 0.25))
    linkage = changed(pivots={"O": 0j, "C": 0.85 + 0j}, groups=(ROD, far))
    solve_motion(linkage, 0)
    with pytest.raises(AssemblyError, match=r"II\(4,5\) cannot assemble at crank angle 180\.0°"):
        solve_motion(linkage, [0, math.pi])


def test_a_rod_as_long_as_the_crank_locks():
    with pytest.raises(AssemblyError, match=r"II\(2,3\) locks at crank angle 90\.0°"):
        Cycle(changed(groups=(replace(ROD, length=0.1),)))


@pytest.mark.parametrize("angle", [0.7, 2.0, 4.4])
def test_a_block_that_passes_through_its_levers_pivot_locks(angle):
    linkage = changed(
        pivots={"O": 0j, "B": 0.1 * complex(math.cos(angle), math.sin(angle))},
        groups=(RPR((2, 3), ("A", "B")), RRP((4, 5), "C", "D", 0.9)),
        points=(Point("C", 3, 0.2),),
        output=Output(5, 1),
    )
    with pytest.raises(AssemblyError, match=r"II\(2,3\) locks") as caught:
        Cycle(linkage)
    assert caught.value.crank_angle == pytest.approx(angle, abs=math.radians(0.5))


FAULTY = {
    "diagram_order": lambda: Diagram(((0, 1), (0.7, 1), (0.5, 1), (1, 0))),
    "crank_pivot": lambda: changed(pivots={"P": 0j}),
    "crank_size": lambda: changed(crank=Crank(0.1, 0)),
    "link_numbers": lambda: changed(groups=(replace(ROD, links=(1, 3)),)),
    "lengths": lambda: changed(groups=(replace(ROD, length=math.nan),)),
    "point_link": lambda: changed(points=(Point("C", 7),)),
    "body_link": lambda: changed(bodies=(Body(3, "B"), Body(3, "B"))),
    "centre": lambda: changed(bodies=(Body(2, "O"),)),
    "negative_mass": lambda: changed(bodies=(Body(3, "B", -1),)),
    "same_name": lambda: changed(points=(Point("A", 2),)),
    "unplaced_point": lambda: changed(groups=(replace(ROD, pin="C"),)),
    "unplaced_link": lambda: changed(groups=(replace(ROD, guide=Guide(link=3)),)),
    "output": lambda: changed(output=Output(2, 1)),
    "direction": lambda: changed(output=Output(3, 1j)),
    "still": lambda: Cycle(changed(groups=(replace(ROD, pin="O"),))),
    "no_swing": lambda: Cycle(changed(output=Output(3, "cw"))),
    "revolves": lambda: Cycle(changed(output=Output(1, "cw"))),
    "load_link": lambda: changed(further_outputs=(Output(7, "cw"),)),
    "load_point": lambda: changed(output=Output(3, 1, point="A")),
    "force_point": lambda: changed(steady_loads=(SteadyLoad(2, force=5j),)),
    "starts_with": lambda: Cycle(changed(further_outputs=(Output(2, -1j, point="A", starts_with=1),))),
    "smooth": lambda: Diagram().smoothed(),
    "negative_drive": lambda: changed(drive_inertia=-1),
    "no_inertia": lambda: Cycle(SLIDER_CRANK).law(Regulation(0.1)),
}


@pytest.mark.parametrize("fault", sorted(FAULTS.keys() | UKRAINIAN.keys()))
def test_a_faulty_scheme_is_explained_in_both_languages(fault):
    with pytest.raises(SchemeError) as caught:
        FAULTY[fault]()
    assert caught.value.fault == fault
    text = explain(caught.value)
    assert all(
        str(detail) in words for detail in caught.value.details.values() for words in (text.uk, text.en)
    )
