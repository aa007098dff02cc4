"""One rubber layer between two sheets, by the pressure method (Kelly 1999).

Steel plates are the limit kf = ∞, and incompressible rubber the limit K = ∞. The method is meant
for shape factors of 5 and more.
"""

import math

from .arrays import Real
from .plans import Plan
from .solution import Solution


def sheet_stiffness(Ef: Real, tf: Real, nu: Real) -> Real:
    """kf = Ef tf / (1 - ν²) (Pinarbasi and Mengi, eq. 22)."""
    return Ef * tf / (1 - nu * nu)


class Layer:
    """A layer of thickness t, whose sheets have the stiffness kf and Poisson's ratio nu.

    >>> from xlbearing.core.plans import Circle
    >>> Layer(Circle(400.0), t=10.0, G=1.0).Ec()  # 6 G S²
    600.0
    """

    def __init__(
        self, plan: Plan, t: Real, G: Real, K: Real = math.inf, kf: Real = math.inf, nu: Real = 0.0
    ) -> None:
        self.plan, self.t, self.G, self.K, self.kf, self.nu = plan, t, G, K, kf, nu
        self.pressure_scale = 12 * G * (plan.half / t) ** 2
        self.softness = (self.pressure_scale * t / kf, self.pressure_scale / K, nu)

    def solution(self) -> Solution:
        """The reduced fields of a single layer."""
        return self.plan.solve(float(self.plan.proportion), *map(float, self.softness))

    def Ec(self) -> Real:
        """Compression modulus: mean pressure over compression strain."""
        return self.pressure_scale * self.plan.mean(0, self.softness)

    def EI(self) -> Real:
        """Bending rigidity: moment over curvature, which is the layer's rotation over t."""
        return self.pressure_scale * self.plan.mean(1, self.softness) * self.plan.inertia

    def gamma_c(self) -> Real:
        """Largest shear strain at the bond, t |∇p| / 2G, per unit compression strain."""
        return 6 * self.plan.half / self.t * self.plan.steepest(0, self.softness)

    def gamma_r(self) -> Real:
        """Largest shear strain at the bond per radian of the layer's own rotation."""
        return 6 * (self.plan.half / self.t) ** 2 * self.plan.steepest(1, self.softness)


def shape_factor(plan: Plan, t: Real) -> Real:
    """Loaded area over the area that is free to bulge, a hole's wall included."""
    return plan.area / (plan.perimeter * t)
