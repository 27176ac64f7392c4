"""Files that a real office suite wrote."""

from random import Random

import pytest

from assignments.catalogue import bundled_task
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.reading import read
from samples import remake
from tests.grading.reading import students
from tests.grading.reading.test_layouts import values
from tests.grading.reading.writers import as_docx, as_xlsx, needs_libreoffice, resaved
from tests.selection import sampled

pytestmark = needs_libreoffice

CSV = "csv:Text - txt - csv (StarCalc):"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("office")


@pytest.mark.parametrize(
    "target", sampled(["xlsx", "xls", "ods", f"{CSV}44,34,76", f"{CSV}59,34,65535", "pdf"], quick=["xls"])
)
def test_workbooks(sheet, folder, target):
    answers = students.rounded_reference(sheet)
    sample = (remake.FOLDER / "task-1-variant-1.xlsx").read_bytes()
    files = {"sample.xlsx": sample, "ours.xlsx": blank_workbook(sheet, "en", values=answers)}
    if target in ("xlsx", "xls", "ods"):
        files["theirs.xlsx"] = as_xlsx(students.report(Random(1), sheet, answers))
    again, *others = resaved(folder, files, target)
    first = worksheet_for(bundled_task("1").problem(1))
    assert values(read(again, first)) == pytest.approx(values(read(sample, first)))
    for data in others:
        assert values(read(data, sheet)) == pytest.approx(answers)


@pytest.mark.parametrize("target", sampled(["pdf", "odt"], quick=["pdf"]))
def test_reports(sheet, folder, target):
    answers = students.rounded_reference(sheet)
    files = {f"{seed}.docx": as_docx(students.report(Random(seed), sheet, answers)) for seed in (1, 2)}
    files["unruled.docx"] = as_docx(students.plain_report(sheet, answers), ruled=False)
    for data in resaved(folder, files, target):
        assert values(read(data, sheet)) == pytest.approx(answers)


@pytest.mark.parametrize("target", sampled(["xls", "ods"], quick=["ods"]))
def test_errors_and_dates(sheet, folder, target):
    def more(book, page):
        page.write_formula("B1", "=1/0", None, "#DIV/0!")
        page.write_number("B2", 46143, book.add_format({"num_format": "d-mmm"}))

    [data] = resaved(folder, {"faults.xlsx": as_xlsx([[["v_B@1"], ["v_B@2"]]], more=more)}, target)
    first, second = (answer.problem.en for answer in read(data, sheet).answers.values())
    assert "gives the error" in first
    assert "into a date" in second
