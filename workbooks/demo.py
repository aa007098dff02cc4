"""`xlbearing demo`: the bundled example schedules, checked as a user's would be."""

from importlib import resources
from pathlib import Path

from ..templates import TEMPLATES, design_charts
from .building import write_template
from .checking import CheckRun, Outputs, Report
from .files import replacing
from .limits import RefusedError
from .reading.schedules import Options

FIRST_TO_OPEN = "mechanics.xlsx"


def run_demo(folder: Path) -> Report:
    report = Report()
    for name, template in TEMPLATES.items():
        example = resources.files("xlbearing.templates").joinpath("examples", f"{name}.csv").read_bytes()
        schedule = folder / "schedules" / f"{name}.csv"
        if not schedule.exists():  # one that the user has edited is checked as it stands
            with replacing(schedule) as file:
                file.write(example)
        part = CheckRun([schedule], Options(template), Outputs(folder)).run()
        if part.refusals:
            raise RefusedError(part.refusals[0])
        report.checked += part.checked
        report.written += part.written
    for name in ("mechanics", "isolator", design_charts.NAME):
        if not (folder / f"{name}.xlsx").exists():
            with replacing(folder / f"{name}.xlsx") as file:
                write_template(file, name, "si", as_schedule=False)
    return report
