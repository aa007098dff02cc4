from pathlib import Path
from typing import Annotated

import typer

from .terminal import MOST_LINES, complain, say

_LABELS = {"stale": "warning", "unverified": "warning", "disputed": "error", "unevaluated": "error"}


def recalc(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.", readable=False)],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="OUT")],
) -> None:
    """Recalculate any workbook; store the values and keep everything else.

    Exits with 1 when a formula could not be evaluated, or when its stored value is disputed.
    """
    from ..runs.recalc import recalculate_file
    from ..xlsx.cells import address

    result, failures = recalculate_file(file, output), 0
    complain("warning", result.notes)
    for status, label in _LABELS.items():
        # Every cell is named, the first few of each kind with the reason.
        found = [
            (f"{sheet}!{address(at)}", f) for (sheet, at), f in result.findings.items() if f.status == status
        ]
        complain(label, [f"{cell} {finding}" for cell, finding in found[:MOST_LINES]])
        if rest := [cell for cell, _ in found[MOST_LINES:]]:
            complain(label, [f"also {status.replace('unevaluated', 'not evaluated')}: {' '.join(rest)}"])
        failures += len(found) * (label == "error")
    say(f"Wrote {output}: recalculated {result.formula_count - failures} of {result.formula_count}")
    raise typer.Exit(int(bool(failures)))
