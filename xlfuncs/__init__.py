"""The worksheet functions, callable from Python with the same names and arguments as in a cell.

>>> EC_STEEL("circle", 400, None, t=10, G=1.0)
600.0
"""

from ..core.errors import BearingError as BearingError
from . import functions as functions
from .declaration import FUNCTIONS, Function

globals().update(FUNCTIONS)
__all__ = ["BearingError", *FUNCTIONS]


def __getattr__(name: str) -> Function:
    """Tells type checkers that the declared functions are attributes of this module."""
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
