"""Each system's results, as a table."""

from collections.abc import Iterable

from ..model.cases import Job
from ..model.columns import with_unit
from ..model.results import Result
from ..model.systems import system_of
from ..xlsx.cells import CellValue


def system_table(job: Job, results: Iterable[Result]) -> list[list[CellValue]]:
    """The header, then a row for each system, with the verdict of its worst bearing."""
    if job.template.system is None:
        return []
    worst = {system_of(r.case): r for r in sorted(results, key=lambda result: result.severity)}
    values = [job.template.values[symbol] for symbol in job.template.system.results]
    table: list[list[CellValue]] = [
        ["system", "verdict", *(with_unit(value.symbol, value.quantity, job.units) for value in values)]
    ]
    for name, result in sorted(worst.items()):
        numbers = [None if result.verdict == "error" else result[value.symbol] for value in values]
        table.append([name, result.verdict.upper(), *numbers])
    return table
