"""Runs a built add-in in pyopenvba's VBA interpreter. Only xlwings's DLL, and so COM, is a stand-in."""

import re
import sys
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, method

from support.remote import Remote
from xlbearing.xlfuncs.declaration import CellError

# Microsoft's XlCVError enumeration.
XL_ERRORS = {2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!"}
XL_ERRORS |= {2042: "#N/A", 2045: "#SPILL!", 2050: "#CALC!"}

DLL = """
Public Dll As Object
Public Function LoadLibrary(ByVal path As String) As Long
    LoadLibrary = Dll.Load(path)
End Function
Public Function XLPyDLLActivateAuto(result As Variant, ByVal text As String, ByVal mode As Long) As Long
    If Dll.Start(text) Then
        Set result = Dll
    Else
        result = "Could not create Python process: " & Dll.Reason()
        XLPyDLLActivateAuto = -1
    End If
End Function
"""


def start_xlwings():
    return Remote([sys.executable, str(Path(__file__).with_name("xlwings_server.py"))])


def com_error(number):
    return 0x800A0000 + number - 2**32


def _to_com(value):
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return [_to_com(item) for item in value.elements()]
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return [[_to_com(value.get([row, column])) for column in columns] for row in rows]
    if isinstance(value, VBAErrorValue):
        return com_error(value.number)
    return None if value is EMPTY else value


def _from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    by_column = [item for column in zip(*value, strict=True) for item in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


def _shown(value):
    if isinstance(value, list):
        return [_shown(item) for item in value]
    return CellError(XL_ERRORS[value.number]) if isinstance(value, VBAErrorValue) else value


class Dll(VBAObject):
    """Both xlwings's DLL and the XLPy object that it hands out."""

    def __init__(self):
        self.loaded, self.commands, self.server = [], [], None
        self.is_present = self.can_start = True
        self.reason = "The system cannot find the file specified."

    @method
    def Reason(self):
        return self.reason

    @method
    def Load(self, path=MISSING):
        self.loaded.append(path)
        return int(self.is_present)

    @method
    def Start(self, command=MISSING):
        self.commands.append(command)
        if self.can_start and (self.server is None or self.server.process.poll() is not None):
            self.server = start_xlwings()
        return self.can_start

    @method
    def CallUDF(self, module=MISSING, name=MISSING, arguments=MISSING):
        if self.server.process.poll() is not None:
            raise VBARuntimeError(462, "The remote server machine does not exist or is unavailable")
        return _from_com(self.server.call("call_udf", module, name, _to_com(arguments)))

    def stop(self):
        if self.server and self.server.process.poll() is None:
            self.server.close()


def modules_of(path):
    with ExcelFile(path) as book:
        return book.vba_modules()


def without_events(source):
    """The interpreter does not know the keyword, so tests fire the application's events themselves."""
    return source.replace("Private WithEvents ", "Private ")


class VbaHost:
    def __init__(self, addin, cells=None):
        self.excel, self.dll = ExcelApplication(), Dll()
        self.book = self.excel.add_workbook()
        for address, value in (cells or {}).items():
            self.excel.sheet(1).set_value(address, value)
        for name, source in modules_of(addin).items():
            if name != "Sheet2":
                without_dll = re.sub(r"(?m)^\s*(Private )?Declare .*$", "", without_events(source))
                self.excel.add_module(
                    without_dll, name=name, kind="document" if name == "ThisWorkbook" else "standard"
                )
        stand_in = self.excel.add_module(DLL, name="StandIn")
        stand_in.initialise()
        stand_in.variables["dll"].set(self.dll)

    def calculate(self, formula):
        """A call in a formula is a call in VBA too, once its references are ranges."""
        result = _shown(self.excel.evaluate(re.sub(r"\b[A-G]\d(:[A-G]\d)?\b", r'Range("\g<0>")', formula)))
        is_one_row = isinstance(result, list) and not isinstance(result[0], list)
        return [result] if is_one_row else result

    def fire(self, event, *arguments):
        document = self.book.vba_document
        self.excel.interpreter.call(
            document.module.procedure(event), document.module, list(arguments), {}, me=document
        )
