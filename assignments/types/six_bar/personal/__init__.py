"""A six-bar task's personal data. What a row is follows from its unit and from the blocks of the scheme that name it.

The speed, gears, lengths, masses, load, force positions and cam are drawn independently. δ, the linkage's
own angles, the cam's laws and its pressure angles stay the table's.
"""

from assignments.catalogue import Problem
from assignments.types.six_bar.personal.cam import cam_family
from assignments.types.six_bar.personal.gears import gear_family
from assignments.types.six_bar.personal.linkage import length_family, position_family
from assignments.types.six_bar.personal.rows import names_in, rows_in
from assignments.worksheets.design.personal import is_sound
from assignments.worksheets.variation import Family, independent

__all__ = ["families", "is_sound", "varied_rows"]

_MASSES = {"mass", "mass per length", "inertia"}
_LOADS = {"force", "force per length", "moment", "stress", "power"}
_SPEEDS = {"angular velocity", "velocity"}


def families(table: Problem) -> list[Family]:
    """In the order of drawing. A row that two parts use is drawn with the first."""
    linkage = rows_in(table, "linkage", "synthesis")

    def of(dimensions: set[str]) -> list[str]:
        return [key for key in linkage if table.data[key].unit.dimension in dimensions]

    gears = gear_family(table, [key for key in rows_in(table, "gears") if key not in of({"length"})])
    crank = (table.scheme.get("linkage") or {}).get("crank", {})
    of_the_crank = names_in(table, [crank.get("speed"), crank.get("length"), table.scheme.get("synthesis")])
    # A motor's speed stays a catalogue's. Where the crank's follows from it, the teeth vary that.
    speeds = [] if of_the_crank & set(gears.rows) else [key for key in of(_SPEEDS) if key in of_the_crank]
    taken = {*linkage, *gears.rows}
    return [
        independent(table, speeds),
        gears,
        length_family(table, of({"length"})),
        independent(table, of(_MASSES)),
        independent(table, of(_LOADS)),
        position_family(table),
        cam_family(table, [key for key in rows_in(table, "cam") if key not in taken]),
    ]


def varied_rows(problem: Problem) -> list[str]:
    return [key for family in families(problem) for key in family.rows]
