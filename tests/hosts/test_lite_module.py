"""The generated main.py, in this Python and, for the task `pyodide`, in real Pyodide."""

import json
import os
import subprocess
import sys

import pytest

from support.host_cases import close_to, example_arguments
from support.running import ROOT, run
from xlbearing.xlfuncs import FUNCTIONS

HOST = ROOT / "tests" / "support" / "lite_host.py"
CALLS = [(name, example_arguments(name)) for name in FUNCTIONS] + [
    ("PCR", ["rectangle", 400, 600, 10, 0.6, 20, 0.5, 2000, 4e4]),
    ("EI_LAYER", ["rectangle", 100, 200, 20, 0.8, None, 4e4, 0.5, 0.3, "elastic"]),
    ("EC_STEEL", ["circle", 2000, None, 3, 1, 2000]),  # this one needs scipy
]
ODD_CALLS = {
    "[[10], [-1]]": [[600], ["#NUM!"]],
    "-1": {"raised": "EC_STEEL: t is -1, but must be a number greater than 0"},
    '"#N/A"': {"raised": "EC_STEEL: t is #N/A"},
}


@pytest.mark.parametrize("python", ["native", "pyodide"])
def test_every_function_agrees_with_the_core_and_bad_input_is_an_error(tmp_path, python):
    command = [sys.executable, "-P", HOST]
    if python == "pyodide":
        if "XLBEARING_PYODIDE" not in os.environ:
            pytest.skip("it needs the task `pyodide`")
        command = ["node", HOST.with_suffix(".mjs"), os.environ["XLBEARING_PYODIDE"], HOST]
    assert run("install", "lite", "-o", tmp_path / "main.py").exit_code == 0
    module = (tmp_path / "main.py").read_text(encoding="ascii")
    assert len(module) < 500_000  # Lite keeps it in the workbook's settings, which hold 1 MB
    odd = [("EC_STEEL", ["circle", 400, None, json.loads(t), 1]) for t in ODD_CALLS]
    done = subprocess.run(
        command, input=json.dumps([module, json.dumps(CALLS + odd)]), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    expected = [FUNCTIONS[name](*arguments) for name, arguments in CALLS]
    assert json.loads(done.stdout) == close_to([*expected, *ODD_CALLS.values()])


def test_a_users_own_main_is_not_overwritten(tmp_path):
    (tmp_path / "main.py").write_text("mine")
    assert run("install", "lite", "-o", tmp_path / "main.py").exit_code == 2
    assert (tmp_path / "main.py").read_text() == "mine"
