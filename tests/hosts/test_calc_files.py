"""Files hold bare function names: Calc must calculate them, and save them as it found them."""

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from support.host_cases import close_to

MODULUS = 'EC_STEEL("circle",400,,{},1)'
FORMULAS = {
    "B1": "=" + MODULUS.format("A1"),
    "B2": f'=IFERROR(2*{MODULUS.format("A1")},"EC_STEEL(")',
    "B3": "=modulus",
    "B4": "EC_STEEL(is only text)",
}


@pytest.fixture(params=["open", "protected"])
def workbook(request, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for address, value in ({"A1": 10, "A2": 20} | FORMULAS).items():
        sheet[address] = value
    sheet["C1"] = ArrayFormula("C1:C2", "=" + MODULUS.format("A1:A2"))
    book.defined_names["modulus"] = DefinedName("modulus", attr_text=MODULUS.format("Sheet!$A$1"))
    sheet["A1"].protection = sheet["D1"].protection = openpyxl.styles.Protection(locked=False)
    sheet.protection.sheet, sheet.protection.formatColumns = request.param == "protected", False
    book.save(tmp_path / "Lager 橡胶.xlsx")
    return tmp_path / "Lager 橡胶.xlsx"


def results(modulus):
    return close_to([[modulus, modulus], [2 * modulus, 150], [modulus, ""], [FORMULAS["B4"], ""]])


def test_bare_names_calculate_on_opening_and_follow_their_inputs(calc, workbook):
    calc.open(workbook)
    assert calc.value("B1:C4") == results(600)
    assert calc.traces() == {"modified": False, "undo": False}
    calc.type("A1", "5")
    assert calc.value("B1:C4") == results(2400)


@pytest.mark.parametrize("save_as", [None, "copy.xlsx"])
def test_loaded_and_typed_formulas_are_saved_with_bare_names_and_their_values(calc, workbook, save_as):
    was_protected = openpyxl.load_workbook(workbook).active.protection.sheet
    calc.open(workbook)
    calc.type("D1", "=" + MODULUS.format("A2").lower())
    saved = workbook.with_name(save_as) if save_as else workbook
    calc.save(saved if save_as else None)
    assert not calc.traces()["modified"]
    book = openpyxl.load_workbook(saved)
    sheet = book.active
    assert {address: sheet[address].value for address in FORMULAS} == FORMULAS
    assert sheet["D1"].value == "=" + MODULUS.format("A2")
    assert (sheet["C1"].value.ref, sheet["C1"].value.text) == ("C1:C2", "=" + MODULUS.format("A1:A2"))
    assert book.defined_names["modulus"].attr_text == MODULUS.format("Sheet!$A$1")
    assert sheet.protection.sheet == was_protected
    assert not (was_protected and sheet.protection.formatColumns)
    stored = openpyxl.load_workbook(saved, data_only=True).active
    assert [stored[address].value for address in ("B1", "C2", "D1")] == close_to([600, 150, 150])


@pytest.mark.parametrize("name", ["again.xlsx", "again.ods"])
def test_a_saved_file_calculates_when_it_is_opened_again(calc, workbook, name):
    calc.open(workbook)
    calc.save(workbook.with_name(name))
    calc.open(workbook.with_name(name))
    calc.type("A1", "5")
    assert calc.value("B1:C4") == results(2400)
