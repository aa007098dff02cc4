"""Piecewise Chebyshev collocation along a radius or a half-width.

One method covers pinholes, thin rings, rigid plates and very soft sheets to about ten digits,
where the printed Bessel forms cancel or overflow.
"""

import math
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev

from .arrays import Array
from .solution import chebyshev_terms

_COUNT = 25
_NODES = chebyshev.chebpts2(_COUNT)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _COUNT - 1))
_DERIVATIVE = chebyshev.chebvander(_NODES, _COUNT - 2) @ chebyshev.chebder(_TO_SERIES)
_CURVATURE = _DERIVATIVE @ _DERIVATIVE
_WEIGHTS = chebyshev.chebint(_TO_SERIES, lbnd=-1).sum(axis=0)


class Panels:
    """Nodes from `inner` to 1, graded towards a hole and towards edge layers of width 1 / β."""

    def __init__(self, inner: float, beta2: float) -> None:
        self.inner, self.beta2 = inner, beta2
        self.edges = _graded_edges(inner, math.sqrt(beta2))
        self._halves = np.diff(self.edges) / 2
        self.r: Array = (self.edges[:-1, None] + self._halves[:, None] * (_NODES + 1)).ravel()
        self.weights: Array = np.outer(self._halves, _WEIGHTS).ravel()

    @cached_property
    def derivative(self) -> Array:
        return np.kron(np.diag(1 / self._halves), _DERIVATIVE).astype(float)

    def solve(self, power: int, loads: Array) -> Array:
        """Q for each row q of loads: -Q'' - power Q' / r + β² Q = q, with Q = 0 on free edges.

        Each panel is solved alone: for the loads, and for a unit value at either end. The values at the
        joints then follow from equal slopes on both sides.
        """
        panels, halves = self._halves.size, self._halves[:, None, None]
        r = self.r.reshape(panels, _COUNT, 1)[:, 1:-1]
        matrix = np.tile(np.eye(_COUNT), (panels, 1, 1))
        matrix[:, 1:-1] *= self.beta2 * halves**2
        matrix[:, 1:-1] -= _CURVATURE[1:-1] + power * halves / r * _DERIVATIVE[1:-1]
        if not self.inner:
            matrix[0, 0] = _DERIVATIVE[0]
        right = np.zeros((panels, _COUNT, len(loads) + 2))
        right[:, 1:-1, 2:] = loads.T.reshape(panels, _COUNT, -1)[:, 1:-1] * halves**2
        right[:, 0, 0] = right[:, -1, 1] = 1.0
        scale = np.abs(matrix).max(axis=2, keepdims=True)
        alone = np.linalg.solve(matrix / scale, right / scale)

        joints = np.zeros((panels + 1, len(loads)))
        if panels > 1:
            slopes = _DERIVATIVE[[0, -1]] @ alone / halves
            before, after = slopes[:-1, 1], slopes[1:, 0]
            jumps = (
                np.diag(before[:, 1] - after[:, 0]) + np.diag(before[1:, 0], -1) - np.diag(after[:-1, 1], 1)
            )
            joints[1:-1] = np.linalg.solve(jumps, after[:, 2:] - before[:, 2:])
        Q: Array = alone[..., 2:] + alone[..., :1] * joints[:-1, None] + alone[..., 1:2] * joints[1:, None]
        return Q.reshape(self.r.size, -1).T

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
