"""What a run does for bearings that move together, or should."""

from collections.abc import Sequence
from dataclasses import replace

from ..model.cases import Case, Job
from ..model.results import Result

_ALIKE = 1.01  # displacements within this ratio count as one


def on_its_own(job: Job, result: Result) -> Case:
    """The case for a one-bearing sheet that gives the same result: the other rows become "other devices"."""
    system, case = job.template.system, result.case
    if system is None or result["input_problems"]:
        return case
    if result.verdict == "error":
        return replace(case, inputs=case.inputs | dict.fromkeys(system.rest, "? its system is invalid"))
    if result["n_total"] == result["count"]:
        return case
    known = result.symbols(job)
    rest = {symbol: float(known.evaluate(formula)) for symbol, formula in system.rest.items()}
    return replace(case, inputs=case.inputs | rest)


def apart(cases: Sequence[Case]) -> list[Case]:
    """One-bearing sheets that are listed together: each is a whole system."""
    return [
        replace(case, inputs=case.inputs | {"system": f"{number}: {case.id}"})
        if "system" in case.inputs
        else case
        for number, case in enumerate(cases, 1)
    ]


def unequal_displacements(job: Job, results: Sequence[Result]) -> list[str]:
    """The warning for `isolator`, which gives each row a displacement of its own."""
    if job.template.name != "isolator":
        return []
    found = sorted(
        (d, result.case.id) for result in results if isinstance(d := result["D_M_lower"], float) and d > 0
    )
    if not found or found[-1][0] <= _ALIKE * found[0][0]:
        return []
    unit = job.template.values["D_M_lower"].quantity.unit(job.units)
    low, high = (f"{d:.4g} {unit} for {name}" for d, name in (found[0], found[-1]))
    return [
        f"{results[0].case.where}: the rows get different displacements from S_M1, from {low} to {high}."
        " Isolators under one structure move together: check them with --template isolation-system"
    ]
