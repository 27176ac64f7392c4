"""The public name of what an assignment type draws its figures with. The code is in `assignments.drawing`."""

from assignments.drawing import Chart, Drawing

__all__ = ["Chart", "Drawing"]
