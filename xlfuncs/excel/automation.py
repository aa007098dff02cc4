"""A hidden Excel of our own, with an add-in loaded.

It is driven through plain COM. xlwings would end every Excel that has no workbook window, the user's too.
"""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..conversion import from_excel
from ..declaration import CellError
from ..hosts import Trial

_BY_THE_USERS_SETTINGS = 2  # msoAutomationSecurityByUI; a program's Excel otherwise runs every macro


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
    """Excel's Application, with one empty workbook."""
    import win32com.client
    import win32process

    app = win32com.client.DispatchEx("Excel.Application")  # always a new process
    own_process = win32process.GetWindowThreadProcessId(app.Hwnd)[1]
    # A dialog in a hidden Excel would otherwise wait for ever.
    watchdog = threading.Timer(patience, os.kill, [own_process, signal.SIGTERM])
    watchdog.start()
    try:
        app.AutomationSecurity, app.DisplayAlerts = _BY_THE_USERS_SETTINGS, False
        app.Workbooks.Add()
        app.Workbooks.Open(str(addin))  # an Excel started by a program skips XLSTART
        yield app
    finally:
        with contextlib.suppress(Exception):  # the watchdog may have ended it
            app.Quit()
        watchdog.cancel()


def shown(value: Any) -> Any:
    """A cell's number or text, or the code of its error."""
    converted = from_excel(value)
    return converted.code if isinstance(converted, CellError) else converted


def calculate(app: Any, formulas: list[str]) -> list[object]:
    cells = [app.Workbooks(1).Worksheets(1).Cells(row, 1) for row in range(1, len(formulas) + 1)]
    for cell, formula in zip(cells, formulas, strict=True):
        cell.Formula = formula
    app.Calculate()
    return [shown(cell.Value2) for cell in cells]


def attempt(app: Any, trial: Trial) -> object:
    """As a user would: open the template, change the input, and look at the result."""
    book = app.Workbooks.Open(str(trial.path))
    try:
        book.Names(trial.changed).RefersToRange.Value2 = trial.value
        app.Calculate()
        return shown(book.Names(trial.result).RefersToRange.Value2)
    finally:
        book.Close(False)
