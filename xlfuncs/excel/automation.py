"""A hidden Excel of our own, with an add-in loaded."""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def is_excel_installed() -> bool:
    if sys.platform == "win32":
        import winreg

        with (
            contextlib.suppress(OSError),
            winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"),
        ):
            return True
    return False


@contextlib.contextmanager
def excel_with(addin: Path, patience: float = 180) -> Iterator[Any]:
    import xlwings

    with xlwings.App(visible=False) as app:
        # A dialog in a hidden Excel would otherwise wait for ever.
        watchdog = threading.Timer(patience, os.kill, [app.pid, signal.SIGTERM])
        watchdog.start()
        try:
            app.api.Workbooks.Open(str(addin))  # an Excel started by a program skips XLSTART
            yield app
        finally:
            watchdog.cancel()


def calculate(app: Any, formulas: list[str]) -> list[object]:
    """Each formula's number or text, or the code of its error."""
    cells = app.books[0].sheets[0].range((1, 1), (len(formulas), 1))
    cells.formula = [[formula] for formula in formulas]
    app.calculate()
    return list(cells.options(ndim=1, err_to_str=True).value)
