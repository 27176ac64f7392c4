"""Black-and-white figures in a textbook's style, laid out in millimetres of paper."""

from assignments.figures.cache import picture, set_cache_folder
from assignments.figures.chart import Chart
from assignments.figures.drawing import MAX_HEIGHT, MAX_WIDTH, Drawing, round_scale
from assignments.figures.shapes import Picture

__all__ = [
    "MAX_HEIGHT",
    "MAX_WIDTH",
    "Chart",
    "Drawing",
    "Picture",
    "picture",
    "round_scale",
    "set_cache_folder",
]
