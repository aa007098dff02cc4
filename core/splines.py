"""Smooth splines along one direction of a layer's plan, on elements that shrink towards the free edges.

Lengths are in layer thicknesses. scipy has B-splines too, but importing them takes longer than
dozens of solutions.
"""

import math

import numpy as np

from .arrays import Array

_GAUSS = np.polynomial.legendre.leggauss(4)


def graded(length: float, first: float, growth: float, most: int) -> Array:
    """Distances from a free edge to the elements' ends, from 0 to the length, growing geometrically."""
    first = min(first, length / growth**2)
    count = min(math.ceil(math.log(length / first, growth) - 1e-9), most)
    return np.append(0.0, np.geomspace(first, length, count + 1))


class Line:
    """Cubic and quadratic splines at the points x, a column for each.

    The rows are scaled by the root of each point's weight, so that AᵀB integrates a product. Only the
    first spline of each kind is not zero at the line's start.
    """

    def __init__(self, ends: Array, radial: bool = False) -> None:
        halves = np.diff(ends)[:, None] / 2
        self.x: Array = (ends[:-1, None] + halves * (_GAUSS[0] + 1)).reshape(-1, 1)
        self.one: Array = np.sqrt((halves * _GAUSS[1]).reshape(-1, 1) * (self.x if radial else 1.0))
        values = self.one * ((ends[:-1] <= self.x) & (self.x < ends[1:]))
        by_degree = []
        for degree in (1, 2, 3):  # the recurrence of Cox and de Boor
            knots = np.pad(ends, degree - 1, "edge")
            starts, stops = knots[:-degree], knots[degree:]
            scaled = values / (stops - starts)
            values = _passed_on(scaled * (stops - self.x), scaled * (self.x - starts))
            by_degree.append((values, degree * _passed_on(-scaled, scaled)))
        (self.quadratic, self.quadratic_slope), (self.cubic, self.cubic_slope) = by_degree[1:]

    def odd_cubics(self) -> tuple[Array, Array]:
        """Those that are zero at the start, and their slopes."""
        return self.cubic[:, 1:], self.cubic_slope[:, 1:]

    def even_cubics(self) -> tuple[Array, Array]:
        """Those that are flat at the start, and their slopes. The first two add up to one such."""
        merge = np.eye(self.cubic.shape[1])[:, 1:]
        merge[0, 0] = 1.0
        return self.cubic @ merge, self.cubic_slope @ merge


def _passed_on(own: Array, to_next: Array) -> Array:
    """Each spline contributes to the one of the next degree with its own number, and to the one after."""
    result = np.zeros((len(own), own.shape[1] + 1))
    result[:, :-1] = own
    result[:, 1:] += to_next
    return result
