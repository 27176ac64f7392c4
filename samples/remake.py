"""Writes the sample uploads again: `python -m samples.remake`.

They are the work of a simulated student who leaves the inertia loads out of the force analysis, and slips twice.
"""

import csv
import io
from pathlib import Path

from assignments.catalogue import bundled_task
from assignments.types.six_bar.simulation import careless
from assignments.workbook import blank_workbook
from assignments.worksheets import Value, Worksheet, split_cell, worksheet_for

FOLDER = Path(__file__).parent
MISTAKE = "no_inertia"


def answers(worksheet: Worksheet) -> dict[str, Value]:
    written = careless(worksheet, 1, MISTAKE)
    # A misplaced decimal comma, a value copied from the next column, and one not worked out.
    written["v_S4@7"] = 10 * float(written["v_S4@7"])
    written["omega_3@4"] = written["omega_3@5"]
    del written["cam_roller"]
    return written


def as_csv(worksheet: Worksheet, written: dict[str, Value]) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    rows.writerow(["quantity", "position", "value", "unit"])
    for cell, value in written.items():
        unit = worksheet.quantity_of(cell).unit
        rows.writerow(
            [*split_cell(cell), value if isinstance(value, str) else f"{unit.from_si(value):.6g}", unit.key]
        )
    return text.getvalue().encode()


def files() -> dict[str, bytes]:
    worksheet = worksheet_for(bundled_task("1").problem(1))
    written = answers(worksheet)
    return {
        "task-1-variant-1.xlsx": blank_workbook(worksheet, "uk", values=written),
        "task-1-variant-1.csv": as_csv(worksheet, written),
    }


if __name__ == "__main__":
    for name, content in files().items():
        (FOLDER / name).write_bytes(content)
