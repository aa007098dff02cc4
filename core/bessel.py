"""Ratios of modified Bessel functions that neither cancel as β → 0 nor overflow as β → ∞.

All take β², which may be negative down to the first pole: half-integer orders then give tangents.
"""

import numpy as np

from .arrays import Real, piecewise

# For β² up to each bound, that many levels of the continued fraction, or terms of the series, are enough.
_TINY, _SMALL = 6.0, 81.0
_FEW, _MANY = (tuple(float(k) for k in range(levels, 0, -1)) for levels in (11, 22))


def _levels(beta2: Real) -> tuple[float, ...]:
    return _FEW if (beta2.max(initial=0) if isinstance(beta2, np.ndarray) else beta2) <= _TINY else _MANY


def mean_response(order: float, beta2: Real) -> Real:
    """I(order + 2, β) / (β² I(order, β)): the mean pressure of a solid layer, in reduced form.

    >>> round(mean_response(-0.5, 1.0), 12) == round(1 - np.tanh(1.0).item(), 12)
    True
    """
    return piecewise(beta2, _SMALL, _continued_fraction, _scaled_ratio, order, 2)


def edge_response(order: float, beta2: Real) -> Real:
    """I(order + 1, β) / (β I(order, β)): the slope of the pressure at a solid layer's edge, in reduced form.

    >>> edge_response(0.0, 0.0)
    0.5
    """
    return piecewise(beta2, _SMALL, _continued_fraction, _scaled_ratio, order, 1)


def _continued_fraction(beta2: Real, order: float, steps: float) -> Real:
    quarter, base = beta2 / 4, order + 1.0
    rest: Real = base + 23.0
    for level in _levels(beta2):
        rest = base + level + quarter / rest
    return (0.25 if steps == 2 else 0.5 * rest) / (base * rest + quarter)


def _scaled_ratio(beta2: Real, order: float, steps: float) -> Real:
    if (order, steps) == (-0.5, 2):
        closed_form: Real = (1 - np.tanh(beta2**0.5) / beta2**0.5) / beta2
        return closed_form
    from scipy.special import ive  # slow to import, and most bearings never need it

    beta = np.minimum(beta2**0.5, 1e9)  # scipy gives up beyond, where the ratio is 1 to eight digits
    ratio: Real = ive(order + steps, beta) / ive(order, beta)
    return ratio / beta2 ** (steps / 2)


def centre_response(beta2: Real) -> Real:
    """(1 - 1 / I0(β)) / β²: the pressure at the centre of a solid circle, in reduced form.

    >>> centre_response(0.0)
    0.25
    """
    return piecewise(beta2, _SMALL, _centre_series, _centre_scaled)


def _centre_series(beta2: Real) -> Real:
    tail: Real = 0.0
    for k in _levels(beta2):
        tail = (1.0 + beta2 * tail) / (4.0 * k * k)
    return tail / (1.0 + beta2 * tail)


def _centre_scaled(beta2: Real) -> Real:
    from scipy.special import i0e

    inverse: Real = np.exp(-(beta2**0.5)) / i0e(beta2**0.5)
    return (1 - inverse) / beta2
