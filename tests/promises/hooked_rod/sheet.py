from assignments.figures import Drawing
from assignments.sheets import Figure, Paragraph


def _draw(drawing: Drawing):
    drawing.box(0, 60, 8)
    drawing.arrow(30, 50)
    drawing.label(50, "F", 1)


def task_blocks(problem, language, sections):
    yield Figure(problem, "rod", "The rod, drawn", _draw)


def conventions(problem, language, sections):
    yield "Pull only"


def solution_blocks(problem, language, section):
    yield Paragraph("Start from the load")


def working_blocks(problem, language, section):
    yield "sigma", Paragraph("Now the stress")


def working_from_figures(problem, language, section):
    yield "d_min", ("d = as measured", "12.6")
