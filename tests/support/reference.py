"""The reference tables: independent numerical solutions of the governing equations."""

import csv
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
# Those named after a function; the others have tests of their own.
TABLES = sorted(path.stem for path in (DATA / "reference").glob("*.csv") if path.stem.isupper())


def _value(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def reference_rows(name, results=("expected", "rtol")):
    """For each row, its arguments by name, then the columns named in `results`."""
    with (DATA / "reference" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = [{key: _value(text) for key, text in row.items()} for row in csv.DictReader(file)]
    return [(row, *map(row.pop, results)) for row in rows]
