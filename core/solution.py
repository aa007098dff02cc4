"""The questions that the solved layer of any plan shape answers, in reduced form.

Lengths are divided by L, half the size along x; pressure by 12 G L² / t²; sheet forces by t times
that. With n the sheet force and e the imposed strain, the layer equations are

    -∇²p + α² (nxx + nyy) / (1 + ν) + λ² p = e        p = 0 on every edge
    div n = ∇p                                        no traction on any edge

where α² = 12 G L² / (kf t) and λ² = 12 G L² / (K t²). Mode 0 is e = 1, and mode 1 is e = x.
"""

from typing import NamedTuple, Protocol

import numpy as np

from .arrays import Array


class WarpingShape(NamedTuple):
    """The warping function Ω, cubic in x plus f x, and its means over the area."""

    f: float
    EJ: float  # of p[Ω] Ω
    B: float  # of ∂Ω/∂x
    C: float  # of |∇Ω|²
    B_loaded: float  # B and C again, weighted by the pressure of compression
    C_loaded: float


class Solution(Protocol):
    """Fields are given on the grid u × v of the shape's own coordinates: (r, θ) or (x, y)."""

    def mean(self, mode: int) -> float:
        """∫ p e / ∫ e²."""

    def pressure(self, mode: int, u: Array, v: Array) -> Array: ...

    def slope(self, mode: int, u: Array, v: Array) -> Array:
        """The two components of ∇p, stacked."""

    def forces(self, mode: int, u: Array, v: Array) -> Array:
        """The sheet's two normal forces and its shear force, stacked."""

    def search_grid(self, symmetric: bool) -> tuple[Array, Array]:
        """Points close enough to bracket every peak; `symmetric` when there is no bending."""

    def locate(self, x: float, y: float) -> tuple[float, float, float]:
        """u and v of a point, and the angle from the x axis to the direction of u."""

    def warping(self) -> WarpingShape: ...


def chebyshev_terms(x: Array, count: int) -> Array:
    """T0 ... T(count - 1) at each x: much faster than numpy's recurrence on short arrays."""
    terms: Array = np.cos(np.arccos(np.minimum(np.maximum(x, -1.0), 1.0))[:, None] * np.arange(count))
    return terms
