import json
import re
from pathlib import Path

from assignments.catalogue import bundled_tasks
from assignments.catalogue.tables import StandardTable
from assignments.editor.checking import check_variants
from assignments.editor.importing import read_task_file
from assignments.typesetting.units import UNITS

MANUAL = (Path(__file__).parents[3] / "docs" / "lecturer" / "task-files.md").read_text(encoding="utf-8")


def test_the_manuals_examples_are_sound():
    task, table = re.findall(r"```json\n(.*?)```", MANUAL, re.DOTALL)
    assert check_variants(read_task_file(task.encode())) == {1: None, 2: None}
    assert StandardTable.model_validate(json.loads(table)).origin == "assumed"


def test_the_manual_lists_every_unit_and_type():
    names = {*filter(None, UNITS), *(task.type for task in bundled_tasks().values())}
    assert [name for name in names if f"`{name}`" not in MANUAL] == []
