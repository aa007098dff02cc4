"""The command line. Commands import what they need when they run, so that --help is quick."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
import typer.core

from ..core import __version__
from . import host_commands
from .limits import RefusedError, unexpected

if TYPE_CHECKING:
    from ..templates.model import Template
    from ..templates.quantities import Units
    from .reading.schedules import Options


class _Commands(typer.core.TyperGroup):
    """Exit code 1 means that a bearing fails, so no fault of ours may leave with it."""

    def invoke(self, context: Any) -> Any:
        try:
            return super().invoke(context)
        except (typer.Exit, KeyboardInterrupt):
            raise
        except BaseException as error:  # a panic in the engine is no Exception, nor is a closed pipe in rich
            if hasattr(error, "format_message") or os.environ.get("XLBEARING_TRACEBACK"):
                raise  # a mistake in the command line, which typer explains
            with suppress(OSError):
                print(f"error: {unexpected(error)}", file=sys.stderr)
            raise typer.Exit(2) from None


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


class System(StrEnum):
    si = "si"
    us = "us"


class Decimal(StrEnum):
    point = "point"
    comma = "comma"


_NAMES = "mechanics, aashto-a, aashto-b, en1337-3, isolator, fiber, composite"
TemplateOption = Annotated[
    str | None, typer.Option("--template", metavar="NAME", help=f"For a schedule: {_NAMES}.")
]
UnitsOption = Annotated[
    System | None,
    typer.Option(
        case_sensitive=False,
        help="Units of the results, and of columns without one: mm, kN, MPa or in, kip, ksi.",
    ),
]
DecimalOption = Annotated[
    Decimal | None, typer.Option(help="The decimal mark, where the file leaves it open.")
]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="Code page of a CSV file, such as cp1251.")
]
IgnoreOption = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore-column", metavar="NAME", help="A column of your own that looks like a misspelt input."
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help="Print only JSON, one record per bearing; in si unless --units.")
]


@contextmanager
def _refusals() -> Iterator[None]:
    from .terminal import complain

    try:
        yield
    except RefusedError as error:
        complain("error", [str(error)])
        raise typer.Exit(2) from None


def _template(name: str, also: str = "") -> "Template":
    from ..templates import TEMPLATES

    if name.lower() not in TEMPLATES:
        raise RefusedError(f"there is no template {name!r}: choose from {', '.join(TEMPLATES)}{also}")
    return TEMPLATES[name.lower()]


def _units(system: System | None) -> "Units | None":
    return None if system is None else "us" if system is System.us else "si"


def _options(
    template: str | None,
    units: System | None,
    decimal: Decimal | None,
    encoding: str | None,
    ignored: list[str] | None,
) -> "Options":
    from .reading.schedules import Options

    chosen = _template(template) if template else None
    return Options(
        chosen,
        _units(units),
        None if decimal is None else "," if decimal is Decimal.comma else ".",
        encoding,
        ignored or (),
    )


def _print_json(records: list[dict[str, object]]) -> None:
    import json

    print(json.dumps(records, indent=1, allow_nan=False))


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"xlbearing {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Design laminated rubber bearings and seismic isolators, in spreadsheets and in batch."""


@app.command()
def demo(
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR")] = Path("xlbearing-demo"),
) -> None:
    """Check the bundled example schedules, and say which files to open."""
    from .demo import FIRST_TO_OPEN, run_demo
    from .terminal import say, show_results

    with _refusals():
        show_results(run_demo(output))
    say("Some of the examples fail on purpose.")
    say(
        f"Open {output / FIRST_TO_OPEN} for one bearing's calculation sheet, then any workbook above.", "bold"
    )
    say("To change inputs and recalculate in the sheet: xlbearing install excel (or libreoffice).")


