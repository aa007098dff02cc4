"""What `xlbearing doctor` tries, and the report that it can write."""

import contextlib
import locale
import platform
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from importlib import metadata
from pathlib import Path

from ...core import __version__
from ...templates import TEMPLATES
from ...xlfuncs.excel import addin
from ...xlfuncs.excel import doctor as excel
from ...xlfuncs.hosts import Finding, HostError, Trial
from ...xlfuncs.libreoffice import doctor as calc
from ..model.cases import Case, example_job
from .sheets import CalculatedSheet

_LIBRARIES = ("xlwings", "pywin32", "pyopenvba", "numpy", "scipy", "openpyxl", "formualizer")


@contextlib.contextmanager
def template_trial() -> Iterator[Trial]:
    """A template as `new` writes it. Its names are safe ones, since Excel's language is not known."""
    template = TEMPLATES["mechanics"]
    (case,) = example_job(template, "si").cases
    changed = CalculatedSheet(template, "si", Case("", case.inputs | {"dim_1": 550.0}), {}, safe_names=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "doctor.xlsx")
        with path.open("wb") as file:
            CalculatedSheet(template, "si", case, {}, safe_names=True).write(file)
        yield Trial(path, "dim_1", 550.0, "utilisation", changed.results[0].utilisation or 0.0)


def examine() -> Iterator[tuple[str, Finding]]:
    """Each finding, after the name of its host."""
    for host, findings in (("Excel", partial(excel.examine, template_trial)), ("LibreOffice", calc.examine)):
        try:
            yield from ((host, finding) for finding in findings())
        except (HostError, OSError) as error:
            yield host, Finding("problem", str(error))


def report(lines: Sequence[str]) -> str:
    facts = {
        "xlbearing": __version__,
        "Python": f"{sys.version} at {sys.executable}",
        "System": platform.platform(),
        "Language and code page": f"{locale.getlocale()[0]}, {locale.getencoding()}",
        "Temporary folder": tempfile.gettempdir(),
    }
    for library in _LIBRARIES:
        with contextlib.suppress(metadata.PackageNotFoundError):
            facts[library] = metadata.version(library)
    with contextlib.suppress(HostError):
        facts["Excel starts"] = addin.start_command()
    return "\n".join([*(f"{name}: {fact}" for name, fact in facts.items()), "", *lines, ""])
