"""Eight simulated reports with equations, indices and merged cells, also as LibreOffice prints and saves them."""

import io
from pathlib import Path

import pytest

from assignments.catalogue import bundled_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.worksheets import split_cell, worksheet_for
from grading.reading import read
from tests.grading.reading import whole_reports
from tests.grading.reading.writers import resaved
from tests.selection import sampled

SOURCES = {path.stem: path for path in sorted(Path(whole_reports.__file__).parent.glob("*.txt"))}


def written(name):
    """The file, its worksheet, and the values that it states."""
    source = SOURCES[name].read_text(encoding="utf-8")
    code, variant, kind = source.partition("\n")[0].split()
    task = bundled_task(code) if code.isdigit() else gallery_tasks()[code]
    sheet = worksheet_for(task.problem(int(variant)))
    lines, stated = whole_reports.fill(source, sheet.reference)
    content = io.BytesIO()
    (whole_reports.write_xlsx if kind == "xlsx" else whole_reports.write_docx)(lines, content)
    return content.getvalue(), sheet, stated


def check(content, sheet, stated):
    values = {
        cell: each.value for cell, each in read(content, sheet).answers.items() if each.value is not None
    }
    # A constant that is stated at one position holds at the others.
    constants = {
        split_cell(cell)[0]: value for cell, value in stated.items() if sheet.quantity_of(cell).constant
    }
    expected = {cell: stated.get(cell, constants.get(split_cell(cell)[0])) for cell in values}
    assert values == pytest.approx(expected)
    lost = stated.keys() - values.keys()
    assert len(lost) <= 0.1 * len(stated), lost


@pytest.mark.parametrize("name", sampled(SOURCES, quick=["press", "rocker", "press-sheet"]))
def test_as_written(name):
    check(*written(name))


@pytest.mark.exhaustive
@pytest.mark.parametrize("kind", ["pdf", "doc"])
def test_as_converted(tmp_path, kind):
    reports = {f"{name}.docx": written(name) for name in SOURCES if not name.endswith("sheet")}
    files = resaved(tmp_path, {name: content for name, (content, _, _) in reports.items()}, kind)
    for converted, (_, sheet, stated) in zip(files, reports.values(), strict=True):
        check(converted, sheet, stated)
