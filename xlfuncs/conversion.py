"""Values as xlwings hands them over, on Windows and in Lite."""

from decimal import Decimal
from typing import Any

from .declaration import CellError

# The numbers that VBA's CVErr takes.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
# COM carries Excel's error 2036 as 0x800A0000 + 2036, signed. xlwings names only the older errors.
_COM_ERRORS = range(0x800A0000 - 2**32 + 2000, 0x800A0000 - 2**32 + 2100)
_CODES = {_COM_ERRORS[number - 2000]: code for code, number in ERROR_NUMBERS.items()}


def from_excel(value: Any) -> Any:
    if isinstance(value, list):
        return [from_excel(item) for item in value]
    if isinstance(value, str) and value in ERROR_NUMBERS:
        return CellError(value)
    if type(value) is int and value in _COM_ERRORS:
        return CellError(_CODES.get(value, "#VALUE!"))
    return float(value) if isinstance(value, Decimal) else value  # a cell formatted as currency


def to_excel(value: Any) -> Any:
    """xlwings cannot return an error value, so one goes as its text."""
    if isinstance(value, list):
        return [to_excel(item) for item in value]
    return value.code if isinstance(value, CellError) else value
