import csv
import math
import shutil

import pytest

from support.reference import DATA
from support.running import check
from xlbearing import xlfuncs as xl


def rows(name):
    with (DATA / "cases" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def checked(folder, name, template, units):
    return check(
        shutil.copy(DATA / "cases" / f"{name}.csv", folder), "--template", template, "--units", units
    )


@pytest.mark.parametrize(("template", "units"), [("aashto-b", "us"), ("en1337-3", "si")])
def test_published_values_are_met_to_their_last_digit(tmp_path, template, units):
    (record,) = checked(tmp_path, template, template, units).records
    published = {row["symbol"]: row["value"] for row in rows("published") if row["id"] == record["id"]}
    assert len(published) >= 7
    for symbol, printed in published.items():
        # The schedule's F_z_min is itself rounded to 0.05 kN, and a tenth of that reaches H_friction.
        allowance = 0.005 if symbol == "H_friction" else 0
        half_a_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
        assert record["values"][symbol] == pytest.approx(float(printed), abs=half_a_digit + allowance), symbol


def test_wsdots_case_fails_only_on_cover_and_modulus(tmp_path):
    result = checked(tmp_path, "aashto-b", "aashto-b", "us")
    failed = {
        symbol for symbol, value in result.records[0]["values"].items() if symbol[:2] == "U_" and value > 1
    }
    assert (result.exit_code, failed) == (1, {"U_cover", "U_G_high"})


def test_beyond_the_commentarys_fit_the_verdict_is_error(tmp_path):
    result = checked(tmp_path, "aashto-b-out-of-range", "aashto-b", "us")
    (record,) = result.records
    assert (result.exit_code, record["verdict"], record["utilisation"]) == (2, "error", None)
    assert "beyond the commentary's fit" in record["errors"][0]
    assert "gamma_sum" not in record["values"]


def test_opensees_differs_only_by_its_approximations_of_ec_and_ei():
    case = {key: float(value) for key, value in rows("opensees")[0].items()}
    layer, stack = ("circle", case["diameter"], None, case["t"], case["G"]), (case["n"], case["ts"])
    softening = 1 / (1 + 4 * xl.EC_STEEL(*layer) / (3 * case["K"]))
    assert softening * xl.KV_BEARING(*layer, case["n"]) == pytest.approx(case["Kv"], rel=1e-5)
    EI, GA = softening * xl.EI_BEARING(*layer, *stack), xl.GA_BEARING(*layer, *stack)
    assert math.pi * math.sqrt(EI * GA) / xl.H_BEARING(case["t"], *stack) == pytest.approx(
        case["Pcr"], rel=1e-5
    )
    assert GA / xl.H_BEARING(case["t"], *stack) == pytest.approx(case["Kh"], rel=1e-5)
