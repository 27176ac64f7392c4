"""Seeded, simulated students who work the six-bar assignment, for tests, the demo and the fairness study.

They construct their answers step by step and use none of the worksheet's rules or mistakes, so they are a
check on the marker and not its echo.
"""

from assignments.types.six_bar.simulation.student import MISTAKES, careless, honest

__all__ = ["MISTAKES", "careless", "honest"]
