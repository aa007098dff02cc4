import ast
import csv
import importlib.util
import json
import math
import os
import subprocess
import sys

import openpyxl
import pytest

from support.running import ROOT, changed, check, example_rows, run, write_rows
from xlbearing.templates import TEMPLATES

needs_opensees = pytest.mark.skipif(
    not importlib.util.find_spec("openseespy") and not os.environ.get("CI"), reason="it needs openseespy"
)


def exported(tmp_path, name, to, *options, rows=None, suffix=None):
    source = write_rows(tmp_path / "s.csv", rows or example_rows(name))
    path = tmp_path / f"out{suffix or ('.py' if to == 'opensees' else '.csv')}"
    result = run("export", source, "--template", name, "--to", to, "-o", path, *options)
    assert result.exit_code == 0, result.output
    return path


def links(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["Name"]: {k.split(" [")[0]: v for k, v in row.items()} for row in csv.DictReader(file)}


def cycled(script, amplitudes):
    command = [
        sys.executable,
        ROOT / "tests" / "support" / "cycle_opensees.py",
        script,
        json.dumps(amplitudes),
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


@needs_opensees
@pytest.mark.parametrize(("bound", "units"), [("lower", "si"), ("upper", "us")])
def test_opensees_finds_our_stiffness_and_damping(tmp_path, bound, units):
    rows = changed(example_rows("isolation-system"), "damping [%]", "5")  # a core in damped rubber too
    rows = changed(rows, "shape", "circle", "square", "square")
    script = exported(tmp_path, "isolation-system", "opensees", "--bound", bound, "--units", units, rows=rows)
    ours = {record["id"]: record["values"] for record in check(tmp_path / "s.csv", "--units", units).records}
    elements, cycles = cycled(script, {name: values[f"D_M_{bound}"] for name, values in ours.items()})
    assert elements == 20
    for name, (stiffness, damping) in cycles.items():
        d, force, energy = (ours[name][f"{symbol}_{bound}"] for symbol in ("D_M", "F", "E"))
        assert stiffness == pytest.approx(force / d, rel=0.01)
        assert damping == pytest.approx(energy / (2 * math.pi * force * d), rel=0.02)


@needs_opensees
def test_opensees_runs_a_plain_isolator_and_a_bridge_bearing(tmp_path):
    rows = changed(changed(example_rows("isolator"), "d_given [mm]", "", "200"), "S_M1 [g]", "0.5", "")
    rows = changed(rows, "damping [%]", "15", "")
    k = [0.6 * math.pi * diameter**2 / 4 / 160 / 1000 for diameter in (750, 550)]
    d = 9806.65 * 0.5 * 2 * math.pi * math.sqrt(2400 / k[0] / 9806.65) / (4 * math.pi**2 * 1.35)
    cycles = cycled(exported(tmp_path, "isolator", "opensees", rows=rows), {"I1": d, "I2": 200})[1]
    assert cycles["I1"] == pytest.approx([k[0], 0.15], rel=0.01)
    assert cycles["I2"] == pytest.approx([k[1], 0], abs=1e-4)
    bearing = check(
        write_rows(tmp_path / "b.csv", example_rows("en1337-3")), "--template", "en1337-3"
    ).records[0]
    cycles = cycled(exported(tmp_path, "en1337-3", "opensees"), {bearing["id"]: 10})[1]
    assert cycles[bearing["id"]] == pytest.approx([bearing["values"]["K_h"], 0], abs=1e-6)


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_template_gives_springs_that_are_stiffest_along_the_axis(tmp_path, name):
    for link in links(exported(tmp_path, name, "links")).values():
        vertical, horizontal = (float(link[f"{u} Effective Stiffness"]) for u in ("U1", "U2, U3"))
        assert 20 * horizontal < vertical < 20_000 * horizontal
        assert all(float(link[f"R{axis} Effective Stiffness"]) > 0 for axis in "123")


def test_a_lead_rubber_link_has_the_dialogs_properties(tmp_path):
    rows = changed(changed(example_rows("isolation-system")[:2], "S_M1 [g]", ""), "d_given [mm]", "200")
    link = links(exported(tmp_path, "isolation-system", "links", rows=rows))["Corner"]
    Kd, Qd = 0.45 * math.pi * (700**2 - 130**2) / 4 / 182 / 1000, 8 * math.pi * 130**2 / 4 / 1000
    stiffness, dy = Kd + Qd / 200, Qd / (9 * Kd)
    damping = 4 * Qd * (200 - dy) / (2 * math.pi * stiffness * 200**2)
    expected = {
        "Effective Stiffness": stiffness,
        "Effective Damping": 2 * damping * math.sqrt(stiffness * 900 / 9806.65),
        "Stiffness": 10 * Kd,
        "Yield Strength": Qd + Kd * dy,
        "Post Yield Stiffness Ratio": 0.1,
    }
    assert {key: float(link[f"U2, U3 {key}"]) for key in expected} == pytest.approx(expected, rel=1e-5)
    assert (link["Link Type"], link["Count"]) == ("Rubber Isolator", "4")


def test_a_bridge_bearings_bounds_follow_its_shear_modulus(tmp_path):
    found = [
        float(
            links(exported(tmp_path, "aashto-b", "links", "--bound", bound))["B1"][
                "U2, U3 Effective Stiffness"
            ]
        )
        for bound in ("lower", "nominal", "upper")
    ]
    values = check(tmp_path / "s.csv", "--template", "aashto-b", "--units", "us").records[0]["values"]
    assert found == pytest.approx(
        [values[G] * values["A_b"] / values["h_rt"] for G in ("G_min", "G", "G_max")], rel=1e-5
    )


def test_ids_stay_text(tmp_path):
    ids = ["007", "=1+1", '"""; import os #\\']
    rows = changed(example_rows("mechanics"), "id", *ids)
    tree = ast.parse(exported(tmp_path, "mechanics", "opensees", rows=rows).read_text(encoding="utf-8"))
    assert list(ast.literal_eval(tree.body[2].value)) == ids
    sheet = openpyxl.load_workbook(exported(tmp_path, "mechanics", "links", rows=rows, suffix=".xlsx")).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:4]] == [(name, "s") for name in ids]
    assert "'=1+1" in links(exported(tmp_path, "mechanics", "links", rows=rows))


def test_an_invalid_row_stops_the_export_and_a_failing_one_is_named(tmp_path):
    source = write_rows(tmp_path / "s.csv", example_rows("isolator"))
    assert "fail their check: I2" in run("export", source, "--to", "links", "-o", tmp_path / "a.csv").stderr
    write_rows(source, changed(example_rows("isolator"), "G [MPa]", "soft"))
    result = run("export", source, "--to", "links", "-o", tmp_path / "b.csv")
    assert (result.exit_code, (tmp_path / "b.csv").exists()) == (2, False)
    assert "cell F2" in result.stderr
