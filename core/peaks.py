"""The largest value of a smooth field over a box."""

import numpy as np

from .arrays import Array
from .solution import Field

_STEPS = np.linspace(0.0, 1.0, 25)
_ROUNDS = 3  # each shrinks the bracket 12 times, and the error in the value 144 times
_RIVALS = 3


def peak(field: Field, u: Array, v: Array) -> float:
    """Sample the field on the grid u × v, then close in on each local maximum that could win."""
    values = field(u, v)
    best = float(values.max())
    contender = values >= best - 0.02 * abs(best)
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        contender[here] &= values[here] > values[there]
        contender[there] &= values[there] >= values[here]
    # Keyed by value, since mirror images need only one search.
    places = {
        round(float(values[at]) / (abs(best) or 1.0), 11): at
        for at in zip(*np.nonzero(contender), strict=True)
    }
    rivals = sorted(places.items(), reverse=True)[:_RIVALS]
    return max([best, *(_local_peak(field, u, v, i, j) for _, (i, j) in rivals)])


def _local_peak(field: Field, u: Array, v: Array, i: int, j: int) -> float:
    near_u, near_v = _around(u, i), _around(v, j)
    for _ in range(_ROUNDS):
        near = field(near_u, near_v)
        i, j = divmod(int(near.argmax()), near_v.size)
        # A peak that has stayed on an edge, or on an axis of symmetry, is there.
        u_is_found, v_is_found = _is_end(near_u[i], u), _is_end(near_v[j], v)
        if u_is_found and v_is_found:
            break
        if v_is_found and (top := _top_of_curve(near[:, j].tolist(), i)) is not None:
            return top
        near_u = near_u[i : i + 1] if u_is_found else _around(near_u, i)
        near_v = near_v[j : j + 1] if v_is_found else _around(near_v, j)
    return float(near[i, j])


def _top_of_curve(values: list[float], index: int) -> float | None:
    """The top of the quartic through five even samples round the highest, if the curve is that smooth."""
    if not 2 <= index < len(values) - 2:
        return None
    a, b, c, d, e = values[index - 2 : index + 3]
    third, fourth = (e - a) / 2 - (d - b), a + e - 4 * (b + d) + 6 * c
    slope, curvature = (d - b) / 2 - third / 6, b + d - 2 * c - fourth / 12
    if abs(third) + abs(fourth) >= -0.1 * curvature or abs(fourth) > 1e-6 * abs(c):
        return None
    x = -slope / curvature
    x -= third * x * x / (2 * curvature)
    return c + x * (slope + x * (curvature / 2 + x * (third / 6 + x * fourth / 24)))


def _is_end(point: float, whole: Array) -> bool:
    return any(abs(point - end) <= 1e-15 * abs(end) for end in (whole[0], whole[-1]))


def _around(points: Array, index: int) -> Array:
    if points.size == 1:
        return points
    low, high = points[max(index - 1, 0)], points[min(index + 1, points.size - 1)]
    bracket: Array = low + (high - low) * _STEPS
    return bracket
