"""Piecewise Chebyshev collocation along a radius or a half-width.

One method covers pinholes, thin rings, rigid plates and very soft sheets to about ten digits,
where the printed Bessel forms cancel or overflow.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from .arrays import Array
from .solution import chebyshev_terms

_COUNT = 25
_NODES = chebyshev.chebpts2(_COUNT)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _COUNT - 1))
_DERIVATIVE = chebyshev.chebvander(_NODES, _COUNT - 2) @ chebyshev.chebder(_TO_SERIES)
_CURVATURE = _DERIVATIVE @ _DERIVATIVE
_INSIDE = np.pad(np.ones(_COUNT - 2), 1)[:, None]  # a panel's nodes, less its ends
_WEIGHTS = chebyshev.chebint(_TO_SERIES, lbnd=-1).sum(axis=0)

Edges = tuple[float, ...]
_SOLID = (0.0, 1.0)  # one panel, and no hole


class Panels:
    """Nodes from `inner` to 1, graded towards a hole and towards edge layers of width 1 / β."""

    def __init__(self, inner: float, beta2: float) -> None:
        self.inner, self.beta2 = inner, beta2
        self.edges = _graded_edges(inner, math.sqrt(beta2))
        self._halves, self.r, self.weights = panel_nodes(self.edges)

    @property
    def derivative(self) -> Array:
        return _derivative(self.edges)

    def solve(self, power: int, loads: Array) -> Array:
        """Q for each row q of loads: -Q'' - power Q' / r + β² Q = q, with Q = 0 on free edges.

        Each panel is solved alone: for the loads, and for a unit value at either end. The values at the
        joints then follow from equal slopes on both sides.
        """
        if self.edges == _SOLID:
            values, to_modes, from_modes = _solid_modes(power)
            solid: Array = (loads @ to_modes / (values + self.beta2)) @ from_modes
            return solid
        panels, halves = self._halves.size, self._halves[:, None, None]
        operator, spring = _operator(self.edges, power)
        scale = 1 / (np.abs(operator).max(axis=2, keepdims=True) + self.beta2 * halves**2 * _INSIDE)
        matrix = (operator + self.beta2 * spring) * scale
        right = loads.T.reshape(panels, _COUNT, -1) * (halves**2 * _INSIDE)
        if panels == 1:
            single: Array = np.linalg.solve(matrix[0], right[0] * scale[0]).T
            return single
        ends = np.broadcast_to(np.eye(_COUNT)[:, [0, -1]], (panels, _COUNT, 2))
        alone = np.linalg.solve(matrix, np.concatenate([ends, right], axis=2) * scale)

        joints = np.zeros((panels + 1, len(loads)))
        slopes = _DERIVATIVE[[0, -1]] @ alone / halves
        before, after = slopes[:-1, 1], slopes[1:, 0]
        jumps = np.diag(before[:, 1] - after[:, 0]) + np.diag(before[1:, 0], -1) - np.diag(after[:-1, 1], 1)
        joints[1:-1] = np.linalg.solve(jumps, after[:, 2:] - before[:, 2:])
        Q: Array = alone[..., 2:] + alone[..., :1] * joints[:-1, None] + alone[..., 1:2] * joints[1:, None]
        return Q.reshape(self.r.size, -1).T

    def running_mean(self, power: int, values: Array) -> Array:
        """∫ values ρ^power dρ from the inner edge to r, over r^(power + 1); exact at r = 0 too."""
        if self.edges == _SOLID:
            return _solid_mean(power) @ values
        matrix, is_loaded = _mean_equations(self.edges, power)
        return np.linalg.solve(matrix, values * is_loaded)

    def interpolant(self, values: Array) -> Callable[[Array], Array]:
        """Gives each row of nodal values at any positions r."""
        series = values.reshape(len(values), -1, _COUNT) @ _TO_SERIES.T
        edges, halves = np.array(self.edges), self._halves
        if halves.size == 1:
            return lambda r: series[:, 0] @ chebyshev_terms((r - self.inner) / halves[0] - 1, _COUNT).T

        def across_panels(r: Array) -> Array:
            panel = np.searchsorted(edges[1:-1], r)
            terms = chebyshev_terms((r - edges[panel]) / halves[panel] - 1, _COUNT)
            result: Array = (series[:, panel] * terms).sum(axis=-1)
            return result

        return across_panels

    def distinct_nodes(self) -> Array:
        return _distinct_nodes(self.edges)


# Most solid layers have a single panel, whatever their β. So what depends on the edges alone is kept.
@lru_cache(maxsize=32)
def panel_nodes(edges: Edges) -> tuple[Array, Array, Array]:
    """Each panel's half-width, then the nodes and their weights."""
    halves = np.diff(edges) / 2
    r = np.array(edges[:-1])[:, None] + halves[:, None] * (_NODES + 1)
    return halves, r.ravel(), np.outer(halves, _WEIGHTS).ravel()


@lru_cache(maxsize=32)
def _distinct_nodes(edges: Edges) -> Array:
    return np.append(panel_nodes(edges)[1].reshape(-1, _COUNT)[:, :-1], 1.0)


@lru_cache(maxsize=8)
def _derivative(edges: Edges) -> Array:
    return np.kron(np.diag(1 / panel_nodes(edges)[0]), _DERIVATIVE).astype(float)


@lru_cache(maxsize=32)
def _operator(edges: Edges, power: int) -> tuple[Array, Array]:
    """For each panel: the equation without β², between rows that set its end values; and what β² adds."""
    halves, r, _ = panel_nodes(edges)
    halves, inside = halves[:, None, None], r.reshape(-1, _COUNT, 1)[:, 1:-1]
    matrix = np.tile(np.eye(_COUNT), (halves.size, 1, 1))
    matrix[:, 1:-1] = -_CURVATURE[1:-1] - power * halves / inside * _DERIVATIVE[1:-1]
    if not edges[0]:
        matrix[0, 0] = _DERIVATIVE[0]  # the centre is no edge, and Q is flat there
    return matrix, halves**2 * _INSIDE * np.eye(_COUNT)


def _mean_equations(edges: Edges, power: int) -> tuple[Array, Array]:
    """r m' + (power + 1) m = values, and which rows say so: the others start or join the panels."""
    r = panel_nodes(edges)[1]
    unit, is_loaded = np.eye(r.size), np.ones(r.size)
    matrix = r[:, None] * _derivative(edges) + (power + 1) * unit
    if edges[0]:
        matrix[0], is_loaded[0] = unit[0], 0.0
    for first in range(_COUNT, r.size, _COUNT):
        matrix[first], is_loaded[first] = unit[first - 1] - unit[first], 0.0
    return matrix, is_loaded


@cache
def _solid_mean(power: int) -> Array:
    return np.linalg.inv(_mean_equations(_SOLID, power)[0])


@cache
def _solid_modes(power: int) -> tuple[Array, Array, Array]:
    """The operator's eigenvalues, and the matrices that take loads to its modes and back.

    β² only shifts the eigenvalues, so a schedule of solid layers needs no further equations solved.
    """
    operator, spring = (matrix[0] for matrix in _operator(_SOLID, power))
    response = np.linalg.solve(operator, spring)[:, 1:-1]  # to loads at the inner nodes, when β = 0
    flexibilities, modes = map(np.real, np.linalg.eig(response[1:-1]))  # they are real and distinct
    to_modes = np.pad(np.linalg.inv(modes), ((0, 0), (1, 1)))
    return 1 / flexibilities, to_modes.T, (response @ modes / flexibilities).T


def _graded_edges(inner: float, beta: float) -> Edges:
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
    return (*edges, 1.0)
