"""Plane vectors as complex numbers: x + iy. Multiplying by 1j turns a vector a quarter counter-clockwise."""

from typing import Any

import numpy as np

# An array with one entry for each crank angle, or a plain number for a single one.
Vector = Any
Scalar = Any


def unit_vectors(angles: Scalar) -> Vector:
    """e^(iφ), at about half the cost of the complex exponential."""
    vectors = np.empty(angles.shape, complex)
    vectors.real, vectors.imag = np.cos(angles), np.sin(angles)
    return vectors


def dot(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).imag


def decompose(total: Vector, first: Vector, second: Vector) -> tuple[Scalar, Scalar]:
    """The x and y for which x·first + y·second = total: two lines meeting on a plan.

    >>> decompose(3 + 4j, 1, 1j)
    (3.0, 4.0)
    """
    # In axes turned to lie along `first`, only `second` has a part across.
    turn = first.conjugate()
    area = (turn * second).imag
    return cross(total, second) / area, (turn * total).imag / area
