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
    places = sorted(zip(*np.nonzero(contender), strict=True), key=lambda place: -values[place])
    for i, j in places[:_RIVALS]:
        near_u, near_v = u, v
        for _ in range(_ROUNDS):
            near_u, near_v = _around(near_u, i), _around(near_v, j)
            near = field(near_u, near_v)
            i, j = divmod(int(near.argmax()), near_v.size)
            best = max(best, float(near[i, j]))
    return best


def _around(points: Array, index: int) -> Array:
    if points.size == 1:
        return points
    low, high = points[max(index - 1, 0)], points[min(index + 1, points.size - 1)]
    bracket: Array = low + (high - low) * _STEPS
    return bracket
