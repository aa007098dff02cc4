"""Finds the files to check, and reads each into jobs."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..files import owner_file
from ..model.cases import Job
from ..refusals import RefusedError
from .contents import WORKBOOKS, FileReader, Skipped, grids_of
from .contents import Source as Source
from .formats import find_marker
from .options import Options

_ROWS = Path("rows")  # stands for a file name in messages and outputs
_SUFFIXES = (*WORKBOOKS, ".csv", ".tsv")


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


class Contents(NamedTuple):
    jobs: list[Job]  # one for each sheet that holds a schedule or a filled template
    skipped: list[Skipped]


def path_of(source: Source) -> Path:
    return source if isinstance(source, Path) else _ROWS


def read_contents(source: Source, options: Options) -> Contents:
    path, (grids, checksum) = path_of(source), grids_of(source, options)
    reader = FileReader(path, grids, options)
    found = [(grid, reader.read(grid)) for grid in grids]
    jobs = [job for _, job in found if isinstance(job, Job)]
    others = [
        (grid, skip) for grid, skip in found if isinstance(skip, Skipped) and not reader.is_catalogue(grid)
    ]
    for grid, job in found:
        if isinstance(job, Job):
            job.file, job.checksum = path, checksum
            if find_marker(grid):
                job.notes = [other.as_own_sheet() for other, _ in others if not other.too_large]
    if jobs and reader.reads_tables:
        reader.refuse_loose_ends()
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
    jobs[0].warnings += [
        f"{path}, sheet {sheet}: not checked, since {reason.partition('. ')[0]}" for sheet, reason in skipped
    ]
    if len(jobs) == 1:
        jobs[0].name = path.stem
    if owner := owner_file(path):
        jobs[0].warnings.append(
            f"{path}: it is open in Excel or Calc, unless a crash left {owner.name} beside it;"
            " changes that are not saved were not checked"
        )
    return jobs
