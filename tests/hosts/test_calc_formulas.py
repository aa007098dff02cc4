"""Formulas typed into a real, headless Calc."""

import pytest

from support.host_cases import CASES, CELLS, NOT_IN_CALC, NUM, VALUE, close_to, example_arguments
from xlbearing.xlfuncs import FUNCTIONS
from xlbearing.xlfuncs.declaration import CellError


@pytest.fixture
def typed(calc):
    """What Calc shows for a formula, in a block of cells shaped like `like`."""

    def show(formula, like=None):
        place = f"K1:{'KLM'[len(like[0]) - 1]}{len(like)}" if isinstance(like, list) else "K1"
        calc.clear("K1:M9")
        calc.type(place, f"={formula}")
        return calc.value(place)

    return show


@pytest.fixture(scope="module", autouse=True)
def sheet(calc):
    calc.open()
    for address, value in CELLS.items():
        calc.type(address, str(value))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_agrees_with_the_core(typed, name):
    assert typed(FUNCTIONS[name].example) == close_to(FUNCTIONS[name](*example_arguments(name)))


@pytest.mark.parametrize("case", CASES)
def test_blanks_ranges_and_errors_give_numbers_and_real_errors(typed, case):
    formula, expected = CASES[case]
    assert typed(formula, expected) == close_to(expected)


def test_a_result_is_one_number_or_one_error_in_the_formula_around_it(typed):
    assert typed('MIN(700,EC_STEEL("circle",400,,A1,1))') == close_to(600)
    assert typed('MIN(700,EC_STEEL("circle",400,,A3,1))') == NUM
    assert typed('SUMPRODUCT(EC_STEEL("circle",400,,A1:A2,1))') == close_to(750)


def test_iferror_around_a_range_confines_its_errors_to_their_rows(typed):
    expected = [[600], [VALUE], [150]]
    assert typed('EC_STEEL("circle",400,,IFERROR(E1:E3,"error"),1)', expected) == close_to(expected)


def test_the_differences_from_excel_are_the_documented_ones(typed):
    formula, expected = NOT_IN_CALC["error inside a range"]
    assert typed(formula, expected) == [[CellError("Err:504")]] * 3
    assert typed(NOT_IN_CALC["blank where zero is allowed"][0]) == close_to(FUNCTIONS["WARP_F"](30, 0))
    assert typed("WARP_F(30,G1:G1)") == VALUE
    assert typed(NOT_IN_CALC["reason for an error argument"][0]) == CellError("#N/A")
    assert typed('EC_STEEL("circle",400,,10,TRUE())') == close_to(600)


def test_the_function_wizard_has_help_for_every_argument_in_order(calc):
    found = calc.help()
    assert {name: found.get(name) for name in FUNCTIONS} == {
        name: [function.summary, [[argument.name, argument.help] for argument in function.arguments]]
        for name, function in FUNCTIONS.items()
    }
