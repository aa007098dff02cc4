"""Users' text, on its way in and out."""

import re

from ..xlsx.cells import CellValue

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")  # a spreadsheet calculates a CSV field that starts so


def text_of(value: CellValue) -> str:
    """As a person reads it: without stray or invisible spaces, and 101 rather than 101.0."""
    if isinstance(value, str):
        return " ".join(re.sub("[\u200b-\u200f\ufeff]", "", value).split())
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(getattr(value, "code", value))


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
