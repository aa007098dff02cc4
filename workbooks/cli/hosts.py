"""The commands that set up a spreadsheet program. What they need is imported late, to keep --help quick."""

import contextlib
import enum
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer


class Host(enum.StrEnum):
    excel = "excel"
    libreoffice = "libreoffice"


HostArgument = Annotated[Host, typer.Argument(case_sensitive=False, help="The spreadsheet program.")]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Only build it, as this .xlam or .oxt file."),
]


def register(app: typer.Typer) -> None:
    for command in (install, uninstall, doctor):
        app.command()(command)


def install(host: HostArgument, output: Output = None) -> None:
    """Add the worksheet functions to Excel or LibreOffice Calc."""
    from ...xlfuncs.excel import addin
    from ...xlfuncs.excel import installation as excel
    from ...xlfuncs.hosts import HostError
    from ...xlfuncs.libreoffice import extension
    from ...xlfuncs.libreoffice import installation as calc

    with _failure_in_one_line():
        if output is None:
            _say(excel.install() if host is Host.excel else calc.install())
            return
        suffix, build = (".xlam", addin.build) if host is Host.excel else (".oxt", extension.build)
        if output.suffix.lower() != suffix:
            raise HostError(f"{output}: the file for {host} must end in {suffix}.")
        output.parent.mkdir(parents=True, exist_ok=True)
        build(output)
        _say(f"Built {output}. It calculates with {sys.executable}.")


def uninstall(host: HostArgument) -> None:
    """Remove the worksheet functions from Excel or LibreOffice Calc."""
    from ...xlfuncs.excel import installation as excel
    from ...xlfuncs.libreoffice import installation as calc

    with _failure_in_one_line():
        _say(excel.uninstall() if host is Host.excel else calc.uninstall())


def doctor() -> None:
    """Find out why formulas give #NAME? or #VALUE!, and say what to do."""
    from ...xlfuncs.excel import doctor as excel
    from ...xlfuncs.hosts import Finding, HostError
    from ...xlfuncs.libreoffice import doctor as calc

    statuses = set()
    for host, examine in (("Excel", excel.examine), ("LibreOffice", calc.examine)):
        findings: list[Finding] = []
        try:
            findings.extend(examine())
        except (HostError, OSError) as error:
            findings.append(Finding("problem", str(error)))
        for finding in findings:
            _say(f"{finding.status:8}{host}: {finding.text}")
            statuses.add(finding.status)
    if "problem" in statuses or "ok" not in statuses:
        raise typer.Exit(1)


@contextlib.contextmanager
def _failure_in_one_line() -> Iterator[None]:
    from ...xlfuncs.hosts import HostError

    try:
        yield
    except (HostError, OSError) as error:
        _say(f"Error: {error}", is_error=True)
        raise typer.Exit(2) from None


def _say(text: str, is_error: bool = False) -> None:
    """Paths may hold letters that the console cannot show."""
    encoding = (sys.stderr if is_error else sys.stdout).encoding or "ascii"
    typer.echo(
        " ".join(text.splitlines()).encode(encoding, "backslashreplace").decode(encoding), err=is_error
    )
