"""What a function gives in a cell. Every host converts its own values and calls `call_in_cells`."""

from collections.abc import Sequence
from typing import Any

from ..core.errors import BearingError
from .arguments import WrongKindError
from .declaration import CellError, Function
from .ranges import evaluate_ranges, has_range


def call_in_cells(function: Function, given: Sequence[Any]) -> Any:
    """A number, text or CellError; or rows of them when an argument is a range of several cells.

    Each argument is a number, text, a boolean, None for a blank, a CellError, or a list of rows of those.
    """
    if len(given) > len(function.arguments):
        return CellError("#VALUE!", f"{function.name} takes at most {len(function.arguments)} arguments")
    values = function.bind([_single(value) for value in given] if has_range(given) else given, {})
    if function.is_raw:
        return function.body(*values)
    try:
        if not has_range(values):
            return function.evaluate(values)
        results, failures = evaluate_ranges(function, values)
    except BearingError as error:
        return _cell_error(function, error, values)
    rows = results.reshape(-1, results.shape[-1]).tolist()
    for index, failure in failures.items():
        row, column = divmod(index, results.shape[-1])
        rows[row][column] = _cell_error(function, failure, [_element(v, row, column) for v in values])
    return rows


def _single(value: Any) -> Any:
    while isinstance(value, list | tuple) and len(value) == 1:
        if isinstance(value[0], list | tuple) and len(value[0]) != 1:
            break
        value = value[0]
    return value


def _element(value: Any, *indices: int) -> Any:
    for index in indices:
        if isinstance(value, list | tuple):
            value = value[index % len(value)]
    return value


def _cell_error(function: Function, error: BearingError, values: Sequence[Any]) -> CellError:
    for argument, value in zip(function.arguments, values, strict=True):
        if isinstance(value, CellError):
            return CellError(value.code, value.reason or f"{function.name}: {argument.name} is {value.code}")
    return CellError("#VALUE!" if isinstance(error, WrongKindError) else "#NUM!", f"{function.name}: {error}")
