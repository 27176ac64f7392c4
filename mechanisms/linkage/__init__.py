"""Planar linkages: a crank and class-II Assur groups.

The frame is link 0 and the crank link 1. An *Assur group* is two links and three pairs that can be pinned to a
mechanism without changing its mobility, such as a connecting rod with its slider. It is named after its pairs,
R for a pin and P for a slide, so that one is `RRP`. Motion is solved from the crank outwards, a group at a
time, and forces from the last group back. A `Cycle` is one turn of the crank, and its *positions* are the
equal steps of that turn, counted from the dead point where the working stroke starts.

>>> slider_crank = Linkage(
...     pivots={"O": 0j},
...     crank=Crank(length=0.1, omega=10),
...     groups=(RRP((2, 3), pin="A", joint="B", length=0.4),),
...     output=Output(link=3, direction=1, working=Diagram(((0, 500), (1, 500)))),
... )
>>> cycle = Cycle(slider_crank)
>>> round(cycle.stroke, 6), round(float(cycle.positions.equilibrium.balancing_force[3]), 6)
(0.2, 500.0)
"""

from mechanisms.linkage.cycle import Cycle, EnergyDiagram, State
from mechanisms.linkage.errors import AssemblyError, SchemeError
from mechanisms.linkage.groups import PRP, RPP, RPR, RRP, RRR, Group, Guide
from mechanisms.linkage.kinematics import Motion, solve_motion
from mechanisms.linkage.law_of_motion import Regulation
from mechanisms.linkage.load import Diagram
from mechanisms.linkage.model import Body, Crank, Linkage, Output, Point, SteadyLoad
from mechanisms.linkage.statics import Equilibrium, Load, equilibrium, inertia_loads, weights, zhukovsky
from mechanisms.linkage.structure import Structure, mobility, structure

__all__ = [
    "PRP",
    "RPP",
    "RPR",
    "RRP",
    "RRR",
    "AssemblyError",
    "Body",
    "Crank",
    "Cycle",
    "Diagram",
    "EnergyDiagram",
    "Equilibrium",
    "Group",
    "Guide",
    "Linkage",
    "Load",
    "Motion",
    "Output",
    "Point",
    "Regulation",
    "SchemeError",
    "State",
    "SteadyLoad",
    "Structure",
    "equilibrium",
    "inertia_loads",
    "mobility",
    "solve_motion",
    "structure",
    "weights",
    "zhukovsky",
]
