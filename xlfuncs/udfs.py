"""The functions as xlwings UDFs: the add-in calls this module, and xlwings's Import Functions can read it.

xlwings cannot return an error value, so one comes back as its text, such as #NUM!. The add-in turns that into
the real error.
"""

import atexit
import inspect
import sys
from collections.abc import Callable
from typing import Any

import xlwings

from .cells import call_in_cells
from .conversion import from_excel, to_excel
from .declaration import FUNCTIONS, Function
from .excel import CATEGORY

if sys.platform == "win32":
    # Or, as Python ends, xlwings would end every Excel without a workbook window, Protected View included.
    atexit.unregister(xlwings._xlwindows.cleanup)


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*given: Any) -> Any:
        return to_excel(call_in_cells(function, [from_excel(value) for value in given]))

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
