"""A bearing of n equal layers, as springs and as an equivalent column."""

from typing import NamedTuple

from .arrays import Real
from .layer import Layer
from .stack import Segment, haringx_load, sway_stiffness
from .warping import Section, layer_section, warping_load, warping_stiffness


def height(t: Real, n: Real, ts: Real) -> Real:
    """Height between the end plates: n layers and n - 1 shims."""
    return n * t + (n - 1) * ts


def vertical_stiffness(layer: Layer, n: Real) -> Real:
    """Ec A / tr."""
    return layer.Ec() * layer.plan.area / (n * layer.t)


def rotational_stiffness(layer: Layer, n: Real) -> Real:
    """EI / tr: moment per radian in pure bending."""
    return layer.EI() / (n * layer.t)


class Bearing(NamedTuple):
    layer: Layer
    n: Real
    ts: Real

    @property
    def h(self) -> Real:
        return height(self.layer.t, self.n, self.ts)

    @property
    def smearing(self) -> Real:
        """h / tr: the shims add height but no flexibility."""
        return self.h / (self.n * self.layer.t)

    def GA(self) -> Real:
        return self.layer.G * self.layer.plan.area * self.smearing

    def EI(self) -> Real:
        return self.layer.EI() * self.smearing

    def segment(self) -> Segment:
        return Segment(self.h, self.EI(), self.GA())

    def section(self) -> Section:
        """The warping section of a single bearing."""
        return layer_section(self.layer).scaled(float(self.smearing))

    def buckling_load(self, warping: bool) -> Real:
        return warping_load(self.section(), float(self.h)) if warping else haringx_load(self.segment())

    def horizontal_stiffness(self, P: Real, warping: bool) -> Real:
        if warping:
            return warping_stiffness(float(P), self.section(), float(self.h))
        return sway_stiffness(P, self.segment())
