"""A checker's Calc, which has never heard of our functions."""

import pytest

from support.calc import Calc, private_profile
from support.host_cases import close_to
from support.running import ROOT, calculate, example_inputs
from xlbearing.xlfuncs.declaration import CellError

AASHTO = [
    {"P_live": 1500},
    {"shape": "circle", "W": None, "L": 420},
    {"shape": "circle", "W": None, "L": 500, "hole": 40},
    {"shape": "square", "W": None, "L": 400, "G": None, "hardness": 55},
    {"n": 1, "h_cover": 0},
]
CHANGES = {
    "aashto-a": AASHTO,
    "aashto-b": AASHTO,
    "en1337-3": [
        {"F_z": 4000},
        {"shape": "square", "b": None},
        *({"shape": "circle", "b": None, "a": 400, "hole": hole} for hole in (None, 50)),
    ],
}


@pytest.fixture(scope="module")
def plain_calc(tmp_path_factory):
    with private_profile(tmp_path_factory.mktemp("plain")), Calc() as running:
        yield running


@pytest.mark.parametrize("name", CHANGES)
def test_a_bridge_code_gives_the_right_verdict_and_no_error_cell(plain_calc, tmp_path, name):
    path = tmp_path / "a.xlsx"
    path.write_bytes((ROOT / "templates" / "built" / f"{name}-si.xlsx").read_bytes())
    for changes in CHANGES[name]:
        plain_calc.open(path)
        for symbol, value in changes.items():
            plain_calc.type(symbol, "" if value is None else str(value))
        plain_calc.recalculate()
        expected = calculate(name, example_inputs(name, **changes))
        assert [plain_calc.value(s) for s in ("verdict", "utilisation")] == close_to(
            [expected["verdict"], expected["utilisation"]]
        )
        assert plain_calc.value("E_c_exact") == "needs add-in"
        assert not [
            c
            for rows in plain_calc.sheets().values()
            for row in rows
            for c in row
            if isinstance(c, CellError)
        ]


def test_another_template_says_what_it_needs_and_gives_no_verdict(plain_calc, tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes((ROOT / "templates" / "built" / "isolator-si.xlsx").read_bytes())
    plain_calc.open(path)
    plain_calc.recalculate()
    assert plain_calc.value("verdict") == "ERROR"
    assert "xlbearing install excel" in str(plain_calc.value("A1:H25"))
