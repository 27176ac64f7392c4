"""The scheme editor's live drawing. It is neither cached nor passed through matplotlib, so it is quick."""

import math
import textwrap
from contextlib import suppress

import numpy as np

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.drawing.svg import inline_svg
from assignments.text import Text, UserError
from assignments.types.six_bar.figures.dimensioned_scheme import angles_of, dimensions_of, kinematic_scheme
from assignments.types.six_bar.figures.scheme import KinematicScheme, first_groups
from assignments.types.six_bar.scheme.machine import linkage_of
from assignments.types.six_bar.sheets.scheme_words import SchemeWords
from mechanisms.linkage import AssemblyError, Linkage, solve_motion


def scheme_svg(problem: Problem, language: str) -> str:
    """An `<svg>` that may stand inside a page. For a faulty scheme: as much as assembles, and the fault."""
    if "linkage" not in problem.scheme:
        return ""
    drawing = Drawing(language)
    description = Text("Кінематична схема механізму", "The mechanism's kinematic scheme")[language]
    try:
        kinematic_scheme(problem, language).draw(drawing)
    except UserError as error:
        description = error.text[language]
        with suppress(UserError):
            _what_assembles(problem, language).draw(drawing)
        for line in textwrap.wrap(description, 80, max_lines=6):
            drawing.note(line)
    return inline_svg(drawing.layout(), description)


def _what_assembles(problem: Problem, language: str) -> KinematicScheme:
    """As many groups as close at some crank angle. The crank by itself always does."""
    linkage, words = linkage_of(problem), SchemeWords(problem, language)
    while not (angles := _closing_angles(linkage)):
        linkage = first_groups(linkage, len(linkage.groups) - 1)
    bends = [angle for angle in angles_of(words) if angle.link in linkage.links]
    sweep = solve_motion(linkage, [angles[len(angles) // 3]])
    return KinematicScheme(linkage, sweep, (), dimensions_of(words), bends)


def _closing_angles(linkage: Linkage) -> list[float]:
    angles = []
    for angle in np.linspace(0.1, 0.1 + math.tau, 36, endpoint=False):
        with suppress(AssemblyError):
            solve_motion(linkage, [angle])
            angles.append(float(angle))
    return angles
