"""Why the functions do not work in Excel, and what to do about it."""

from collections.abc import Iterator
from pathlib import Path

from ..hosts import Finding, judge_probes, probe_formulas, stamp_faults
from . import addin, automation, installation

_REMEDY = "Close Excel and run: xlbearing install excel"
_ADVICE = (
    "In Excel's options, check that Trust Center allows add-ins and that xlbearing is not a disabled item."
)


def examine() -> Iterator[Finding]:
    path = installation.installed_path()
    if not installation.is_supported():
        yield Finding("absent", f"This system is not supported: {installation.UNSUPPORTED}. Use LibreOffice.")
    elif not automation.is_excel_installed():
        yield Finding("absent", "It is not installed, or is an edition that other programs cannot start.")
    elif not path.is_file():
        yield Finding("absent", f"The add-in is not installed, so formulas give #NAME?. {_REMEDY}")
    elif fault := next(_faults(path), None):
        yield Finding("problem", f"The add-in is installed, but {fault}. {_REMEDY}")
    elif not any(addin.dll_folder().glob(f"xlwings*-{addin.xlwings_version()}.dll")):
        remedy = f"Run: pip install --force-reinstall xlwings=={addin.xlwings_version()}"
        yield Finding("problem", f"xlwings's DLL is missing from {addin.dll_folder()}. {remedy}")
    else:
        yield Finding("ok", f"{path} is up to date.")
        yield from _try_excel(path)


def _faults(path: Path) -> Iterator[str]:
    found, built_for = addin.read(path)
    yield from stamp_faults(found, addin.stamp())
    if built_for != addin.xlwings_version():
        yield f"it was built for xlwings {built_for}, and {addin.xlwings_version()} is installed"


def _try_excel(path: Path) -> Iterator[Finding]:
    try:
        with automation.excel_with(path) as app:
            verdict = judge_probes(automation.calculate(app, probe_formulas()), _ADVICE)
            from_store = "WindowsApps" in app.path
            has_help = verdict.status != "ok" or app.api.Run(f"'{path.name}'!XlbRegisterHelp")
    except Exception as error:  # COM raises many kinds, and each is a finding here
        yield Finding("problem", f"Excel did not calculate the test formulas ({error}). {_ADVICE}")
        return
    yield verdict
    if from_store and verdict.status != "ok":
        yield Finding(
            "problem", "Excel from the Microsoft Store may be unable to start Python: use office.com's."
        )
    if not has_help:
        yield Finding(
            "problem", "Excel refused the Function Wizard's help texts. The functions still calculate."
        )
