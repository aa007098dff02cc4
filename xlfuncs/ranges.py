"""Evaluates a function over ranges, so that a bad element spoils only itself."""

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Array
from ..core.errors import BearingError, Described
from .arguments import Argument, Choice, Number, WrongKindError

_Rows = slice | NDArray[np.intp]

MOST_CELLS = 2_000_000
_BLOCK = 8192  # columns of this length stay in the processor's cache
_SCALARS = frozenset((float, int, str, type(None)))
_GIVEN, _BLANK, _BAD = 0, -1, -2  # states of an element; an option's state is its index


class Evaluable(Protocol):
    """What this module needs of a worksheet function."""

    arguments: tuple[Argument, ...]
    body: Callable[..., Any]
    vectorised: bool

    def evaluate(self, values: Sequence[Any]) -> Any: ...


def has_range(values: Sequence[Any]) -> bool:
    return not _SCALARS.issuperset(map(type, values)) and any(
        isinstance(value, list | tuple | range)
        or (hasattr(value, "__array__") and not isinstance(value, np.generic))
        for value in values
    )


def evaluate_ranges(
    function: Evaluable, values: Sequence[Any], stop_at_first: bool = False
) -> tuple[Array, dict[int, BearingError]]:
    """The broadcast results, and by flat index the reason for each one that is missing."""
    arrays = [_as_array(argument, value) for argument, value in zip(function.arguments, values, strict=True)]
    shape = _common_shape(function.arguments, arrays)
    results = np.full(math.prod(shape), np.nan)
    if function.vectorised and results.size:
        with np.errstate(all="ignore"):
            for rows, arguments in _uniform_blocks(function.arguments, arrays, shape):
                # Whatever a block cannot give is tried one by one below, which also finds the reason.
                with contextlib.suppress(BearingError, ArithmeticError, TypeError):
                    results[rows] = function.body(*arguments)
    failures: dict[int, BearingError] = {}
    elements = [np.broadcast_to(array, shape).flat for array in arrays]
    for index in np.flatnonzero(~np.isfinite(results)).tolist():
        try:
            results[index] = function.evaluate([element[index] for element in elements])
        except BearingError as error:
            results[index], failures[index] = np.nan, error.with_traceback(None)
            if stop_at_first:
                break
    return results.reshape(shape), failures


def _as_array(argument: Argument, value: Any) -> NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray):
        raise WrongKindError(argument.name, Described("a masked array"), "a plain array")
    if hasattr(value, "__array__") or type(value) is float:
        return np.asarray(value)
    return np.array(value, dtype=object)  # or numpy would turn True into 1, and mixed numbers into text


def _common_shape(arguments: Sequence[Argument], arrays: Sequence[NDArray[Any]]) -> tuple[int, ...]:
    shape: tuple[int, ...] = ()
    for argument, array in zip(arguments, arrays, strict=True):
        found = Described(f"a range of {' by '.join(map(str, array.shape))}")
        try:
            shape = np.broadcast_shapes(shape, array.shape)
        except ValueError:
            allowed = f"one value, or match the other ranges ({' by '.join(map(str, shape))})"
            raise WrongKindError(argument.name, found, allowed) from None
        if math.prod(shape) > MOST_CELLS:
            raise WrongKindError(argument.name, found, f"small enough for at most {MOST_CELLS:,} results")
    return shape


def _classify(argument: Argument, array: NDArray[Any]) -> tuple[Array, NDArray[np.int64]]:
    """Each element's number, and its state."""
    kind = argument.kind
    if isinstance(kind, Number) and array.dtype.kind in "fiu":
        numbers = array.astype(float, copy=False)
        accepted = kind.accepts(numbers)
        if accepted.all() and (not argument.optional or numbers.all()):
            return numbers, np.array(_GIVEN)
        states = np.where(accepted, _GIVEN, _BAD)
        return numbers, np.where(numbers == 0, _BLANK, states) if argument.optional else states
    numbers, states = np.zeros(array.shape), np.full(array.shape, _BAD)
    for index, element in enumerate(array.flat):
        with contextlib.suppress(BearingError):
            value = argument.normalise(element)
            if value is None:
                states.flat[index] = _BLANK
            elif isinstance(kind, Choice):
                states.flat[index] = kind.options.index(value)
            else:
                numbers.flat[index], states.flat[index] = value, _GIVEN
    return numbers, states


def _uniform_blocks(
    arguments: Sequence[Argument], arrays: Sequence[NDArray[Any]], shape: tuple[int, ...]
) -> Iterator[tuple[_Rows, list[Any]]]:
    """Rows whose options and blanks agree, each with the arguments to give the function's body."""
    columns = []
    keys: NDArray[np.int64] | None = None
    for argument, array in zip(arguments, arrays, strict=True):
        numbers, states = _classify(argument, array)
        if states.size > 1 and states.min() != states.max():
            digit = np.broadcast_to(states - _BAD, shape).ravel()
            keys = digit if keys is None else keys * (digit.max() + 1) + digit
        column = numbers.item() if numbers.size == 1 else np.broadcast_to(numbers, shape).ravel()
        columns.append((argument, column, np.broadcast_to(states, shape).flat))
    for first, rows in _blocks(keys, math.prod(shape)):
        if all(states[first] != _BAD for _, _, states in columns):
            yield (
                rows,
                [_block(argument, column, int(states[first]), rows) for argument, column, states in columns],
            )


def _blocks(keys: NDArray[np.int64] | None, size: int) -> Iterator[tuple[int, _Rows]]:
    """Rows with equal keys, after the first of them."""
    if keys is None:
        yield from ((start, slice(start, start + _BLOCK)) for start in range(0, size, _BLOCK))
        return
    for key in np.unique(keys):
        group = np.flatnonzero(keys == key)
        yield from ((int(group[0]), group[start : start + _BLOCK]) for start in range(0, group.size, _BLOCK))


def _block(argument: Argument, column: float | Array, state: int, rows: _Rows) -> Any:
    if state == _BLANK:
        return argument.default
    if isinstance(argument.kind, Choice):
        return argument.kind.options[state]
    return column[rows] if isinstance(column, np.ndarray) else column
