"""The add-in in Excel itself. These run wherever Excel for Windows is installed."""

import shutil

import pytest

from support.host_cases import CASES, CELLS, NOT_IN_CALC, close_to, example_arguments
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
            app.books[0].sheets[0][address].formula = value
        yield app


def shown(excel, formula, like=None):
    """As an array formula, which every version of Excel has."""
    rows, columns = (len(like), len(like[0])) if isinstance(like, list) else (1, 1)
    sheet = excel.books[0].sheets[0]
    sheet["K1:P9"].clear_contents()
    cells = sheet["K1"].resize(rows, columns)
    cells.formula_array = f"={formula}"
    values = cells.options(ndim=2, err_to_str=True).value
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
    assert excel.api.Run(f"'{xlam.name}'!XlbRegisterHelp") is True


def test_bare_names_in_a_file_calculate_and_links_follow_the_add_in(excel, xlam, tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append([10, '=EC_STEEL("circle",400,,A1,1)'])
    book.save(tmp_path / "bare.xlsx")
    opened = excel.books.open(tmp_path / "bare.xlsx")
    assert opened.sheets[0]["B1"].value == close_to(600)
    opened.save(tmp_path / "linked.xlsx")
    opened.close()
    with automation.excel_with(shutil.copy(xlam, tmp_path)) as elsewhere:
        sheet = elsewhere.books.open(tmp_path / "linked.xlsx", update_links=False).sheets[0]
        sheet["A1"].value = 20
        assert sheet["B1"].value == close_to(150)
        assert sheet["B1"].formula.startswith("=EC_STEEL(")
