from pathlib import Path

import pytest
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from assignments.documents import read_document
from tests.assignments.documents.fuzz import with_commands
from tests.assignments.documents.samples import picture, seen


def drawn(draw, turn=0, rotation=0):
    canvas = Canvas(None, pagesize=(600, 600))
    canvas.setPageRotation(rotation)
    canvas.translate(300, 300)
    canvas.rotate(90 * turn)
    canvas.setFont("Times-Roman", 12)
    draw(canvas)
    return canvas.getpdfdata()


def fraction(canvas, left, numerator, denominator, level=3.2):
    width = max(canvas.stringWidth(half) for half in (numerator, denominator)) + 2
    canvas.drawCentredString(left + width / 2, level + 4.3, numerator)
    canvas.drawCentredString(left + width / 2, level - 12.5, denominator)
    canvas.line(left, level, left + width, level)
    return left + width + 3.3


def ruled(canvas):
    canvas.grid([0, 60, 120], [0, -40, -60])
    for x, y, text in ((5, -54, "VB"), (65, -54, "0,52"), (65, -20, "1")):
        canvas.drawString(x, y, text)
    canvas.rotate(90)
    canvas.drawString(-35, -20, "Pos.")


@pytest.mark.parametrize(("turn", "rotation"), [(0, 0), (1, 0), (1, 90), (0, 90), (2, 0), (3, 180)])
def test_a_page_or_a_cell_may_be_turned(turn, rotation):
    assert seen(drawn(ruled, turn, rotation)) == [["Pos.|1", "VB|0,52"]]


def test_stacked_fractions_stay_in_their_line():
    def draw(canvas):
        canvas.drawString(0, 28, "The link turns at")
        canvas.drawString(0, 0, "w =")
        end = fraction(canvas, 22, "1,2 + 3", "0,5")
        canvas.drawString(end, 0, "= 8,4")
        fraction(canvas, end + 26, "1", "s")
        canvas.drawString(0, -28, "and then e = 2")

    assert seen(drawn(draw)) == ["The link turns at", "w = (1,2 + 3)/0,5 = 8,4 1/s", "and then e = 2"]


def test_a_formula_with_its_foot_on_the_line_keeps_its_unit():
    def draw(canvas):
        canvas.drawString(-30, -10, "Thus")
        canvas.drawString(0, 0, "h =")
        canvas.drawString(fraction(canvas, 20, "54", "0,2"), 0, "= 270")
        canvas.drawString(72, -10, "mm")

    assert seen(drawn(draw)) == ["Thus h = 54/0,2 = 270 mm"]


def test_an_underline_is_no_fraction():
    def draw(canvas):
        canvas.drawString(0, 0, "a = 1,5")
        canvas.line(0, -1.5, canvas.stringWidth("a = 1,5"), -1.5)
        canvas.drawString(0, -14, "b = 2,5")

    assert seen(drawn(draw)) == ["a = 1,5", "b = 2,5"]


def test_the_symbol_font_and_indices():
    def draw(canvas):
        for font, size, x, y, text in (
            ("Times-Roman", 12, 26, 0, "8,38"),
            ("Times-Roman", 7, 8.5, -3, "1"),
            ("Symbol", 12, 0, 0, "ω"),
            ("Symbol", 12, 16, 0, "="),
            ("Symbol", 12, 50, 0, "≥ Δ"),
        ):
            canvas.setFont(font, size)
            canvas.drawString(x, y, text)

    assert seen(drawn(draw)) == ["ω_1 = 8,38 ≥ Δ"]


def test_a_small_equation_with_a_sum_in_a_larger_sentence():
    def draw(canvas):
        for font, size, x, y, text in (
            ("Times-Roman", 14, -30, 1.5, "Thus"),
            ("Symbol", 18, 0, -2.5, "∑"),
            ("Times-Roman", 7, 2, -11, "i=1"),
            ("Times-Roman", 7, 5, 12, "5"),
            ("Times-Roman", 11, 14, 0, "F = 25"),
        ):
            canvas.setFont(font, size)
            canvas.drawString(x, y, text)

    assert seen(drawn(draw)) == ["Thus ∑F = 25"]


def test_struck_covered_and_white_text_does_not_show():
    def draw(canvas):
        canvas.drawString(0, 0, "a =")
        canvas.drawString(18, 0, "950")
        canvas.line(18, 3.3, 36, 3.3)
        canvas.drawString(36, 0, "886")
        canvas.drawString(0, -20, "b = 7,7")
        canvas.rect(-2, -64, 60, 16, fill=1)
        canvas.setFillGray(1)
        canvas.rect(17, -24, 30, 16, stroke=0, fill=1)
        canvas.drawString(0, -40, "c = 9")
        canvas.drawString(0, -60, "d = 4")
        canvas.setFillGray(0)
        canvas.drawString(19, -20, "2,5")

    assert seen(drawn(draw)) == ["a = 886", "b = 2,5", "d = 4"]


def test_headings_pictures_and_scanned_pages():
    def draw(canvas):
        canvas.drawString(0, 0, "The flywheel has J = 61")
        canvas.drawImage(ImageReader(picture()), 0, -200, 100, 100)
        canvas.setFont("Times-Bold", 12)
        canvas.drawString(0, 30, "2.1 Flywheel")
        canvas.showPage()
        canvas.drawImage(ImageReader(picture()), 0, 0, 600, 600)

    heading, text, *unread = read_document(drawn(draw)).blocks
    assert (heading.role, heading.level, text.role) == ("heading", 2, "text")
    assert [(each.kind, each.source) for each in unread] == [("picture", "p1"), ("scan", "p2")]


def test_numbers_wrapped_in_narrow_cells():
    [rows] = seen((Path(__file__).parent / "data/numbers-wrapped-in-cells.pdf").read_bytes())
    assert rows[0].startswith("Положення|0|1|")
    assert rows[3].startswith("Мзв, Н·м|38,4|152|245,1|303,2|")


@pytest.mark.parametrize(
    "content",
    [
        rb"BT /F2 12 Tf 9 +9. Td /P <</MCID 0 /A [true]>> BDC [(W \075) -300 <20 31> (\(a\)b)] TJ EMC % remark"
        b"\nET",
        b"BT /F2 12 Tf 14 TL 9 90 Td (W = 1(a)b) ' ET",
        b"BI /W 1 /H 1 /BPC 8 /CS /G ID x\nEI BT /F2 12 Tf 9 9 Td (W = 1\\(a\\)b) Tj ET",
    ],
)
def test_plain_and_rare_commands_read_alike(content):
    assert seen(with_commands(content)) == ["W = 1(a)b"]
