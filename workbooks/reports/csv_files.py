"""Tables as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from ..model.text import FORMULA_STARTS, text_of
from ..xlsx.cells import CellValue


def write_csv(file: BinaryIO, rows: Iterable[Sequence[CellValue]]) -> None:
    """With the mark that makes Excel read UTF-8, and an apostrophe before text that it would calculate."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    csv.writer(text).writerows([_guarded(value) for value in row] for row in rows)
    text.detach()


def _guarded(value: CellValue) -> str:
    if not isinstance(value, str):
        return text_of(value)
    return f"'{value}" if value.lstrip(" ").startswith(FORMULA_STARTS) else value
