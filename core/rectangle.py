"""The layer of a rectangle: a Ritz solution for the pressure p and the sheet's Airy function Φ.

With n = p I + (Φyy, Φxx, -Φxy), equilibrium holds for any Φ that is clamped on the edges, and
compatibility is ∇⁴Φ = -(1 - ν) ∇²p. Both are expanded in products of polynomials that diagonalise
the one-dimensional operators, so p is eliminated exactly and Φ takes a few conjugate-gradient steps.
"""

import math
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.polynomial import chebyshev, legendre

from .arrays import Array
from .errors import require
from .solution import WarpingShape, chebyshev_terms

_MOST_TERMS = 200


class _Basis:
    """Even or odd polynomials on (-1, 1): zero at the ends for p, and flat there too for Φ."""

    def __init__(self, terms: int, parity: int) -> None:
        self.size = size = 2 * terms + 4
        norms = np.sqrt(2 / (2 * np.arange(size) + 1))

        def integrated(times: int, count: int) -> tuple[Array, Array]:
            orders = times + parity + 2 * np.arange(count)
            series = legendre.legint(np.diag(1 / norms)[:, orders], times, lbnd=-1)[:size]
            # Singular values keep the small eigenvalues of the mass matrix accurate.
            _, roots, rotation = np.linalg.svd(series * norms[:, None], full_matrices=False)
            return series @ rotation.T, roots

        def derivative(series: Array, times: int) -> Array:
            return np.pad(legendre.legder(series, times), ((0, times), (0, 0)))

        def inner(a: Array, b: Array) -> Array:
            product: Array = (a.T * norms**2) @ b
            return product

        p, roots = integrated(1, terms + 1)
        p, self.p_stiffness = p / roots, roots**-2
        airy, roots = integrated(2, terms)
        self.airy_mass = roots**2
        self.airy_slope = inner(derivative(airy, 1), derivative(airy, 1))
        self.p_airy, self.p_curvature = inner(p, airy), inner(p, derivative(airy, 2))
        powers = np.array([np.pad(legendre.poly2leg(np.eye(5)[k]), (0, size - k - 1)) for k in range(5)])
        self.moments = inner(powers.T, p)

        points = chebyshev.chebpts2(size)
        convert = np.linalg.solve(chebyshev_terms(points, size), legendre.legvander(points, size - 1))
        self.p = [convert @ derivative(p, k) for k in range(2)]
        self.airy = [convert @ derivative(airy, k) for k in range(3)]


_basis = cache(_Basis)


def _terms_needed(beta: float, length: float, shorter: float) -> int:
    # Polynomials resolve an edge layer with a degree that grows as the root of length / thickness.
    return max(20, 4 * math.ceil(1.3 * math.sqrt(length * (beta + 8 / shorter))))


