"""Small files of the kinds that students attach."""

import io

from PIL import Image
from reportlab.pdfgen.canvas import Canvas


def picture(kind="PNG", mode="RGB", colour="red", **options):
    output = io.BytesIO()
    Image.new(mode, (40, 20), colour).save(output, kind, **options)
    return output.getvalue()


def coloured_pdf(*colours, **options):
    """A page filled with each colour."""
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=(200, 100), **options)
    for colour in colours:
        canvas.setFillColor(colour)
        canvas.rect(0, 0, 200, 100, fill=1)
        canvas.showPage()
    canvas.save()
    return output.getvalue()
