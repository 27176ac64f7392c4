import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for


@pytest.fixture(scope="session")
def sheet():
    """Task 1, variant 3: a four-bar with a rod, whose force positions are 3 and 8."""
    return worksheet_for(bundled_task("1").problem(3))
