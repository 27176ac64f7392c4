"""A four-stroke cycle takes two turns, but the linkage's positions repeat after one."""

from dataclasses import replace

from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.plan_rows import VELOCITIES
from assignments.worksheets.model import Quantity, cell_key
from assignments.worksheets.positions import Position

# The flywheel's rows that the loads have no part in.
_OF_THE_MASSES = {"J_red", "T_II", "dJ_red"}


def ask_once_a_turn(builder: LinkageBuilder) -> None:
    """Rows that only repeat are asked in the first turn, and the second takes the student's numbers from it."""
    machine = builder.machine
    count = machine.positions.count
    twins: dict[Position, Position] = {
        later: later - count
        for later in machine.positions.numbered[count:]
        if later not in machine.force_positions
    }

    def folded(row: Quantity) -> Quantity:
        if not row.positions or (row.section != VELOCITIES.key and row.key not in _OF_THE_MASSES):
            return row
        return replace(
            row,
            positions=tuple(position for position in row.positions if position not in twins),
            rule=lambda v: v[cell_key(row.key, twins[v.position])] if v.position in twins else row.rule(v),
        )

    if twins:
        builder.quantities[:] = map(folded, builder.quantities)
