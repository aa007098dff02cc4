"""What each function of the generated main.py calls, inside Lite."""

from typing import Any

from ..cells import call_in_cells
from ..conversion import from_excel, to_excel
from ..declaration import FUNCTIONS, CellError


def call(name: str, *given: Any) -> Any:
    result = call_in_cells(FUNCTIONS[name], [from_excel(value) for value in given])
    if isinstance(result, CellError):
        # An error's text is a real error only in Microsoft 365, whereas this gives #VALUE! everywhere.
        raise ValueError(result.reason or result.code)
    return to_excel(result)
