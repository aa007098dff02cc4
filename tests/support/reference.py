"""The reference tables: independent numerical solutions of the governing equations."""

import csv
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
TABLES = sorted(path.stem for path in (DATA / "reference").glob("*.csv"))


def _value(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def reference_rows(name):
    """(arguments by name, expected, relative tolerance) for each row."""
    with (DATA / "reference" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = [{key: _value(text) for key, text in row.items()} for row in csv.DictReader(file)]
    return [(row, row.pop("expected"), row.pop("rtol")) for row in rows]
