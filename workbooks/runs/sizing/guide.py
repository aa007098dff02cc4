"""Finds a small passing candidate in a few dozen trials, where the rules are too slow to try on all.

Utilisations are nearly powers of the dimensions. So planes through their logarithms, fitted near the best
candidate so far, predict which smaller one to try next.
"""

from collections.abc import Callable, Mapping

import numpy as np

from ....core.arrays import Array
from .screen import Columns, count_of, taken

_SEEDS, _TRIALS, _MOST_CONSIDERED = 9, 48, 150_000
_DOUBT = 0.06  # a predicted excess that is still worth a trial


def guided_search(columns: Mapping[str, Array], utilisations: Callable[[Columns], Array]) -> int | None:
    """The candidates are in order of volume. Returns the place of the smallest that was seen to pass."""
    size, places = count_of(columns), np.log(np.column_stack(list(columns.values())) + 1e-9)
    tried: dict[int, Array] = {}

    def trial(place: int) -> None:
        used = utilisations(taken(columns, np.array([place])))[:, 0]
        tried[place] = np.log(np.clip(used, 1e-3, 1e3))

    def passed() -> int | None:
        return min((place for place, logs in tried.items() if logs.max() <= 0), default=None)

    for place in np.unique(np.geomspace(1, size, _SEEDS).astype(int)) - 1:
        trial(int(place))
    for _ in range(_TRIALS):
        best = passed()
        centre = min(tried, key=lambda place: tried[place].max()) if best is None else best
        known = np.array(list(tried))
        offsets = np.column_stack([np.ones(known.size), places[known] - places[centre]])
        weights = 1 / (0.05 + np.sum(offsets[:, 1:] ** 2, axis=1, keepdims=True))
        slopes = np.linalg.lstsq(offsets * weights, np.array(list(tried.values())) * weights, rcond=1e-6)[0]
        end = size if best is None else best
        others = np.setdiff1d(np.arange(0, end, 1 + end // _MOST_CONSIDERED), known, assume_unique=True)
        excess = (slopes[0] + (places[others] - places[centre]) @ slopes[1:]).max(axis=1).round(6)
        if not others.size or (best is not None and excess.min() > _DOUBT):
            break
        trial(int(others[np.argmax(excess <= 0) if excess.min() <= 0 else excess.argmin()]))
    return passed()
