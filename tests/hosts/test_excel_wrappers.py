"""The built add-in's VBA, run in an interpreter, calling xlwings's real server code."""

import sys
from datetime import datetime

import pytest
from pyopenvba.apps.excel import Application, Range, Workbook
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, VBAArray, VBAObject, member, method, setter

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
def fresh(xlam, monkeypatch):
    host = VbaHost(xlam)
    host.is_addin, host.protected = True, []

    class Missing(VBAObject):
        """What Excel has and the interpreter has not."""

        @member
        def IsAddin(self):
            return host.is_addin

        @setter("IsAddin")
        def _set(self, value):
            host.is_addin = value

        @member
        def ProtectedViewWindows(self):
            return VBAArray([(1, len(host.protected))], items=[Missing() for _ in host.protected])

        @member
        def SourceName(self):
            return host.protected[0]

    for target, name in ((Workbook, "IsAddin"), (Application, "ProtectedViewWindows")):
        monkeypatch.setitem(target._vba_members, name.lower(), Missing().vba_member(name))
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
    assert fresh.calculate(MODULUS.replace("10", "20")) == close_to(150)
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


def test_a_repeated_call_is_answered_without_python_but_no_other_is(fresh):
    calls = [MODULUS, 'EC_STEEL("circle",400,,-1,1)', "H_BEARING(1,20,1)"]
    first = [fresh.calculate(call) for call in calls]
    fresh.dll.stop()
    fresh.dll.can_start = False
    assert [fresh.calculate(call) for call in calls] == first == close_to([600, CellError("#NUM!"), 39])
    others = [
        "H_BEARING(1,20+4E-15,1)",
        'H_BEARING(1,"20",1)',
        "H_BEARING(1,,20)",
        MODULUS.replace("1)", "True)"),
    ]
    assert [fresh.calculate(call) for call in others] == [VALUE] * 4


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
    (command,) = fresh.dll.commands
    assert command.startswith(f'"{sys.executable}" -E -P -c "')
    assert "other" not in command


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


@pytest.mark.parametrize("refuses_add_ins", [False, True])
def test_help_is_registered_once_as_soon_as_excel_allows_it(fresh, monkeypatch, refuses_add_ins):
    registered, is_hidden = [], True

    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=None):
        if is_hidden or (refuses_add_ins and fresh.is_addin):
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        helps = ArgumentDescriptions.elements() if isinstance(ArgumentDescriptions, VBAArray) else []
        registered.append((Macro, Category, Description, list(helps)))

    add_method(monkeypatch, Application, MacroOptions)
    add_method(monkeypatch, Workbook, _links_are([]))
    fresh.fire("Workbook_Open")
    is_hidden = False
    fresh.fire("Host_WorkbookActivate", fresh.book)
    fresh.fire("Host_WorkbookActivate", fresh.book)
    assert fresh.is_addin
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


@pytest.fixture
def opened(fresh, monkeypatch):
    """A saved workbook of ours, and the cells into which the add-in has entered a formula."""
    cells = {"B3": "xlbearing 0.1.0 | template", "A1": "=1+IF(TRUE,PCR(1),0)", "A2": "=1+1", "C9": "'=PCR(1)"}
    for address, value in cells.items():
        fresh.excel.sheet(1).set_value(address, value)
    fresh.excel.evaluate("ThisWorkbook").vba_set("Saved", True)
    fresh.entered, fresh.is_locked, enter = [], False, Range.vba_set

    def record(cell, name, value, *rest, **more):
        if fresh.is_locked:
            raise VBARuntimeError(1004, "Application-defined or object-defined error")
        fresh.entered.append((value, fresh.excel.evaluate("Application.Calculation")))
        return enter(cell, name, value, *rest, **more)

    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=None):
        pass

    monkeypatch.setattr(Range, "vba_set", record)
    add_method(monkeypatch, Workbook, _links_are([]))
    add_method(monkeypatch, Application, MacroOptions)
    return fresh


MANUAL, AUTOMATIC = -4135, -4105
STATE = "ThisWorkbook.Saved", "Application.Calculation", "Application.EnableEvents"


def test_calls_are_entered_again_on_opening_and_the_workbook_stays_saved(opened):
    opened.fire("Host_WorkbookOpen", opened.book)
    opened.fire("Host_WorkbookActivate", opened.book)
    assert opened.entered == [("=1+IF(TRUE,PCR(1),0)", MANUAL)]
    assert list(map(opened.excel.evaluate, STATE)) == [True, AUTOMATIC, True]


@pytest.mark.parametrize("is_listed", [False, True])
def test_a_workbook_that_leaves_protected_view_is_bound_once_it_is_activated(opened, is_listed):
    opened.is_locked, opened.protected = not is_listed, [opened.book.name] * is_listed
    opened.fire("Host_WorkbookOpen", opened.book)
    assert opened.entered == []
    opened.is_locked = False
    for _ in range(2):
        opened.fire("Host_WorkbookActivate", opened.book)
    assert len(opened.entered) == 1
    assert list(map(opened.excel.evaluate, STATE)) == [True, AUTOMATIC, True]


def test_another_workbook_is_left_alone(opened):
    opened.excel.sheet(1).set_value("B3", "mine")
    opened.entered.clear()
    opened.fire("Host_WorkbookOpen", opened.book)
    assert opened.entered == []
