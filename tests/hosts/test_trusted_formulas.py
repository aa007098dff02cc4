"""Everything that the engine is trusted with, against a real Calc."""

from collections import Counter

import pytest

from support.random_formulas import SUBJECTS, write_workbook
from xlbearing.workbooks.engine.audit import same_value
from xlbearing.workbooks.engine.recalculation import Recalculation
from xlbearing.workbooks.xlsx.package import Package
from xlbearing.xlfuncs.declaration import CellError


@pytest.mark.parametrize("seed", [1, 2])
def test_whatever_is_trusted_agrees_with_calc(calc, tmp_path, seed):
    path = tmp_path / "random.xlsx"
    rows = write_workbook(path, seed, each=80)
    ours = Recalculation(Package(path.read_bytes()))
    calc.open(path)
    calc.recalculate()
    compared, differences = Counter(), []
    for row, ((subject, formula), (theirs,)) in enumerate(
        zip(rows, calc.value(f"A1:A{len(rows)}"), strict=True), 1
    ):
        if ours.finding("Formulas", (row, 1)) is None:
            value = ours.values["Formulas"][row, 1]
            compared[subject] += subject == "NA" or not isinstance(value, CellError)
            # Calc has kinds of error of its own.
            if not (same_value(value, theirs) or {type(value), type(theirs)} == {CellError}):
                differences.append((formula, value, theirs))
    assert differences == []
    assert [subject for subject in SUBJECTS if compared[subject] < 2] == []
