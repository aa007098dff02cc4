"""The functions as xlwings UDFs: the add-in calls this module, and xlwings's Import Functions can read it.

xlwings cannot return an error value, so one comes back as its text, such as #NUM!. The add-in turns that into
the real error.
"""

import inspect
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import xlwings

from .cells import call_in_cells
from .declaration import FUNCTIONS, CellError, Function
from .excel import CATEGORY, ERROR_NUMBERS

# COM carries Excel's error 2036 as 0x800A0000 + 2036, signed. xlwings names only the older errors.
_COM_ERRORS = range(0x800A0000 - 2**32 + 2000, 0x800A0000 - 2**32 + 2100)
_CODES = {_COM_ERRORS[number - 2000]: code for code, number in ERROR_NUMBERS.items()}


def _from_excel(value: Any) -> Any:
    if isinstance(value, list):
        return [_from_excel(item) for item in value]
    if isinstance(value, str) and value in ERROR_NUMBERS:
        return CellError(value)
    if type(value) is int and value in _COM_ERRORS:
        return CellError(_CODES.get(value, "#VALUE!"))
    return float(value) if isinstance(value, Decimal) else value  # a cell formatted as currency


def _to_excel(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_excel(item) for item in value]
    return value.code if isinstance(value, CellError) else value


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*given: Any) -> Any:
        return _to_excel(call_in_cells(function, [_from_excel(value) for value in given]))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.summary
    # All optional, so that any may be skipped; the function itself says which it cannot do without.
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [inspect.Parameter(argument.name, kind, default=None) for argument in function.arguments]
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    for argument in function.arguments:
        # Otherwise a column would arrive flat, and an error would arrive as a blank.
        xlwings.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(udf)
    xlwings.func(udf, category=CATEGORY)  # last, because each xlwings.arg resets the category
    return udf


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
