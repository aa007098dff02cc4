"""The largest value of a smooth field over a box."""

from collections.abc import Callable

import numpy as np

from .arrays import Array

_STEPS = np.linspace(0.0, 1.0, 25)
_ROUNDS = 3  # each shrinks the bracket 12 times, and the error in the value 144 times
_RIVALS = 3


def peak(field: Callable[[Array, Array], Array], u: Array, v: Array) -> float:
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
    for _, (i, j) in sorted(places.items(), reverse=True)[:_RIVALS]:
        near_u, near_v = _around(u, i), _around(v, j)
        for _ in range(_ROUNDS):
            near = field(near_u, near_v)
            i, j = divmod(int(near.argmax()), near_v.size)
            best = max(best, float(near[i, j]))
            near_u, near_v = _closer(near_u, i, u), _closer(near_v, j, v)
            if near_u.size == near_v.size == 1:
                break
    return best


def _closer(points: Array, index: int, whole: Array) -> Array:
    """A peak that has stayed on an edge, or on an axis of symmetry, is there."""
    on_edge = any(abs(points[index] - end) <= 1e-15 * abs(end) for end in (whole[0], whole[-1]))
    return points[index : index + 1] if on_edge else _around(points, index)


def _around(points: Array, index: int) -> Array:
    if points.size == 1:
        return points
    low, high = points[max(index - 1, 0)], points[min(index + 1, points.size - 1)]
    bracket: Array = low + (high - low) * _STEPS
    return bracket
