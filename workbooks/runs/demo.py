"""`xlbearing demo`: the bundled example schedules, checked as a user's would be."""

from importlib import resources
from pathlib import Path

from ...templates import TEMPLATES, design_charts
from ..files import replacing
from ..reading.options import Options
from ..refusals import RefusedError
from .check import CheckRun, Outputs, Report
from .new import write_template

FIRST_TO_OPEN = "mechanics.xlsx"


def run_demo(folder: Path) -> Report:
    """Schedules and sheets that are already there may hold the user's edits, and are left as they are."""
    schedules = folder / "schedules"
    for example in resources.files("xlbearing.templates").joinpath("examples").iterdir():
        if not (schedules / example.name).exists():
            with replacing(schedules / example.name) as file:
                file.write(example.read_bytes())
    for name in ("mechanics", "isolator", design_charts.NAME):
        if not (folder / f"{name}.xlsx").exists():
            with replacing(folder / f"{name}.xlsx") as file:
                write_template(file, name, "si", as_schedule=False)
    report = Report()
    for name, template in TEMPLATES.items():
        part = CheckRun([schedules / f"{name}.csv"], Options(template), Outputs(folder)).run()
        if part.refusals:
            raise RefusedError(part.refusals[0])
        report.checked += part.checked
        report.written += part.written
    return report
