import re
from xml.etree import ElementTree

import numpy as np
import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from assignments.drawing import MAX_HEIGHT, MAX_WIDTH, Chart, Drawing
from assignments.drawing.cache import draw_picture
from assignments.drawing.shapes import POINTS_PER_MM
from assignments.drawing.svg import inline_svg


def faults(draw):
    drawing = Drawing("en")
    draw(drawing)
    return drawing.layout().faults()


@pytest.mark.parametrize(
    ("draw", "fault"),
    [
        (lambda x: (x.text(0, "first"), x.text(3 + 1j, "second")), "“second” overlaps “first”"),
        (lambda x: (x.text(0, "struck"), x.line([-9 - 9j, 9 + 9j])), "a line crosses “struck”"),
        (lambda x: (x.text(5, "ringed"), x.circle(0, 5)), "a line crosses “ringed”"),
        (lambda x: x.line([0, MAX_WIDTH]), "does not fit the page"),
        (lambda x: x.line([0, MAX_HEIGHT * 1j]), "does not fit the page"),
    ],
)
def test_a_bad_layout_is_reported(draw, fault):
    (found,) = faults(draw)
    assert fault in found


def test_crowded_labels_move_apart_and_get_leaders():
    drawing = Drawing("en")
    for index in range(8):
        drawing.line([0, 8 * np.exp(0.25j * np.pi * index)])
        drawing.label(0.1 * index + 0j, f"label {index}")
    layout = drawing.layout()
    assert layout.faults() == []
    assert all(label.leads_to is not None for label in layout.labels)


def test_a_line_is_named_on_the_side_away_from_its_neighbour():
    drawing = Drawing("en")
    drawing.line([0, 80])
    drawing.line([4.6j, 80 + 4.6j])
    drawing.label_line(0, 80, "lower", prefer=1j)
    assert drawing.layout().labels[0].centre.imag < 0


def sample(drawing):
    chart = Chart(drawing, [0, 3], [-1250, 40], "a long name of an axis", "ΔT, Дж")
    chart.plot([0, 1, 3], [0, -1250, 40], label="F_{ін2}")
    drawing.pivot(-20)
    drawing.label(-20 + 0j, "far to the left", -1)
    drawing.polygon([0, 9, 9j], fill="grey")


def test_nothing_is_clipped():
    picture = draw_picture("uk", sample)
    width, height = picture.width * POINTS_PER_MM, picture.height * POINTS_PER_MM
    corners = np.array(re.findall(r"(\S+) (\S+) [ml]$", picture.pdf_paths, re.MULTILINE), float)
    assert len(corners) > 50
    assert (corners >= 0).all()
    assert (corners <= [width + 0.01, height + 0.01]).all()
    for run in picture.pdf_text:
        assert 0 < run.x < width - stringWidth(run.text, run.font, run.size)
        assert 0 < run.y < height - 0.7 * run.size


def test_a_figure_has_no_colour():
    colours = set(
        re.findall(r"#(\w\w)(\w\w)(\w\w)\b", re.sub(r'href="[^"]*"', "", draw_picture("en", sample).svg))
    )
    assert colours
    assert all(red == green == blue for red, green, blue in colours)


def test_a_label_stays_text():
    text = "<b>&amp; $x$ --> (\\"
    drawing = Drawing("en")
    drawing.text(0, text)
    svg = ElementTree.fromstring(inline_svg(drawing.layout(), text))
    assert "".join(svg.itertext()) == svg.get("aria-label") == text
    picture = draw_picture("en", lambda x: x.text(0, text))
    assert [run.text for run in picture.pdf_text] == [text]
    assert not ElementTree.fromstring(picture.svg).findall(".//{*}b")
