import io

import pdfplumber
import pytest
from reportlab.pdfgen.canvas import Canvas

from assignments.typesetting.printing import register_fonts
from grading.reports.sketch import Sketch


def drawn(draw):
    """The characters that `draw` puts on a page, as a PDF reader finds them."""
    register_fonts()
    output = io.BytesIO()
    canvas = Canvas(output)
    draw(Sketch(canvas))
    canvas.save()
    with pdfplumber.open(output) as pdf:
        return pdf.pages[0].chars


def text_of(characters):
    return "".join(character["text"] for character in characters)


@pytest.mark.parametrize("text", ["> Tj ET Q (a) \\ <41>", "<b>v_{B}</b> &amp;", "Ґанок, ω ≥ 5"])
def test_a_line_is_the_text_that_it_was_given(text):
    assert text_of(drawn(lambda sketch: sketch.text(10, 10, text, 9))) == text


@pytest.mark.parametrize(("text", "shown"), [("123456789", "123456789"), ("1234567890" * 3, "12345678901…")])
def test_a_wide_line_shrinks_and_only_then_is_cut(text, shown):
    characters = drawn(lambda sketch: sketch.text(100, 10, text, 9, max_width=41, align="right"))
    assert text_of(characters) == shown
    assert characters[0]["x0"] >= 58.9
    assert characters[-1]["x1"] == pytest.approx(100, abs=0.1)


def test_an_index_is_smaller_and_lower_and_does_not_shift_what_follows():
    def draw(sketch):
        sketch.notation(10, 10, "v_{B}", 8, max_width=100)
        sketch.text(50, 10, "1", 8)

    letter, index, after = drawn(draw)
    assert index["size"] < letter["size"]
    assert index["y0"] < letter["y0"]
    assert after["y0"] == pytest.approx(letter["y0"])
