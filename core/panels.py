"""Piecewise Chebyshev collocation along a radius or a half-width.

One method covers pinholes, thin rings, rigid plates and very soft sheets to about ten digits,
where the printed Bessel forms cancel or overflow.
"""

import math

import numpy as np
from numpy.polynomial import chebyshev

from .arrays import Array
from .solution import chebyshev_terms

_COUNT = 25
_NODES = chebyshev.chebpts2(_COUNT)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _COUNT - 1))
_DERIVATIVE = chebyshev.chebvander(_NODES, _COUNT - 2) @ chebyshev.chebder(_TO_SERIES)
_WEIGHTS = chebyshev.chebint(_TO_SERIES, lbnd=-1).sum(axis=0)


class Panels:
    """Nodes from `inner` to 1, graded towards a hole and towards edge layers of width 1 / β."""

    def __init__(self, inner: float, beta2: float) -> None:
        self.inner, self.beta2 = inner, beta2
        self.edges = _graded_edges(inner, math.sqrt(beta2))
        self._halves = np.diff(self.edges) / 2
        self.r: Array = (self.edges[:-1, None] + self._halves[:, None] * (_NODES + 1)).ravel()
        self.weights: Array = np.outer(self._halves, _WEIGHTS).ravel()
        self.derivative: Array = np.zeros((self.r.size, self.r.size))
        for panel, half in enumerate(self._halves):
            block = slice(panel * _COUNT, (panel + 1) * _COUNT)
            self.derivative[block, block] = _DERIVATIVE / half

    def solve(self, power: int, loads: Array) -> Array:
        """Q for each row q of loads: -Q'' - power Q' / r + β² Q = q, with Q = 0 on free edges."""
        r, D, unit = self.r, self.derivative, np.eye(self.r.size)
        matrix = self.beta2 * unit - D @ D
        matrix[1:] -= power * D[1:] / r[1:, None]
        right = loads.T.copy()
        right[::_COUNT] = right[_COUNT - 1 :: _COUNT] = 0.0
        matrix[0], matrix[-1] = unit[0] if self.inner else D[0], unit[-1]
        for first in range(_COUNT, r.size, _COUNT):
            matrix[first - 1], matrix[first] = unit[first - 1] - unit[first], D[first - 1] - D[first]
        scale = np.abs(matrix).max(axis=1, keepdims=True)
        solved: Array = np.linalg.solve(matrix / scale, right / scale).T
        return solved

    def running_mean(self, power: int, values: Array) -> Array:
        """∫ values ρ^power dρ from the inner edge to r, over r^(power + 1); exact at r = 0 too."""
        unit = np.eye(self.r.size)
        matrix = self.r[:, None] * self.derivative + (power + 1) * unit
        right = values.copy()
        if self.inner:
            matrix[0], right[0] = unit[0], 0.0
        for first in range(_COUNT, self.r.size, _COUNT):
            matrix[first], right[first] = unit[first - 1] - unit[first], 0.0
        return np.linalg.solve(matrix, right)

    def interpolate(self, values: Array, r: Array) -> Array:
        """Each row of nodal values, at the positions r."""
        series = values.reshape(len(values), -1, _COUNT) @ _TO_SERIES.T
        panel = 0 if self._halves.size == 1 else np.searchsorted(self.edges[1:-1], r)
        terms = chebyshev_terms((r - self.edges[panel]) / self._halves[panel] - 1, _COUNT)
        if self._halves.size == 1:
            return series[:, 0] @ terms.T
        result: Array = (series[:, panel] * terms).sum(axis=-1)
        return result

    def distinct_nodes(self) -> Array:
        return np.append(self.r.reshape(-1, _COUNT)[:, :-1], 1.0)


def _graded_edges(inner: float, beta: float) -> Array:
    # An edge layer has decayed to nothing at 40 / β; a hole's 1 / r terms want radii in ratios up to 3.
    depths = [depth / beta for depth in (12, 40) if depth < beta * (1 - inner)]
    cuts = [1 - depth for depth in depths]
    if inner:
        steps = math.ceil(-math.log(inner) / math.log(3))
        cuts += [inner + depth for depth in depths] + [inner ** (k / steps) for k in range(1, steps)]
    edges = [inner]
    for cut in sorted(cuts):
        if min(cut - edges[-1], 1 - cut) > 0.1 * min(cut, 1 / max(beta, 1.0)):
            edges.append(cut)
    return np.array([*edges, 1.0])
