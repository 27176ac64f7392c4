"""Shapes and labels as SVG elements that may stand inside a page, where a script can move them."""

from collections.abc import Iterable
from html import escape

from assignments.drawing.paper import Layout
from assignments.drawing.shapes import PAINTS, PENS, POINTS_PER_MM, Run, Shape
from assignments.typesetting.printing import ITALIC

PIXELS_PER_MM = 4.4


def shape_elements(shapes: Iterable[Shape]) -> str:
    return "".join(map(_shape, shapes))


def _shape(shape: Shape) -> str:
    pen = PENS[shape.style]
    paint = f'fill="{PAINTS[shape.fill]}"' if shape.fill else 'fill="none"'
    if pen.width:
        paint += f' stroke="{pen.colour}" stroke-width="{pen.width}"'
    if pen.dashes:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}" stroke-linecap="butt"'
    if shape.radius:
        centre = shape.points[0]
        return f'<circle cx="{centre.real:.1f}" cy="{-centre.imag:.1f}" r="{shape.radius:.2f}" {paint}/>'
    corners = " ".join(f"{each.real:.1f},{-each.imag:.1f}" for each in shape.points)
    return f'<{"polygon" if shape.closed else "polyline"} points="{corners}" {paint}/>'


def text_elements(runs: Iterable[Run]) -> str:
    return "".join(
        f'<text x="{run.x:.2f}" y="{-run.y:.2f}" font-size="{run.size / POINTS_PER_MM:.2f}"'
        f' font-style="{"italic" if run.font == ITALIC else "normal"}" xml:space="preserve">'
        f"{escape(run.text)}</text>"
        for run in runs
    )


def svg_element(corner: complex, size: complex, content: str, description: str) -> str:
    box = f"{corner.real:.1f} {-corner.imag - size.imag:.1f} {size.real:.1f} {size.imag:.1f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" role="img" aria-label="{escape(description)}"'
        f' width="{size.real * PIXELS_PER_MM:.0f}" height="{size.imag * PIXELS_PER_MM:.0f}"'
        ' font-family="DejaVu Sans, Verdana, sans-serif" stroke-linecap="round" stroke-linejoin="round">'
        f'<rect x="{corner.real:.1f}" y="{-corner.imag - size.imag:.1f}" width="100%" height="100%" fill="#fff"/>'
        f"{content}</svg>"
    )


def inline_svg(layout: Layout, description: str) -> str:
    text = text_elements(run for label in layout.labels for run in label.runs())
    return svg_element(layout.corner, layout.size, shape_elements(layout.shapes) + text, description)
