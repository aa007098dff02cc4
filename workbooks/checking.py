"""`xlbearing check`: reads files, calculates their cases, and writes the results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from .building import CalculatedSchedule, CalculatedSheet
from .cases import VERDICTS, Bearing, Job, by_bearing
from .exports import write_csv
from .files import FileNames, replacing
from .limits import RefusedError
from .reading.schedules import Options
from .reading.sources import files_in, read_file


@dataclass(frozen=True)
class Outputs:
    folder: Path
    sheets: bool = False
    values_only: bool = False
    csv: bool = False


@dataclass
class Report:
    checked: list[tuple[Job, Bearing]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)

    @property
    def exit_code(self) -> int:
        verdicts = ["error"] if self.refusals else [bearing.worst.verdict for _, bearing in self.checked]
        return max(map(VERDICTS.index, verdicts), default=0)


class CheckRun:
    """Reads on construction, so that the amount of work is known before it starts."""

    def __init__(self, paths: Sequence[Path], options: Options, outputs: Outputs) -> None:
        self.report, self._outputs, self._names = Report(), outputs, FileNames()
        self._inputs = list(dict.fromkeys(files_in(paths, outputs.folder)))
        self._jobs: list[Job] = []
        for path in self._inputs:
            try:
                self._jobs += [job.converted(options.units or job.units) for job in read_file(path, options)]
            except RefusedError as error:
                self.report.refusals.append(str(error))

    @property
    def case_count(self) -> int:
        return sum(len(job.cases) for job in self._jobs)

    def run(self, progress: Callable[[int], None] = lambda cases: None) -> Report:
        for job in self._jobs:
            try:
                self._check(job, progress)
            except RefusedError as error:
                self.report.refusals.append(str(error))
        try:
            self._summarise_sheets()
        except RefusedError as error:
            self.report.refusals.append(str(error))
        return self.report

    def _check(self, job: Job, progress: Callable[[int], None]) -> None:
        stem = f"{self._names.claim(job.name)}-checked"
        calculated: CalculatedSheet | CalculatedSchedule
        if job.heading is None:
            calculated = CalculatedSchedule(job, progress, summary=True)
        else:
            calculated = CalculatedSheet(job.template, job.units, job.cases[0], job.heading)
            progress(1)
        bearings = by_bearing(calculated.results)
        self.report.checked += [(job, bearing) for bearing in bearings]
        self.report.warnings += job.all_warnings(calculated.results)
        self._write(stem, calculated)
        if self._outputs.csv:
            table = calculated if isinstance(calculated, CalculatedSchedule) else CalculatedSchedule(job)
            with replacing(self._outputs.folder / f"{stem}.csv", self._inputs) as file:
                write_csv(file, table.table())
            self.report.written.append(self._outputs.folder / f"{stem}.csv")
        if self._outputs.sheets and job.heading is None:
            names = FileNames()
            for bearing in bearings:
                sheet = CalculatedSheet(job.template, job.units, bearing.worst.case, {"Bearing": bearing.id})
                self._write(f"{stem}/{names.claim(bearing.id)}", sheet, announce=False)
            self.report.written.append(self._outputs.folder / stem)

    def _summarise_sheets(self) -> None:
        """Several filled sheets of one template also get one schedule, to be read at a glance."""
        for template in dict.fromkeys(job.template for job in self._jobs):
            jobs = [job for job in self._jobs if job.template is template and job.heading is not None]
            if len(jobs) > 1:
                cases = [job.converted(jobs[0].units).cases[0] for job in jobs]
                name = self._names.claim(f"all-{template.name}")
                warnings = [warning for job in jobs for warning in job.warnings]
                together = replace(jobs[0], name=name, cases=cases, warnings=warnings, heading=None)
                self._write(f"{name}-checked", CalculatedSchedule(together, summary=True))

    def _write(
        self, stem: str, calculated: CalculatedSheet | CalculatedSchedule, announce: bool = True
    ) -> None:
        for ending in ("", "-values") if self._outputs.values_only else ("",):
            path = self._outputs.folder / f"{stem}{ending}.xlsx"
            with replacing(path, self._inputs) as file:
                calculated.write(file, with_formulas=not ending)
            if announce:
                self.report.written.append(path)
