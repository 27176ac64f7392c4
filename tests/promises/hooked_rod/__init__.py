"""An assignment type written as release 0.1.0 teaches. A test copies it in beside the tie rod."""


def build(problem):
    from assignments.worksheets.types import tie_rod

    return tie_rod.build(problem)
