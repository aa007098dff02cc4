"""The one exception that the mechanics raise."""

from typing import Any

import numpy as np


class Described(str):
    """Words that stand for a value in a message, and so are shown without quotes."""


class BearingError(ValueError):
    """An argument that has no answer: says which one, its value, and what is allowed."""

    def __init__(self, argument: str, value: object, allowed: str, where: str = "") -> None:
        super().__init__(argument, value, allowed, where)
        self.argument, self.value, self.allowed, self.where = argument, value, allowed, where

    def __str__(self) -> str:
        place = f"{self.where}: " if self.where else ""
        return f"{place}{self.argument} is {_shown(self.value)}, but must be {self.allowed}"


def require(condition: Any, argument: str, value: object, allowed: str) -> None:
    """Raise unless the condition holds for every element."""
    if condition is not True and not np.all(condition):
        raise BearingError(argument, value, allowed)


def _shown(value: object) -> str:
    if isinstance(value, Described):
        return value
    if value is None or (isinstance(value, str) and not value.strip()):
        return "blank"
    return f"{value:.10g}" if isinstance(value, float) else repr(value)