class RectangleSolution:
    """The rectangle |x| ≤ 1, |y| ≤ aspect."""

    def __init__(self, aspect: float, alpha2: float, lambda2: float, nu: float) -> None:
        self.aspect, self.nu, self.lambda2 = aspect, nu, lambda2
        self._stretch = alpha2 / (1 + nu)
        beta = math.sqrt(alpha2 + lambda2)
        needed = [_terms_needed(beta, length, min(1.0, aspect)) for length in (1.0, aspect)]
        self._resolved = max(needed) <= _MOST_TERMS
        self._x_terms, y_terms = (min(terms, _MOST_TERMS) for terms in needed)
        self._y = _basis(y_terms, 0)
        self._airy_series: dict[int, Array] = {}
        self._pressure_series: dict[int, Array] = {}

    def _x(self, power: int) -> _Basis:
        return _basis(self._x_terms, power % 2)

    def _load(self, power: int) -> tuple[Array, Array]:
        """The strain x^power in the basis of p, and the diagonal operator that acts on p."""
        x, y = self._x(power), self._y
        diagonal = x.p_stiffness[:, None] + y.p_stiffness / self.aspect**2 + self.lambda2 + 2 * self._stretch
        return np.outer(x.moments[power], y.moments[0]), diagonal

    def _laplacian(self, x: _Basis, airy: Array) -> Array:
        y = self._y
        return x.p_curvature @ airy @ y.p_airy.T + x.p_airy @ airy @ y.p_curvature.T / self.aspect**2

    def _airy(self, power: int) -> Array:
        if power in self._airy_series:
            return self._airy_series[power]
        from scipy.sparse.linalg import LinearOperator, cg  # slow to import, and most runs never need it

        x, y, b2 = self._x(power), self._y, self.aspect**2
        load, diagonal = self._load(power)
        bending = y.airy_mass + x.airy_mass[:, None] / b2**2
        scale = (bending + 2 * np.outer(x.airy_slope.diagonal(), y.airy_slope.diagonal()) / b2) ** -0.5

        def forcing(p: Array) -> Array:
            laplacian = x.p_curvature.T @ p @ y.p_airy + x.p_airy.T @ p @ y.p_curvature / b2
            return (1 - self.nu) * laplacian

        def apply(vector: Array) -> Array:
            airy = scale * vector.reshape(scale.shape)
            result = bending * airy + 2 / b2 * (x.airy_slope @ airy @ y.airy_slope)
            if self._stretch:
                result -= forcing(self._stretch * self._laplacian(x, airy) / diagonal)
            return np.ravel(scale * result)

        operator = LinearOperator((scale.size, scale.size), apply, dtype=float)
        vector, failed = cg(operator, -(scale * forcing(load / diagonal)).ravel(), rtol=1e-12, maxiter=200)
        if failed:
            raise ArithmeticError("the rectangle's sheet equations did not converge")
        self._airy_series[power] = scale * vector.reshape(scale.shape)
        return self._airy_series[power]

    def _pressure(self, power: int) -> Array:
        if power not in self._pressure_series:
            load, diagonal = self._load(power)
            if self._stretch:
                load -= self._stretch * self._laplacian(self._x(power), self._airy(power))
            self._pressure_series[power] = load / diagonal
        return self._pressure_series[power]

    def _moment(self, power: int, weight: int) -> float:
        """The mean of p[x^power] x^weight."""
        return float(self._x(power).moments[weight] @ self._pressure(power) @ self._y.moments[0]) / 4

    def mean(self, mode: int) -> float:
        return self._moment(mode, mode) * (2 * mode + 1)

    def _terms(self, mode: int, u: Array, v: Array) -> tuple[Array, Array]:
        # Means converge long before point values do, so only these are refused.
        allowed = "squarer, or its sheets stiffer, for values at points: a long one is a strip"
        require(self._resolved, "shape", "rectangle", allowed)
        return chebyshev_terms(u, self._x(mode).size), chebyshev_terms(v / self.aspect, self._y.size)

    def pressure(self, mode: int, u: Array, v: Array) -> Array:
        U, V = self._terms(mode, u, v)
        return U @ self._x(mode).p[0] @ self._pressure(mode) @ (V @ self._y.p[0]).T

    def slope(self, mode: int, u: Array, v: Array) -> Array:
        U, V = self._terms(mode, u, v)
        x, y, p = self._x(mode), self._y, self._pressure(mode)
        return np.array([U @ x.p[1 - k] @ p @ (V @ y.p[k]).T / self.aspect**k for k in range(2)])

    def forces(self, mode: int, u: Array, v: Array) -> Array:
        U, V = self._terms(mode, u, v)
        x, y, airy = self._x(mode), self._y, self._airy(mode)
        xx, xy, yy = (U @ x.airy[2 - k] @ airy @ (V @ y.airy[k]).T / self.aspect**k for k in range(3))
        p = U @ x.p[0] @ self._pressure(mode) @ (V @ y.p[0]).T
        return np.array([p + yy, p + xx, -xy])

    def search_grid(self, symmetric: bool) -> tuple[Array, Array]:
        x, y = (np.sin(np.linspace(0, math.pi / 2, basis.size)) for basis in (self._x(0), self._y))
        return x if symmetric else np.concatenate([-x[:0:-1], x]), y * self.aspect

    def locate(self, x: float, y: float) -> tuple[float, float, float]:
        return x, y, 0.0

    def warping(self) -> WarpingShape:
        return self._warping

    @cached_property
    def _warping(self) -> WarpingShape:
        f = -self._moment(1, 3) / self._moment(1, 1)
        x2, x4 = (self._moment(0, power) / self.mean(0) for power in (2, 4))
        EJ = self._moment(3, 3) + f * self._moment(1, 3)
        return WarpingShape(f, EJ, 1 + f, 9 / 5 + 2 * f + f * f, 3 * x2 + f, 9 * x4 + 6 * f * x2 + f * f)


solve_rectangle = lru_cache(maxsize=2048)(RectangleSolution)
