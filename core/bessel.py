"""Ratios of modified Bessel functions that neither cancel as β → 0 nor overflow as β → ∞.

All take β², which may be negative down to the first pole: half-integer orders then give tangents.
"""

import numpy as np
from scipy import special

from .arrays import Real, piecewise

# 22 levels of the continued fraction, or terms of the series, reach full precision for β² up to here.
_SMALL = 81.0
_LEVELS = range(22, 0, -1)


def mean_response(order: float, beta2: Real) -> Real:
    """I(order + 2, β) / (β² I(order, β)): the mean pressure of a solid layer, in reduced form.

    >>> round(mean_response(-0.5, 1.0), 12) == round(1 - np.tanh(1.0).item(), 12)
    True
    """

    def continued_fraction(b2: Real) -> Real:
        ratio: Real = 0.0
        base = 2 * order + 2
        for level in _LEVELS:
            ratio = 1 / (base + 2 * level + b2 * ratio)
        return ratio / (base + b2 * ratio)

    def scaled(b2: Real) -> Real:
        # scipy gives up near β = 1e9, where the ratio is 1 to eight digits.
        beta = np.minimum(b2**0.5, 1e9)
        ratio: Real = special.ive(order + 2, beta) / special.ive(order, beta)
        return ratio / b2

    return piecewise(beta2, _SMALL, continued_fraction, scaled)


def centre_response(beta2: Real) -> Real:
    """(1 - 1 / I0(β)) / β²: the pressure at the centre of a solid circle, in reduced form.

    >>> centre_response(0.0)
    0.25
    """

    def series(b2: Real) -> Real:
        tail: Real = 0.0
        for k in _LEVELS:
            tail = (1 + b2 * tail) / (4 * k * k)
        return tail / (1 + b2 * tail)

    def scaled(b2: Real) -> Real:
        inverse: Real = np.exp(-(b2**0.5)) / special.i0e(b2**0.5)
        return (1 - inverse) / b2

    return piecewise(beta2, _SMALL, series, scaled)
