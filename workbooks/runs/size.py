"""`xlbearing size`: from a schedule with open geometry to one that passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np

from ...templates import TEMPLATES
from ...templates.model import Check
from ...templates.quantities import Units
from ..files import replacing, require_suffix
from ..model.cases import Case
from ..model.results import VERDICTS, Bearing
from ..model.text import text_of
from ..reading.options import Options
from ..reading.sources import Source, path_of, read_file
from ..refusals import RefusedError
from ..reports.csv_files import write_csv
from ..reports.records import Record, bare_record, bearing_record
from .schedules import CalculatedSchedule, ScheduleCalculator
from .sizing.candidates import MOST_CANDIDATES, CandidateGrid, allowed_values
from .sizing.search import Search


@dataclass
class Proposal:
    cases: list[Case]  # with the dimensions filled in, if any pass
    verdict: Literal["pass", "fail", "error"]
    bearing: Bearing | None = None
    reasons: list[str] = field(default_factory=list)
    exhaustive: bool = True


class SizeRun:
    def __init__(self, source: Source, options: Options, ranges: Sequence[str]) -> None:
        path, jobs = path_of(source), read_file(source, replace(options, open_geometry=True))
        if len(jobs) > 1:
            raise RefusedError(f"{path}: it holds {len(jobs)} schedules; size takes one at a time")
        self._path, self.job = path, jobs[0].converted(options.units or jobs[0].units)
        template = self.job.template
        if template.sizing is None:
            names = ", ".join(name for name, other in TEMPLATES.items() if other.sizing)
            raise RefusedError(f"{template.name} cannot be sized; these can: {names}")
        self._sizing = template.sizing
        self._values = allowed_values(template, self._sizing, self.job.units, ranges)
        self._calculator = ScheduleCalculator(template, self.job.units, self.job.carried)
        self.groups: dict[str, list[Case]] = {}
        for case in self.job.cases:
            self.groups.setdefault(case.id, []).append(case)
        self.proposals: list[Proposal] = []

    def search(self, seconds: float = 10, progress: Callable[[int], None] = lambda bearings: None) -> None:
        for cases in self.groups.values():
            self.proposals.append(self._propose(cases, seconds))
            progress(1)

    def _propose(self, given: list[Case], seconds: float) -> Proposal:
        if (needed := self._sizing.needs) and not all(case.inputs[needed] for case in given):
            reason = (
                f"{given[0].place(needed)}: sizing needs {needed}, since each size changes the whole system"
            )
            return Proposal(given, "error", reasons=[reason])
        fixed: dict[str, Any] = {}
        for symbol in ("shape", *self._values):
            may_be_zero = not self.job.template.inputs[symbol].optional
            values = {v for case in given if (v := case.inputs[symbol]) or (v == 0 and may_be_zero)}
            if len(values) > 1:
                reason = f"{given[0].place(symbol)}: the load cases of {given[0].id} disagree on {symbol}"
                return Proposal(given, "error", reasons=[reason])
            if values:
                fixed[symbol] = values.pop()
        sized = [d.symbol for d in self._sizing.dimensions if not d.shapes or fixed.get("shape") in d.shapes]
        grid = CandidateGrid({symbol: self._values[symbol] for symbol in sized if symbol not in fixed})
        if grid.size > MOST_CANDIDATES:
            raise RefusedError(f"the ranges give {grid.size:,} candidates; the limit is {MOST_CANDIDATES:,}")
        cases = [replace(case, inputs=case.inputs | fixed) for case in given]

        def calculated(candidate: int) -> Bearing:
            chosen = {s: float(values[0]) for s, values in grid.dimensions(np.array([candidate])).items()}
            return Bearing(self._calculator.calculate([replace(c, inputs=c.inputs | chosen) for c in cases]))

        largest = calculated(grid.size - 1)
        if any(result.case.problems or result["input_problems"] for result in largest.results):
            return Proposal(given, "error", reasons=largest.errors)
        search = Search(
            self.job.template,
            self._sizing,
            self.job.units,
            cases,
            grid,
            lambda c: calculated(c).worst.verdict == "pass",
        )
        best, exhaustive = search.smallest(seconds)
        if best is not None:
            bearing = calculated(best)
            return Proposal(
                [result.case for result in bearing.results], "pass", bearing, exhaustive=exhaustive
            )
        obstacles = search.obstacles()
        named = [f"{r.symbol} ({r.description})" if isinstance(r, Check) else r.message for r in obstacles]
        found = "nothing within the ranges passes" if exhaustive else "the search found nothing that passes"
        reason = (
            f"{given[0].place()}: {given[0].id}: {found}; in the way: {', '.join(named or largest.errors)}"
        )
        is_invalid = not any(isinstance(rule, Check) for rule in obstacles)
        return Proposal(given, "error" if is_invalid else "fail", reasons=[reason], exhaustive=exhaustive)

    def write(self, output: Path | None) -> Path:
        path = output or Path("xlbearing-results")
        if path.is_dir() or not path.suffix:
            path /= f"{self._path.stem}-sized.xlsx"
        require_suffix(path, ".xlsx", ".csv")
        cases = sorted((case for proposal in self.proposals for case in proposal.cases), key=lambda c: c.row)
        schedule = CalculatedSchedule(replace(self.job, cases=cases))
        with replacing(path, [self._path]) as file:
            if path.suffix.lower() == ".csv":
                write_csv(file, schedule.table())
            else:
                schedule.write(file)
        return path

    @property
    def exit_code(self) -> int:
        return max(VERDICTS.index(proposal.verdict) for proposal in self.proposals)

    @property
    def warnings(self) -> list[str]:
        warnings = list(self.job.warnings)
        for proposal in self.proposals:
            if proposal.bearing:
                warnings += proposal.bearing.worst.warnings
                if not proposal.exhaustive:
                    warnings.append(
                        f"{proposal.bearing.id}: it passes, but a smaller one may exist; raise --time-limit"
                    )
        return warnings

    def records(self, units: Units) -> list[Record]:
        return [
            bearing_record(self.job, p.bearing, units)
            if p.bearing
            else bare_record(self.job, p.cases[0].id, p.verdict, p.reasons)
            for p in self.proposals
        ]

    def table(self) -> tuple[list[str], list[list[str]]]:
        rows = []
        for proposal in self.proposals:
            case, worst = proposal.cases[0], proposal.bearing and proposal.bearing.worst
            sizes = [text_of(case.inputs[symbol]) for symbol in self._values]
            rows.append(
                [
                    case.id,
                    proposal.verdict.upper(),
                    *sizes,
                    f"{worst.governing} {worst.utilisation:.3f}" if worst else "",
                ]
            )
        return ["Bearing", "Verdict", *self._values, "Governing"], rows
