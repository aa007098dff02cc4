"""The add-in in Excel itself. These run wherever Excel for Windows is installed."""

import shutil
from dataclasses import replace

import pytest

from support.host_cases import CASES, CELLS, NOT_IN_CALC, close_to, example_arguments
from xlbearing.workbooks.runs.doctor import template_trial
from xlbearing.xlfuncs import FUNCTIONS
from xlbearing.xlfuncs.declaration import CellError
from xlbearing.xlfuncs.excel import automation

pytestmark = pytest.mark.skipif(
    not automation.is_excel_installed(), reason="Excel for Windows is not installed"
)


@pytest.fixture(scope="module")
def excel(xlam):
    with automation.excel_with(xlam, patience=900) as app:
        for address, value in CELLS.items():
            app.Workbooks(1).Worksheets(1).Range(address).Formula = value
        yield app


def shown(excel, formula, like=None):
    """As an array formula, which every version of Excel has."""
    rows, columns = (len(like), len(like[0])) if isinstance(like, list) else (1, 1)
    sheet = excel.Workbooks(1).Worksheets(1)
    sheet.Range("K1:P9").ClearContents()
    sheet.Range(sheet.Cells(1, 11), sheet.Cells(rows, 10 + columns)).FormulaArray = f"={formula}"
    values = [
        [automation.shown(sheet.Cells(r + 1, c + 11).Value2) for c in range(columns)] for r in range(rows)
    ]
    values = [[CellError(value) if str(value).startswith("#") else value for value in row] for row in values]
    return values if isinstance(like, list) else values[0][0]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_agrees_with_the_core(excel, name):
    formula = FUNCTIONS[name].example.replace(" ", "")  # or Excel reads a space as an operator
    assert shown(excel, formula) == close_to(FUNCTIONS[name](*example_arguments(name)))


@pytest.mark.parametrize("case", CASES | NOT_IN_CALC)
def test_blanks_ranges_and_errors_give_numbers_and_real_errors(excel, case):
    formula, expected = (CASES | NOT_IN_CALC)[case]
    assert shown(excel, formula, expected) == close_to(expected)


def test_bad_input_is_an_error_value_and_not_its_text(excel):
    assert shown(excel, 'ERROR.TYPE(EC_STEEL("circle",400,,-1,1))') == 6


def test_excel_accepts_the_help_texts(excel, xlam):
    assert excel.Run(f"'{xlam.name}'!XlbRegisterHelp") is True


def test_a_template_opens_as_saved_and_links_follow_the_add_in(excel, xlam, tmp_path):
    with template_trial() as trial:
        opened = excel.Workbooks.Open(str(trial.path))
        assert opened.Saved
        opened.SaveAs(str(tmp_path / "linked.xlsx"))
        opened.Close(False)
        assert trial.judge(automation.attempt(excel, trial)).status == "ok"
    with automation.excel_with(shutil.copy(xlam, tmp_path)) as elsewhere:
        shown = automation.attempt(elsewhere, replace(trial, path=tmp_path / "linked.xlsx"))
        assert trial.judge(shown).status == "ok"
