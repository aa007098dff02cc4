"""Recognises what a file holds, and reads it into jobs."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...templates import TEMPLATES
from ...templates.model import Template
from ..files import owner_file, read_bytes
from ..model.cases import Job
from ..refusals import DAMAGED, RefusedError
from ..xlsx.cells import CellValue
from .cell_grid import SEARCHED_ROWS, Grid
from .edits import schedule_edits
from .formats import find_marker
from .headers import Header, find_header, score
from .options import Options
from .python_rows import Rows, rows_grid
from .schedules import ScheduleReader
from .sheets import read_sheet
from .spreadsheets import is_spreadsheet, spreadsheet_grids
from .text_files import text_grid

Source = Path | Rows

_ROWS = Path("rows")  # stands for a file name in messages and outputs
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_SUFFIXES = (*_WORKBOOKS, ".csv", ".tsv")
_ENOUGH = 0.5  # of the required columns


def files_in(paths: Sequence[Source], output: Path | None) -> Iterator[Source]:
    """The files given, and those in the folders given, less owner files and our own earlier results."""
    results = (output or Path("xlbearing-results")).resolve()
    for path in paths:
        if not isinstance(path, Path) or not path.is_dir():
            yield path
            continue
        found = [
            file
            for file in sorted(path.rglob("*"))
            if file.suffix.lower() in _SUFFIXES
            and not file.name.startswith(("~$", "."))
            and not (
                file.resolve().is_relative_to(results)
                and "-checked" in str(file.resolve().relative_to(results))
            )
        ]
        if not found:
            raise RefusedError(f"{path}: the folder holds no workbook or schedule")
        yield from found


class Skipped(NamedTuple):
    """A sheet that holds something, but was not checked."""

    sheet: str
    reason: str


class Contents(NamedTuple):
    jobs: list[Job]  # one for each sheet that holds a schedule or a filled template
    skipped: list[Skipped]


def path_of(source: Source) -> Path:
    return source if isinstance(source, Path) else _ROWS


def read_contents(source: Source, options: Options) -> Contents:
    path = path_of(source)
    data = read_bytes(source) if isinstance(source, Path) else b""
    grids = [
        grid
        for grid in (_grids(source, data, options) if isinstance(source, Path) else [rows_grid(source)])
        if grid.formulas or grid.too_large or any(map(_has_content, grid.rows))
    ]
    found = [(grid, _read_grid(path, grid, options, len(grids) > 1)) for grid in grids]
    jobs = [job for _, job in found if isinstance(job, Job)]
    others = [(grid, skip) for grid, skip in found if isinstance(skip, Skipped) and not _is_ours(grid, jobs)]
    for grid, job in found:
        if isinstance(job, Job):
            job.file, job.checksum = path, hashlib.sha256(data).hexdigest() if data else ""
            if find_marker(grid):
                job.notes = [other.as_own_sheet() for other, _ in others if not other.too_large]
    return Contents(jobs, [skip for _, skip in others])


def read_file(source: Source, options: Options) -> list[Job]:
    """The file's jobs. The first also carries the warnings about the file as a whole."""
    path = path_of(source)
    try:
        jobs, skipped = read_contents(source, options)
        if not jobs:
            reasons = (f"sheet {sheet}: {reason}" if sheet else reason for sheet, reason in skipped)
            raise RefusedError(f"there is nothing to check: {'; '.join(reasons) or 'it has no cells'}")
    except RefusedError as error:
        raise RefusedError(f"{path}: {error}") from None
    jobs[0].warnings += [f"{path}, sheet {sheet}: not checked, since {reason}" for sheet, reason in skipped]
    if len(jobs) == 1:
        jobs[0].name = path.stem
    if owner := owner_file(path):
        jobs[0].warnings.append(
            f"{path}: it is open in Excel or Calc, unless a crash left {owner.name} beside it;"
            " changes that are not saved were not checked"
        )
    return jobs


def _has_content(row: Sequence[CellValue]) -> bool:
    return any(cell is not None for cell in row)


