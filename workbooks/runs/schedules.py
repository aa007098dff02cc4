"""Calculates a job as the rows of a schedule, and writes that workbook with its values stored."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import BinaryIO

from ...templates.model import Template
from ...templates.quantities import Units
from ..engine.evaluator import Engine
from ..layout import schedule
from ..layout.rows import RowWriter
from ..layout.styles import new_workbook, packaged
from ..layout.summary import add_summary
from ..model.cases import Case, Job
from ..model.results import Result, all_warnings, by_bearing
from ..xlsx.cells import CellValue, SheetXml

_BLOCK = 500  # rows do not refer to each other, so blocks keep time and memory linear


class ScheduleCalculator:
    """Calculates cases as rows of the schedule layout."""

    def __init__(self, template: Template, units: Units, carried: Sequence[str] = ()) -> None:
        self.layout = schedule.ScheduleLayout(template, units, carried)
        workbook = new_workbook(schedule.SHEET)
        self.layout.add_sheet(workbook.active, _BLOCK)
        self._writer = RowWriter(self.layout, workbook.active)
        self._package = packaged(workbook)

    def calculate(self, cases: Sequence[Case]) -> list[Result]:
        part = self._package.sheets[schedule.SHEET]
        xml = self._writer.uncalculated(self._package.text(part), cases)
        engine = Engine(self._package.to_bytes({part: xml}, compress=False))
        last = schedule.HEADER_ROW + len(cases), len(self.layout.columns)
        rows = engine.rows(schedule.SHEET, (schedule.FIRST_ROW, 1), last)
        for case, row in zip(cases, rows, strict=True):
            for symbol, value in self.layout.given(case).items():  # never as the engine respelt them
                row[self.layout.index[symbol]] = value
        return [Result(case, self.layout.index, row) for case, row in zip(cases, rows, strict=True)]


calculator_for = lru_cache(maxsize=16)(ScheduleCalculator)


class CalculatedSchedule:
    """A job's cases, one to a row."""

    def __init__(
        self, job: Job, progress: Callable[[int], None] = lambda rows: None, summary: bool = False
    ) -> None:
        calculator = calculator_for(job.template, job.units, tuple(job.carried))
        self.job, self.layout, self._summary = job, calculator.layout, summary
        self.results: list[Result] = []
        for start in range(0, len(job.cases), _BLOCK):
            self.results += calculator.calculate(job.cases[start : start + _BLOCK])
            progress(len(self.results) - start)

    def table(self) -> Iterator[list[CellValue]]:
        """The header and the rows, less the columns of workings."""
        end = self.layout.index["problems"]
        yield [column.header for column in self.layout.columns[:end]]
        yield from (result.row[:end] for result in self.results)

    def write(self, file: BinaryIO, with_formulas: bool = True) -> None:
        workbook = new_workbook("Summary" if self._summary else schedule.SHEET)
        if self._summary:
            warnings = all_warnings(self.job, self.results)
            add_summary(workbook.active, self.job, self.layout, by_bearing(self.results), warnings)
            workbook.create_sheet(schedule.SHEET)
        self.layout.add_sheet(workbook[schedule.SHEET], len(self.results))
        writer = RowWriter(self.layout, workbook[schedule.SHEET])
        package = packaged(workbook)
        part = package.sheets[schedule.SHEET]
        changed: dict[str, Iterable[str]] = {
            part: writer.calculated(package.text(part), self.results, with_formulas)
        }
        if self._summary:
            engine = Engine(package.to_bytes({}, compress=False))
            outcomes = self.layout.index["governing"]  # the columns before it are all that the summary reads
            engine.set_values(
                schedule.SHEET, (schedule.FIRST_ROW, 1), [r.row[:outcomes] for r in self.results]
            )
            xml = SheetXml(package.text(package.sheets["Summary"]))
            values = {c.position: engine.value("Summary", *c.position) for c in xml.cells() if c.formula}
            changed[package.sheets["Summary"]] = [xml.with_values(values, keep_formulas=with_formulas)]
        package.write(file, changed)
