import pytest

from assignments.documents import Paragraph, limits, read_document
from assignments.text import UserError
from tests.assignments.documents.samples import docx_of, paragraph, picture, run, seen, word_table
from tests.grading.reading.writers import as_docx


def style(name, settings="", based_on="", properties=""):
    parent = f'<w:basedOn w:val="{based_on}"/>' if based_on else ""
    return (
        f'<w:style w:styleId="{name}"><w:name w:val="{name}"/>{parent}<w:pPr>{properties}</w:pPr>'
        f"<w:rPr>{settings}</w:rPr></w:style>"
    )


def field(code, result=None):
    def mark(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = "" if result is None else mark("separate") + result
    return f"{mark('begin')}<w:r><w:instrText>{code}</w:instrText></w:r>{shown}{mark('end')}"


STYLES = (
    style("Up", '<w:vertAlign w:val="superscript"/>')
    + style("Power", based_on="Up")
    + style("Gone", "<w:vanish/>")
    + style("Greek", '<w:rFonts w:ascii="Symbol"/>')
    + style("Loop", based_on="Loop")
)
LINES = {
    "hidden": ([run("9", "<w:vanish/>"), "5"], "x = 5"),
    "hidden by a style": ([run("9", '<w:rStyle w:val="Gone"/>'), "5"], "x = 5"),
    "shown against its style": ([run("9", '<w:rStyle w:val="Gone"/><w:vanish w:val="0"/>')], "x = 9"),
    "white": ([run("9", '<w:color w:val="FFFFFF"/>'), "5"], "x = 5"),
    "white on a ground": ([run("9", '<w:color w:val="FFFFFF"/><w:shd w:fill="000080"/>')], "x = 9"),
    "struck twice": ([run("950", "<w:dstrike/>"), "886"], "x = 886"),
    "tracked": (["8,", f"<w:del>{run('1')}</w:del>", f"<w:ins>{run('3')}</w:ins>", "8"], "x = 8,38"),
    "inherited power": (["2·10", run("3", '<w:rStyle w:val="Power"/>')], "x = 2·10³"),
    "raised by hand": (["2·10", run("3", '<w:position w:val="8"/>')], "x = 2·10³"),
    "symbol font": ([run("w \xb3 a", '<w:rStyle w:val="Greek"/>')], "x = ω ≥ α"),
    "inserted symbol": (['<w:r><w:sym w:font="Symbol" w:char="F044"/></w:r>', "T"], "x = ΔT"),
    "a style based on itself": ([run("5", '<w:rStyle w:val="Loop"/>')], "x = 5"),
    "a field's result": ([field("=2*3", run("6"))], "x = 6"),
    "a field in a field's code": (
        [field("IF ").replace("</w:r>", "</w:r>" + field("REF", run("9")), 1), "5"],
        "x = 5",
    ),
    "a symbol field": ([field('SYMBOL 119 \\f "Symbol"')], "x = ω"),
}


@pytest.mark.parametrize("case", LINES)
def test_a_line_reads_as_it_looks(case):
    pieces, expected = LINES[case]
    assert seen(docx_of(paragraph("x = ", *pieces), styles=STYLES)) == [expected]


def test_an_equation_field_is_mentioned():
    assert seen(docx_of(paragraph("x = 2", field("EQ \\f(1;2)")))) == ["x = 2\ufffc", "[equation]"]


def test_automatic_numbers():
    def item(text, number=1, level=0):
        return paragraph(
            text, settings=f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'
        )

    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{kind}"/>'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (start, kind, text) in enumerate(
            [(0, "decimal", "%1."), (1, "russianLower", "%1.%2)"), (1, "bullet", "o")]
        )
    )
    shared = '<w:abstractNumId w:val="7"/>'
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="6"/></w:lvlOverride>'
    numbering = (
        f'<w:abstractNum w:abstractNumId="7">{levels}</w:abstractNum><w:num w:numId="1">{shared}</w:num>'
        f'<w:num w:numId="2">{shared}{restart}</w:num>'
    )
    body = (
        item("a")
        + item("b", level=1)
        + item("c", level=1)
        + item("d", level=2)
        + item("e")
        + item("f", level=1)
    )
    body += word_table([item("", 2), "0,5"], [item("", 2), "0,7"])
    assert seen(docx_of(body, numbering=numbering)) == [
        *("0. a", "0.а) b", "0.б) c", "d", "1. e", "1.а) f"),
        ["6|0,5", "7|0,7"],
    ]


def test_headings_and_captions():
    styles = style("heading 2") + style("Mine", properties='<w:outlineLvl w:val="0"/>') + style("caption")
    body = "".join(
        paragraph("Кулачок", settings=f'<w:pStyle w:val="{name}"/>')
        for name in ("heading 2", "Mine", "caption")
    )
    body += (
        paragraph(run("3.1 Силовий аналіз", "<w:b/>"))
        + paragraph("ВИСНОВКИ")
        + paragraph("Таблиця 2.1 – Сили")
    )
    body += paragraph(run("Маховик J = 5", "<w:b/>")) + paragraph(run("Отже", "<w:b/>"), " маховик потрібен")
    blocks = read_document(docx_of(body, styles=styles)).blocks
    assert [(block.role, block.level) for block in blocks] == [
        *(("heading", 2), ("heading", 1), ("caption", 0), ("heading", 2), ("heading", 1), ("caption", 0)),
        *(("text", 0), ("text", 0)),
    ]


def test_a_merged_cell_is_known_as_merged_and_covers_the_one_below():
    def merged(text, how):
        return f'<w:tcPr><w:vMerge w:val="{how}"/></w:tcPr>{paragraph(text)}'

    [table] = read_document(
        docx_of(word_table(["0", merged("8,4", "restart")], ["1", merged("9", "continue")]))
    ).blocks
    assert table.rows[0][1] is table.rows[1][1]
    assert (table.rows[1][1].text, table.rows[1][1].height) == ("8,4", 2)


def test_pictures_are_mentioned_in_their_place():
    def more(document):
        document.tables[0].cell(0, 1).paragraphs[0].add_run().add_picture(picture())
        document.add_paragraph("J = ").add_run().add_picture(picture())
        document.add_picture(picture((300, 300)))

    data = as_docx([[["VB", ""]]], more)
    assert seen(data) == [["VB|"], "[picture]", "J = \ufffc", "[picture]", "[picture]"]
    document = read_document(data)
    assert [unread.source for unread in document.unread] == ["T1!B1", "¶1", "¶1"]
    assert "cannot read pictures" in document.tables[0].rows[0][1].fault.en


def test_tabs_lay_out_a_row():
    [block] = read_document(docx_of(paragraph("VB", "<w:r><w:tab/></w:r>", "0,5"))).blocks
    assert isinstance(block, Paragraph)
    assert [(cell.text, cell.source) for cell in block.cells] == [("VB", "¶1.1"), ("0,5", "¶1.2")]


def test_pictures_do_not_count_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    data = as_docx(["W = 1"], lambda document: document.add_picture(picture((900, 900), "bmp")))
    assert seen(data) == ["W = 1", "[picture]"]
    with pytest.raises(UserError, match="when unpacked"):
        read_document(docx_of(paragraph("1" * 1_000_001)))
