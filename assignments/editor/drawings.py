"""The editor's live drawings, as `<svg>` elements. They skip matplotlib and the sheets' cache."""

import logging
from functools import lru_cache

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.drawing.svg import inline_svg
from assignments.editor.checking import TRIPPED
from assignments.sheets import Figure, task_sheet
from assignments.text import UserError
from assignments.typesetting.notation import to_plain
from assignments.worksheets.registry import type_named

logger = logging.getLogger(__name__)


@lru_cache(maxsize=16)
def drawing_of(problem: Problem, language: str) -> str:
    """The scheme, as far as it assembles; empty for a type that has none."""
    editor = type_named(problem.task.type).scheme_editor
    try:
        return editor.drawing(problem, language)
    except TRIPPED:
        logger.info("task %s cannot be drawn", problem.label, exc_info=True)
        return ""


@lru_cache(maxsize=16)
def panel_figures(problem: Problem, language: str) -> dict[str, str]:
    """By name: the task sheet's figures that panels show. A faulty variant has none."""
    wanted = {panel.figure for panel in type_named(problem.task.type).scheme_editor.panels}
    figures = {}
    try:
        for block in task_sheet(problem, language).blocks if wanted else []:
            if isinstance(block, Figure) and block.name in wanted:
                drawing = Drawing(language)
                block.draw(drawing)
                figures[block.name] = inline_svg(drawing.layout(), to_plain(block.caption))
    except (UserError, *TRIPPED):
        logger.debug("task %s has no figures", problem.label, exc_info=True)
    return figures
