"""The UDF module, through xlwings's own decorators, converters and CallUDF."""

import re

import pytest
from pyopenvba.interpreter import parse_module

from support.host_cases import close_to
from support.vba_host import XL_ERRORS, com_error, start_xlwings
from xlbearing.xlfuncs import FUNCTIONS

MODULE = "xlbearing.xlfuncs.udfs"
SKIPPED = -2147352572  # DISP_E_PARAMNOTFOUND


@pytest.fixture(scope="module")
def xlwings():
    server = start_xlwings()
    yield server
    server.close()


def steel_modulus(xlwings, t, G=1.0, K=SKIPPED):
    """6 G S², with S = 100 / t."""
    return xlwings.call("call_udf", MODULE, "EC_STEEL", ["circle", 400.0, SKIPPED, t, G, K])


@pytest.mark.parametrize("K", [SKIPPED, None, "", 0.0])
def test_skipped_blank_empty_and_zero_all_mean_not_given(xlwings, K):
    assert steel_modulus(xlwings, 10.0, K=K) == close_to(600)


@pytest.mark.parametrize(("number", "code"), XL_ERRORS.items())
def test_an_error_in_an_optional_argument_is_not_taken_for_a_blank(xlwings, number, code):
    assert steel_modulus(xlwings, 10.0, K=com_error(number)) == code


def test_an_error_newer_than_this_code_is_not_taken_for_a_number(xlwings):
    arguments = [
        com_error(2047),
        250.0,
        2e12,
        2e5,
        200.0,
        1e12,
        1.5e5,
    ]  # #BLOCKED! as a load, which may be negative
    assert xlwings.call("call_udf", MODULE, "KH_COMPOSITE", arguments) == "#VALUE!"


@pytest.mark.parametrize(
    ("t", "code"), [("ten", "#VALUE!"), (True, "#VALUE!"), (None, "#VALUE!"), (-1.0, "#NUM!")]
)
def test_bad_input_gives_the_code_of_its_error_and_no_traceback(xlwings, t, code):
    assert steel_modulus(xlwings, t) == code


def test_a_cell_formatted_as_currency_is_a_number(xlwings):
    assert steel_modulus(xlwings, {"currency": "10.0000"}) == close_to(600)


def test_a_column_stays_a_column_and_a_bad_row_spoils_only_itself(xlwings):
    column = [[10.0], [None], [com_error(2042)], [20.0]]
    assert steel_modulus(xlwings, column) == close_to([[600], ["#VALUE!"], ["#N/A"], [150]])


def test_a_column_and_a_row_give_a_table(xlwings):
    assert steel_modulus(xlwings, [[10.0], [20.0]], [[1.0, 2.0]]) == close_to([[600, 1200], [150, 300]])


def test_import_functions_finds_every_function_with_its_help(xlwings):
    assert xlwings.call("imported", MODULE)["help"] == {
        name: ["xlbearing", function.summary, [argument.help for argument in function.arguments]]
        for name, function in FUNCTIONS.items()
    }


def test_import_functions_writes_vba_that_compiles_with_the_declared_arguments(xlwings):
    source = xlwings.call("imported", MODULE)["source"]
    parse_module('#Const App = "Microsoft Excel"\n' + source)
    assert dict(re.findall(r"(?m)^Function (\w+)\((.*)\)", source)) == {
        name: ", ".join(f"Optional {argument.name}" for argument in function.arguments)
        for name, function in FUNCTIONS.items()
    }
