"""Lets one formula serve plain floats, which are fastest alone, and whole columns."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Real: TypeAlias = float | Array


def elementwise(function: Callable[..., float], *arguments: Real) -> Real:
    """Apply a function of floats to floats, or to each element of arrays."""
    if not any(isinstance(argument, np.ndarray) for argument in arguments):
        return function(*arguments)
    result: Array = np.vectorize(function, otypes=[float])(*arguments)
    return result


def magnitude(x: Real) -> Real:
    return np.abs(x) if isinstance(x, np.ndarray) else abs(x)


def piecewise(
    x: Real, limit: float, below: Callable[..., Real], above: Callable[..., Real], *more: float
) -> Real:
    """Evaluate each formula only on its own side of the limit."""
    if not isinstance(x, np.ndarray):
        return below(x, *more) if x <= limit else float(above(x, *more))
    low = x <= limit
    if low.all():
        return below(x, *more)
    result = np.empty_like(x)
    result[low], result[~low] = below(x[low], *more), above(x[~low], *more)
    return result
