"""Black-and-white figures in a textbook's style, laid out in millimetres of paper."""

from assignments.drawing.cache import picture, set_cache_folder
from assignments.drawing.chart import Chart
from assignments.drawing.paper import MAX_HEIGHT, MAX_WIDTH, Drawing, round_scale
from assignments.drawing.shapes import Picture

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
