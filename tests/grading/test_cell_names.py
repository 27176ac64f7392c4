from collections import Counter

import pytest

from assignments.catalogue import bundled_tasks
from assignments.text import LANGUAGES
from assignments.worksheets import worksheet_for
from grading.cell_names import cell_name


@pytest.mark.parametrize("code", bundled_tasks())
def test_no_two_cells_of_a_worksheet_are_called_the_same(code):
    worksheet = worksheet_for(bundled_tasks()[code].problem(1))
    for language in LANGUAGES:
        names = Counter(cell_name(worksheet, cell, language) for cell in worksheet.cells)
        assert [name for name, count in names.items() if count > 1 or "{" in name] == []
