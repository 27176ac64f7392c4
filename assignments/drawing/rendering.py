"""Turns a laid-out drawing into a picture, through a matplotlib `Figure`.

Only this module imports matplotlib, and it is itself imported only when something must be drawn.
"""

import io
import threading
from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from assignments.drawing.paper import Layout
from assignments.drawing.placement import crossing, segments
from assignments.drawing.shapes import PAINTS, PENS, POINTS_PER_MM, Picture, Run, Shape
from assignments.typesetting.printing import font_file

# matplotlib's text layout keeps caches that all figures share.
_LOCK = threading.Lock()
_OPERATORS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE4: "c"}


class _PdfOperators(RendererBase):
    """Records a figure for reportlab, so that it stays sharp in print and its text stays text."""

    def __init__(self) -> None:
        super().__init__()
        self.paths: list[str] = []
        self.text: list[Run] = []

    def flipy(self) -> bool:
        return False

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        width = gc.get_linewidth()
        dashes = " ".join(f"{length:.2f}" for length in gc.get_dashes()[1] or ())
        self.paths.append(f"{width:.2f} w [{dashes}] 0 d {0 if dashes else 1} J {gc.get_rgb()[0]:.2f} G")
        if rgbFace is not None:
            self.paths.append(f"{rgbFace[0]:.2f} g")
        for vertices, code in path.iter_segments(transform):
            numbers = " ".join(f"{number:.2f}" for number in vertices)
            self.paths.append("h" if code == Path.CLOSEPOLY else f"{numbers} {_OPERATORS[code]}")
        self.paths.append(("B" if width else "f") if rgbFace is not None else "S" if width else "n")

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        font = FilePath(prop.get_file()).stem
        self.text.append(Run(round(float(x), 2), round(float(y), 2), s, font, prop.get_size_in_points()))


def _patch(shape: Shape) -> PathPatch:
    if shape.radius:
        path = Path.circle((shape.points[0].real, shape.points[0].imag), shape.radius)
    else:
        outline = shape.outline()
        path = Path(np.column_stack([outline.real, outline.imag]), closed=shape.closed)
    pen = PENS[shape.style]
    return PathPatch(
        path,
        facecolor=PAINTS[shape.fill] if shape.fill else "none",
        edgecolor=pen.colour,
        linewidth=pen.width * POINTS_PER_MM,
        linestyle=(0, tuple(length / pen.width for length in pen.dashes)) if pen.dashes else "solid",
        capstyle="butt" if pen.dashes else "round",
        joinstyle="round",
        snap=False,
    )


def _backings(layout: Layout) -> list[Shape]:
    """Blank paper under the labels that stand on a grid."""
    faint = segments(layout.shapes, faint=True)
    corners = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
    boxes = ((x.centre, x.half + 0.3 + 0.3j) for x in layout.labels if x.centre is not None)
    return [
        Shape(centre + corners.real * half.real + 1j * corners.imag * half.imag, "none", "white", True)
        for centre, half in boxes
        if crossing(np.array([centre]), half, faint, 0).any()
    ]


def _figure(layout: Layout) -> Figure:
    figure = Figure(figsize=(layout.size.real / 25.4, layout.size.imag / 25.4), dpi=72, facecolor="white")
    paper = Affine2D().translate(-layout.corner.real, -layout.corner.imag).scale(1 / 25.4)
    transform = paper + figure.dpi_scale_trans
    for shape in [*layout.shapes, *_backings(layout)]:
        figure.add_artist(_patch(shape)).set_transform(transform)
    runs = [run for label in layout.labels for run in label.runs()]
    files = {font: font_file(font) for font in {run.font for run in runs}}
    for run in runs:
        font = FontProperties(fname=files[run.font], size=run.size)
        text = Text(run.x, run.y, run.text, fontproperties=font, parse_math=False, transform=transform)
        figure.add_artist(text)
    return figure


def _svg(figure: Figure) -> str:
    output = io.StringIO()
    figure.savefig(output, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = output.getvalue()
    return " ".join(svg[svg.index("<svg") :].split())


def render(layout: Layout) -> Picture:
    with _LOCK:
        figure = _figure(layout)
        recorded = _PdfOperators()
        figure.draw(recorded)
        svg = _svg(figure)
    return Picture(layout.size.real, layout.size.imag, svg, "\n".join(recorded.paths), recorded.text)
