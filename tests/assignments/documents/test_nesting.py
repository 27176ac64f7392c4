"""One rule for docx, odt and HTML. A string is a paragraph, a list of rows a table, and a tuple a cell's several."""

import pytest

from tests.assignments.documents.samples import docx_of, odt_parts, paragraph, seen
from tests.grading.reading.writers import zipped

MARKUP = {
    "docx": ("w:tbl", "w:tr", "w:tc", paragraph, docx_of),
    "odt": (
        "table:table",
        "table:table-row",
        "table:table-cell",
        "<text:p>{}</text:p>".format,
        lambda body: zipped(odt_parts(body)),
    ),
    "html": ("table", "tr", "td", "<p>{}</p>".format, lambda body: f"<html>{body}</html>".encode()),
}
RESULTS, READ = [["VB", "0,5"], ["VD", "0,7"]], ["VB|0,5", "VD|0,7"]
PROSE = tuple(f"x{number} = {number}" for number in range(9))
CASES = {
    "a page's frame": (
        [[("Швидкості", RESULTS, "W = 1")], ["Зм.", "Арк."]],
        ["Швидкості", READ, "W = 1", ["Зм.|Арк."]],
    ),
    "a frame round prose": ([["Підпис", PROSE]], ["Підпис", *PROSE]),
    "tables side by side": ([[RESULTS, RESULTS]], [READ, READ]),
    "a frame in a frame": ([[[[RESULTS]], "W = 1"]], [READ, "W = 1"]),
    "a box round a label": ([["VB", "0,5"], [[["VD"]], "0,7"]], [READ]),
    "a numbered equation": ([["", "W = 1", "(2.1)"]], ["W = 1"]),
    "one row holds a table": ([["VB", "0,5"], ["Сили", RESULTS], ["VD", "0,7"]], [READ, "Сили", READ]),
}


def written(content, kind):
    table, row, cell, line, _ = MARKUP[kind]
    if isinstance(content, str):
        return line(content)
    if isinstance(content, tuple):
        return "".join(written(each, kind) for each in content)
    rows = ("".join(f"<{cell}>{written(each, kind)}</{cell}>" for each in cells) for cells in content)
    return f"<{table}>{''.join(f'<{row}>{cells}</{row}>' for cells in rows)}</{table}>"


@pytest.mark.parametrize("kind", MARKUP)
@pytest.mark.parametrize("case", CASES)
def test_nested_tables(case, kind):
    content, expected = CASES[case]
    assert seen(MARKUP[kind][-1](written(content, kind))) == expected


@pytest.mark.parametrize(
    ("kind", "box"),
    [
        (
            "docx",
            "<w:r><w:pict><v:shape><v:textbox><w:txbxContent>{}</w:txbxContent></v:textbox></v:shape></w:pict></w:r>",
        ),
        ("odt", "<draw:frame><draw:text-box>{}</draw:text-box></draw:frame>"),
    ],
)
def test_a_text_box_follows_its_paragraph(kind, box):
    *_, line, packed = MARKUP[kind]
    body = line(box.format(written(("W = 1", RESULTS), kind))) + line("Далі")
    assert seen(packed(body)) == ["W = 1", READ, "Далі"]


def test_what_shows_in_odt():
    looks = {
        "gone": 'text:display="none"',
        "struck": 'style:text-line-through-style="solid"',
        "greek": 'style:font-name="Symbol"',
    }
    styles = "".join(
        f'<style:style style:name="{k}"><style:text-properties {v}/></style:style>' for k, v in looks.items()
    )
    styles += (
        '<text:list-style style:name="L"><text:list-level-style-number text:level="1" style:num-format="1" '
        'style:num-suffix=")" text:start-value="3"/></text:list-style>'
    )
    greek, gone, struck = (
        f'<text:span text:style-name="{name}">w</text:span>' for name in ("greek", "gone", "struck")
    )
    items = f"<text:list-item><text:p>{greek} = {gone}{struck}5</text:p></text:list-item>" * 2
    body = f'<text:list text:style-name="L">{items}</text:list><text:p><draw:frame><draw:image/></draw:frame></text:p>'
    body += '<text:section text:display="none"><text:p>W = 2</text:p></text:section>'
    assert seen(zipped(odt_parts(body, styles))) == ["3) ω = 5", "4) ω = 5", "[picture]"]


def test_what_shows_in_html():
    page = (
        '<html><style>p {}</style><div>J = <s>9</s><span style="display: none">8</span>2·10<sup>3</sup></div>'
        '<ol start="3"><li><font face="Symbol">w</font> = 5</li></ol><p><img src="plan.png"></p>'
        "<table><tr hidden><td>VB<td>9<tr><td>VB<td>0,5</table>"
    )
    assert seen(page.encode()) == ["J = 2·10³", "3. ω = 5", "[picture]", ["VB|0,5"]]
