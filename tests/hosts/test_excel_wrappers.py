"""The built add-in's VBA, run in an interpreter, calling xlwings's real server code."""

import sys
from datetime import datetime

import pytest
from pyopenvba.apps.excel import Application, Workbook
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, VBAArray, VBAObject, method

from support.host_cases import CASES, CELLS, NOT_IN_CALC, VALUE, close_to, example_arguments
from support.vba_host import XL_ERRORS, VbaHost
from xlbearing.xlfuncs import FUNCTIONS
from xlbearing.xlfuncs.declaration import CellError
from xlbearing.xlfuncs.excel import addin

MODULUS = 'EC_STEEL("circle",400,,10,1)'


@pytest.fixture(scope="module")
def host(xlam):
    host = VbaHost(xlam, CELLS)
    yield host
    host.dll.stop()


@pytest.fixture
def fresh(xlam):
    host = VbaHost(xlam)
    yield host
    host.dll.stop()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_wrapper_agrees_with_the_core(host, name):
    assert host.calculate(FUNCTIONS[name].example) == close_to(FUNCTIONS[name](*example_arguments(name)))


@pytest.mark.parametrize("case", CASES | NOT_IN_CALC)
def test_blanks_ranges_and_errors_give_numbers_and_real_errors(host, case):
    formula, expected = (CASES | NOT_IN_CALC)[case]
    assert host.calculate(formula) == close_to(expected)


@pytest.mark.parametrize(("number", "code"), XL_ERRORS.items())
def test_each_error_passes_through_as_itself(host, number, code):
    assert host.calculate(f'EC_STEEL("circle",400,,CVErr({number}),1)') == CellError(code)


def test_an_array_constant_is_a_row(host):
    assert host.calculate('EC_STEEL("circle",400,,Array(10,20),1)') == close_to([[600, 150]])


def test_a_union_of_ranges_is_refused_and_not_cut_to_its_first_area(host):
    assert host.calculate('EC_STEEL("circle",400,,Union(A1,C1),1)') == VALUE


def test_python_is_started_once_and_again_after_it_dies(fresh):
    assert [fresh.calculate(MODULUS) for _ in range(3)] == close_to([600] * 3)
    assert len(fresh.dll.commands) == len(fresh.dll.loaded) == 1
    fresh.dll.stop()
    assert fresh.calculate(MODULUS) == close_to(600)
    assert len(fresh.dll.commands) == 2


def test_a_python_that_cannot_start_gives_errors_and_a_reason_and_is_not_tried_for_every_cell(fresh):
    fresh.dll.can_start = False
    fresh.excel.freeze_clock(datetime(2026, 1, 1, 12))
    assert [fresh.calculate(MODULUS) for _ in range(3)] == [VALUE] * 3
    assert "Could not create Python process" in fresh.calculate('XLB_WHY("EC_STEEL")')
    assert len(fresh.dll.commands) == 1
    fresh.dll.can_start = True
    fresh.excel.freeze_clock(datetime(2026, 1, 1, 12, 1))
    assert fresh.calculate(MODULUS) == close_to(600)


def test_a_missing_dll_is_named(fresh):
    fresh.dll.is_present = False
    assert f"xlwings64-{addin.xlwings_version()}.dll is not in" in fresh.calculate('XLB_WHY("EC_STEEL")')


@pytest.mark.parametrize("sheet", ["xlwings.conf", "xlbearing.conf", "myaddin.conf"])
def test_a_workbook_cannot_choose_the_interpreter(fresh, sheet):
    fresh.dll.can_start = False
    fresh.excel.sheet(1).sheet.vba_set("Name", sheet)
    fresh.excel.sheet(1).set_value("A1", "Interpreter_Win")
    fresh.excel.sheet(1).set_value("B1", r"C:\other\python.exe")
    fresh.calculate(MODULUS)
    assert fresh.dll.commands == [
        f'"{sys.executable}" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="on Windows such a path is replaced by its short form")
def test_a_long_path_with_spaces_and_any_letters_reaches_the_dll_intact(tmp_path):
    python = "C:\\Größe & Söhne\\" + "橡胶𠮷" * 30 + "\\python.exe"
    addin.build(tmp_path / "a.xlam", python)
    command = VbaHost(tmp_path / "a.xlam").excel.evaluate("XlbCommand()")
    assert command.encode("utf-16", "surrogatepass").decode("utf-16").startswith(f'"{python}" ')


def add_method(monkeypatch, target, function):
    """Excel has the method; the interpreter does not."""
    holder = type("Holder", (VBAObject,), {function.__name__: method(function)})
    monkeypatch.setitem(
        target._vba_members, function.__name__.lower(), holder().vba_member(function.__name__)
    )


def test_help_is_registered_once_as_soon_as_excel_allows_it(fresh, monkeypatch):
    registered, is_hidden = [], True

    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=None):
        if is_hidden:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        helps = ArgumentDescriptions.elements() if isinstance(ArgumentDescriptions, VBAArray) else []
        registered.append((Macro, Category, Description, list(helps)))

    add_method(monkeypatch, Application, MacroOptions)
    add_method(monkeypatch, Workbook, _links_are([]))
    fresh.fire("Workbook_Open")
    is_hidden = False
    fresh.fire("Host_WorkbookActivate", fresh.book)
    fresh.fire("Host_WorkbookActivate", fresh.book)
    assert registered == [
        (f"'{fresh.book.name}'!{name}", "xlbearing", f.summary, [argument.help for argument in f.arguments])
        for name, f in FUNCTIONS.items()
    ]


def _links_are(links):
    def LinkSources(self, Type):
        return VBAArray([(1, len(links))], items=links) if links else EMPTY

    return LinkSources


def test_only_links_to_another_copy_of_the_add_in_are_repaired(fresh, monkeypatch):
    fresh.book.path, fresh.book.name = "C:\\XLSTART", "xlbearing.xlam"
    ours, changed = fresh.excel.evaluate("ThisWorkbook.FullName"), []
    copies = [r"D:\Users\other\XLSTART\XLBEARING.xlam", "https://example.org/add-ins/xlbearing.xlam"]

    def ChangeLink(self, Name, NewName, Type):
        changed.append((Name, NewName))

    add_method(monkeypatch, Workbook, _links_are([r"D:\loads.xlsx", *copies, r"D:\my_xlbearing.xlam", ours]))
    add_method(monkeypatch, Workbook, ChangeLink)
    fresh.fire("Host_WorkbookOpen", fresh.book)
    assert changed == [(link, ours) for link in copies]