def _is_ours(grid: Grid, jobs: Sequence[Job]) -> bool:
    """The sheets that we write beside a template."""
    if grid.name in ("Summary", "Systems", "Charts"):
        return any(grid.stored((1, 1)) == job.template.title for job in jobs)
    return grid.name == "Chart data" and any(job.heading is not None for job in jobs)


def _grids(path: Path, data: bytes, options: Options) -> list[Grid]:
    if is_spreadsheet(data):
        return spreadsheet_grids(data)
    if path.suffix.lower() in _WORKBOOKS and b"\0" in data[:8]:
        raise RefusedError(DAMAGED)
    templates = [options.template] if options.template else list(TEMPLATES.values())
    return [
        text_grid(
            data, options.encoding, lambda row: max(score(row, t) for t in templates) if len(row) > 2 else 0
        )
    ]


def _recognise(grid: Grid) -> tuple[Template, Header] | None:
    """Without --template, the one template whose required inputs all have a column."""
    headers = {
        t: header
        for t in TEMPLATES.values()
        if (header := find_header(grid, t)) and _coverage(t, header) >= _ENOUGH
    }
    meant = {
        template: header
        for template, header in headers.items()
        if any(header.inputs.keys() >= set(columns) for columns in template.recognised_by)
    }
    headers = meant or {t: header for t, header in headers.items() if not t.recognised_by}
    complete = [template for template, header in headers.items() if _coverage(template, header) == 1]
    # A template that would leave another's inputs unused is not the one meant, if that other fits too.
    best = [
        t for t in complete if all(len(headers[t].inputs) >= len(other.inputs) for other in headers.values())
    ]
    if len(complete) == 1 and best:
        return best[0], headers[best[0]]
    if headers:
        raise RefusedError(
            f"give --template: the columns could be for {' or '.join(t.name for t in headers)}"
        )
    return None


def _coverage(template: Template, header: Header) -> float:
    required = [symbol for symbol, item in template.inputs.items() if item.required]
    return sum(symbol in header.inputs for symbol in required) / len(required)


def _read_grid(path: Path, grid: Grid, options: Options, has_others: bool) -> Job | Skipped:
    where = f"{path}, sheet {grid.name}" if grid.name else str(path)
    try:
        job = _job(path, grid, where, options, has_others)
    except RefusedError as error:
        raise RefusedError(f"sheet {grid.name}: {error}" if grid.name else str(error)) from None
    if isinstance(job, Job):
        job.name = f"{path.stem}-{grid.name}"
        job.warnings = [
            f"{where}: {warning}" for warning in grid.warnings + grid.stale_warnings() + job.warnings
        ]
    return job


def _job(path: Path, grid: Grid, where: str, options: Options, has_others: bool) -> Job | Skipped:
    marker = find_marker(grid)
    if grid.too_large:
        if marker or any(
            score(row, template) > 2 for template in TEMPLATES.values() for row in grid.rows[:SEARCHED_ROWS]
        ):
            raise RefusedError(grid.too_large)
        return Skipped(grid.name, f"{grid.too_large}, and it has no header of input symbols")
    if marker and options.template not in (None, marker.template):
        raise RefusedError(f"it is the template {marker.template.name}: leave out --template")
    if marker and marker.layout == "sheet":
        return read_sheet(grid, where, marker, path.stem)
    template = marker.template if marker else options.template
    header = find_header(grid, template) if template else None
    if template is None and (recognised := _recognise(grid)):
        template, header = recognised
        grid.warnings.append(f"its columns fit the template {template.name}; give --template to be sure")
    if template is None or header is None:
        of = f" of {template.name}" if template else ""
        return Skipped(
            grid.name, f"it is no filled template, and has no header row with the input symbols{of}"
        )
    if has_others and not marker and _coverage(template, header) < _ENOUGH:
        # A table of loads, say, that the schedule draws on.
        return Skipped(grid.name, "it has fewer than half of the required columns")
    reader = ScheduleReader(grid, where, header, template, options, marker.units if marker else None)
    job = reader.job()
    if marker and not marker.is_current:
        job.warnings.append(marker.notice([s for s in marker.newer_inputs if s not in header.inputs]))
    elif marker and grid.name:
        job.warnings += schedule_edits(grid, template, marker.units, header, reader.rows)
    return job
