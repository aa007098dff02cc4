import numpy as np
import pytest

from support.reference import TABLES, reference_rows
from xlbearing import xlfuncs


@pytest.mark.parametrize("name", TABLES)
def test_every_row_passes_as_scalars(name):
    for arguments, expected, rtol in reference_rows(name):
        assert getattr(xlfuncs, name)(**arguments) == pytest.approx(expected, rel=rtol, abs=0), arguments


@pytest.mark.parametrize("name", TABLES)
def test_every_row_passes_in_whole_columns(name):
    rows, expected, rtol = zip(*reference_rows(name), strict=True)
    results = getattr(xlfuncs, name)(**{key: [row[key] for row in rows] for key in rows[0]})
    np.testing.assert_array_less(np.abs(results / expected - 1), rtol)
