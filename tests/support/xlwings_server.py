"""xlwings's real Windows code, in a process of its own, with stand-ins for pywin32 and so for COM.

Requests are lines of JSON. Values are as pywin32 gives them: arrays are tuples, errors are integers.
"""

import ctypes
import datetime
import decimal
import io
import sys
import types
from unittest import mock

from remote import serve

WINDOWS_MODULES = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone
    win32com win32com.client win32com.server win32com.server.dispatcher
    win32com.server.policy win32com.server.util"""


def pretend_to_be_windows():
    import xlwings

    if sys.platform != "win32":
        sys.modules.update({name: mock.MagicMock() for name in WINDOWS_MODULES.split()})
        sys.modules["pywintypes"].TimeType = datetime.datetime
        sys.modules["win32com"].server.util.unwrap.side_effect = ValueError  # nothing here is a COM object
        sys.modules["pythoncom"].__file__ = "pythoncom.dll"
        ctypes.windll = ctypes.oledll = ctypes.PyDLL = mock.MagicMock()
        from xlwings import _xlwindows, udfs

        xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg


def from_json(value):
    if isinstance(value, dict):
        return decimal.Decimal(value["currency"])
    return tuple(map(from_json, value)) if isinstance(value, list) else value


def call_udf(module, name, arguments):
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(module, name, from_json(arguments))


def imported(module):
    """What xlwings's Import Functions would write and register."""
    from xlwings import udfs

    loaded, source = udfs.get_udf_module(module, None), io.StringIO()
    udfs.generate_vba_wrapper(module, loaded, source, types.SimpleNamespace(Name="book.xlsm"))
    declared = [item.__xlfunc__ for item in vars(loaded).values() if hasattr(item, "__xlfunc__")]
    texts = {f["name"]: [f["category"], f["ret"]["doc"], [a["doc"] for a in f["args"]]] for f in declared}
    return {"source": source.getvalue(), "help": texts}


if __name__ == "__main__":
    pretend_to_be_windows()
    serve({"call_udf": call_udf, "imported": imported})
