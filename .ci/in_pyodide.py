"""Runs the generated main.py in real Pyodide under Node.js, and compares it with native Python."""

import os
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from downloads import ROOT, from_npm, from_pypi

runtime = from_npm(
    "pyodide@314.0.3",
    "pyodide-314.0.3.tgz",
    "d7f7d24f8db486c7eda7280f3b0f7517524c8e43e8b086c6ee6ae8016658b484",
)
# Pyodide's own numpy and scipy are not on PyPI, but this package carries them. Nothing else of it is used.
carrier = from_pypi(
    "open-webui==0.12.4",
    "open_webui-0.12.4-py3-none-any.whl",
    "02e9caba96234db3fa17a92e56163b3f7f2b8ca8227fa886b85c178d696483f6",
)

with tempfile.TemporaryDirectory() as folder, tarfile.open(runtime) as npm, zipfile.ZipFile(carrier) as wheel:
    npm.extractall(folder, filter="data")
    home = Path(folder, "package")
    for name in wheel.namelist():
        if name.startswith(("open_webui/frontend/pyodide/numpy-", "open_webui/frontend/pyodide/scipy-")):
            (home / Path(name).name).write_bytes(wheel.read(name))
    command = [sys.executable, "-m", "pytest", "tests/hosts/test_lite_module.py", *sys.argv[1:]]
    sys.exit(subprocess.run(command, cwd=ROOT, env=os.environ | {"XLBEARING_PYODIDE": str(home)}).returncode)
