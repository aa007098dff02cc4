"""Results as CSV and JSON."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from ..templates.quantities import Units
from .cases import Bearing, Job, convert, quantities
from .reading.grid import text_of
from .reading.schedules import FORMULA_STARTS
from .xlsx.cells import CellValue


def write_csv(file: BinaryIO, rows: Iterable[Sequence[CellValue]]) -> None:
    """With the mark that makes Excel read UTF-8, and an apostrophe before text that it would calculate."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    csv.writer(text).writerows([_guarded(value) for value in row] for row in rows)
    text.detach()


def _guarded(value: CellValue) -> str:
    if not isinstance(value, str):
        return text_of(value)
    return f"'{value}" if value.lstrip(" ").startswith(FORMULA_STARTS) else value


def json_record(job: Job, bearing: Bearing, units: Units) -> dict[str, Any]:
    """The governing load case. For an error, only inputs: what was calculated from them means nothing."""
    result, template = bearing.worst, job.template
    symbols = [*template.inputs]
    if result.verdict != "error":
        symbols = [*quantities(template), *(f"U_{check.symbol}" for check in template.checks)]
    values = {s: result[s] for s in symbols if s in result.columns and isinstance(result[s], float)}
    values = convert(template, values, job.units, units)
    return record(bearing.id, result.verdict, bearing.errors, result.governing, result.utilisation, values)


def record(
    bearing_id: str,
    verdict: str,
    errors: list[str],
    governing: str | None = None,
    utilisation: float | None = None,
    values: dict[str, CellValue] | None = None,
) -> dict[str, Any]:
    return {
        "id": bearing_id,
        "verdict": verdict,
        "governing": governing,
        "utilisation": utilisation,
        "values": values or {},
        "errors": errors,
    }
