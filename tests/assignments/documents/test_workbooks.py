"""One rule for xlsx, xls, ods and Excel 2003's XML."""

from pathlib import Path

import pytest

from assignments.documents import read_document
from assignments.documents.formats.numeric import formatted
from tests.assignments.documents.samples import picture, seen
from tests.grading.reading.writers import as_xlsx, needs_libreoffice, resaved, unzipped, zipped


def dressed(book, page):
    struck, greek = book.add_format({"font_strikeout": True}), book.add_format({"font_name": "Symbol"})
    page.write_row("A1", ["old", 9])
    page.set_row(0, options={"hidden": True})
    page.set_column("C:C", options={"hidden": True})
    page.write_row("A2", ["stroke", None, 7, "end"])
    page.write_number("B2", 497, book.add_format({"num_format": '0" мм"'}))
    page.write_rich_string("A3", "a", book.add_format({"font_script": 2}), "w", greek)
    page.write_rich_string("B3", struck, "950", book.add_format({}), "886")
    page.write_row("A4", ["gone", 5], struck)
    page.merge_range("A5:A6", "both", book.add_format({}))
    page.write("A6", "covered")
    page.write_column("B5", [1, 2])


def check_dressed(data):
    assert seen(data) == [["stroke|497 мм|end", "α_w|886", "both|1", "both|2"]]
    [table] = read_document(data).tables
    assert {column: cell.source for column, cell in table.rows[0].items()} == {
        0: "Sheet1!A2",
        1: "Sheet1!B2",
        2: "Sheet1!D2",
    }
    assert [(each.cell.text, each.why) for each in table.concealed] == [
        *(("old", "hidden"), ("9", "hidden"), ("7", "hidden"), ("gone", "struck"), ("5", "struck"))
    ]
    assert table.revealed().rows[3][0].text == "gone"


def test_what_shows_in_xlsx():
    check_dressed(as_xlsx([], more=dressed))


@needs_libreoffice
@pytest.mark.parametrize("target", ["xls", "ods"])
def test_what_shows_once_resaved(tmp_path, target):
    check_dressed(*resaved(tmp_path, {"book.xlsx": as_xlsx([], more=dressed)}, target))


XML_2003 = """<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ID="unit"><NumberFormat Format='0" мм"'/></Style><Style ID="greek"><Font FontName="Symbol"/></Style>
<Style ID="struck"><Font StrikeThrough="1"/></Style></Styles>
<Worksheet Name="Sheet1"><Table><Column Index="3" Hidden="1"/>
<Row Hidden="1"><Cell><Data>old</Data></Cell><Cell><Data Type="Number">9</Data></Cell></Row>
<Row><Cell><Data>stroke</Data></Cell><Cell StyleID="unit"><Data Type="Number">497</Data></Cell>
<Cell><Data>7</Data></Cell><Cell><Data>end</Data></Cell></Row>
<Row><Cell StyleID="greek"><Data>a<Sub><Font Face="Arial">w</Font></Sub></Data></Cell>
<Cell><Data><S>950</S>886</Data></Cell></Row>
<Row StyleID="struck"><Cell><Data>gone</Data></Cell><Cell><Data Type="Number">5</Data></Cell></Row>
<Row><Cell MergeDown="1"><Data>both</Data></Cell><Cell><Data>1</Data></Cell></Row>
<Row><Cell Index="2"><Data>2</Data></Cell></Row></Table></Worksheet></Workbook>""".encode()


def test_what_shows_in_xml_2003():
    check_dressed(XML_2003)


@pytest.mark.parametrize(
    ("number_format", "shown"),
    [
        ("0.00\\ \\m\\/\\s", "2567 m/s"),
        ('0.0,"кН"', "2.567 кН"),
        ('General" Н"', "2567 Н"),
        ("#,##0_M_M", "2567"),
        ("0.0E+00;[Red]0", "2567"),
        ("000000", "002567"),
    ],
)
def test_number_formats(number_format, shown):
    assert formatted(2567.0, number_format).text == shown


@pytest.mark.parametrize(("stored", "is_calculated"), [(0, False), (0.68, True)])
def test_zeros_stored_with_every_formula_are_placeholders(stored, is_calculated):
    def more(_, page):
        page.write_formula("A1", "=C1*0.02", None, 0)
        page.write_formula("B1", "=D1*0.02", None, stored)

    cells = list(read_document(as_xlsx([], more=more)).cells())
    assert [cell.fault is None for cell in cells] == [is_calculated] * 2


def test_an_empty_style_is_no_damage():
    parts = unzipped(as_xlsx([[["W", 1]]]))
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(b'r="B1"', b'r="B1" s=""')
    assert seen(zipped(parts)) == [["W|1"]]


def test_pictures_and_text_boxes_are_mentioned():
    def more(_, page):
        page.insert_image("C3", "plan.png", {"image_data": picture()})
        page.insert_textbox("E9", "J = 61")

    unread = read_document(as_xlsx([[["W", 1]]], more=more)).unread
    assert [(each.kind, each.source) for each in unread] == [
        ("picture", "Sheet1!C3"),
        ("object", "Sheet1!E9"),
    ]


def test_excel_95_with_no_code_page_is_cyrillic():
    assert (
        seen((Path(__file__).parent / "data/excel-95.xls").read_bytes())[0][0] == "ПІБ|Залікова книжка|Група"
    )
