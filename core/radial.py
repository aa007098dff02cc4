"""The layer of a strip, a circle or an annulus: one ordinary differential equation.

The pressure is Q(r) (r cos θ)^mode. A round sheet's hoop stiffness only scales the solution for
β² = α² + λ² (see `hoop_factor`), and its forces follow from a running mean of Q.
A strip is the one-dimensional case, with θ = 0 or π for its two halves.
"""

import math
from functools import lru_cache

import numpy as np

from .arrays import Array, Real
from .errors import Described, require
from .panels import Panels
from .solution import WarpingShape

_ANGLES = np.linspace(0, math.pi, 19)


def hoop_factor(mean: Real, alpha2: Real, nu: Real) -> Real:
    """What a round sheet's stretching takes off the solution whose mean is given."""
    return 1 / (1 + alpha2 * mean * (1 - nu) / (1 + nu))


class RadialSolution:
    def __init__(self, is_round: bool, hole: float, alpha2: float, lambda2: float, nu: float) -> None:
        require(alpha2 < 1e18, "Ef", Described("too small"), "stiff enough for αb to stay below 1e9")
        require(lambda2 < 1e18, "K", Described("too small"), "stiff enough for λb to stay below 1e9")
        self.is_round, self.alpha2, self.nu = is_round, alpha2, nu
        self.panels = Panels(hole, alpha2 + lambda2)
        self._modes: dict[int, tuple[Array, float]] = {}
        self._forces: dict[int, Array] = {}
        self._warping: WarpingShape | None = None

    def _power(self, mode: int) -> int:
        return 2 * mode + self.is_round

    def _weights(self, mode: int) -> Array:
        weights = self.panels.weights * self.panels.r ** self._power(mode)
        normalised: Array = weights / weights.sum()
        return normalised

    def _solved(self, mode: int) -> tuple[Array, float]:
        if mode not in self._modes:
            Q = self.panels.solve(self._power(mode), np.ones((1, self.panels.r.size)))[0]
            mean = float(Q @ self._weights(mode))
            factor = float(hoop_factor(mean, self.alpha2, self.nu)) if self.is_round else 1.0
            self._modes[mode] = factor * Q, factor * mean
        return self._modes[mode]

    def mean(self, mode: int) -> float:
        return self._solved(mode)[1]

    def pressure(self, mode: int, u: Array, v: Array) -> Array:
        Q = self.panels.interpolate(self._solved(mode)[0][None], u)[0]
        return np.outer(Q * u**mode, np.cos(mode * v))

    def slope(self, mode: int, u: Array, v: Array) -> Array:
        nodal = self._solved(mode)[0]
        Q, dQ = self.panels.interpolate(np.array([nodal, self.panels.derivative @ nodal]), u)
        along = np.outer(dQ * u**mode + mode * Q, np.cos(mode * v))
        return np.array([along, np.outer(-Q * self.is_round, np.sin(mode * v))])

    def forces(self, mode: int, u: Array, v: Array) -> Array:
        if mode not in self._forces:
            self._forces[mode] = self._nodal_forces(mode) * self.panels.r**mode
        cosine = np.cos(mode * v)
        around = np.array([cosine, cosine, np.sin(mode * v)])
        result: Array = self.panels.interpolate(self._forces[mode], u)[:, :, None] * around[:, None]
        return result

    def _nodal_forces(self, mode: int) -> Array:
        Q, mean = self._solved(mode)
        if not self.is_round:
            return np.array([Q, self.nu * Q, 0 * Q])
        airy = (1 - self.nu) * self.panels.running_mean(self._power(mode), mean - Q)
        return np.array([Q + airy, self.nu * Q + (1 - self.nu) * mean - airy, airy])

    def search_grid(self, symmetric: bool) -> tuple[Array, Array]:
        return self.panels.distinct_nodes(), _ANGLES[:1] if symmetric else _ANGLES

    def locate(self, x: float, y: float) -> tuple[float, float, float]:
        y = y if self.is_round else 0.0
        angle = math.atan2(y, x)
        return math.hypot(x, y), angle, angle

    def warping(self) -> WarpingShape:
        if self._warping is None:
            r2 = self.panels.r**2
            bending = self._solved(1)[0] * self._weights(1)
            f = -float(bending @ r2 / bending.sum())
            # Ω does no work with the pressure of bending, so the hoop factor does not touch it.
            Q = self.panels.solve(self._power(1), (r2 + f)[None])[0]
            along, across = 3 * r2 + f, r2 + f
            cos2 = 0.5 if self.is_round else 1.0  # the mean of cos² θ
            B, C = cos2 * along + (1 - cos2) * across, cos2 * along**2 + (1 - cos2) * across**2
            area = self._weights(0)
            loaded = area * self._solved(0)[0] / self.mean(0)
            means = area @ (Q * across * r2 * cos2), area @ B, area @ C, loaded @ B, loaded @ C
            self._warping = WarpingShape(f, *map(float, means))
        return self._warping


solve_radial = lru_cache(maxsize=2048)(RadialSolution)
