"""A column whose sections warp, because its sheets have no bending stiffness (Kelly 1999, section 3).

The unknowns are the shear s = v' - ψ, the rotation ψ and the slope φ of the warping. Twice the energy
per unit height is

    GA (s² + 2 B s φ + C φ²) + EI ψ'² + EJ φ'²  -  P (ψ² + 2 s ψ - 2 B_loaded s φ - C_loaded φ²)

and both ends are held against rotation and warping. With φ = 0 this is Haringx's column.
"""

import math
from typing import NamedTuple

import numpy as np

from .arrays import Array
from .bessel import mean_response
from .errors import require
from .layer import Layer
from .solution import WarpingShape
from .stack import NOT_BUCKLED


class Section(NamedTuple):
    """Rigidities of a section whose axial displacement is φ L Ω(x / L), with L its half-width."""

    half: float
    area: float
    GA: float
    EI: float
    EJ: float
    shape: WarpingShape

    def scaled(self, factor: float) -> "Section":
        return self._replace(GA=self.GA * factor, EI=self.EI * factor, EJ=self.EJ * factor)

    def shear_factor(self) -> float:
        """How much free warping adds to shear deflection: AC / (AC - B²)."""
        return self.shape.C / (self.shape.C - self.shape.B**2)

    def penetration(self) -> float:
        """The length 1 / ω over which an end plate's restraint of warping is felt."""
        return math.sqrt(self.EJ / (self.GA * (self.shape.C - self.shape.B**2)))

    def constant(self, name: str) -> float:
        """A constant in Kelly's terms (eqs. 44, 72 to 77), where the displacement is φ Ω."""
        return {
            "f": self.shape.f,
            "B": self.shape.B * self.area / self.half,
            "C": self.shape.C * self.area / self.half**2,
            "EJ": self.EJ / self.half**2,
            "penetration": self.penetration(),
            "shear_factor": self.shear_factor(),
        }[name]


def layer_section(layer: Layer) -> Section:
    half, area, shape = float(layer.plan.half), float(layer.plan.area), layer.solution().warping()
    EJ = float(layer.pressure_scale) * shape.EJ * area * half**2
    return Section(half, area, float(layer.G) * area, float(layer.EI()), EJ, shape)


def beam_section(width: float, E: float, G: float) -> Section:
    """A plain rectangular beam of unit thickness, whose Ω is Legendre's cubic (eqs. 38, 44)."""
    half = width / 2
    shape = WarpingShape(f=-3 / 5, EJ=4 / 175, B=2 / 5, C=24 / 25, B_loaded=2 / 5, C_loaded=24 / 25)
    return Section(half, width, G * width, E * width**3 / 12, E * shape.EJ * width * half**2, shape)


def _matrices(section: Section) -> tuple[Array, Array]:
    """The shear energy, and the work of a unit load, in (s, ψ, φ)."""
    _, _, B, C, B_loaded, C_loaded = section.shape
    shear = section.GA * np.array([[1, 0, B], [0, 0, 0], [B, 0, C]])
    return shear, np.array([[0, 1, -B_loaded], [1, 1, 0], [-B_loaded, 0, -C_loaded]])


def warping_load(section: Section, h: float) -> float:
    """The lowest buckling load, at which all three unknowns are half a sine wave."""
    shear, work = _matrices(section)
    stiffness = shear + (math.pi / h) ** 2 * np.diag([0, section.EI, section.EJ])
    root = np.linalg.inv(np.linalg.cholesky(stiffness))
    return 1 / float(np.linalg.eigvalsh(root @ work @ root.T)[-1])


def warping_stiffness(P: float, section: Section, h: float) -> float:
    """Horizontal stiffness. At P = 0 this is Kelly's; it falls to zero at `warping_load`."""
    shear, work = _matrices(section)
    total = shear - P * work
    # Eliminating s leaves two coupled fields, each mode of which bends like a beam on a foundation.
    coupling = total[0, 1:] / total[0, 0]
    foundation = total[1:, 1:] - np.outer(coupling, total[0, 1:])
    scale = np.array([section.EI, section.EJ]) ** -0.5
    values, modes = np.linalg.eigh(foundation * np.outer(scale, scale))
    beta2 = values * h * h / 4
    require(beta2 > -(math.pi**2) / 4 * (1 - 1e-12), "P", P, NOT_BUCKLED)
    loads = modes.T @ (scale * (np.array([1.0, 0.0]) - coupling))
    return 1 / float(h / section.GA + h**3 / 4 * np.sum(loads**2 * mean_response(-0.5, beta2)))


def warping_along(section: Section, h: float, force: float, z: Array) -> Array:
    """φ at heights z under a horizontal force alone (eq. 61)."""
    length, shape = section.penetration(), section.shape
    free = -force * shape.B / (section.GA * (shape.C - shape.B**2))
    # 1 - cosh / cosh, as a product that neither cancels nor overflows.
    profile: Array = np.expm1(-z / length) * np.expm1((z - h) / length) / (1 + math.exp(-h / length))
    return free * profile