@app.command()
def new(
    template: Annotated[str, typer.Argument(help=f"{_NAMES} or design-charts.")],
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE")] = None,
    units: Annotated[
        System, typer.Option(case_sensitive=False, help="mm, kN, MPa or in, kip, ksi.")
    ] = System.si,
    schedule: Annotated[
        bool, typer.Option("--schedule", help="One row per bearing, instead of one sheet.")
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a template, with a worked example filled in."""
    from ..templates.design_charts import NAME
    from .building import write_template
    from .files import replacing, require_suffix
    from .terminal import say

    with _refusals():
        name = NAME if template.lower() == NAME else _template(template, f" or {NAME}").name
        if name == NAME and schedule:
            raise RefusedError(f"{NAME} has no schedule layout")
        path = output or Path(f"{name}{'-schedule' * schedule}.xlsx")
        require_suffix(path, ".xlsx")
        if path.is_file() and path.stat().st_size and not force:
            raise RefusedError(f"{path} exists, and may hold your work: choose another name, or give --force")
        with replacing(path) as file:
            write_template(file, name, _units(units) or "si", schedule)
    say(f"Wrote {path}")


@app.command()
def check(
    files: Annotated[
        list[Path], typer.Argument(help="Schedules, filled templates, or folders of them.", readable=False)
    ],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR")] = Path("xlbearing-results"),
    template: TemplateOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    sheets: Annotated[
        bool, typer.Option("--sheets", help="Also write a calculation sheet for each bearing.")
    ] = False,
    values_only: Annotated[
        bool, typer.Option("--values-only", help="Also write copies without formulas.")
    ] = False,
    csv: Annotated[bool, typer.Option("--csv", help="Also write the results as CSV.")] = False,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    ignored: IgnoreOption = None,
) -> None:
    """Check bearings, and write the calculated workbooks.

    Exits with 0 when all pass, 1 when a bearing fails, and 2 when input cannot be read or a row is invalid.
    """
    from .checking import CheckRun, Outputs
    from .exports import json_record
    from .terminal import progress_bar, show_problems, show_results

    with _refusals():
        options = _options(template, units, decimal, encoding, ignored)
        run = CheckRun(files, options, Outputs(output, sheets, values_only, csv))
    with progress_bar(run.case_count, long=sheets or len(files) > 5) as progress:
        report = run.run(progress)
    if as_json:
        _print_json([json_record(job, bearing, options.units or "si") for job, bearing in report.checked])
    else:
        show_results(report)
    show_problems(report)
    raise typer.Exit(report.exit_code)


@app.command()
def recalc(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.", readable=False)],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="OUT")],
) -> None:
    """Recalculate any workbook; store the values and keep everything else.

    Exits with 1 when a formula could not be evaluated, or when its stored value is disputed.
    """
    from .recalculating import recalculate_file
    from .terminal import say, show_findings

    with _refusals():
        result = recalculate_file(file, output)
    failures = show_findings(result)
    say(f"Wrote {output}: recalculated {result.formula_count - failures} of {result.formula_count}")
    raise typer.Exit(int(bool(failures)))


@app.command()
def size(
    file: Annotated[
        Path, typer.Argument(help="A schedule whose open dimensions are blank or absent.", readable=False)
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help="The sized schedule, .xlsx or .csv; or a folder for it."
        ),
    ] = None,
    template: TemplateOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    ranges: Annotated[
        list[str] | None,
        typer.Option(
            "--range",
            metavar="SYMBOL=MIN[:MAX[:STEP]]",
            help="A dimension's bounds and step, in the results' units; one number fixes it.",
        ),
    ] = None,
    time_limit: Annotated[
        float,
        typer.Option(
            min=0, metavar="SECONDS", help="For each bearing; after it, a local search finishes the job."
        ),
    ] = 10,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    ignored: IgnoreOption = None,
) -> None:
    """Propose the smallest bearing that passes all its load cases.

    Exits with 0 when all are sized, 1 when nothing passes for one, and 2 when input is invalid.
    """
    from .sizing.run import SizeRun
    from .terminal import complain, progress_bar, say, show_table

    with _refusals():
        options = _options(template, units, decimal, encoding, ignored)
        run = SizeRun(file, options, ranges or [])
        with progress_bar(len(run.groups), long=True) as progress:
            run.search(time_limit, progress)
        path = run.write(output)
    if as_json:
        _print_json(run.records(options.units or "si"))
    else:
        show_table(*run.table())
        say(f"Wrote {path}")
    complain("warning", run.warnings)
    complain("error", [reason for proposal in run.proposals for reason in proposal.reasons])
    raise typer.Exit(run.exit_code)


@app.command()
def functions(
    name: Annotated[str | None, typer.Argument(help="A function to explain in full.")] = None,
) -> None:
    """List the worksheet functions, or explain one."""
    from .reference import function_help, function_list

    with _refusals():
        print(function_help(name) if name else function_list())


host_commands.register(app)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console may lack a letter of an id
    app(prog_name="xlbearing")
